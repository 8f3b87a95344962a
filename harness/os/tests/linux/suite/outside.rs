//! What a child can reach besides files: environments, descriptors, sockets and processes.

use std::{
    fs::{File, Permissions, set_permissions},
    net::{TcpListener, UdpSocket},
    os::{
        fd::AsRawFd,
        unix::{fs::PermissionsExt, net::UnixListener},
    },
    process::Command,
};

use reductio_os::{Exit, Launch, Role};

use super::{
    Outcome,
    fixture::{Fixture, run},
    settings, tools,
};

pub fn environment_is_only_what_was_given() -> Outcome {
    let mut launch = Fixture::new(Role::Worker)?.launch("environment", "")?;
    launch.policy.as_mut().unwrap().write.clear();
    launch.cwd = "/".into();
    launch.env.push(("GIVEN".into(), "yes".into()));
    assert_eq!(run(&launch)?.stdout, "GIVEN=yes\n");
    Ok(())
}

pub fn other_environments_are_closed() -> Outcome {
    let harness = format!("/proc/{}/environ", std::process::id());
    Fixture::new(Role::Worker)?.refuses("read", &harness)?;
    Fixture::new(Role::Compiler)?.refuses("read", &harness)
}

pub fn another_workers_memory_and_pipes_are_closed() -> Outcome {
    let fixture = Fixture::new(Role::Worker)?;
    let bystander = fixture.launch("listen", "")?.spawn()?;
    for entry in ["mem", "fd/0"] {
        fixture.refuses("open", format!("/proc/{}/{entry}", bystander.id()))?;
    }
    Ok(())
}

pub fn descriptors_are_not_inherited() -> Outcome {
    let inheritable = rustix::io::dup(File::open("/dev/null")?)?;
    let number = inheritable.as_raw_fd().to_string();
    let mut control = Command::new(tools::probe()?);
    assert!(control.args(["descriptor", &number]).status()?.success());
    let fixture = Fixture::new(Role::Worker)?;
    for number in [&number, "3", "4"] {
        assert_eq!(fixture.confined("descriptor", number)?.exit, Exit::Code(1));
    }
    Ok(())
}

pub fn network_is_closed() -> Outcome {
    let tcp = TcpListener::bind("127.0.0.1:0")?;
    let udp = UdpSocket::bind("127.0.0.1:0")?;
    let folder = tools::public_folder(0o755)?;
    let socket = folder.path().join("socket");
    let _unix = UnixListener::bind(&socket)?;
    set_permissions(&socket, Permissions::from_mode(0o777))?;
    for role in [Role::Worker, Role::Compiler] {
        let fixture = Fixture::new(role)?;
        fixture.refuses("tcp", tcp.local_addr()?.to_string())?;
        fixture.refuses("udp", udp.local_addr()?.to_string())?;
        fixture.refuses("unix", &socket)?;
    }
    Ok(())
}

pub fn processes_cannot_be_started_or_steered() -> Outcome {
    let (worker, compiler) = (Fixture::new(Role::Worker)?, Fixture::new(Role::Compiler)?);
    worker.refuses("spawn", "")?;
    compiler.allows("spawn", "")?;
    for fixture in [worker, compiler] {
        let launch = fixture.launch("listen", "")?;
        let bystander = Launch { policy: None, ..launch }.spawn()?;
        // gVisor has no such call to refuse.
        let pidfd = (!settings::is_gvisor()).then_some("pidfd");
        for action in ["prlimit", "renice", "join-group", "aim-sigio"].into_iter().chain(pidfd) {
            fixture.refuses(action, bystander.id().to_string())?;
        }
        fixture.refuses("undo-death-signal", "")?;
    }
    Ok(())
}

pub fn signals_reach_nobody() -> Outcome {
    for role in [Role::Worker, Role::Compiler] {
        let fixture = Fixture::new(role)?;
        // Confined too, so that it has the same user and only the guard stands between them.
        let bystander = fixture.launch("listen", "")?.spawn()?;
        fixture.refuses("signal", bystander.id().to_string())?;
    }
    Ok(())
}
