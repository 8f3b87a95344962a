(** Integers without a bound. OCaml's own [=], [<] and [compare] are right on them.

    For arithmetic, write [Z.add a b] or [Z.(a + b * of_int 2)]. *)

type t

val zero : t
val one : t
val minus_one : t
val of_int : int -> t

(** Fails unless the number has at most 18 digits. *)
val to_int : t -> int

(** Reads decimal digits, which may follow a [-]. *)
val of_string : string -> t

val to_string : t -> string
val add : t -> t -> t
val sub : t -> t -> t
val mul : t -> t -> t

(** Rounds towards zero, and raises [Division_by_zero]. *)
val div : t -> t -> t

(** What [div] leaves, with the sign of the first number. *)
val rem : t -> t -> t

val neg : t -> t
val abs : t -> t
val succ : t -> t
val pred : t -> t

(** -1, 0 or 1. *)
val sign : t -> int

val equal : t -> t -> bool
val compare : t -> t -> int
val lt : t -> t -> bool
val leq : t -> t -> bool
val gt : t -> t -> bool
val geq : t -> t -> bool
val ( + ) : t -> t -> t
val ( - ) : t -> t -> t
val ( * ) : t -> t -> t
val ( / ) : t -> t -> t
val ( mod ) : t -> t -> t
val ( ~- ) : t -> t
