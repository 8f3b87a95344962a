(* The process that runs a student's functions:

     ocamlrun worker OCAMLRUN KIT.CMA ANSWER.CMO (mutable | pure)

   The student's file is loaded within a request, so the limits hold for what it does as it loads.
   If it may have mutable values, it is loaded anew for each request. *)

let version = 1
let ocamlrun = Sys.argv.(1)
let kit_file = Sys.argv.(2)
let answer_file = Sys.argv.(3)
let is_pure = Sys.argv.(4) = "pure"
let is_started_again = Array.length Sys.argv > 5

(* The protocol's streams are moved aside, so that prints go to standard error and reads see the
   end of the input. *)
let requests, replies =
  let requests = Unix.dup Unix.stdin and replies = Unix.dup Unix.stdout in
  let nothing = Unix.openfile Filename.null [ O_RDONLY ] 0 in
  Unix.dup2 nothing Unix.stdin;
  Unix.close nothing;
  Unix.dup2 Unix.stderr Unix.stdout;
  (Unix.in_channel_of_descr requests, Unix.out_channel_of_descr replies)

let body = Wire.writer ()

let reply ~(is_eager : bool) (letter : char) : unit =
  Wire.write_frame replies letter body;
  if is_eager then flush replies

let is_kept = ref false

(* A file that prints as it loads is not kept, or the print would show with only some cases. *)
let load () : Functions.t =
  let printed () = pos_out stdout + pos_out stderr in
  let before = printed () in
  (try if not !is_kept then Dynlink.loadfile_private answer_file
   with Dynlink.Error (Library's_module_initializers_failed raised) ->
     Printexc.raise_with_backtrace raised (Printexc.get_raw_backtrace ()));
  is_kept := is_pure && printed () = before && Option.is_none !Fatal.first;
  Option.get !Functions.loaded

(* An error or a stuck premise is the answer to no program unless a function gives it. *)
let while_loading : Ending.t -> Ending.t = function
  | Error { message; _ } -> Crash ("an error as the file was loaded: " ^ message, 0)
  | Stuck -> Crash ("No_rule as the file was loaded", 0)
  | other -> other

(* How many states may wait to be written. They are first moved to where they stay, so that the
   table of nodes does not lose them. *)
let most_waiting = 128

let run (functions : Functions.t) ~is_eager ~(most : int) ~(sent : int ref) (input : Wire.reader) :
    Ending.t =
  assert (Wire.number input = version);
  let is_machine = Wire.byte input = 's' in
  let number = Wire.number input in
  let start = Start.read functions.syntax input in
  let table = Transfer.table functions.syntax body start and waiting = ref [] in
  let send parts =
    Transfer.write table functions.gives.(number) parts;
    reply ~is_eager 'S';
    incr sent
  in
  let send_waiting () =
    (* If one cannot be written, those after it are dropped. *)
    let states = List.rev !waiting in
    waiting := [];
    List.iter send states
  in
  let call = functions.call number in
  let rec from steps parts : Ending.t =
    let is_over = if is_machine then functions.is_done parts else steps > 0 in
    if is_over then Finished
    else if steps = most then Out_of_steps
    else
      let parts = if is_eager then Limits.watching_stack (fun () -> call parts) else call parts in
      Option.iter (fun (ending, _) -> raise ending) !Fatal.first;
      waiting := parts :: !waiting;
      if is_eager then send_waiting ()
      else if (steps + 1) mod most_waiting = 0 then (
        Gc.minor ();
        send_waiting ());
      from (steps + 1) parts
  in
  let (Ok ending | Error ending) = Ending.catch (fun () -> from 0 start.parts) in
  send_waiting ();
  ending

let answer (request : Wire.reader) : unit =
  let is_eager = Wire.byte request = '\001' in
  Limits.allow (Wire.amount request);
  Prints.allow_prints (Wire.amount request);
  let loaded = Limits.watching_stack (fun () -> Ending.catch load) in
  let functions = Result.map_error while_loading loaded in
  while not (Wire.is_spent request) do
    let most = Wire.amount request and sent = ref 0 in
    for _ = 1 to 3 do
      ignore (Wire.number request)
    done;
    let start = { Wire.bytes = Wire.text request; at = 0 } in
    let job functions = Ending.catch (fun () -> run functions ~is_eager ~most ~sent start) in
    let (Ok ending | Error ending) = Limits.watching_stack (fun () -> Result.bind functions job) in
    body.length <- 0;
    Wire.add_number body !sent;
    Wire.add_raw body (String.make 8 '\000');
    Ending.write body ending;
    reply ~is_eager 'E'
  done;
  Place.flush_prints ();
  ignore (Unix.write_substring Unix.stderr "\xff" 0 1);
  flush replies

(* Only a new process frees what was loaded, or has a small stack again. With a large one, the next
   request's limit would not hold. The harness does not notice. *)
let start_again () : unit =
  let restore stream standard =
    Unix.dup2 stream standard;
    Unix.close stream
  in
  restore (Unix.descr_of_in_channel requests) Unix.stdin;
  restore (Unix.descr_of_out_channel replies) Unix.stdout;
  Unix.execv ocamlrun (Array.concat [ [| ocamlrun |]; Array.sub Sys.argv 0 5; [| "again" |] ])

let () =
  set_binary_mode_in requests true;
  set_binary_mode_out replies true;
  Printexc.record_backtrace true;
  at_exit (fun () -> Place.note "exit was called here" (Place.current_line ()));
  Dynlink.loadfile kit_file;
  Limits.start ();
  if not is_started_again then reply ~is_eager:true 'R';
  while true do
    answer (try Wire.read_frame requests with End_of_file -> Unix._exit 0);
    let holds_much = (not !is_kept) && Limits.excuse_leftovers () in
    if Sys.unix && (holds_much || Limits.has_large_stack ()) then start_again ()
  done
