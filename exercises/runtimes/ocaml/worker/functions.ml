(* Where the student's functions are put as their file is loaded. *)

type t = {
  syntax : Terms.syntax;
  gives : int array array;  (** The sorts of each function's outputs. *)
  call : int -> Obj.t array -> Obj.t array;  (** In the order of the function's notation. *)
  is_done : Obj.t array -> bool;
}

let loaded : t option ref = ref None
