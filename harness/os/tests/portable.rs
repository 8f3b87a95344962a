//! What holds on every platform. The test binary plays the child as well.

use std::{
    env, fs,
    io::{self, Write},
    process, thread,
    time::Duration,
};

use libtest_mimic::{Arguments, Failed, Trial};
use reductio_os::{Exit, Launch, Scratch, Signal, thread_cpu_time};

const PART: &str = "CHILD_PART";
const WORK: Duration = Duration::from_millis(20);

type Outcome = Result<(), Failed>;

fn main() {
    reductio_os::run_launcher_if_asked();
    if let Ok(part) = env::var(PART) {
        play(&part);
    }
    let trials = vec![
        Trial::test("streams_and_exit_code", streams_and_exit_code),
        Trial::test("watchdog_reads_cpu_time_and_kills", watchdog),
        Trial::test("child_outlives_its_spawning_thread", outlives_thread),
        Trial::test("missing_program_is_an_error", missing_program),
        Trial::test("scratch_is_removed_on_drop", scratch_is_removed),
    ];
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn play(part: &str) -> ! {
    if part == "work" {
        thread::spawn(|| while thread_cpu_time() < WORK {}).join().unwrap();
        println!();
    }
    io::copy(&mut io::stdin(), &mut io::stdout()).unwrap();
    eprintln!("done");
    process::exit(127)
}

fn launch(part: &str) -> io::Result<Launch> {
    Ok(Launch {
        program: env::current_exe()?,
        args: Vec::new(),
        env: vec![(PART.into(), part.into())],
        cwd: env::temp_dir(),
        policy: None,
    })
}

fn streams_and_exit_code() -> Outcome {
    let mut child = launch("echo")?.spawn()?;
    child.stdin.as_mut().unwrap().write_all(b"hello\n")?;
    assert_eq!(child.wait()?, Exit::Code(127));
    assert_eq!(child.wait()?.to_string(), "exited with status 127");
    assert_eq!(io::read_to_string(child.stdout.take().unwrap())?, "hello\n");
    assert_eq!(io::read_to_string(child.stderr.take().unwrap())?, "done\n");
    Ok(())
}

fn watchdog() -> Outcome {
    let mut child = launch("work")?.spawn()?;
    let (handle, _open_stdin) = (child.handle(), child.stdin.take());
    let mut stdout = child.stdout.take().unwrap();
    let watchdog = thread::spawn(move || {
        io::Read::read_exact(&mut stdout, &mut [0]).unwrap();
        let used = handle.cpu_time();
        handle.kill();
        used
    });
    assert_eq!(child.wait()?, Exit::Signal(Signal::KilledByHarness));
    let used = watchdog.join().unwrap();
    assert!(used >= Some(WORK), "another thread's work counts: {used:?}");
    assert!(child.handle().cpu_time() >= used);
    Ok(())
}

fn outlives_thread() -> Outcome {
    let mut child = thread::spawn(|| launch("work")?.spawn()).join().unwrap()?;
    assert_eq!(child.wait()?, Exit::Code(127));
    Ok(())
}

fn missing_program() -> Outcome {
    let mut launch = launch("echo")?;
    launch.program.set_file_name("no-such-program");
    let error = launch.spawn().unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::NotFound);
    assert!(error.to_string().contains("no-such-program"), "{error}");
    Ok(())
}

fn scratch_is_removed() -> Outcome {
    let parent = tempfile::tempdir()?;
    let scratch = Scratch::new_in(parent.path())?;
    assert_eq!(fs::read_dir(scratch.path())?.count(), 0);
    fs::write(scratch.path().join("file"), "text")?;
    drop(scratch);
    assert_eq!(fs::read_dir(parent.path())?.count(), 0);
    Ok(())
}
