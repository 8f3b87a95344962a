//! The list of tests.

mod clean_up;
mod compiler;
mod files;
mod fixture;
mod limits;
mod outside;
mod settings;
mod tools;

use libtest_mimic::{Failed, Trial};
use reductio_os::Protection;

type Outcome = Result<(), Failed>;

#[derive(Clone, Copy)]
struct Test {
    name: &'static str,
    /// The protections that it is about.
    needs: &'static [Protection],
    run: fn() -> Outcome,
}

macro_rules! tests {
    ($($module:ident::$test:ident $([$($need:ident),+])?,)+) => {
        &[$(Test {
            name: concat!(stringify!($module), "::", stringify!($test)),
            needs: &[$($(Protection::$need),+)?],
            run: $module::$test,
        }),+]
    };
}

const TESTS: &[Test] = tests![
    settings::reports_what_is_missing,
    files::granted_paths_work,
    files::private_files_are_closed[PrivateFiles],
    files::public_files_are_closed[PublicFiles],
    files::other_scratches_are_closed[OtherSubmissions],
    files::read_only_files_stay_unchanged[PrivateFiles, FileMetadata],
    files::no_links_are_made[PublicFiles],
    files::no_write_folder_means_no_files[Processes],
    files::exposed_agrees_with_the_child,
    files::unusable_grant_is_an_error,
    outside::environment_is_only_what_was_given,
    outside::other_environments_are_closed[RunningPrograms],
    outside::another_workers_memory_and_pipes_are_closed[PrivateFiles],
    outside::descriptors_are_not_inherited,
    outside::network_is_closed[Network],
    outside::processes_cannot_be_started_or_steered[Processes],
    outside::signals_reach_nobody[Signals],
    limits::ordinary_work_is_allowed,
    limits::crashes_say_why,
    limits::memory_is_capped,
    limits::file_size_is_capped,
    limits::cpu_time_is_capped,
    limits::limits_cannot_be_raised,
    limits::outside_kill_is_told_apart,
    limits::outside_kill_cannot_be_forged[Processes],
    compiler::builds_a_working_program,
    compiler::includes_nothing_private[PrivateFiles],
    compiler::includes_no_environment[RunningPrograms],
    clean_up::drop_kills_descendants,
    clean_up::interrupts_leave_nothing,
    clean_up::sigkill_leaves_no_process_and_scratch_is_swept,
    clean_up::scratch_is_private_and_always_removable,
];

pub fn trials() -> Vec<Trial> {
    clean_up::play_harness_if_asked();
    TESTS.iter().copied().flat_map(settings::trials).chain([settings::under_gvisor()]).collect()
}
