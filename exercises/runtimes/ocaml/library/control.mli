(** Errors, stubs and continuations. Every kit includes this module. *)

exception Run_error of string
exception No_rule

(** Ends the run with one of the exercise's errors. The message must begin with that error's words.
    [failwith] does not do this: like any other exception, it counts as a crash. *)
val error : string -> 'a

(** Says that no rule applies. *)
val no_rule : unit -> 'a

(** A premise's outputs, or [None] if no rule applies to it. An [error] still ends the run. *)
val attempt : (unit -> 'a) -> 'a option

(** Stands for a rule that is not written yet. *)
val todo : string -> 'a

(** What a continuation gives back. You cannot make one, so return the one that you get. *)
type answer

exception Misused_continuation of string

(** What a function hands to its continuation, which it must call once. *)
val with_continuation : (('a -> answer) -> answer) -> 'a
