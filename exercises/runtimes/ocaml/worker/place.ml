(* Lines of the student's file, and last words about them. *)

(* What the compiler calls that file. It is the only code with debugging information. *)
let file = "answer.ml"

(* The line of the innermost call, or 0. *)
let line (trace : Printexc.raw_backtrace) : int =
  let in_file slot =
    match Printexc.Slot.location slot with
    | Some place when place.filename = file -> Some place.line_number
    | _ -> None
  in
  let slots = Option.value (Printexc.backtrace_slots trace) ~default:[||] in
  Option.value (Array.find_map in_file slots) ~default:0

let current_line () : int = line (Printexc.get_callstack 64)

let flush_prints () : unit =
  try
    Format.(pp_print_flush std_formatter ());
    Format.(pp_print_flush err_formatter ())
  with Sys_error _ -> ()

(* A worker that dies sends no ending, so the place goes with what the student printed. *)
let note (what : string) (line : int) : unit =
  flush_prints ();
  if line > 0 then Printf.eprintf "[line %d] %s\n%!" line what
