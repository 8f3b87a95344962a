//! The conversation between the harness and a launcher, on a socket.
//!
//! The launcher starts with the socket as its standard input, and is sent its real standard input
//! and a [`Plan`]. It answers `READY` just before `exec`, which closes the socket, and sends a
//! [`Failure`] if anything goes wrong. The child never has the socket, so it cannot forge either.

use std::io::{self, IoSlice, IoSliceMut, Read, Write};
use std::mem::MaybeUninit;
use std::net::Shutdown;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::os::unix::net::UnixStream;

use rustix::cmsg_space;
use rustix::io::retry_on_intr;
use rustix::net::{
    RecvAncillaryBuffer, RecvAncillaryMessage, RecvFlags, SendAncillaryBuffer,
    SendAncillaryMessage, SendFlags, recvmsg, sendmsg,
};
use serde::{Deserialize, Serialize};

use super::support::Support;
use crate::launch::Launch;

/// Cannot begin a `Failure`, which starts with a `bool`.
const READY: u8 = b'!';

#[derive(Serialize, Deserialize)]
pub(super) struct Plan {
    pub launch: Launch,
    /// The harness's findings, so that what is applied is exactly what it reports.
    pub support: Support,
    /// If the child is to run as the other user.
    pub group_id: Option<u32>,
}

#[derive(Serialize, Deserialize)]
struct Failure {
    not_found: bool,
    message: String,
}

pub(super) struct Channel(pub UnixStream);

/// The harness's side.
impl Channel {
    pub fn send_plan(&mut self, plan: &Plan, stdin: BorrowedFd<'_>) -> io::Result<()> {
        let mut space = [MaybeUninit::uninit(); cmsg_space!(ScmRights(1))];
        let mut control = SendAncillaryBuffer::new(&mut space);
        let descriptors = [stdin];
        control.push(SendAncillaryMessage::ScmRights(&descriptors));
        let carrier = [IoSlice::new(&[0])];
        retry_on_intr(|| sendmsg(&self.0, &carrier, &mut control, SendFlags::NOSIGNAL))?;
        let plan = postcard::to_stdvec(plan).map_err(io::Error::other)?;
        self.0.write_all(&plan)?;
        self.0.shutdown(Shutdown::Write)
    }

    pub fn await_exec(&mut self) -> io::Result<()> {
        let answer = self.read_to_end()?;
        let failure = match answer.as_slice() {
            [READY] => return Ok(()),
            [READY, failure @ ..] | failure => postcard::from_bytes::<Failure>(failure),
        };
        Err(match failure {
            Ok(Failure { not_found, message }) if not_found => {
                io::Error::new(io::ErrorKind::NotFound, message)
            }
            Ok(Failure { message, .. }) => io::Error::other(message),
            Err(_) => io::Error::other("the launcher ended without an answer"),
        })
    }

    fn read_to_end(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.0.read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

/// The launcher's side.
impl Channel {
    /// Copies the socket to a descriptor that `exec` closes.
    pub fn from_stdin() -> io::Result<Self> {
        Ok(Self(io::stdin().as_fd().try_clone_to_owned()?.into()))
    }

    pub fn receive_plan(&mut self) -> io::Result<(Plan, OwnedFd)> {
        let mut space = [MaybeUninit::uninit(); cmsg_space!(ScmRights(1))];
        let mut control = RecvAncillaryBuffer::new(&mut space);
        let mut byte = [0];
        let mut carrier = [IoSliceMut::new(&mut byte)];
        retry_on_intr(|| recvmsg(&self.0, &mut carrier, &mut control, RecvFlags::CMSG_CLOEXEC))?;
        let stdin = control.drain().find_map(|message| match message {
            RecvAncillaryMessage::ScmRights(mut descriptors) => descriptors.next(),
            _ => None,
        });
        let stdin = stdin.ok_or_else(|| io::Error::other("no standard input was sent"))?;
        let plan = postcard::from_bytes(&self.read_to_end()?).map_err(io::Error::other)?;
        Ok((plan, stdin))
    }

    pub fn send_ready(&self) -> io::Result<()> {
        self.send(&[READY])
    }

    pub fn send_failure(&self, error: &io::Error) -> io::Result<()> {
        let failure = Failure {
            not_found: error.kind() == io::ErrorKind::NotFound,
            message: error.to_string(),
        };
        self.send(&postcard::to_stdvec(&failure).map_err(io::Error::other)?)
    }

    /// Uses `write`, since the system call filter refuses the `send` that `UnixStream` would use.
    fn send(&self, bytes: &[u8]) -> io::Result<()> {
        retry_on_intr(|| rustix::io::write(&self.0, bytes))?;
        Ok(())
    }
}
