(* The CEK machine. *)

open Cek_kit

let eval (expr : expr) (env : env) (k : cont) : state =
  match expr with
  | Num n -> Return (NumValue n, k)
  | Var x -> (
      match Env.find_opt x env with
      | Some value -> Return (value, k)
      | None -> error ("unbound variable: " ^ x))
  | Lam (x, body) -> Return (Closure (x, body, env), k)
  | App (f, arg) -> Eval (f, env, Arg (arg, env, k))
  | Add (left, right) -> Eval (left, env, Right (right, env, k))

let resume (value : value) (k : cont) : state =
  match (k, value) with
  | Arg (arg, env, k), _ -> Eval (arg, env, Call (value, k))
  | Call (Closure (x, body, env), k), _ -> Eval (body, Env.add x value env, k)
  | Call (NumValue _, _), _ -> error "not a function"
  | Right (right, env, k), _ -> Eval (right, env, Plus (value, k))
  | Plus (NumValue a, k), NumValue b -> Return (NumValue (Z.add a b), k)
  | Plus _, _ -> error "not a number"
  | Halt, _ -> no_rule ()

let reduce (state : state) : state =
  match state with Eval (expr, env, k) -> eval expr env k | Return (value, k) -> resume value k
