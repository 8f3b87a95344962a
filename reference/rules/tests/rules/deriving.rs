//! The derived cases, held against mutants, right variants and a search of their own.

use std::sync::LazyLock;

use reference::Random;
use rules::{
    Alphabet, Answer, Derived, FunctionId, Limits, Mutant, Operation, Probes, Programs, Reply,
    RuleId, Runner, Semantics, Term, View, Wrong, is_fair, mutants, shrink, simpler,
};

use crate::accepts::FILES;
use crate::support::{any_term, first_wrong, load, load_text, parse, render, source};

const LIMITS: Limits = Limits { steps: 20_000, depth: 10_000, digits: 1_000 };
const SHORT: Limits = Limits { steps: 500, ..LIMITS };

struct File {
    name: &'static str,
    semantics: Semantics,
    derived: Derived,
    /// As they come back from their bytes.
    probes: Probes,
    programs: Vec<Term>,
}

static ALL: LazyLock<Vec<File>> = LazyLock::new(|| {
    let file = |name| {
        let semantics = load(name);
        let derived = Derived::new(&semantics, 0);
        let cases = derived.cases();
        assert_eq!(cases.iter().map(|case| case.points).sum::<u32>(), 100, "{name}");
        assert!(cases.iter().all(|case| case.points > 0), "{name}");
        let programs = cases.iter().flat_map(|case| derived.programs(&case.programs)).collect();
        let probes = Probes::from_bytes(&semantics, &derived.probes().to_bytes()).unwrap();
        File { name, semantics, derived, probes, programs }
    };
    FILES.iter().map(|(name, _)| file(*name)).collect()
});

fn file(name: &str) -> &'static File {
    ALL.iter().find(|file| file.name == name).unwrap()
}

impl File {
    fn judge(&self, program: &Term, answer: &mut dyn Answer) -> Option<Wrong> {
        first_wrong(&self.semantics, program, LIMITS, 1_000, answer)
    }

    fn wrong(&self, answer: &mut dyn Answer) -> Option<Wrong> {
        self.programs.iter().find_map(|program| self.judge(program, answer))
    }

    /// Whether a mutant of `rule` does just the same. Where two rules are the branches of one
    /// construct, taking the first always is also taking the wrong branch in the second.
    fn has_twin(&self, mutant: &Mutant, rule: Option<RuleId>) -> bool {
        let replies = |mutant: &Mutant, rules: [RuleId; 2]| {
            let mut answer = mutant.semantics.runner(SHORT);
            let probes = rules.into_iter().flat_map(|rule| self.probes.of(rule));
            probes.map(|it| answer.ask(it.function, &it.inputs)).collect::<Vec<_>>()
        };
        let mut others = self.derived.mutants().filter(|(other, _)| Some(other.rule) == rule);
        ["callcc", "natural"].contains(&self.name)
            && others.any(|(other, _)| {
                let rules = [mutant.rule, other.rule];
                replies(other, rules) == replies(mutant, rules)
            })
    }

    fn text(&self, program: &Term) -> Option<String> {
        self.semantics.definition().print_program(program, Alphabet::Unicode)
    }
}

