(* Search trees whose shape depends only on their keys, so that [=] is right on them. A key with a
   higher hash is nearer to the root. *)

type ('k, 'v) t = Leaf | Node of ('k, 'v) t * 'k * 'v * ('k, 'v) t

let is_above (a : 'k) (b : 'k) : bool =
  let rank_a = Hashtbl.hash a and rank_b = Hashtbl.hash b in
  rank_a > rank_b || (rank_a = rank_b && a < b)

let rec find_opt (key : 'k) : ('k, 'v) t -> 'v option = function
  | Leaf -> None
  | Node (left, k, v, right) ->
      let order = compare key k in
      if order = 0 then Some v else find_opt key (if order < 0 then left else right)

let rec add (key : 'k) (value : 'v) : ('k, 'v) t -> ('k, 'v) t = function
  | Leaf -> Node (Leaf, key, value, Leaf)
  | Node (left, k, v, right) -> (
      let order = compare key k in
      if order = 0 then Node (left, key, value, right)
      else
        match add key value (if order < 0 then left else right) with
        | Node (a, top, w, b) when top == key && is_above top k ->
            if order < 0 then Node (a, top, w, Node (b, k, v, right))
            else Node (Node (left, k, v, a), top, w, b)
        | side -> if order < 0 then Node (side, k, v, right) else Node (left, k, v, side))

(* Every key of [low] must be less than every key of [high]. *)
let rec join (low : ('k, 'v) t) (high : ('k, 'v) t) : ('k, 'v) t =
  match (low, high) with
  | Leaf, tree | tree, Leaf -> tree
  | Node (a, k, v, b), Node (_, other, _, _) when is_above k other -> Node (a, k, v, join b high)
  | _, Node (a, k, v, b) -> Node (join low a, k, v, b)

let rec remove (key : 'k) : ('k, 'v) t -> ('k, 'v) t = function
  | Leaf -> Leaf
  | Node (left, k, v, right) ->
      let order = compare key k in
      if order = 0 then join left right
      else if order < 0 then Node (remove key left, k, v, right)
      else Node (left, k, v, remove key right)

let rec fold (f : 'k -> 'v -> 'a -> 'a) (tree : ('k, 'v) t) (so_far : 'a) : 'a =
  match tree with
  | Leaf -> so_far
  | Node (left, k, v, right) -> fold f right (f k v (fold f left so_far))

let rec last : ('k, 'v) t -> ('k * 'v) option = function
  | Leaf -> None
  | Node (_, k, v, Leaf) -> Some (k, v)
  | Node (_, _, _, right) -> last right
