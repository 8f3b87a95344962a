//! Runs a test again as another user, or with a mechanism switched off.

use std::{env, os::unix::process::CommandExt, process::Command};

use libtest_mimic::Trial;
use reductio_os::{
    Protection::{self, *},
    missing_protections,
};

use super::{Outcome, Test, tools};

const SETTING_VARIABLE: &str = "TEST_SETTING";
const ORDINARY_ID: u32 = 54_321;

struct Setting {
    name: &'static str,
    user: u32,
    disabled: &'static str,
    /// On a kernel that has everything.
    missing: &'static [Protection],
}

const SETTINGS: &[Setting] = &[
    Setting { name: "ordinary_user", user: ORDINARY_ID, disabled: "", missing: &[] },
    Setting {
        name: "root_without_landlock",
        user: 0,
        disabled: "landlock",
        missing: &[PublicFiles, OtherSubmissions],
    },
    Setting {
        name: "root_without_either",
        user: 0,
        disabled: "landlock,seccomp",
        missing: &[PublicFiles, OtherSubmissions, Network, Processes, Signals],
    },
    Setting {
        name: "ordinary_user_without_landlock",
        user: ORDINARY_ID,
        disabled: "landlock",
        missing: &[PrivateFiles, RunningPrograms, PublicFiles, OtherSubmissions],
    },
];

const GVISOR: Setting = Setting {
    name: "gvisor",
    user: 0,
    disabled: "",
    missing: &[RunningPrograms, PublicFiles, OtherSubmissions],
};

/// The test as it stands, and in each setting. Only root can arrange the settings.
pub fn trials(test: Test) -> Vec<Trial> {
    let lacks = |missing: &[Protection]| test.needs.iter().any(|need| missing.contains(need));
    let is_unsupported = lacks(&missing_protections());
    let kernel = is_unsupported.then_some("needs Landlock and seccomp");
    let root = (!rustix::process::geteuid().is_root()).then_some("needs root");
    let settings = SETTINGS.iter().filter(|setting| !lacks(setting.missing));
    let reruns = settings.map(|setting| {
        let name = format!("{}::{}", test.name, setting.name);
        ignored_for(kernel.or(root), Trial::test(name, move || rerun(test, setting)))
    });
    [ignored_for(kernel, Trial::test(test.name, test.run))].into_iter().chain(reruns).collect()
}

/// All the tests whose protections are promised there, in one sandbox.
pub fn under_gvisor() -> Trial {
    let run = || {
        let (stage, state) = (tools::stage(true)?, tools::public_folder(0o700)?);
        let output = Command::new("runsc")
            .args(["--network=none", "--ignore-cgroups", "--root"])
            .args([state.path(), "do".as_ref(), &stage.path().join("tests")])
            .args(SETTINGS.iter().flat_map(|setting| ["--skip", setting.name]))
            .env(tools::STAGE_VARIABLE, stage.path())
            .env(SETTING_VARIABLE, GVISOR.name)
            .env_remove("TMPDIR")
            .current_dir(stage.path())
            .output()?;
        let report = String::from_utf8([output.stdout, output.stderr].concat())?;
        let is_promised = |test: &&Test| !test.needs.iter().any(|it| GVISOR.missing.contains(it));
        let promised = super::TESTS.iter().filter(is_promised).count();
        assert!(report.contains(&format!("ok. {promised} passed")), "{report}");
        Ok(())
    };
    ignored_for(Some("needs root and runsc"), Trial::test("settings::under_gvisor", run))
}

pub fn is_gvisor() -> bool {
    env::var(SETTING_VARIABLE).is_ok_and(|name| name == GVISOR.name)
}

/// What `#[ignore = "reason"]` does for an ordinary test.
fn ignored_for(reason: Option<&str>, trial: Trial) -> Trial {
    trial.with_ignored_flag(reason.is_some()).with_kind(reason.unwrap_or_default())
}

fn rerun(test: Test, setting: &Setting) -> Outcome {
    let stage = tools::stage(test.name.starts_with("compiler::"))?;
    let output = Command::new(stage.path().join("tests"))
        .args(["--exact", test.name, "--include-ignored"])
        .env(tools::STAGE_VARIABLE, stage.path())
        .env(SETTING_VARIABLE, setting.name)
        .env("REDUCTIO_DISABLE_PROTECTIONS", setting.disabled)
        .env_remove("TMPDIR")
        .current_dir(stage.path())
        .uid(setting.user)
        .gid(setting.user)
        .output()?;
    let report = String::from_utf8([output.stdout, output.stderr].concat())?;
    assert!(report.contains("ok. 1 passed"), "{report}");
    Ok(())
}

/// Also fails on a kernel without Landlock or seccomp, where many other tests are ignored.
pub fn reports_what_is_missing() -> Outcome {
    let name = env::var(SETTING_VARIABLE).unwrap_or_default();
    let setting = SETTINGS.iter().chain([&GVISOR]).find(|setting| setting.name == name);
    let expected = setting.map_or(&[][..], |setting| setting.missing);
    assert_eq!(missing_protections(), expected);
    Ok(())
}
