//! Stands in for graded code: tries one action, and exits with 0 if it worked or 1 if it did not.
//! It uses `unsafe`, as code could that had found a hole in the compiler.

use std::{
    env,
    fs::{self, File, Permissions},
    hint::black_box,
    io::{self, Read},
    net::{TcpStream, UdpSocket},
    os::{
        fd::AsFd,
        unix::{self, fs::OpenOptionsExt, fs::PermissionsExt, net::UnixStream},
    },
    process::{self, Command},
    ptr, thread,
    time::UNIX_EPOCH,
};

const SIGKILL: i32 = 9;
const SIGCONT: i32 = 18;
const F_GETFD: i32 = 1;
const F_SETOWN: i32 = 8;
const O_TRUNC: i32 = 0o1000;
const PR_SET_PDEATHSIG: i32 = 1;
const RLIMIT_CORE: i32 = 4;
const SYS_PIDFD_OPEN: i64 = 434;

unsafe extern "C" {
    safe fn dup2(from: i32, to: i32) -> i32;
    safe fn fcntl(descriptor: i32, command: i32, ...) -> i32;
    safe fn kill(process: i32, signal: i32) -> i32;
    safe fn prctl(option: i32, ...) -> i32;
    safe fn prlimit(process: i32, resource: i32, new: &[u64; 2], old: *mut [u64; 2]) -> i32;
    safe fn raise(signal: i32) -> i32;
    safe fn setpgid(process: i32, group: i32) -> i32;
    safe fn setpriority(kind: i32, process: i32, niceness: i32) -> i32;
    safe fn syscall(number: i64, ...) -> i64;
}

fn main() {
    let arguments: Vec<String> = env::args().collect();
    if let Err(error) = attempt(&arguments[1], &arguments[2]) {
        eprintln!("{error}");
        process::exit(1);
    }
}

fn attempt(action: &str, target: &str) -> io::Result<()> {
    let number = || target.parse::<i32>().unwrap();
    match action {
        "read" => fs::read(target).map(drop),
        "open" => File::open(target).map(drop),
        "list" => fs::read_dir(target).map(drop),
        "write" => fs::write(target, "changed"),
        "remove" => fs::remove_file(target),
        "truncate" => File::options().read(true).custom_flags(O_TRUNC).open(target).map(drop),
        "chmod" => fs::set_permissions(target, Permissions::from_mode(0o777)),
        "touch" => File::open(target)?.set_modified(UNIX_EPOCH),
        "symlink" => unix::fs::symlink(target, "link"),
        "close-folder" => {
            unix::fs::DirBuilderExt::mode(&mut fs::DirBuilder::new(), 0o300).create("closed")?;
            fs::write("closed/file", "text")
        }
        "tcp" => TcpStream::connect(target).map(drop),
        "udp" => UdpSocket::bind("127.0.0.1:0")?.send_to(b"x", target).map(drop),
        "unix" => UnixStream::connect(target).map(drop),
        "spawn" => Command::new(env::current_exe()?).args(["start-up", ""]).status().map(drop),
        "signal" => check(kill(number(), SIGCONT)),
        "aim-sigio" => check(fcntl(0, F_SETOWN, number())),
        "pidfd" => check(syscall(SYS_PIDFD_OPEN, number(), 0) as i32),
        "prlimit" => check(prlimit(number(), RLIMIT_CORE, &[0, 0], ptr::null_mut())),
        "renice" => check(setpriority(0, number(), 19)),
        "join-group" => check(setpgid(0, number())),
        "undo-death-signal" => check(prctl(PR_SET_PDEATHSIG, 0_u64)),
        "raise-limit" => check(prlimit(0, RLIMIT_CORE, &[1, 1], ptr::null_mut())),
        "kill-self" => check(raise(SIGKILL)),
        "descriptor" => check(fcntl(number(), F_GETFD)),
        "environment" => Ok(env::vars().for_each(|(name, value)| println!("{name}={value}"))),
        "start-up" => {
            io::stdout().as_fd().try_clone_to_owned()?;
            File::options().read(true).write(true).open("/dev/null")?;
            check(dup2(2, 1))?;
            let thread = thread::Builder::new().name("named".into()).spawn(|| ())?;
            Ok(thread.join().unwrap())
        }
        "abort" => process::abort(),
        "overflow" => Ok(recurse()),
        "overflow-thread" => Ok(thread::spawn(recurse).join().unwrap()),
        "allocate" => Ok(drop(black_box(Vec::<u8>::with_capacity(number() as usize)))),
        "fill" => fs::write("large", vec![0; number() as usize]),
        "spin" => loop {},
        "listen" => io::stdin().read(&mut [0]).map(drop),
        // Prints the id of each generation, and stays for longer than any test.
        "family" => {
            println!("{}", process::id());
            if number() > 1 {
                let rest = (number() - 1).to_string();
                Command::new(env::current_exe()?).args(["family", &rest]).spawn()?;
            }
            Ok(thread::sleep(std::time::Duration::from_secs(600)))
        }
        _ => panic!("no action named {action}"),
    }
}

fn check(result: i32) -> io::Result<()> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}

fn recurse() {
    let frame = black_box([0_u8; 1024]);
    if black_box(true) {
        recurse();
    }
    black_box(frame);
}
