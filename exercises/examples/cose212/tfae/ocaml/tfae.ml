(* A type checker and an interpreter for TFAE. *)

open Tfae_kit

let rec type_check (e : expr) (types : type_env) : type_ =
  let expect e ty = if type_check e types <> ty then error "the types differ" in
  match e with
  | Num _ -> NumT
  | Add (left, right) ->
      List.iter (fun operand -> expect operand NumT) [ left; right ];
      NumT
  | Mul (left, right) ->
      expect left NumT;
      expect right NumT;
      NumT
  | Val (x, init, body) -> type_check body (TypeEnv.add x (type_check init types) types)
  | Id x -> (
      match TypeEnv.find_opt x types with Some ty -> ty | None -> error ("no type for " ^ x))
  | Fun (x, ty, body) ->
      let result = type_check body (TypeEnv.add x ty types) in
      ArrowT (ty, result)
  | App (f, arg) -> (
      match type_check f types with
      | ArrowT (param, result) ->
          expect arg param;
          result
      | NumT -> error "not a function")

let rec interp (e : expr) (env : env) : value =
  let number e = match interp e env with NumV n -> n | CloV _ -> error "not a number" in
  match e with
  | Num n -> NumV n
  | Add (a, b) -> NumV Z.(number a + number b)
  | Mul (a, b) -> NumV Z.(number a * number b)
  | Val (x, init, body) -> interp body (Env.add x (interp init env) env)
  | Id x -> ( match Env.find_opt x env with Some v -> v | None -> error ("no value for " ^ x))
  | Fun (x, _, body) -> CloV (x, body, env)
  | App (f, arg) -> (
      match interp f env with
      | CloV (x, body, saved) -> interp body (Env.add x (interp arg env) saved)
      | NumV _ -> error "not a function")
