//! Slips that an instructor might make, each as one change to a file that works.

use crate::support::{render, source};

fn refusal(file: &str, old: &str, new: &str) -> String {
    assert!(source(file).contains(old), "{file} has no {old}");
    let text = source(file).replacen(old, new, 1);
    let Err(faults) = rules::check(&text) else { panic!("{file} is accepted with {new}") };
    render(&text, &faults[..faults.len().min(3)])
}

macro_rules! slips {
    ($($name:ident: $file:literal, $old:literal => $new:expr;)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!(refusal($file, $old, $new));
        }
    )*};
}

slips! {
    backslash_in_double_quotes: "lambda", r"'\x. t'" => r#""\x. t""#;
    curly_quotes: "lambda", "\"stuck\"" => "“stuck”";
    rule_named_twice: "lambda", "Right =" => "Left =";
    newer_format: "lambda", "format = 1" => "format = 2";
    no_title: "lambda", "title =" => "# title =";
    american_judgments: "lambda", "[judgements." => "[judgments.";
    unknown_key_of_a_constructor: "kfae", "prints =" => "print =";
    level_in_quotes: "kfae", "left = 1" => "left = \"1\"";
    left_and_right: "kfae", "left = 1" => "left = 1, right = 1";
    misspelt_sort: "kfae", "to = \"Value\"" => "to = \"Valeu\"";
    sort_never_defined: "kfae", "Name = \"x\"" => "Name = \"x\"\nBool = \"p\"";
    letter_of_two_sorts: "bfae", "Expr = \"e\"" => "Expr = \"e a\"";
    subscript_declared: "bfae", "Expr = \"e\"" => "Expr = \"e₁ e₂\"";
    undeclared_in_a_notation: "imp", "\"a₁ < a₂\"" => "\"e₁ < e₂\"";
    too_few_field_names: "bfae", "\"left right\"" => "\"left\"";
    spelling_lacks_a_part: "kfae", "[\"λx.e\"]" => "[\"λx.\"]";
    binder_reversed: "lambda", "x in t" => "t in x";
    two_constructors_alike: "kfae", "\"a * b\"" => "\"a + b\"";
    cyclic_sorts: "cesk", "[syntax.Value]" => "[syntax.Value]\nControl = \"c\"";
    sort_without_a_base: "lambda", "Var = \"x\"" => "";
    sugar_without_a_sort: "lambda", "[sugar.Term]" => "[sugar]";
    sugar_with_a_stray_variable: "kfae", "(x => b)(a)" => "(x => e)(a)";
    sugar_that_means_itself: "kfae", "\"(x => b)(a)\"" => "\"val x = a; b\"";
    program_is_a_sort: "kfae", "program = \"e\"" => "program = \"Expr\"";
    start_has_an_environment: "kfae", "⟨(∅ ⊢ e)" => "⟨(σ ⊢ e)";
    result_is_not_bound: "kfae", "result = \"v\"" => "result = \"n\"";
    unknown_stuck_error: "tfae", "stuck = \"Wrong\"" => "stuck = \"wrong\"";
    no_way_to_run: "bfae", "goal =" => "# goal =";
    output_is_not_last: "bfae", "gives = \"v M′\"" => "gives = \"v M\"";
    takes_an_output: "tfae", "\"e Γ\"" => "\"e Γ τ\"";
    no_gives: "imp", "gives = \"n\"" => "";
    unknown_metavariable: "kfae", "⟨κ ‖ n :: s⟩\"" => "⟨k ‖ n :: s⟩\"";
    metavariable_of_another_sort: "kfae", "⟨κ ‖ n :: s⟩\"" => "⟨s ‖ n :: κ⟩\"";
    output_that_nothing_binds: "bfae", "⇒ v₂, M₂  where" => "⇒ v₂, M₃  where";
    conditions_out_of_order: "imp", "where σ ⊢ a₂ ⇓ n₂  where n = n₁ + n₂" => "where n = n₁ + n₂  where σ ⊢ a₂ ⇓ n₂";
    unbound_on_a_second_line: "bfae", "σ′[x ↦ v₂]" => "σ′[x ↦ v₁]";
    unbound_after_escapes: "lambda", "\"t u → t′ u  where" => "\"t\\tu \\u2192 t″ u  where";
    arithmetic_in_a_conclusion: "kfae", "n :: s⟩  where n = n₁ + n₂" => "n₁ + n₂ :: s⟩";
    lookup_in_a_conclusion: "kfae", "v :: s⟩  where v = σ(x)" => "σ(x) :: s⟩";
    map_taken_apart: "tfae", "Γ ⊢ x : τ  where τ = Γ(x)" => "Γ[x ↦ τ] ⊢ x : τ";
    comma_between_conditions: "imp", "n₁  where σ" => "n₁, σ";
    misspelt_where: "imp", "  where σ ⊢ a ⇓ n" => "  wehre σ ⊢ a ⇓ n";
    misspelt_error: "kfae", "→ NotAFunction" => "→ NotAFuntion";
    undeclared_error: "kfae", "→ NotAFunction" => "→ TypeError";
    bracket_left_open: "kfae", "⟨κ ‖ n :: s⟩\"" => "⟨κ ‖ n :: s\"";
    short_arrow: "lambda", "u → t′  where" => "u -> t′  where";
    pasted_angle_bracket: "kfae", "Num = \"⟨" => "Num = \"\u{3008}";
    pasted_apostrophe: "lambda", "→ t′ u" => "→ t’ u";
    pasted_space: "kfae", "\"a + b\"" => "\"a\u{a0}+ b\"";
    pasted_cyrillic_letter: "kfae", "(σ ⊢ a + b)" => "(σ ⊢ \u{430} + b)";
    rule_with_two_readings: "while", "⇓ Abort" => "⇓ ⟨s′⟩  where ⟨if 1 then if 0 then abort else abort, s⟩ ⇓ ⟨s′⟩";
    rule_of_another_judgement: "tfae", "Num = \"Γ ⊢ n : Number\"" => "Num = \"σ ⊢ n ⇒ n\"";
    hidden_clause: "kfae", "v :: n :: s⟩ → NotAFunction" => "v :: v′ :: s⟩ → NotAFunction";
    rule_that_never_ends: "lambda", "t′ u  where t → t′" => "t′ u  where t u → t′";
    mistake_in_an_unknown_rule: "kfae", "rule = \"App2Cont\"" => "rule = \"AppCont\"";
    several_at_once: "cek", "[rules]" => "[rules]\nA = \"⟨n, ρ⟩ → ⟨n ▷ κ⟩\"\nB = \"⟨n, ρ, κ⟩ → ⟨v ▷ κ⟩\"";
    code_in_a_package: "bfae", "\"kuplrg\"" => "\"kuplrg; import sys\"";
}

