exception Run_error of string
exception No_rule
exception Misused_continuation of string

type answer = unit ref

let error (message : string) : 'a = raise (Run_error message)
let no_rule () : 'a = raise No_rule
let todo (rule : string) : 'a = Fatal.raise (Fatal.Stub rule)

let attempt (premise : unit -> 'a) : 'a option =
  match premise () with outputs -> Some outputs | exception No_rule -> None

let with_continuation (run : ('a -> answer) -> answer) : 'a =
  let handed = ref [] and answer = ref () in
  let k output =
    handed := output :: !handed;
    answer
  in
  let returned =
    match run k with
    | returned -> Ok returned
    | exception ((Run_error _ | No_rule) as ending) -> Error ending
  in
  let misuse message = raise (Misused_continuation message) in
  match (!handed, returned) with
  | [ output ], Ok returned when returned == answer -> output
  | [ _ ], _ -> misuse "the continuation's answer was not returned"
  | [], Ok _ -> misuse "the continuation was not called"
  | [], Error ending -> raise ending
  | _ -> misuse "the continuation was called more than once"
