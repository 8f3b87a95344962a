(* The endings that a handler cannot undo. The first is remembered, so the grader learns of it
   even if the exception is caught. *)

exception Stub of string
exception Too_many_digits

let first : (exn * Printexc.raw_backtrace) option ref = ref None

let raise (ending : exn) : 'a =
  if Option.is_none !first then first := Some (ending, Printexc.get_callstack 64);
  raise ending
