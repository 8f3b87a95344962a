(* An interpreter with boxes. *)

open Bfae_kit

let rec interp (e : expr) (env : env) (mem : mem) : value * mem =
  match e with
  | Num n -> (NumV n, mem)
  | Add (left, right) -> arithmetic Z.add left right env mem
  | Mul (left, right) -> arithmetic Z.mul left right env mem
  | Id x -> (
      match Env.find_opt x env with Some v -> (v, mem) | None -> error ("free identifier: " ^ x))
  | Fun (x, body) -> (CloV (x, body, env), mem)
  | App (f, arg) -> (
      match interp f env mem with
      | CloV (x, body, saved), mem ->
          let v, mem = interp arg env mem in
          interp body (Env.add x v saved) mem
      | _ -> error "not a function")
  | NewBox content ->
      let v, mem = interp content env mem in
      let addr = Mem.fresh mem in
      (BoxV addr, Mem.add addr v mem)
  | GetBox box -> (
      let addr, mem = address box env mem in
      match Mem.find_opt addr mem with Some v -> (v, mem) | None -> error "not a box")
  | SetBox (box, content) ->
      let addr, mem = address box env mem in
      let v, mem = interp content env mem in
      (v, Mem.add addr v mem)
  | Seq (first, second) ->
      let _, mem = interp first env mem in
      interp second env mem

and arithmetic (operator : Z.t -> Z.t -> Z.t) (left : expr) (right : expr) (env : env) (mem : mem) :
    value * mem =
  let a, mem = number left env mem in
  let b, mem = number right env mem in
  (NumV (operator a b), mem)

and number (e : expr) (env : env) (mem : mem) : Z.t * mem =
  match interp e env mem with NumV n, mem -> (n, mem) | _ -> error "invalid operation"

and address (e : expr) (env : env) (mem : mem) : addr * mem =
  match interp e env mem with BoxV addr, mem -> (addr, mem) | _ -> error "not a box"
