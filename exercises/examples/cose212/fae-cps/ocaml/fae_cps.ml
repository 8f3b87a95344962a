(* FAE, with continuations as data and as functions. *)

open Fae_cps_kit

let lookup (x : string) (env : env) : value =
  match Env.find_opt x env with Some v -> v | None -> error ("free identifier: " ^ x)

let reduce (k : cont) (s : stack) : cont * stack =
  match (k, s) with
  | EvalK (env, expr, k), s -> (
      match expr with
      | Num n -> (k, NumV n :: s)
      | Add (left, right) -> (EvalK (env, left, EvalK (env, right, AddK k)), s)
      | Mul (left, right) -> (EvalK (env, left, EvalK (env, right, MulK k)), s)
      | Id x -> (k, lookup x env :: s)
      | Fun (x, body) -> (k, CloV (x, body, env) :: s)
      | App (f, arg) -> (EvalK (env, f, EvalK (env, arg, AppK k)), s))
  | AddK k, NumV b :: NumV a :: s -> (k, NumV (Z.add a b) :: s)
  | MulK k, NumV b :: NumV a :: s -> (k, NumV (Z.mul a b) :: s)
  | (AddK _ | MulK _), _ :: _ :: _ -> error "invalid operation"
  | AppK k, v :: CloV (x, body, env) :: s -> (EvalK (Env.add x v env, body, k), s)
  | AppK _, _ :: NumV _ :: _ -> error "not a function"
  | _ -> no_rule ()

let number (value : value) : Z.t = match value with NumV n -> n | _ -> error "invalid operation"

let rec interp_cps (e : expr) (env : env) (k : value -> answer) : answer =
  let both first second next =
    interp_cps first env (fun a -> interp_cps second env (fun b -> next a b))
  in
  match e with
  | Num n -> k (NumV n)
  | Add (left, right) -> both left right (fun a b -> k (NumV Z.(number a + number b)))
  | Mul (left, right) -> both left right (fun a b -> k (NumV Z.(number a * number b)))
  | Id x -> k (lookup x env)
  | Fun (x, body) -> k (CloV (x, body, env))
  | App (f, arg) ->
      both f arg (fun callee v ->
          match callee with
          | CloV (x, body, saved) -> interp_cps body (Env.add x v saved) k
          | NumV _ -> error "not a function")
