(* The KFAE machine, with continuations as nested data. *)

open Kfae_kit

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
      | App (f, arg) -> (EvalK (env, f, EvalK (env, arg, AppK k)), s)
      | Vcc (x, body) -> (EvalK (Env.add x (ContV (k, s)) env, body, k), s))
  | AddK k, NumV b :: NumV a :: s -> (k, NumV (Z.add a b) :: s)
  | MulK k, NumV b :: NumV a :: s -> (k, NumV (Z.mul a b) :: s)
  | (AddK _ | MulK _), _ :: _ :: _ -> error "invalid operation"
  | AppK k, v :: CloV (x, body, env) :: s -> (EvalK (Env.add x v env, body, k), s)
  | AppK _, v :: ContV (saved_k, saved_s) :: _ -> (saved_k, v :: saved_s)
  | AppK _, _ :: NumV _ :: _ -> error "not a function"
  | _ -> no_rule ()
