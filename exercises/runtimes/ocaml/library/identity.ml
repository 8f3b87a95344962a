(* Tables whose keys are terms, told apart by [==] and by their sorts.

   A term is filed under its address. The collector moves a young term once, and after that the
   table no longer finds it, so these are only for what can be done again. A term that is found is
   always the one that was asked for. *)

type 'a bucket =
  | Empty
  | Entry of { place : int; mutable term : Obj.t; mutable value : 'a; mutable next : 'a bucket }

type 'a t = { mutable buckets : 'a bucket array; mutable count : int }

let create ?(size = 0) () : 'a t =
  let rec enough length = if length > size then length else enough (2 * length) in
  { buckets = Array.make (enough 32) Empty; count = 0 }

(* A place is an address and a sort, of which there are fewer than 128. Shifting makes a proper
   integer of an address. Terms that were made together get buckets that are near each other. *)

let rec search (place : int) : 'a bucket -> 'a bucket = function
  | Entry entry when entry.place <> place -> search place entry.next
  | found -> found

let find (table : 'a t) (sort : int) (term : Obj.t) : 'a bucket =
  let place = (((Obj.obj term : int) lsr 2) lsl 7) + sort in
  match search place table.buckets.((place lsr 8) land (Array.length table.buckets - 1)) with
  | Entry entry as found when entry.term == term -> found
  | _ -> Empty

let grow (table : 'a t) : unit =
  let buckets = Array.make (4 * Array.length table.buckets) Empty in
  let rec move = function
    | Empty -> ()
    | Entry entry as bucket ->
        let next = entry.next and i = (entry.place lsr 8) land (Array.length buckets - 1) in
        entry.next <- buckets.(i);
        buckets.(i) <- bucket;
        move next
  in
  Array.iter move table.buckets;
  table.buckets <- buckets

let add (table : 'a t) (sort : int) (term : Obj.t) (value : 'a) : unit =
  let place = (((Obj.obj term : int) lsr 2) lsl 7) + sort and buckets = table.buckets in
  let i = (place lsr 8) land (Array.length buckets - 1) in
  let next = buckets.(i) in
  match search place next with
  | Entry entry ->
      entry.term <- term;
      entry.value <- value
  | Empty ->
      buckets.(i) <- Entry { place; term; value; next };
      table.count <- table.count + 1;
      if table.count > Array.length buckets then grow table

let remember (table : 'a t) (sort : int) (term : Obj.t) (compute : unit -> 'a) : 'a =
  match find table sort term with
  | Entry { value; _ } -> value
  | Empty ->
      let value = compute () in
      add table sort term value;
      value
