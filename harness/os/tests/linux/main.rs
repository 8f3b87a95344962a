//! Every guard on Linux, tried by a compiled program on files, listeners and processes that the
//! test sets up. Each test runs in every setting that promises the protection it is about.

#[cfg(target_os = "linux")]
mod suite;

fn main() {
    reductio_os::run_launcher_if_asked();
    #[cfg(target_os = "linux")]
    let trials = suite::trials();
    #[cfg(not(target_os = "linux"))]
    let trials = Vec::new();
    libtest_mimic::run(&libtest_mimic::Arguments::from_args(), trials).exit();
}
