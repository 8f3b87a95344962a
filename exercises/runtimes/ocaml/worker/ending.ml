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
  | Transfer.Cyclic -> Crash ("the function returned a term that is a part of itself", 0)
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

let write (out : Wire.writer) (ending : t) : unit =
  let placed letter text line =
    Wire.add_letter out letter;
    Wire.add_text ~most:500 out text;
    Wire.add_number out (max 0 (min line 0xffff_ffff))
  in
  match ending with
  | Finished -> Wire.add_raw out "v\000"
  | Error { kind; message } ->
      Wire.add_letter out 'e';
      Wire.add_text out kind;
      (* More than the words of any error in a rules file. *)
      Wire.add_text ~most:4_500 out message
  | Stuck -> Wire.add_letter out 's'
  | Out_of_steps -> Wire.add_letter out 'o'
  | Too_many_digits -> Wire.add_letter out 'n'
  | Too_deep -> Wire.add_letter out 'd'
  | Crash (message, line) -> placed 'p' message line
  | Stub (rule, line) -> placed 't' rule line