#[test]
fn a_file_past_a_limit_is_refused() {
    let rules: String = (0..300).map(|number| format!("R{number} = \"t → t\"\n")).collect();
    for (old, new, message) in [
        ("[rules]", "#".repeat(300_000), "at most 262144 bytes"),
        ("stuck\"", "s".repeat(5_000) + "\"", "at most 4000 bytes"),
        ("[rules]", "[rules]\n".to_owned() + &rules, "at most 200 entries"),
        ("→ t′ u", "→ t′".to_owned() + &" u".repeat(1_500), "at most 300 terms"),
        ("\"t u\", left", format!("\"{}\", left", "t ".repeat(20)), "at most 16 metavariables"),
        ("\"stuck\"", "[".repeat(10_000), "not TOML"),
    ] {
        let faults =
            rules::check(&source("lambda").replacen(old, &new, 1)).map(|_| ()).unwrap_err();
        assert!(faults[0].message.contains(message), "{faults:?}");
    }
}

#[test]
fn text_with_very_many_readings_is_refused() {
    let text = source("lambda").replace(
        "[sugar.Term]",
        "[syntax.Other]\nOther = \"t\"\n[sugar.Term]\n\"o * o′\" = \"_x\"",
    );
    let definition = rules::check(&text.replace("Name =", "Other = \"o\"\nName =")).unwrap();
    let fault = definition.parse_program(&("x * ".repeat(5_000) + "x")).unwrap_err();
    assert!(fault.message.contains("too many ways"), "{fault:?}");
}
