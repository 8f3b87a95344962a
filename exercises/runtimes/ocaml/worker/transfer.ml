(* Reads a job's terms, and writes each node that the harness lacks. *)

open Terms

exception Too_deep

(* Only [Obj.magic] can make one. *)
exception Ill_typed

let most_depth = 5_000_000

(* The table is emptied when it has this many nodes more than thrice those of a whole state. *)
let spare_nodes = 65_536

(* Few enough that maps with a common past do not each repeat much of it. *)
let most_changes_at_once = 32

type table = {
  syntax : syntax;
  mutable numbers : int Identity.t;  (** A map is known by its list of changes. *)
  mutable count : int;
  mutable room : int;
}

let changes (map : Obj.t) : (Obj.t * Obj.t) list = Finite_map.changes (Obj.obj map)

let read (syntax : syntax) (input : Wire.reader) : table * Obj.t array =
  (* No record is shorter than two bytes. *)
  let most = String.length input.bytes / 2 in
  let nodes = Array.make most (Obj.repr 0) and sorts = Array.make most 0 in
  let node _ = nodes.(Wire.number input) in
  let rec records count =
    let add sort term =
      nodes.(count) <- term;
      sorts.(count) <- sort;
      records (count + 1)
    in
    match Wire.byte input with
    | 'I' -> add 0 (Obj.repr (Z.of_string (Wire.text input)))
    | 'N' -> add 1 (Obj.repr (Wire.text input))
    | 'A' -> add 2 (Obj.repr (Wire.number input))
    | 'C' ->
        let constructor = syntax.constructors.(Wire.number input) in
        ignore (Wire.number input);
        add constructor.sort (make constructor node)
    | 'M' ->
        let sort = Wire.number input in
        let map = ref (match Wire.number input with 0 -> Any_map.empty | n -> Obj.obj nodes.(n - 1)) in
        for _ = 1 to Wire.number input do
          let key = node 0 in
          map := Any_map.add key (node 0) !map
        done;
        add sort (Obj.repr !map)
    | _ -> (count, Array.init (Wire.number input) node)
  in
  let count, parts = records 0 in
  (* By now most nodes of a large start have moved to where they stay. *)
  let numbers = Identity.create () in
  for i = 0 to count - 1 do
    let sort = sorts.(i) in
    let term = match syntax.sorts.(sort) with Map _ -> Obj.repr (changes nodes.(i)) | _ -> nodes.(i) in
    if Obj.is_block term then Identity.add numbers sort term i
  done;
  ({ syntax; numbers; count; room = (3 * count) + spare_nodes }, parts)

type record = Constructor of int | Changes | Parts

(* A record that waits for the numbers of its children. These make a stack on the heap, since a term
   may be deeper than OCaml's own stack. *)
type waiting = {
  record : record;
  sort : int;
  term : Obj.t;
  children : Obj.t;
  sorts : int array;
  numbers : int array;
  mutable next : int;
  depth : int;
  parent : waiting;
}

(* A state, or a judgement's outputs. *)
let write (table : table) (out : Buffer.t) (sorts : int array) (parts : Obj.t array) : unit =
  let is_full = table.count > table.room in
  if is_full then (
    Buffer.add_char out 'F';
    table.numbers <- Identity.create ();
    table.count <- 0);
  let known = table.numbers in
  let wait parent record sort term children sorts =
    if parent.depth > most_depth then raise Too_deep;
    let numbers = Array.make (Array.length sorts) 0 in
    { record; sort; term; children; sorts; numbers; next = 0; depth = parent.depth + 1; parent }
  in
  let rec visit parent sort term =
    match table.syntax.sorts.(sort) with
    | Addr when Obj.is_int term ->
        Buffer.add_char out 'A';
        Wire.add_address out (Obj.obj term);
        added parent
    | Variant { constants; _ } when Obj.is_int term ->
        let tag : int = Obj.obj term in
        if tag < 0 || tag >= Array.length constants then raise Ill_typed;
        Buffer.add_char out 'C';
        Wire.add_number out constants.(tag).number;
        Buffer.add_char out '\000';
        added parent
    | _ when Obj.is_int term -> raise Ill_typed
    | Map { keys; values } -> visit_changes parent sort keys values (changes term)
    | kind -> (
        match (Identity.find_opt known sort term, kind) with
        | Some number, _ -> give parent number
        | None, Variant { blocks; _ } ->
            let tag = Obj.tag term in
            if tag >= Array.length blocks then raise Ill_typed;
            let { number; fields; _ } = blocks.(tag) in
            if Obj.size term <> Array.length fields then raise Ill_typed;
            advance (wait parent (Constructor number) sort term term fields)
        | None, Int ->
            Buffer.add_char out 'I';
            Wire.add_bytes out (Z.to_string (Obj.obj term));
            remembered parent sort term
        | None, Name when Obj.tag term = Obj.string_tag ->
            Buffer.add_char out 'N';
            Wire.add_text out (Obj.obj term);
            remembered parent sort term
        | None, _ -> raise Ill_typed)
  and visit_changes parent sort keys values changes =
    match Identity.find_opt known sort (Obj.repr changes) with
    | Some number -> give parent number
    | None ->
        let rec take count taken = function
          | (key, value) :: before as rest
            when count < most_changes_at_once && Identity.find_opt known sort (Obj.repr rest) = None ->
              take (count + 1) (key :: value :: taken) before
          | base -> (base, taken)
        in
        let base, taken = take 0 [] changes in
        (* The first child is the map that the changes are made to. *)
        let children = Array.of_list (Obj.repr base :: taken) in
        let sorts = Array.mapi (fun i _ -> if i land 1 = 1 then keys else values) children in
        let waiting = wait parent Changes sort (Obj.repr changes) (Obj.repr children) sorts in
        if base == [] then give waiting (-1) else visit_changes waiting sort keys values base
  and remembered parent sort term =
    Identity.add known sort term table.count;
    added parent
  and added parent =
    table.count <- table.count + 1;
    give parent (table.count - 1)
  and give waiting number =
    waiting.numbers.(waiting.next) <- number;
    waiting.next <- waiting.next + 1;
    advance waiting
  and advance ({ next; numbers; _ } as waiting) =
    if next < Array.length numbers then visit waiting waiting.sorts.(next) (Obj.field waiting.children next)
    else (
      (match waiting.record with
      | Constructor number ->
          Buffer.add_char out 'C';
          Wire.add_number out number;
          Wire.add_number out next
      | Changes ->
          Buffer.add_char out 'M';
          List.iter (Wire.add_number out) [ waiting.sort; numbers.(0) + 1; next / 2 ]
      | Parts ->
          Buffer.add_char out 'P';
          Wire.add_number out next);
      for i = if waiting.record == Changes then 1 else 0 to next - 1 do
        Wire.add_number out numbers.(i)
      done;
      if waiting.record != Parts then remembered waiting.parent waiting.sort waiting.term)
  in
  let term = Obj.repr parts and numbers = Array.make (Array.length parts) 0 in
  let rec top =
    { record = Parts; sort = 0; term; children = term; sorts; numbers; next = 0; depth = 0; parent = top }
  in
  advance top;
  if is_full then table.room <- (3 * table.count) + spare_nodes
