(* The CESK machine. *)

open Cesk_kit

let address (x : string) (env : env) : addr =
  match Env.find_opt x env with Some addr -> addr | None -> error ("unbound variable: " ^ x)

let eval (env : env) (expr : expr) (store : store) (k : cont) : control * cont =
  match expr with
  | Num n -> (Return (NumValue n), k)
  | Var x -> (
      match Store.find_opt (address x env) store with
      | Some value -> (Return value, k)
      | None -> error ("unbound variable: " ^ x))
  | Lam (x, body) -> (Return (Closure (x, body, env)), k)
  | App (f, arg) -> (Eval (env, f), Arg (arg, env) :: k)
  | Add (left, right) -> (Eval (env, left), Right (right, env) :: k)
  | Seq (first, second) -> (Eval (env, first), Then (second, env) :: k)
  | Set (x, value) -> (Eval (env, value), Assign (address x env) :: k)

let resume (value : value) (store : store) (k : cont) : control * store * cont =
  match (k, value) with
  | Arg (arg, env) :: k, _ -> (Eval (env, arg), store, Call value :: k)
  | Call (Closure (x, body, env)) :: k, _ ->
      let addr = Store.fresh store in
      (Eval (Env.add x addr env, body), Store.add addr value store, k)
  | Call (NumValue _) :: _, _ -> error "not a function"
  | Right (right, env) :: k, _ -> (Eval (env, right), store, Plus value :: k)
  | Plus (NumValue a) :: k, NumValue b -> (Return (NumValue (Z.add a b)), store, k)
  | Plus _ :: _, _ -> error "not a number"
  | Then (second, env) :: k, _ -> (Eval (env, second), store, k)
  | Assign addr :: k, _ -> (Return value, Store.add addr value store, k)
  | [], _ -> no_rule ()

let reduce (c : control) (store : store) (k : cont) : control * store * cont =
  match c with
  | Eval (env, expr) ->
      let c, k = eval env expr store k in
      (c, store, k)
  | Return value -> resume value store k
