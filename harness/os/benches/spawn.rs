//! What confinement adds to starting a program: `cargo bench -p reductio-os`.

use std::{
    io,
    process::Command,
    time::{Duration, Instant},
};

use reductio_os::{Launch, Policy, Role, Scratch, system_read_paths};

const PROGRAM: &str = "/usr/bin/true";
const RUNS: usize = 500;

fn main() -> io::Result<()> {
    reductio_os::run_launcher_if_asked();
    let scratch = Scratch::new()?;
    let launch = Launch {
        program: PROGRAM.into(),
        args: Vec::new(),
        env: Vec::new(),
        cwd: scratch.path().into(),
        policy: Some(Policy {
            read: system_read_paths(Role::Worker),
            write: Vec::new(),
            role: Role::Worker,
            memory_bytes: 1 << 30,
            cpu_seconds: Some(1),
            file_bytes: 0,
        }),
    };
    report("start to exit, bare", || {
        assert!(Command::new(PROGRAM).env_clear().output()?.status.success());
        Ok(())
    })?;
    report("start to exit, confined", || {
        assert!(launch.spawn()?.wait()?.success());
        Ok(())
    })?;
    let child = launch.spawn()?;
    let handle = child.handle();
    report("reading a child's CPU time", || {
        assert!(handle.cpu_time().is_some());
        Ok(())
    })
}

fn report(name: &str, work: impl Fn() -> io::Result<()>) -> io::Result<()> {
    let time = |_| {
        let start = Instant::now();
        work().map(|()| start.elapsed())
    };
    let mut times = (0..RUNS).map(time).collect::<io::Result<Vec<Duration>>>()?;
    times.sort();
    println!("{name}: median {:.2?}", times[RUNS / 2]);
    Ok(())
}
