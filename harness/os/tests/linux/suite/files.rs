//! What a child can do to files.

use std::{
    ffi::OsStr,
    fs::{self, Permissions},
    io,
    os::unix::{
        ffi::OsStrExt,
        fs::{PermissionsExt, symlink},
    },
    path::{Path, PathBuf},
};

use reductio_os::{Role, Scratch, exposed};

use super::{Outcome, fixture::Fixture, tools::public_folder};

fn file_in(folder: &Path, mode: u32) -> io::Result<PathBuf> {
    let file = folder.join(format!("file-{mode:o}"));
    fs::write(&file, "text")?;
    fs::set_permissions(&file, Permissions::from_mode(mode))?;
    Ok(file)
}

pub fn granted_paths_work() -> Outcome {
    let mut fixture = Fixture::new(Role::Worker)?;
    let inputs = Scratch::new()?;
    let not_utf8 = inputs.path().join(OsStr::from_bytes(b"\xff"));
    fs::create_dir(&not_utf8)?;
    let input = file_in(inputs.path(), 0o644)?;
    fixture.policy.read.extend([input.clone(), not_utf8]);
    fixture.allows("read", input)?;
    fixture.allows("write", "made")?;
    assert_eq!(fs::read(fixture.scratch.path().join("made"))?, b"changed");
    fixture.allows("remove", "made")
}

fn closed(folder: &Path, mode: u32) -> Outcome {
    for role in [Role::Worker, Role::Compiler] {
        let fixture = Fixture::new(role)?;
        let file = file_in(folder, mode)?;
        symlink(&file, fixture.scratch.path().join("link"))?;
        fixture.refuses("list", folder)?;
        fixture.refuses("read", "link")?;
        for action in ["read", "write", "remove"] {
            fixture.refuses(action, &file)?;
        }
        fixture.refuses("write", folder.join("new"))?;
    }
    Ok(())
}

pub fn private_files_are_closed() -> Outcome {
    closed(public_folder(0o700)?.path(), 0o644)
}

pub fn public_files_are_closed() -> Outcome {
    closed(public_folder(0o777)?.path(), 0o666)
}

pub fn other_scratches_are_closed() -> Outcome {
    let other = Fixture::new(Role::Worker)?;
    other.allows("write", "answer")?;
    closed(other.scratch.path(), 0o644)
}

pub fn read_only_files_stay_unchanged() -> Outcome {
    let mut fixture = Fixture::new(Role::Worker)?;
    let folder = public_folder(0o755)?;
    let file = file_in(folder.path(), 0o644)?;
    fixture.policy.read.push(folder.path().into());
    fixture.allows("read", &file)?;
    for action in ["write", "truncate", "touch", "chmod", "remove"] {
        fixture.refuses(action, &file)?;
    }
    Ok(())
}

pub fn no_links_are_made() -> Outcome {
    Fixture::new(Role::Worker)?.refuses("symlink", "elsewhere")
}

pub fn no_write_folder_means_no_files() -> Outcome {
    let mut fixture = Fixture::new(Role::Worker)?;
    fixture.policy.write.clear();
    fixture.allows("start-up", "")?;
    fixture.refuses("write", public_folder(0o777)?.path().join("note"))
}

pub fn exposed_agrees_with_the_child() -> Outcome {
    let mut fixture = Fixture::new(Role::Worker)?;
    let (private, public) = (public_folder(0o700)?, public_folder(0o755)?);
    let (granted, other) = (Scratch::new()?, Scratch::new()?);
    fixture.policy.read.push(granted.path().into());
    let link = public.path().join("link");
    symlink(granted.path(), &link)?;
    let own = fixture.scratch.path();
    for folder in [private.path(), public.path(), &link, other.path(), own] {
        let file = file_in(folder, 0o644)?;
        let predicted = exposed(&fixture.policy, &file);
        let read = fixture.confined("read", &file)?.exit.success();
        assert_eq!(predicted, read, "{}", file.display());
    }
    assert!(exposed(&fixture.policy, &link.join("not/made/yet")));
    Ok(())
}

pub fn unusable_grant_is_an_error() -> Outcome {
    let mut fixture = Fixture::new(Role::Worker)?;
    let private = public_folder(0o700)?;
    fixture.policy.read.push(private.path().into());
    let started = fixture.confined("start-up", "");
    assert_eq!(started.is_ok(), exposed(&fixture.policy, private.path()), "{started:?}");

    // Root would read this file, so refusing it also shows that root's capabilities are gone.
    let public = public_folder(0o755)?;
    let file = file_in(public.path(), 0o000)?;
    fixture.policy.read = vec![file.clone()];
    let error = fixture.confined("start-up", "").unwrap_err().to_string();
    assert!(error.contains(file.to_str().unwrap()), "{error}");
    Ok(())
}
