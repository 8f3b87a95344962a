type ('k, 'v) log = {
  mutable changes : ('k * 'v) list;
  _id : int;  (** Always 0. *)
  mutable length : int;  (** Of [changes], or [max_int] if they are not known. *)
}

(* The log is tagged as an object. Comparing and hashing look only at an object's second field, so
   they cannot tell how a map was made. *)
type ('k, 'v) map = { tree : ('k, 'v) Treap.t; size : int; log : Obj.t }

let hide (changes : ('k * 'v) list) (length : int) : Obj.t =
  Obj.with_tag Obj.object_tag (Obj.repr { changes; _id = 0; length })

let no_changes = hide [] 0

(* A log that is mostly of replaced values is begun again, so that it does not grow for ever. *)
let log (map : ('k, 'v) map) : ('k, 'v) log =
  let log : ('k, 'v) log = Obj.obj map.log in
  if log.length > (2 * map.size) + 32 then (
    log.changes <- Treap.fold (fun key value rest -> (key, value) :: rest) map.tree [];
    log.length <- map.size);
  log

let changes (map : ('k, 'v) map) : ('k * 'v) list = (log map).changes

module type S = sig
  type key
  type 'v t = (key, 'v) map

  val empty : 'v t
  val add : key -> 'v -> 'v t -> 'v t
  val find_opt : key -> 'v t -> 'v option
  val find : key -> 'v t -> 'v
  val mem : key -> 'v t -> bool
  val remove : key -> 'v t -> 'v t
  val singleton : key -> 'v -> 'v t
  val is_empty : 'v t -> bool
  val cardinal : 'v t -> int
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
end) =
struct
  type key = Key.t
  type 'v t = (key, 'v) map

  let empty = { tree = Treap.Leaf; size = 0; log = no_changes }
  let find_opt key map = Treap.find_opt key map.tree
  let find key map = match find_opt key map with Some value -> value | None -> raise Not_found
  let mem key map = Option.is_some (find_opt key map)

  let add key value map =
    let is_known = (Obj.obj map.log : (key, _) log).length < max_int in
    let log =
      if is_known then
        let { changes; length; _ } = log map in
        hide ((key, value) :: changes) (length + 1)
      else hide [] max_int
    in
    let size = if mem key map then map.size else map.size + 1 in
    { tree = Treap.add key value map.tree; size; log }

  let remove key map =
    if mem key map then
      { tree = Treap.remove key map.tree; size = map.size - 1; log = hide [] max_int }
    else map

  let singleton key value = add key value empty
  let is_empty map = map.size = 0
  let cardinal map = map.size
  let fold f map start = Treap.fold f map.tree start
  let bindings map = List.rev (fold (fun key value rest -> (key, value) :: rest) map [])
  let max_binding_opt map = Treap.last map.tree
  let iter f map = fold (fun key value () -> f key value) map ()
  let exists holds map = fold (fun key value found -> found || holds key value) map false
  let for_all holds map = fold (fun key value all -> all && holds key value) map true
  let map f map = fold (fun key value -> add key (f value)) map empty

  let filter holds map =
    fold (fun key value kept -> if holds key value then add key value kept else kept) map empty
end

module Addresses = struct
  include Make (Int)

  let fresh (map : 'v t) : int =
    let rec unused address = if mem address map then unused (address + 1) else address in
    match max_binding_opt map with
    | Some (last, _) when last < max_int -> last + 1
    | _ -> unused 0
end
