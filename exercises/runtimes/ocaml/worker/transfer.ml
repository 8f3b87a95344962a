(* Writes each node that the harness lacks. *)

open Terms

exception Too_deep

(* As [let rec] can make. *)
exception Cyclic

(* Only [Obj.magic] can make one. *)
exception Ill_typed

let most_depth = 5_000_000

(* The table is emptied when it has this many nodes more than thrice those of a whole state. *)
let spare_nodes = 65_536

(* Few enough that maps with a common past do not each repeat much of it. *)
let most_changes_at_once = 32

type changes = (Obj.t * Obj.t) list

type table = {
  syntax : syntax;
  out : Wire.writer;
  mutable numbers : int Identity.t;  (** A map is known by its list of changes. *)
  constants : int array;  (** For each constructor without fields, its node or -1. *)
  mutable count : int;
  mutable room : int;
}

(* The table that a job starts with, from the nodes of its start. *)
let table (syntax : syntax) (out : Wire.writer) ({ nodes; sorts; count; _ } : Start.t) : table =
  let numbers = Identity.create ~size:count () in
  for i = 0 to count - 1 do
    let sort = sorts.(i) and term = nodes.(i) in
    match syntax.sorts.(sort) with
    | Map _ -> Identity.add numbers sort (Obj.repr (Finite_map.changes (Obj.obj term))) i
    | _ -> if Obj.is_block term then Identity.add numbers sort term i
  done;
  let constants = Array.make (Array.length syntax.constructors) (-1) in
  { syntax; out; numbers; constants; count; room = (3 * count) + spare_nodes }

(* A term may be deeper than the stack. When the walk is twice this deep it gives up, writes the
   part that is this deep by itself, and starts again. *)
let stride = 100

exception Too_far
exception First of int * Obj.t

(* For each depth of the walk, the numbers of a constructor's fields. There are at most 16. *)
let fields_at = Array.make_matrix ((2 * stride) + 1) 16 0

let added (table : table) : int =
  table.count <- table.count + 1;
  table.count - 1

let remembered (table : table) (sort : int) (term : Obj.t) : int =
  let number = table.count in
  table.count <- number + 1;
  Identity.add table.numbers sort term number;
  number

(* The number of [term], after writing it if it is new. *)
let rec node (table : table) (depth : int) (sort : int) (term : Obj.t) : int =
  let out = table.out in
  match table.syntax.sorts.(sort) with
  | Variant { constants; _ } when Obj.is_int term ->
      let tag : int = Obj.obj term in
      if tag < 0 || tag >= Array.length constants then raise Ill_typed;
      let { number; _ } = constants.(tag) in
      if table.constants.(number) < 0 then (
        List.iter (Wire.add_number out) [ Char.code 'C'; number; 0 ];
        table.constants.(number) <- added table);
      table.constants.(number)
  | Addr when Obj.is_int term ->
      Wire.add_letter out 'A';
      Wire.add_address out (Obj.obj term);
      added table
  | _ when Obj.is_int term -> raise Ill_typed
  | Map _ -> known_or_new table depth sort (Obj.repr (Finite_map.changes (Obj.obj term)))
  | _ -> known_or_new table depth sort term

and known_or_new (table : table) (depth : int) (sort : int) (term : Obj.t) : int =
  match Identity.find table.numbers sort term with
  | Entry { value; _ } -> value
  | Empty when depth = 2 * stride -> raise_notrace Too_far
  | Empty when depth = stride -> (
      try write_new table depth sort term
      with Too_far -> raise_notrace (First (sort, term)))
  | Empty -> write_new table depth sort term

and write_new (table : table) (depth : int) (sort : int) (term : Obj.t) : int =
  let out = table.out in
  (match table.syntax.sorts.(sort) with
  | Variant { blocks; _ } ->
      let tag = Obj.tag term and numbers = fields_at.(depth) in
      if tag >= Array.length blocks then raise Ill_typed;
      let { number; fields; _ } = blocks.(tag) and size = Obj.size term in
      if size <> Array.length fields then raise Ill_typed;
      for i = 0 to size - 1 do
        numbers.(i) <- node table (depth + 1) fields.(i) (Obj.field term i)
      done;
      Wire.add_number out (Char.code 'C');
      Wire.add_number out number;
      Wire.add_number out size;
      for i = 0 to size - 1 do
        Wire.add_number out numbers.(i)
      done
  | Map { keys; values } ->
      let base, taken = new_changes table sort 0 [] (Obj.obj term) in
      let depth = depth + 1 in
      let base = if base == [] then 0 else 1 + known_or_new table depth sort (Obj.repr base) in
      let pair (key, value) = [ node table depth keys key; node table depth values value ] in
      let pairs = List.concat_map pair taken in
      List.iter (Wire.add_number out) (Char.code 'M' :: sort :: base :: List.length taken :: pairs)
  | Int ->
      Wire.add_letter out 'I';
      Wire.add_bytes out (Z.to_string (Obj.obj term))
  | Name when Obj.tag term = Obj.string_tag ->
      Wire.add_letter out 'N';
      Wire.add_text out (Obj.obj term)
  | Name | Addr -> raise Ill_typed);
  remembered table sort term

(* An earlier map, and the changes since, the oldest first. *)
and new_changes table sort count taken : changes -> changes * changes = function
  | change :: before as rest
    when count < most_changes_at_once
         && Identity.find table.numbers sort (Obj.repr rest) == Empty ->
      new_changes table sort (count + 1) (change :: taken) before
  | base -> (base, taken)

(* Writes a part that was too deep, and before it the parts that are too deep within it. *)
let write_first (table : table) (part : int * Obj.t) : unit =
  let begun = Identity.create () in
  let rec next count = function
    | [] -> ()
    | (sort, term) :: waiting as all -> (
        if count * stride > most_depth then raise Too_deep;
        match known_or_new table 0 sort term with
        | _ -> next (count - 1) waiting
        | exception First (sort, term) ->
            if Identity.find begun sort term != Empty then raise Cyclic;
            Identity.add begun sort term ();
            next (count + 1) ((sort, term) :: all))
  in
  next 1 [ part ]

let rec whole (table : table) (sort : int) (term : Obj.t) : int =
  try node table 0 sort term
  with First (deep_sort, deep_term) ->
    write_first table (deep_sort, deep_term);
    whole table sort term

(* Adds the records of a state, or of a judgement's outputs, to [table.out]. *)
let write (table : table) (sorts : int array) (parts : Obj.t array) : unit =
  let is_full = table.count > table.room in
  if is_full then (
    Wire.add_letter table.out 'F';
    table.numbers <- Identity.create ();
    Array.fill table.constants 0 (Array.length table.constants) (-1);
    table.count <- 0);
  let numbers = Array.map2 (whole table) sorts parts in
  Wire.add_letter table.out 'P';
  Wire.add_number table.out (Array.length parts);
  for i = 0 to Array.length parts - 1 do
    Wire.add_number table.out numbers.(i)
  done;
  if is_full then table.room <- (3 * table.count) + spare_nodes
