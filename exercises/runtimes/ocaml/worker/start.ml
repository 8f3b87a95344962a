(* Reads the terms that a job starts with. *)

open Terms

type t = {
  nodes : Obj.t array;
  sorts : int array;
  count : int;  (** Of the nodes. The arrays are longer. *)
  parts : Obj.t array;
}

let read (syntax : syntax) (input : Wire.reader) : t =
  (* No record is shorter than two bytes. *)
  let most = String.length input.bytes / 2 in
  let nodes = Array.make most (Obj.repr 0) and sorts = Array.make most 0 in
  let node _ = nodes.(Wire.number input) in
  let rec add count sort term =
    nodes.(count) <- term;
    sorts.(count) <- sort;
    records (count + 1)
  and records count =
    match Wire.byte input with
    | 'C' ->
        let constructor = syntax.constructors.(Wire.number input) in
        input.at <- input.at + 1;
        add count constructor.sort (make constructor node)
    | 'I' -> add count 0 (Obj.repr (Z.of_string (Wire.text input)))
    | 'N' -> add count 1 (Obj.repr (Wire.text input))
    | 'A' -> add count 2 (Obj.repr (Wire.number input))
    | 'M' ->
        let sort = Wire.number input in
        let base = Wire.number input in
        let map = ref (if base = 0 then Any_map.empty else Obj.obj nodes.(base - 1)) in
        for _ = 1 to Wire.number input do
          let key = node 0 in
          map := Any_map.add key (node 0) !map
        done;
        add count sort (Obj.repr !map)
    | _ -> { nodes; sorts; count; parts = Array.init (Wire.number input) node }
  in
  records 0
