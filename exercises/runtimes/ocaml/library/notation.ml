(* Terms in the notation of the rules, for a student's own prints. *)

(* Printing stops with `…` here, since shared parts can make a small term's text endless. *)
let most_pieces = 20_000

type next =
  | Text of string
  | Term of int * Obj.t * int  (** A sort, a term, and the lowest level that needs no brackets. *)

let pieces (syntax : Terms.syntax) (sort : int) (term : Obj.t) (lowest : int) : next list =
  match Terms.view syntax sort term with
  | Atom text -> [ Text text ]
  | Built constructor when constructor.level < lowest ->
      [ Text "("; Term (sort, term, 0); Text ")" ]
  | Built constructor ->
      let next = function
        | Terms.Text text -> Text text
        | Field (i, lowest) -> Term (constructor.fields.(i), Obj.field term i, lowest)
      in
      List.map next constructor.notation
  | Bindings (_, _, []) -> [ Text "∅" ]
  | Bindings (keys, values, bindings) ->
      let binding (key, value) =
        [ Text ", "; Term (keys, key, 0); Text " ↦ "; Term (values, value, 0) ]
      in
      (Text "[" :: List.tl (List.concat_map binding bindings)) @ [ Text "]" ]

let show (syntax : Terms.syntax) (sort : int) (term : 'a) : string =
  let out = Buffer.create 64 in
  let rec print left = function
    | [] -> ()
    | _ when left = 0 -> Buffer.add_string out "…"
    | Text text :: rest ->
        Buffer.add_string out text;
        print (left - 1) rest
    | Term (sort, term, lowest) :: rest -> print (left - 1) (pieces syntax sort term lowest @ rest)
  in
  print most_pieces [ Term (sort, Obj.repr term, 0) ];
  Buffer.contents out
