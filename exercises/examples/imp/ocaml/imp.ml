(* A small-step semantics for while loops. *)

open Imp_kit

let rec evaluate (store : store) (a : arith) : Z.t =
  let both operator a1 a2 =
    let n1 = evaluate store a1 in
    operator n1 (evaluate store a2)
  in
  match a with
  | Num n -> n
  | Var x -> (
      match Store.find_opt x store with Some n -> n | None -> error ("unset variable: " ^ x))
  | Add (a1, a2) -> both Z.add a1 a2
  | Sub (a1, a2) -> both Z.sub a1 a2
  | Mul (a1, a2) -> both Z.mul a1 a2

let rec reduce (c : command) (store : store) : command * store =
  match c with
  | Assign (x, a) -> (Skip, Store.add x (evaluate store a) store)
  | Seq (Skip, c2) -> (c2, store)
  | Seq (c1, c2) ->
      let next, changed = reduce c1 store in
      (Seq (next, c2), changed)
  | If (b, c1, c2) -> if decide ~evaluate store b = True then (c1, store) else (c2, store)
  | While (b, body) -> (If (b, Seq (body, c), Skip), store)
  | Skip -> no_rule ()
