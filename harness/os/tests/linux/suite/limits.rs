//! Resource limits, and telling how a child ended.

use reductio_os::{Exit, Role};
use rustix::process::{Pid, Signal, kill_process};

use super::{
    Outcome,
    fixture::{FILE_BYTES, Fixture, MEMORY_BYTES},
};

pub fn ordinary_work_is_allowed() -> Outcome {
    Fixture::new(Role::Worker)?.allows("start-up", "")
}

pub fn crashes_say_why() -> Outcome {
    let fixture = Fixture::new(Role::Worker)?;
    assert!(fixture.confined("abort", "")?.exit.aborted());
    for action in ["overflow", "overflow-thread"] {
        let run = fixture.confined(action, "")?;
        assert!(run.exit.aborted(), "{run:?}");
        assert!(run.stderr.contains("has overflowed its stack"), "{run:?}");
    }
    Ok(())
}

pub fn memory_is_capped() -> Outcome {
    let fixture = Fixture::new(Role::Worker)?;
    fixture.allows("allocate", (MEMORY_BYTES / 2).to_string())?;
    let all = MEMORY_BYTES.to_string();
    let run = fixture.confined("allocate", &all)?;
    assert!(run.exit.aborted(), "{run:?}");
    assert!(run.stderr.contains("memory allocation of"), "{run:?}");
    assert!(fixture.unconfined("allocate", &all)?.exit.success());
    Ok(())
}

pub fn file_size_is_capped() -> Outcome {
    let fixture = Fixture::new(Role::Worker)?;
    fixture.allows("fill", FILE_BYTES.to_string())?;
    let more = (FILE_BYTES + 1).to_string();
    assert_eq!(
        fixture.confined("fill", &more)?.exit,
        Exit::Signal(reductio_os::Signal::FileSizeLimit)
    );
    assert!(fixture.unconfined("fill", &more)?.exit.success());
    Ok(())
}

pub fn cpu_time_is_capped() -> Outcome {
    let mut fixture = Fixture::new(Role::Worker)?;
    fixture.policy.cpu_seconds = Some(1);
    let run = fixture.confined("spin", "")?;
    assert_eq!(run.exit, Exit::Signal(reductio_os::Signal::CpuLimit), "{run:?}");
    Ok(())
}

/// Has no control, because the test itself may be under the same hard limit.
pub fn limits_cannot_be_raised() -> Outcome {
    let run = Fixture::new(Role::Worker)?.confined("raise-limit", "")?;
    assert_eq!(run.exit, Exit::Code(1));
    assert!(run.stderr.contains("not permitted"), "{run:?}");
    Ok(())
}

pub fn outside_kill_is_told_apart() -> Outcome {
    let fixture = Fixture::new(Role::Worker)?;
    let mut child = fixture.launch("spin", "")?.spawn()?;
    kill_process(Pid::from_raw(child.id().try_into()?).unwrap(), Signal::KILL)?;
    assert!(child.wait()?.killed_from_outside());
    Ok(())
}

pub fn outside_kill_cannot_be_forged() -> Outcome {
    let fixture = Fixture::new(Role::Worker)?;
    assert_eq!(fixture.confined("kill-self", "")?.exit, Exit::Code(1));
    assert!(fixture.unconfined("kill-self", "")?.exit.killed_from_outside());
    Ok(())
}
