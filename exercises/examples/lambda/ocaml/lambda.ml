(* Call by value, by substitution. *)

open Lambda_kit

let rec reduce (t : term) : term =
  match t with
  | App (Abs (x, body), u) when is_value u -> substitute body x u
  | App (t, u) when is_value t -> App (t, reduce u)
  | App (t, u) -> App (reduce t, u)
  | Var _ | Abs _ -> no_rule ()
