//! Tests of the real binary, with real compiles.

mod answers;
mod case_files;
mod case_points;
mod case_tools;
mod compatibility;
mod generated;
mod grade;
mod grade_choices;
mod grade_course;
mod grade_downloads;
mod grade_exceptions;
#[cfg(target_os = "linux")]
mod grade_faults;
mod grade_hand_back;
mod grade_late;
mod grade_layouts;
mod grade_rerun;
mod grade_rows;
#[cfg(target_os = "linux")]
mod grade_safety;
mod grade_shards;
mod grade_support;
#[cfg(target_os = "linux")]
mod gvisor;
mod html;
mod interpreters;
mod junit;
mod languages;
#[cfg(target_os = "linux")]
mod linker;
mod misbehaviour;
mod not_graded;
mod ocaml;
mod plain_words;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod platforms;
mod programs;
mod python_answers;
#[cfg(target_os = "linux")]
mod python_safety;
mod python_support;
mod python_workspace;
mod reports;
mod rules_cases;
mod rules_examples;
mod rules_files;
mod rules_guide;
mod rules_reports;
mod rules_support;
mod rules_workspace;
mod saved_files;
mod scala;
mod scala_compiler;
#[cfg(target_os = "linux")]
mod scala_safety;
#[cfg(target_os = "linux")]
mod scala_search;
mod scala_support;
#[cfg(unix)]
mod screen;
mod support;
#[cfg(unix)]
mod terminal_support;
mod toolchain;
mod translations;
mod watch;
mod workspace;
