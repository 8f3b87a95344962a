//! The kit's integers and maps, against `num-bigint` and OCaml's own `Map`.

use num_bigint::BigInt;

use super::*;
use crate::support::repository;

/// What `program` prints, when it is linked with the kit's library.
fn output_of(program: &str, input: &str) -> String {
    let folder = Folder::new();
    folder.write("main.ml", program).write("input", input);
    let script = "cp \"$0\"/* . && ocamlc $(ocamldep -sort *.mli *.ml) -o main && ./main < input";
    let mut command = folder.program("sh");
    Ran::of(command.args(["-c", script]).arg(repository("exercises/runtimes/ocaml/library")))
        .exits(0)
        .stdout
}

/// Of many lengths, and often with runs of nines or zeros, which make carries and corrections.
fn numbers() -> impl Iterator<Item = BigInt> {
    let mut state = 20_261_u64;
    let mut below = move |bound: u64| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) % bound
    };
    std::iter::repeat_with(move || {
        let longest = [2, 11, 21, 21, 60, 60, 1500][below(7) as usize];
        let (length, mut text) = (1 + below(longest) as usize, String::new());
        while text.len() < length {
            let digit = [0, 9, below(10), below(10)][below(4) as usize];
            text += &digit.to_string().repeat([1, 1, 1, 9, 20][below(5) as usize]);
        }
        text[..length].parse::<BigInt>().unwrap() * [1, -1][below(2) as usize]
    })
}

#[test]
#[ignore = "needs OCaml"]
fn integers_agree_with_a_reference() {
    let program = r#"
        let line a b =
          let a = Z.of_string a and b = Z.of_string b in
          let divided = if b = Z.zero then [] else Z.[ a / b; a mod b ] in
          let results = Z.[ a + b; a - b; a * b; -a ] @ divided in
          List.iter (fun n -> assert (n = Z.of_string (Z.to_string n)); Printf.printf "%s " (Z.to_string n)) results;
          Printf.printf "%d\n" (compare a b)
        let () = try while true do Scanf.scanf " %s %s" (fun a b -> if a = "" then raise Exit else line a b) done with Exit -> ()
        let () = List.iter (fun n -> assert (Z.to_string (Z.of_int n) = string_of_int n)) [ min_int; max_int ]"#;
    let numbers: Vec<_> = numbers().take(1500).collect();
    let near = numbers
        .iter()
        .take(200)
        .flat_map(|n| [(n.clone(), n.clone()), (n.clone(), n + 1), (n * n - 1, n.clone())]);
    let pairs: Vec<_> =
        numbers.windows(2).map(|it| (it[0].clone(), it[1].clone())).chain(near).collect();
    let input: String = pairs.iter().map(|(a, b)| format!("{a} {b}\n")).collect();
    let output = output_of(program, &input);
    assert_eq!(output.lines().count(), pairs.len());
    for ((a, b), line) in pairs.iter().zip(output.lines()) {
        let divided =
            if *b == BigInt::ZERO { String::new() } else { format!("{} {} ", a / b, a % b) };
        let expected = format!("{} {} {} {} {divided}{}", a + b, a - b, a * b, -a, a.cmp(b) as i8);
        assert_eq!(line, expected, "{a} and {b}");
    }
}

#[test]
#[ignore = "needs OCaml"]
fn maps_agree_with_the_standard_ones_and_are_equal_however_they_were_made() {
    let program = r#"
        module Ours = Finite_map.Addresses
        module Theirs = Map.Make (Int)
        let of_list bindings = List.fold_left (fun map (k, v) -> Ours.add k v map) Ours.empty bindings
        let rec step left ours theirs =
          let changes = Finite_map.changes ours and size = Theirs.cardinal theirs in
          assert (Ours.bindings ours = Theirs.bindings theirs && Ours.cardinal ours = size);
          assert (of_list (List.rev changes) = ours && List.length changes <= (2 * size) + 32);
          let other = of_list (List.rev (Theirs.bindings theirs)) in
          assert (other = ours && Hashtbl.hash other = Hashtbl.hash ours);
          assert (not (Theirs.mem (Ours.fresh ours) theirs) && Ours.add (Ours.fresh ours) 0 ours <> ours);
          let key = Random.int 24 - 8 in
          assert (Ours.find_opt key ours = Theirs.find_opt key theirs);
          if left = 0 then print_string "done"
          else if left > 500 && Random.int 3 = 0 then step (left - 1) (Ours.remove key ours) (Theirs.remove key theirs)
          else step (left - 1) (Ours.add key left ours) (Theirs.add key left theirs)
        let () = Random.init 1; step 1500 Ours.empty Theirs.empty"#;
    assert_eq!(output_of(program, ""), "done");
}
