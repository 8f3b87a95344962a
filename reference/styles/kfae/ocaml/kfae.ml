(* The KFAE machine, with a function for each kind of frame, and no type annotations. *)

open Kfae_kit

let eval env k s = function
  | Num n -> (k, NumValue n :: s)
  | Add (a, b) -> (Eval (env, a) :: Eval (env, b) :: AddFrame :: k, s)
  | Mul (a, b) -> (Eval (env, a) :: Eval (env, b) :: MulFrame :: k, s)
  | Id x -> ( try (k, Env.find x env :: s) with Not_found -> error ("free identifier: " ^ x))
  | Fun (x, body) -> (k, Closure (x, body, env) :: s)
  | App (f, a) -> (Eval (env, f) :: Eval (env, a) :: AppFrame :: k, s)
  | Vcc (x, body) -> (Eval (Env.add x (Cont (k, s)) env, body) :: k, s)

let arithmetic operator = function
  | NumValue b :: NumValue a :: s -> NumValue (operator a b) :: s
  | _ -> error "invalid operation"

let apply k = function
  | v :: Closure (x, body, env) :: s -> (Eval (Env.add x v env, body) :: k, s)
  | v :: Cont (k, s) :: _ -> (k, v :: s)
  | _ -> error "not a function"

let reduce k s =
  match List.hd k with
  | Eval (env, e) -> eval env (List.tl k) s e
  | AddFrame -> (List.tl k, arithmetic Z.( + ) s)
  | MulFrame -> (List.tl k, arithmetic Z.( * ) s)
  | AppFrame -> apply (List.tl k) s
