//! Measures the release binary beside the tools that it is compared with.
//!
//! `cargo bench --bench speed` runs every part, and `cargo bench --bench speed -- edit steps`
//! only those. docs/performance.md has the method and the figures.
//!
//! `SPEED_ROUNDS=N` takes each median from N rounds. `SPEED_OTHER=PATH` names a second reductio,
//! which the part `edit` measures by turns with this one.

mod class;
mod defined;
mod edit;
mod lab;
mod languages;
mod scala;
mod steps;
mod usage;
mod watching;

use lab::Lab;

/// The harness's own, so that the reference alone is not slowed by another.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

type Part = (&'static str, fn(&Lab));

const PARTS: [Part; 10] = [
    ("first", edit::first_check),
    ("edit", edit::every_exercise),
    ("rivals", edit::beside_other_tools),
    ("steps", steps::rate_and_memory),
    ("scaling", steps::scaling),
    ("rules", defined::every_measure),
    ("languages", languages::beside_rust),
    ("scala", scala::beside_scalac_and_sbt),
    ("class", class::beside_rustc),
    ("large", class::ten_times_as_many),
];

fn main() {
    let chosen: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let names = PARTS.map(|(name, _)| name);
    if let Some(unknown) = chosen.iter().find(|word| !names.contains(&word.as_str())) {
        eprintln!("error: there is no part `{unknown}`; there are {}", names.join(", "));
        std::process::exit(2);
    }
    let lab = Lab::new();
    println!("{}, {} cores", lab.rustc_version(), lab::cores());
    for (name, part) in PARTS {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            println!("\n## {name}");
            part(&lab);
        }
    }
}
