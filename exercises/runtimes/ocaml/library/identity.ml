(* Tables whose keys are terms, told apart by [==] and by their sorts.

   A term is filed under its address. The collector moves a young term once, and after that the
   table no longer finds it, so these are only for what can be done again. A term that is found is
   always the one that was asked for. *)

type 'a bucket =
  | Empty
  | Entry of { place : int; mutable term : Obj.t; mutable value : 'a; mutable next : 'a bucket }

type 'a t = { mutable buckets : 'a bucket array; mutable count : int }

let create () : 'a t = { buckets = Array.make 64 Empty; count = 0 }

(* Shifting makes a proper integer of the address. There are fewer than 128 sorts. *)
let place (sort : int) (term : Obj.t) : int = (((Obj.obj term : int) lsr 2) lsl 7) + sort

(* Terms that were made together get buckets that are near each other. *)
let index (buckets : 'a bucket array) (place : int) : int =
  ((place lsr 8) + (place lsr 24)) land (Array.length buckets - 1)

let rec search (place : int) : 'a bucket -> 'a bucket = function
  | Entry entry when entry.place <> place -> search place entry.next
  | found -> found

let find_opt (table : 'a t) (sort : int) (term : Obj.t) : 'a option =
  let place = place sort term in
  match search place table.buckets.(index table.buckets place) with
  | Entry entry when entry.term == term -> Some entry.value
  | _ -> None

let grow (table : 'a t) : unit =
  let buckets = Array.make (4 * Array.length table.buckets) Empty in
  let rec move = function
    | Empty -> ()
    | Entry entry as bucket ->
        let next = entry.next and i = index buckets entry.place in
        entry.next <- buckets.(i);
        buckets.(i) <- bucket;
        move next
  in
  Array.iter move table.buckets;
  table.buckets <- buckets

let add (table : 'a t) (sort : int) (term : Obj.t) (value : 'a) : unit =
  let place = place sort term and buckets = table.buckets in
  let i = index buckets place in
  match search place buckets.(i) with
  | Entry entry ->
      entry.term <- term;
      entry.value <- value
  | Empty ->
      buckets.(i) <- Entry { place; term; value; next = buckets.(i) };
      table.count <- table.count + 1;
      if table.count > Array.length buckets then grow table

let remember (table : 'a t) (sort : int) (term : Obj.t) (compute : unit -> 'a) : 'a =
  match find_opt table sort term with
  | Some value -> value
  | None ->
      let value = compute () in
      add table sort term value;
      value
