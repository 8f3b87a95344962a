(* Bound names: substitution, and equality up to their choice. *)

open Terms
module Names = Set.Make (String)
module By_name = Map.Make (String)

let name_at (term : Obj.t) (field : int) : string = Obj.obj (Obj.field term field)

(* The fields whose names are bound in [field]. *)
let binders_of (constructor : constructor) (field : int) : int list =
  let binder (name, scope) = if scope = field then Some name else None in
  List.filter_map binder constructor.binders

type which = Free | All

let names (syntax : syntax) (which : which) (sort : int) (term : Obj.t) : Names.t =
  let known = Identity.create () in
  let union a b = if a == b then a else Names.union a b in
  let rec names sort term =
    match syntax.sorts.(sort) with
    | Name when which = All -> Names.singleton (Obj.obj term)
    | Int | Name | Addr -> Names.empty
    | _ -> Identity.remember known sort term (fun () -> within sort term)
  and within sort term =
    match view syntax sort term with
    | Atom _ -> Names.empty
    | Built { is_variable = true; _ } -> Names.singleton (name_at term 0)
    | Built constructor ->
        let found = ref Names.empty in
        for i = 0 to Array.length constructor.fields - 1 do
          let inner = names constructor.fields.(i) (Obj.field term i) in
          let bound = if which = Free then binders_of constructor i else [] in
          let hide inner binder = Names.remove (name_at term binder) inner in
          found := union !found (List.fold_left hide inner bound)
        done;
        !found
    | Bindings (keys, values, bindings) ->
        let add found (key, value) = union found (union (names keys key) (names values value)) in
        List.fold_left add Names.empty bindings
  in
  names sort term

(* What a substitution has to do below some binders. *)
type scope = {
  is_free : bool;  (** Whether no binder has hidden the name that is replaced. *)
  renamed : string By_name.t;
  results : Obj.t Identity.t;  (** So that a shared part is visited once. *)
}

(* Makes names that are like a given one, and are none of [taken]. *)
let unused_names (taken : Names.t Lazy.t) : string -> string =
  let count = ref 0 in
  let rec stem name =
    let last = String.length name - 1 in
    let is_numbered = last > 0 && String.contains "0123456789'" name.[last] in
    if is_numbered then stem (String.sub name 0 last) else name
  in
  let rec unused like =
    incr count;
    let name = stem like ^ string_of_int !count in
    if Names.mem name (Lazy.force taken) then unused like else name
  in
  unused

(* [whole[replacement/name]], where [variable] is the constructor of the uses to replace. A part in
   which nothing changes is kept as it is. *)
let substitute (syntax : syntax) ~(sort : int) ~(variable : int) (whole : 'a) (name : string)
    (replacement : 'b) : 'a =
  let whole = Obj.repr whole and replacement = Obj.repr replacement in
  let of_replacement which = names syntax which syntax.constructors.(variable).sort replacement in
  let capturable = lazy (of_replacement Free) in
  let taken = lazy Names.(add name (union (names syntax All sort whole) (of_replacement All))) in
  let unused = unused_names taken in
  let enter scope old_name new_name =
    let is_free = scope.is_free && old_name <> name in
    let renamed =
      if new_name = old_name then By_name.remove old_name scope.renamed
      else By_name.add old_name new_name scope.renamed
    in
    if is_free = scope.is_free && renamed == scope.renamed then scope
    else { is_free; renamed; results = Identity.create () }
  in
  let rec visit scope sort term =
    match syntax.sorts.(sort) with
    | Int | Name | Addr -> term
    | _ when Obj.is_int term || ((not scope.is_free) && By_name.is_empty scope.renamed) -> term
    | _ -> Identity.remember scope.results sort term (fun () -> rewrite scope sort term)
  and rewrite scope sort term =
    match view syntax sort term with
    | Atom _ -> term
    | Built ({ is_variable = true; _ } as constructor) -> (
        let used = name_at term 0 in
        match By_name.find_opt used scope.renamed with
        | Some other -> make constructor (fun _ -> Obj.repr other)
        | None when scope.is_free && used = name && constructor.number = variable -> replacement
        | None -> term)
    | Built constructor ->
        let copy = Obj.dup term and is_same = ref true in
        let rename (binder, _) =
          let bound = name_at term binder in
          if scope.is_free && bound <> name && Names.mem bound (Lazy.force capturable) then
            Obj.set_field copy binder (Obj.repr (unused bound))
        in
        List.iter rename constructor.binders;
        for i = 0 to Obj.size term - 1 do
          let below scope binder = enter scope (name_at term binder) (name_at copy binder) in
          let scope = List.fold_left below scope (binders_of constructor i) in
          Obj.set_field copy i (visit scope constructor.fields.(i) (Obj.field copy i));
          if Obj.field copy i != Obj.field term i then is_same := false
        done;
        if !is_same then term else copy
    | Bindings (_, values, bindings) ->
        let update map (key, value) =
          let result = visit scope values value in
          if result == value then map else Any_map.add key result map
        in
        Obj.repr (List.fold_left update (Obj.obj term) bindings)
  in
  let top = { is_free = true; renamed = By_name.empty; results = Identity.create () } in
  Obj.obj (visit top sort whole)

(* How many binders were passed before the one of each name, in two terms. *)
type depths = { depth : int; left : int By_name.t; right : int By_name.t; is_alike : bool }

let equal (syntax : syntax) (sort : int) (a : 'a) (b : 'a) : bool =
  let rec equal at sort a b =
    (a == b && at.is_alike)
    ||
    match (view syntax sort a, view syntax sort b) with
    | Atom a, Atom b -> a = b
    | Built c, Built other when c != other -> false
    | Built { is_variable = true; _ }, Built _ -> (
        let x = name_at a 0 and y = name_at b 0 in
        match (By_name.find_opt x at.left, By_name.find_opt y at.right) with
        | None, None -> x = y
        | i, j -> i = j)
    | Built c, Built _ ->
        let below at binder =
          let x = name_at a binder and y = name_at b binder in
          let left = By_name.add x at.depth at.left and right = By_name.add y at.depth at.right in
          { depth = at.depth + 1; left; right; is_alike = at.is_alike && x = y }
        in
        let is_equal i =
          let at = List.fold_left below at (binders_of c i) in
          List.mem_assoc i c.binders || equal at c.fields.(i) (Obj.field a i) (Obj.field b i)
        in
        let rec from i = i = Array.length c.fields || (is_equal i && from (i + 1)) in
        from 0
    | Bindings (_, values, a), Bindings (_, _, b) ->
        List.equal (fun (k, v) (l, w) -> k = l && equal at values v w) a b
    | _ -> false
  in
  let top = { depth = 0; left = By_name.empty; right = By_name.empty; is_alike = true } in
  equal top sort (Obj.repr a) (Obj.repr b)
