(** Maps that never change, with the names that the standard library's [Map] has. Unlike those, two
    of these with the same bindings are equal by [=]. *)

type (!'k, !+'v) map

module type S = sig
  type key
  type 'v t = (key, 'v) map

  val empty : 'v t

  (** [add x v m] is [m[x ↦ v]]. It replaces any value that [x] had. *)
  val add : key -> 'v -> 'v t -> 'v t

  val find_opt : key -> 'v t -> 'v option

  (** Raises [Not_found]. *)
  val find : key -> 'v t -> 'v

  val mem : key -> 'v t -> bool
  val remove : key -> 'v t -> 'v t
  val singleton : key -> 'v -> 'v t
  val is_empty : 'v t -> bool
  val cardinal : 'v t -> int

  (** In the order of the keys, which is also the order of [fold] and [iter]. *)
  val bindings : 'v t -> (key * 'v) list

  val max_binding_opt : 'v t -> (key * 'v) option
  val fold : (key -> 'v -> 'a -> 'a) -> 'v t -> 'a -> 'a
  val iter : (key -> 'v -> unit) -> 'v t -> unit
  val exists : (key -> 'v -> bool) -> 'v t -> bool
  val for_all : (key -> 'v -> bool) -> 'v t -> bool
  val map : ('v -> 'w) -> 'v t -> 'w t
  val filter : (key -> 'v -> bool) -> 'v t -> 'v t
end

module Make (Key : sig
  type t
end) : S with type key = Key.t

module Addresses : sig
  include S with type key = int

  (** An address that the map lacks. Any other such address is as right. *)
  val fresh : 'v t -> int
end

(**/**)

(** Bindings that make the map, the latest first. A map made by [add] mostly shares the rest of this
    list with the map that it came from, so the grader is sent only what is new. *)
val changes : ('k, 'v) map -> ('k * 'v) list
