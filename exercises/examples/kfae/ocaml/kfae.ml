(* The KFAE machine. *)

open Kfae_kit

let lookup (x : string) (env : env) : value =
  match Env.find_opt x env with Some v -> v | None -> error ("free identifier: " ^ x)

let reduce (k : cont) (s : stack) : cont * stack =
  match (k, s) with
  | Eval (env, e) :: k, s -> (
      match e with
      | Num n -> (k, NumValue n :: s)
      | Add (a, b) -> (Eval (env, a) :: Eval (env, b) :: AddFrame :: k, s)
      | Mul (a, b) -> (Eval (env, a) :: Eval (env, b) :: MulFrame :: k, s)
      | Id x -> (k, lookup x env :: s)
      | Fun (x, body) -> (k, Closure (x, body, env) :: s)
      | App (f, a) -> (Eval (env, f) :: Eval (env, a) :: AppFrame :: k, s)
      | Vcc (x, body) -> (Eval (Env.add x (Cont (k, s)) env, body) :: k, s))
  | AddFrame :: k, NumValue b :: NumValue a :: s -> (k, NumValue (Z.add a b) :: s)
  | MulFrame :: k, NumValue b :: NumValue a :: s -> (k, NumValue (Z.mul a b) :: s)
  | (AddFrame | MulFrame) :: _, _ :: _ :: _ -> error "invalid operation"
  | AppFrame :: k, v :: Closure (x, body, env) :: s -> (Eval (Env.add x v env, body) :: k, s)
  | AppFrame :: _, v :: Cont (saved_k, saved_s) :: _ -> (saved_k, v :: saved_s)
  | AppFrame :: _, _ :: NumValue _ :: _ -> error "not a function"
  | _ -> no_rule ()