#[test]
fn each_mutant_is_caught_and_blamed_on_its_rule() {
    let mut faults = Vec::new();
    for file in ALL.iter() {
        let (mut count, mut hinted) = (0, 0);
        for (mutant, _) in file.derived.mutants() {
            let mut answer = mutant.semantics.runner(SHORT);
            let wrong = file.wrong(&mut answer);
            let blame = wrong.map(|wrong| file.probes.blame(&wrong, &mut answer));
            count += 1;
            hinted += usize::from(blame.as_ref().is_some_and(|it| it.hint.is_some()));
            let blamed = blame.as_ref().and_then(|blame| blame.rule);
            if blamed != Some(mutant.rule) && !file.has_twin(mutant, blamed) {
                let found = blame.map(|it| (it.rule, it.mutant));
                faults.push(format!("{} {} {}: {found:?}", file.name, mutant.name, mutant.hint));
            }
        }
        assert!(hinted * 2 > count, "{}: {hinted} of {count}", file.name);
        assert!(file.derived.survivors(&file.programs).is_empty(), "{}", file.name);
        assert_eq!(file.derived.survivors(&[]).len(), count);
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_larger_search_tells_no_other_mutant() {
    let mut faults = Vec::new();
    for file in ALL.iter() {
        let (definition, mut random) = (file.semantics.definition(), Random::new(7, "search"));
        let mut left = mutants(&file.semantics);
        left.retain(|it| file.derived.mutants().all(|(told, _)| told.name != it.name));
        let other = Derived::new(&file.semantics, 99);
        let mut programs: Vec<Term> = other.mutants().map(|(_, it)| it.clone()).collect();
        programs.extend(other.random(100, 40, 5));
        let sort = definition.program_sort();
        programs.extend((0..3_000).map(|at| any_term(definition, sort, 2 + at % 4, &mut random)));
        programs
            .retain(|program| is_fair(&file.semantics, program, Limits { steps: 200, ..LIMITS }));
        for mutant in left {
            let mut answer = mutant.semantics.runner(LIMITS);
            let mut tells = |it: &&Term| {
                first_wrong(&file.semantics, it, SHORT, 50, &mut answer).is_some()
                    && file.text(it).is_some()
            };
            if let Some(program) = programs.iter().find(&mut tells)
                && file.wrong(&mut answer).is_none()
            {
                let text = file.text(program).unwrap();
                faults.push(format!("{} {} {}: {text}", file.name, mutant.name, mutant.hint));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The rules, with every address that a reply introduces moved far away.
struct OtherAddresses<'a>(Runner<'a>, u64);

fn rename(term: &Term, new: &mut impl FnMut(u64) -> u64) -> Term {
    match term.view() {
        _ if !term.has_addresses() => term.clone(),
        View::Address(number) => Term::address(new(number)),
        View::Constructor(id, fields) => Term::new(id, fields.iter().map(|it| rename(it, new))),
        _ => Term::map(term.as_map().iter().map(|(k, v)| (rename(k, new), rename(v, new)))),
    }
}

impl Answer for OtherAddresses<'_> {
    fn ask(&mut self, function: FunctionId, inputs: &[Term]) -> Reply {
        let mut old = std::collections::HashSet::new();
        for input in inputs {
            rename(input, &mut |number| {
                old.insert(number);
                number
            });
        }
        self.1 += 10_000;
        let mut new = |number| if old.contains(&number) { number } else { self.1 - number };
        match self.0.ask(function, inputs) {
            Reply::Outputs(outputs) => {
                Reply::Outputs(outputs.iter().map(|it| rename(it, &mut new)).collect())
            }
            Reply::Error(words) => Reply::Error(format!("{}!", words.to_uppercase())),
            reply => reply,
        }
    }
}

#[test]
fn right_variants_pass_within_the_budget() {
    for file in ALL.iter() {
        let mut runner = file.semantics.runner(LIMITS);
        let mut spent = 0;
        for program in &file.programs {
            assert!(
                file.text(program).is_some() && is_fair(&file.semantics, program, LIMITS),
                "{}",
                file.name
            );
            spent += if runner.run(program).steps > 3_000 {
                100
            } else {
                runner.spent.min(LIMITS.steps)
            };
        }
        assert!(spent < 32_000, "{}: {spent}", file.name);
        assert!(file.wrong(&mut OtherAddresses(runner, 0)).is_none(), "{}", file.name);
        // Two premises of one judgement change places, unless the first chooses the clause.
        let definition = file.semantics.definition();
        for rule in &definition.rules {
            let mut clause = definition[rule.clauses[0]].clone();
            let is_error = |id: &rules::ClauseId| {
                matches!(definition[*id].conclusion, rules::Conclusion::Error(..))
            };
            if let [first, second, ..] = &mut clause.conditions[..]
                && matches!(first.operation, Operation::Premise(_))
                && first.operation == second.operation
                && rule.clauses[1..].iter().all(is_error)
            {
                std::mem::swap(first, second);
                if let Some(variant) = file.semantics.replace(clause.id, &[clause]) {
                    let wrong = file.wrong(&mut variant.runner(LIMITS));
                    assert!(wrong.is_none(), "{} {}: {wrong:?}", file.name, rule.label);
                }
            }
        }
    }
}

#[test]
fn two_faults_are_unfair() {
    let bfae = &file("bfae").semantics;
    let fair = |text| is_fair(bfae, &parse(bfae, text), SHORT);
    for text in ["1(2)", "y + 1", "y + z", "(x => x) + 1", "Box(1).get"] {
        assert!(fair(text), "{text}");
    }
    let endless = "(x => x(x))(x => x(x))";
    for text in ["1(y)", "(x => x) + y", "y + 1(2)", "1.set(y)", endless, &format!("1({endless})")]
    {
        assert!(!fair(text), "{text}");
    }
}

#[test]
fn a_mistake_gives_its_hint_and_shrinks() {
    let kfae = file("kfae");
    let (mistake, _) = kfae.derived.mutants().find(|(mutant, _)| mutant.is_mistake).unwrap();
    let mut answer = mistake.semantics.runner(SHORT);
    let program = parse(&kfae.semantics, "val f = x => x * 3; 2 * (vcc k; f(7) * f(k(5 + 4)))");
    let wrong = kfae.judge(&program, &mut answer).unwrap();
    assert_eq!(kfae.probes.blame(&wrong, &mut answer).hint.as_ref(), Some(&mistake.hint));
    let shows = |program: &Term| kfae.judge(program, &mut answer).is_some();
    let small = shrink(kfae.semantics.definition(), &program, 2_000, shows);
    assert_eq!(kfae.text(&small).unwrap(), "vcc k; 0 + k(0)");
}

#[test]
fn a_large_derivation_takes_few_questions() {
    struct Counted<'a>(Runner<'a>, usize);
    impl Answer for Counted<'_> {
        fn ask(&mut self, function: FunctionId, inputs: &[Term]) -> Reply {
            self.1 += 1;
            self.0.ask(function, inputs)
        }
    }
    let bfae = file("bfae");
    let wrong = load_text(&source("bfae").replace("n = n₁ * n₂", "n = n₁ - n₂"));
    let program = parse(&bfae.semantics, &format!("2 * 3{}", " + 1".repeat(5_000)));
    let mut answer = Counted(wrong.runner(LIMITS), 0);
    let blame = bfae.probes.blame(&bfae.judge(&program, &mut answer).unwrap(), &mut answer);
    let label = |rule: Option<RuleId>| bfae.semantics.definition()[rule.unwrap()].label.as_str();
    assert_eq!((label(blame.named), label(blame.rule)), ("interp.Add", "interp.Mul"));
    assert_eq!(blame.hint.unwrap(), "You used - where the rule has `n = n₁ * n₂`.");
    assert!(answer.1 < 40, "{}", answer.1);
    assert!(simpler(bfae.semantics.definition(), &program).take(300).any(|it| it.size() < 20));
}

#[test]
fn the_rule_table_marks_only_the_wrong_rule() {
    for file in ["bfae", "imp", "lambda", "tfae", "kfae"].map(file) {
        for (mutant, _) in file.derived.mutants().step_by(23) {
            for rule in (0..file.semantics.definition().rules.len()).map(RuleId) {
                let mut answer = mutant.semantics.runner(SHORT);
                let is_wrong = file.probes.of(rule).any(|question| {
                    let reply = answer.ask(question.function, &question.inputs);
                    let wrong = Wrong { question, reply, step: None };
                    !wrong.question.accepts(file.semantics.definition(), &wrong.reply)
                        && file.probes.blame_rule(&wrong, &mut answer).rule == Some(rule)
                });
                assert_eq!(is_wrong, rule == mutant.rule, "{} {} {rule:?}", file.name, mutant.name);
            }
        }
    }
}

#[test]
fn cases_depend_on_the_seed_alone() {
    let lambda = file("lambda");
    let listed = |derived: &Derived| {
        let cases = derived.cases().into_iter();
        cases.filter(|case| matches!(case.programs, Programs::One { .. })).collect::<Vec<_>>()
    };
    assert_eq!(listed(&lambda.derived), listed(&Derived::new(&lambda.semantics, 0)));
    assert_ne!(listed(&lambda.derived), listed(&Derived::new(&lambda.semantics, 1)));
}

#[test]
fn running_finds_faults() {
    let faults = |file: &File| {
        let faults = file.derived.faults();
        (!faults.is_empty())
            .then(|| format!("{}\n{}\n", file.name, render(source(file.name), &faults)))
    };
    insta::assert_snapshot!("test_notations", ALL.iter().filter_map(faults).collect::<String>());
    let slip = |old: &str, new: &str| {
        let text = source("imp").replace(old, new);
        render(&text, &Derived::new(&load_text(&text), 0).faults())
    };
    insta::assert_snapshot!("clause_out_of_reach", slip("where n₁ < n₂", "where n₁ < n₁"));
    let endless = source("kfae").replace("→ ⟨κ ‖ n :: s⟩\"", "→ ⟨(σ ⊢ n) :: κ ‖ n :: s⟩\"");
    let endless = endless.replace("→ ⟨κ ‖ ⟨λx.e, σ⟩ :: s⟩", "→ ⟨(σ ⊢ 0) :: κ ‖ s⟩");
    let endless = endless.replace("→ ⟨κ ‖ v :: s⟩  where", "→ ⟨(σ ⊢ 0) :: κ ‖ s⟩  where");
    let faults = Derived::new(&load_text(&endless), 0).faults();
    insta::assert_snapshot!("no_run_ends", render(&endless, &faults));
}

/// None of these is a mutant, so no case was chosen for it.
#[test]
fn unforeseen_mistakes_are_caught_and_blamed() {
    let (kfae, deep) = (
        file("kfae"),
        "v₃ :: ".to_owned() + &(4..70).map(|n| format!("v{n} :: ")).collect::<String>(),
    );
    let deep = format!("⟨(*) :: κ ‖ {deep}s⟩ → InvalidOperation");
    for (rule, clause) in [
        ("Num", "⟨(σ ⊢ n) :: κ ‖ v :: s⟩ → ⟨κ ‖ n :: ■⟩"),
        ("Num", "⟨(σ ⊢ n) :: κ ‖ s⟩ → ⟨κ ‖ 0 :: s⟩  where 2147483647 < n"),
        ("Mul1", "⟨(σ ⊢ 0 * b) :: κ ‖ s⟩ → ⟨κ ‖ 0 :: s⟩"),
        ("Mul2", "⟨(*) :: κ ‖ 0 :: ⟨κ′ ‖ s′⟩ :: s⟩ → ⟨κ ‖ 0 :: s⟩"),
        ("Mul2", &deep),
        ("Id", "⟨(σ ⊢ x) :: κ ‖ s⟩ → InvalidOperation  where ⟨κ′ ‖ s′⟩ = σ(x)"),
        ("App1", "⟨(σ ⊢ n(a)) :: κ ‖ s⟩ → NotAFunction"),
        (
            "App2Fun",
            "⟨(@) :: κ ‖ ⟨λx′.e′, σ′⟩ :: ⟨λx.e, σ⟩ :: s⟩ → ⟨(σ′[x′ ↦ ⟨λx.e, σ⟩] ⊢ e′) :: κ ‖ s⟩",
        ),
        ("App2Error", "⟨(@) :: κ ‖ v :: n :: s⟩ → ⟨κ ‖ n :: s⟩"),
        ("Vcc", "⟨(σ ⊢ vcc x; e) :: κ ‖ s⟩ → ⟨(σ[x ↦ ⟨(σ ⊢ vcc x; e) :: κ ‖ s⟩] ⊢ e) :: κ ‖ s⟩"),
        ("App2Cont", "⟨(@) :: κ ‖ ⟨κ″ ‖ s″⟩ :: ⟨κ′ ‖ s′⟩ :: s⟩ → NotAFunction"),
    ] {
        let mistake =
            format!("[[mistake]]\nname = 'it'\nrule = '{rule}'\nis = '{clause}'\nhint = ''");
        let other = load_text(&format!("{}\n{mistake}", source("kfae")));
        let (definition, mistake) =
            (other.definition(), other.definition().mistakes.last().unwrap());
        let first = &definition[definition[mistake.rule].clauses[0]];
        let variant =
            other.replace(first.id, &[mistake.clauses[0].clone(), first.clone()]).unwrap();
        let mut answer = variant.runner(SHORT);
        let wrong = kfae.wrong(&mut answer).unwrap_or_else(|| panic!("{clause}"));
        assert_eq!(kfae.probes.blame(&wrong, &mut answer).rule, Some(mistake.rule), "{clause}");
    }
}

#[test]
fn the_order_of_effects_shows_in_every_construct() {
    let bfae = file("bfae");
    let reordered = bfae.derived.mutants().filter(|(mutant, _)| mutant.name.contains("/order-"));
    let rules: Vec<_> =
        reordered.map(|(it, _)| &bfae.semantics.definition()[it.rule].name).collect();
    assert_eq!(rules, ["Add", "Mul", "App", "SetBox", "Seq"]);
}

#[test]
fn kept_probes_explain_as_fresh_ones_do() {
    for file in ALL.iter() {
        let (fresh, kept) = (file.derived.probes(), &file.probes);
        let bytes = fresh.to_bytes();
        assert!(kept.to_bytes() == bytes, "{}", file.name);
        assert!(Probes::from_bytes(&file.semantics, &bytes[..bytes.len() - 1]).is_none());
        for (mutant, program) in file.derived.mutants().step_by(5) {
            let mut answer = mutant.semantics.runner(SHORT);
            let wrong = file.judge(program, &mut answer).unwrap();
            let [a, b] = [&fresh, kept].map(|probes| probes.blame(&wrong, &mut answer));
            assert_eq!((a.rule, &a.mutant, &a.hint), (b.rule, &b.mutant, &b.hint));
            assert_eq!(kept.blame_rule(&wrong, &mut answer).rule, a.rule, "{}", mutant.name);
        }
    }
}

#[test]
fn a_hint_names_what_differs() {
    let hint = |name: &str, old: &str, new: &str| {
        let (file, variant) = (file(name), load_text(&source(name).replace(old, new)));
        let mut answer = variant.runner(SHORT);
        file.probes.blame(&file.wrong(&mut answer).unwrap(), &mut answer).hint.unwrap()
    };
    assert_eq!(
        hint("kfae", "where n = n₁ * n₂", "where n′ = n₁ * n₂  where n = n′ + 7"),
        "Your answer differs where the rule's conclusion has n, which comes from `n = n₁ * n₂`."
    );
    assert_eq!(
        hint("callcc", "ρ[x |-> V], K⟩", "ρ[x |-> V], halt⟩"),
        "You used halt where the rule has K."
    );
    assert_eq!(
        hint("typed", "t : T₁ → T₂  where Γ[", "t : T₂ → T₁  where Γ["),
        "You swapped T₁ and T₂ in the result."
    );
}

#[test]
fn a_stop_gets_a_hint_where_its_message_is_not_enough() {
    let cps = &file("fae-cps").semantics;
    let hint = |program: &str, why: &str| {
        let mut runner = cps.runner(SHORT);
        let question =
            rules::goals(&mut runner, cps.definition(), &parse(cps, program)).0.remove(0);
        let wrong = Wrong { question, reply: Reply::Stopped(why.into()), step: None };
        rules::locate(cps, &wrong, &mut runner).hint
    };
    assert_eq!(hint("1", "a panic"), None);
    assert!(hint("x", "a panic").unwrap().starts_with("The rules give the error Free here, so"));
    let dropped = rules::wire::Misuse::AnswerDropped.message();
    assert!(hint("1", dropped).unwrap().starts_with("Return what the continuation gives"));
}

#[test]
fn shrinking_gives_plain_names() {
    let kfae = file("kfae");
    let program = parse(&kfae.semantics, "vcc X; xx => X(xx)");
    let first = |program: &Term| simpler(kfae.semantics.definition(), program).next().unwrap();
    assert_eq!(kfae.text(&first(&first(&program))).unwrap(), "vcc x; y => x(y)");
}

#[test]
fn a_step_in_place_is_the_step_that_is_derived() {
    for file in ALL.iter() {
        let Some(machine) = &file.semantics.definition().run.machine else { continue };
        for program in file.programs.iter().step_by(4) {
            let [mut stepping, mut deriving] = [(); 2].map(|()| file.semantics.runner(SHORT));
            // Built apart, so that nothing else holds the nodes of `state`.
            let [mut state, mut derived] = [(); 2].map(|()| Ok(machine.start(program)));
            while let (Ok(mut parts), Ok(before)) = (state, derived) {
                derived = deriving.derive(machine.function, &before);
                let step = stepping.step(&mut parts);
                assert!(step.is_ok() || parts == before, "{}", file.name);
                state = step.map(|_| parts);
                assert_eq!((&state, stepping.spent), (&derived, deriving.spent), "{}", file.name);
            }
            assert_eq!(stepping.applied, deriving.applied, "{}", file.name);
        }
    }
}
