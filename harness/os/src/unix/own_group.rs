//! A group id for one child alone.
//!
//! Children that run as the other user share its id, so one could read a hidden case in another's
//! `/proc/PID/mem`. The kernel allows that only if their groups are the same too.

use std::io;
use std::ops::Range;
use std::os::linux::net::SocketAddrExt;
use std::os::unix::net::{SocketAddr, UnixDatagram};

/// Just below the other user's own group.
const IDS: Range<u32> = 64_408..65_432;

#[derive(Debug)]
pub(crate) struct OwnGroup {
    pub id: u32,
    /// The kernel gives a socket's name to one holder, among all harnesses, until that one ends.
    _claim: UnixDatagram,
}

impl OwnGroup {
    pub fn claim() -> io::Result<Self> {
        for id in IDS {
            let name = SocketAddr::from_abstract_name(format!("reductio-group-{id}"))?;
            match UnixDatagram::bind_addr(&name) {
                Err(error) if error.kind() == io::ErrorKind::AddrInUse => {}
                claim => return Ok(Self { id, _claim: claim? }),
            }
        }
        Err(io::Error::other("too many children are running"))
    }
}
