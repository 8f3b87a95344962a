(* How a job ends. *)

type t =
  | Finished
  | Error of { kind : string; message : string }
  | Stuck
  | Out_of_steps
  | Too_many_digits
  | Too_deep
  | Crash of string * int
  | Stub of string * int

let of_exception (raised : exn) (trace : Printexc.raw_backtrace) : t =
  let crash message = Crash (message, Place.line trace) in
  match raised with
  | Control.Run_error message -> Error { kind = ""; message }
  | Control.Misused_continuation message -> Error { kind = "continuation"; message }
  | Control.No_rule -> Stuck
  | Fatal.Stub rule -> Stub (rule, Place.line trace)
  | Fatal.Too_many_digits -> Too_many_digits
  | Transfer.Too_deep -> Too_deep
  | Stack_overflow -> Limits.stack_overflow (Place.line trace)
  | Out_of_memory -> Limits.out_of_memory (Place.line trace)
  | Transfer.Ill_typed -> Crash ("a part of what the function returned is not of its type", 0)
  | Match_failure (_, line, _) -> Crash ("Match_failure: no pattern fits the value", line)
  | Assert_failure (_, line, _) -> Crash ("Assert_failure", line)
  | Failure message ->
      crash ("Failure \"" ^ message ^ "\" (this is a crash; a rule's error is given with `error`)")
  | Dynlink.Error (Unavailable_unit name | Linking_error (_, Undefined_global name)) ->
      Crash (name ^ " is not in the standard library", 0)
  | other -> crash (Printexc.to_string_default other)

(* What [work] gives, or how it ended the run. *)
let catch (work : unit -> 'a) : ('a, t) result =
  let outcome =
    match work () with
    | value -> Ok value
    | exception raised -> Result.Error (raised, Printexc.get_raw_backtrace ())
  in
  let fatal = !Fatal.first in
  Fatal.first := None;
  match (fatal, outcome) with
  | Some (raised, trace), _ | None, Error (raised, trace) -> Error (of_exception raised trace)
  | None, Ok value -> Ok value

let write (out : Buffer.t) (ending : t) : unit =
  let placed letter text line =
    Buffer.add_char out letter;
    Wire.add_text ~most:500 out text;
    Wire.add_number out (max 0 (min line 0xffff_ffff))
  in
  match ending with
  | Finished -> Buffer.add_string out "v\000"
  | Error { kind; message } ->
      Buffer.add_char out 'e';
      Wire.add_text out kind;
      (* More than the words of any error in a rules file. *)
      Wire.add_text ~most:4_500 out message
  | Stuck -> Buffer.add_char out 's'
  | Out_of_steps -> Buffer.add_char out 'o'
  | Too_many_digits -> Buffer.add_char out 'n'
  | Too_deep -> Buffer.add_char out 'd'
  | Crash (message, line) -> placed 'p' message line
  | Stub (rule, line) -> placed 't' rule line
