(* A description of an exercise's types, by which one piece of code can print, compare, rewrite and
   send the terms of every exercise. Sorts and constructors go by their numbers. *)

type piece =
  | Text of string
  | Field of int * int  (** With the lowest level at which it needs no brackets. *)

type constructor = {
  number : int;
  sort : int;
  tag : int;  (** Its place among its sort's constructors with fields, or among those without. *)
  fields : int array;
  notation : piece list;
  level : int;
  binders : (int * int) list;  (** The name in the first field is bound in the second. *)
  is_variable : bool;
}

type sort =
  | Int
  | Name
  | Addr
  | Variant of { constants : constructor array; blocks : constructor array }  (** Or a list. *)
  | Map of { keys : int; values : int }

type syntax = { sorts : sort array; constructors : constructor array }

module Any_map = Finite_map.Make (Obj)

let constructor ?(level = max_int) ?(binders = []) ?(is_variable = false) ~(sort : int)
    (fields : int list) (notation : piece list) : constructor =
  let fields = Array.of_list fields in
  { number = 0; sort; tag = 0; fields; notation; level; binders; is_variable }

(* [maps] has the sorts of each map's keys and values. The maps are the last sorts. *)
let syntax ~(variants : int) ~(maps : (int * int) list) (constructors : constructor list) : syntax =
  let counts = Array.make_matrix (3 + variants) 2 0 in
  let place number c =
    let counts = counts.(c.sort) and kind = min 1 (Array.length c.fields) in
    counts.(kind) <- counts.(kind) + 1;
    { c with number; tag = counts.(kind) - 1 }
  in
  let constructors = Array.mapi place (Array.of_list constructors) in
  let variant i =
    let own = List.filter (fun c -> c.sort = 3 + i) (Array.to_list constructors) in
    let constants, blocks = List.partition (fun c -> c.fields = [||]) own in
    Variant { constants = Array.of_list constants; blocks = Array.of_list blocks }
  in
  let maps = List.map (fun (keys, values) -> Map { keys; values }) maps in
  { sorts = Array.of_list ([ Int; Name; Addr ] @ List.init variants variant @ maps); constructors }

let make (constructor : constructor) (field : int -> Obj.t) : Obj.t =
  match Array.length constructor.fields with
  | 0 -> Obj.repr constructor.tag
  | size ->
      let term = Obj.new_block constructor.tag size in
      for i = 0 to size - 1 do
        Obj.set_field term i (field i)
      done;
      term

type view =
  | Atom of string  (** The text of an integer, a name or an address. *)
  | Built of constructor
  | Bindings of int * int * (Obj.t * Obj.t) list  (** After the sorts of the keys and values. *)

let view (syntax : syntax) (sort : int) (term : Obj.t) : view =
  match syntax.sorts.(sort) with
  | Int -> Atom (Z.to_string (Obj.obj term))
  | Name -> Atom (Obj.obj term)
  | Addr -> Atom ("@" ^ string_of_int (Obj.obj term))
  | Variant { constants; blocks } ->
      Built (if Obj.is_int term then constants.(Obj.obj term) else blocks.(Obj.tag term))
  | Map { keys; values } -> Bindings (keys, values, Any_map.bindings (Obj.obj term))
