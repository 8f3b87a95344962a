(* The process that runs a student's functions: ocamlrun worker OCAMLRUN KIT.CMA ANSWER.CMO

   The student's file is loaded anew for each request, so its top-level values start afresh, and
   what it does as it loads falls under the request's limits. *)

let version = 1

(* The protocol's streams are moved aside, so that prints go to standard error and reads see the
   end of the input. *)
let requests, replies =
  let requests = Unix.dup Unix.stdin and replies = Unix.dup Unix.stdout in
  let nothing = Unix.openfile Filename.null [ O_RDONLY ] 0 in
  Unix.dup2 nothing Unix.stdin;
  Unix.close nothing;
  Unix.dup2 Unix.stderr Unix.stdout;
  (Unix.in_channel_of_descr requests, Unix.out_channel_of_descr replies)

let head = Buffer.create 16
let body = Buffer.create 4096

(* Sends [head] and [body] as one frame. *)
let reply ~(is_eager : bool) : unit =
  Wire.write_frame replies head body;
  Buffer.clear head;
  Buffer.clear body;
  if is_eager then flush replies

let load () : Functions.t =
  (try Dynlink.loadfile_private Sys.argv.(3)
   with Dynlink.Error (Library's_module_initializers_failed raised) ->
     Printexc.raise_with_backtrace raised (Printexc.get_raw_backtrace ()));
  Option.get !Functions.loaded

(* An error or a stuck premise is the answer to no program unless a function gives it. *)
let while_loading : Ending.t -> Ending.t = function
  | Error { message; _ } -> Crash ("an error as the file was loaded: " ^ message, 0)
  | Stuck -> Crash ("No_rule as the file was loaded", 0)
  | other -> other

let run (functions : Functions.t) ~is_eager ~(most : int) ~(sent : int ref) (start : Wire.reader) :
    Ending.t =
  assert (Wire.number start = version);
  let is_machine = Wire.byte start = 's' in
  let number = Wire.number start in
  let table, inputs = Transfer.read functions.syntax start in
  let step parts =
    let parts = functions.call number parts in
    Option.iter (fun (ending, _) -> raise ending) !Fatal.first;
    Transfer.write table body functions.gives.(number) parts;
    Buffer.add_char head 'S';
    Wire.add_number head (Buffer.length body);
    reply ~is_eager;
    incr sent;
    parts
  in
  let rec from parts : Ending.t =
    if if is_machine then functions.is_done parts else !sent > 0 then Finished
    else if !sent = most then Out_of_steps
    else from (step parts)
  in
  from inputs

let answer (request : Wire.reader) : unit =
  let is_eager = Wire.byte request = '\001' in
  Limits.allow (Wire.amount request);
  Prints.allow_prints (Wire.amount request);
  let functions = Result.map_error while_loading (Ending.catch load) in
  while not (Wire.is_spent request) do
    let most = Wire.amount request and sent = ref 0 in
    for _ = 1 to 3 do
      ignore (Wire.number request)
    done;
    let start = { Wire.bytes = Wire.text request; at = 0 } in
    let job functions = Ending.catch (fun () -> run functions ~is_eager ~most ~sent start) in
    let (Ok ending | Error ending) = Result.bind functions job in
    Limits.check_stack ();
    Buffer.clear body;
    Buffer.add_char head 'E';
    Wire.add_number head !sent;
    Buffer.add_int64_le head 0L;
    Ending.write body ending;
    reply ~is_eager
  done;
  Place.flush_prints ();
  ignore (Unix.write_substring Unix.stderr "\xff" 0 1);
  flush replies

(* Only a new process has a small stack again, and with a large one the next request's limit would
   not hold. The harness does not notice. *)
let start_again () : unit =
  let restore stream standard =
    Unix.dup2 stream standard;
    Unix.close stream
  in
  restore (Unix.descr_of_in_channel requests) Unix.stdin;
  restore (Unix.descr_of_out_channel replies) Unix.stdout;
  Unix.execv Sys.argv.(1) (Array.concat [ [| Sys.argv.(1) |]; Array.sub Sys.argv 0 4; [| "again" |] ])

let () =
  set_binary_mode_in requests true;
  set_binary_mode_out replies true;
  Printexc.record_backtrace true;
  at_exit (fun () -> Place.note "exit was called here" (Place.current_line ()));
  Dynlink.loadfile Sys.argv.(2);
  Limits.start ();
  if Array.length Sys.argv = 4 then (
    Buffer.add_char head 'R';
    reply ~is_eager:true);
  while true do
    answer (try Wire.read_frame requests with End_of_file -> Unix._exit 0);
    if Sys.unix && Limits.has_large_stack () then start_again ()
  done
