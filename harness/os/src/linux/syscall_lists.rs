//! The system calls that are allowed whatever their arguments.

use libc::*;

/// For every child.
pub(super) const BASIC: &[i64] = &[
    // Memory.
    SYS_brk,
    SYS_mmap,
    SYS_munmap,
    SYS_mremap,
    SYS_mprotect,
    SYS_madvise,
    // Descriptors.
    SYS_read,
    SYS_readv,
    SYS_pread64,
    SYS_write,
    SYS_writev,
    SYS_lseek,
    SYS_close,
    SYS_dup,
    #[cfg(target_arch = "x86_64")]
    SYS_dup2,
    SYS_dup3,
    SYS_pipe2,
    #[cfg(target_arch = "x86_64")]
    SYS_poll,
    SYS_ppoll,
    // Looking at files.
    SYS_fstat,
    SYS_newfstatat,
    SYS_statx,
    #[cfg(target_arch = "x86_64")]
    SYS_stat,
    #[cfg(target_arch = "x86_64")]
    SYS_lstat,
    #[cfg(target_arch = "x86_64")]
    SYS_access,
    SYS_faccessat,
    SYS_faccessat2,
    #[cfg(target_arch = "x86_64")]
    SYS_readlink,
    SYS_readlinkat,
    SYS_getdents64,
    SYS_getcwd,
    // Threads.
    SYS_futex,
    SYS_set_robust_list,
    SYS_set_tid_address,
    SYS_rseq,
    SYS_sched_yield,
    SYS_sched_getaffinity,
    #[cfg(target_arch = "x86_64")]
    SYS_arch_prctl,
    // Its own signals.
    SYS_rt_sigaction,
    SYS_rt_sigprocmask,
    SYS_rt_sigreturn,
    SYS_sigaltstack,
    SYS_restart_syscall,
    // Time.
    SYS_clock_gettime,
    SYS_clock_getres,
    SYS_clock_nanosleep,
    SYS_nanosleep,
    SYS_gettimeofday,
    // Linux answers these two without a system call, but gVisor does not. Refused, the JVM hangs.
    #[cfg(target_arch = "x86_64")]
    SYS_time,
    SYS_getcpu,
    // Facts about itself.
    SYS_getpid,
    SYS_gettid,
    SYS_getuid,
    SYS_geteuid,
    SYS_getgid,
    SYS_getegid,
    SYS_getrusage,
    SYS_getrandom,
    SYS_uname,
    // glibc does not check that this works, and a JVM sizes itself by the answer.
    SYS_sysinfo,
    // The launcher has to `exec`. Another `exec` stays as confined as the first.
    SYS_execve,
    SYS_exit,
    SYS_exit_group,
];

/// For a child that has somewhere to write.
pub(super) const WRITING: &[i64] = &[
    SYS_pwrite64,
    SYS_ftruncate,
    SYS_fsync,
    SYS_fdatasync,
    #[cfg(target_arch = "x86_64")]
    SYS_mkdir,
    SYS_mkdirat,
    #[cfg(target_arch = "x86_64")]
    SYS_rmdir,
    #[cfg(target_arch = "x86_64")]
    SYS_unlink,
    SYS_unlinkat,
    #[cfg(target_arch = "x86_64")]
    SYS_rename,
    SYS_renameat,
    SYS_renameat2,
];

/// For the compiler, which reads a student's code and does not run it.
pub(super) const COMPILING: &[i64] = &[
    // Running `cc` and the linker. Rust's `Command` hears of a failed `exec` on a socket pair.
    #[cfg(target_arch = "x86_64")]
    SYS_fork,
    #[cfg(target_arch = "x86_64")]
    SYS_vfork,
    SYS_wait4,
    SYS_waitid,
    #[cfg(target_arch = "x86_64")]
    SYS_pipe,
    SYS_socketpair,
    SYS_recvfrom,
    SYS_chdir,
    // Making the output, and marking it executable.
    SYS_umask,
    #[cfg(target_arch = "x86_64")]
    SYS_chmod,
    SYS_fchmod,
    SYS_fchmodat,
    SYS_fallocate,
    SYS_flock,
    SYS_msync,
    SYS_copy_file_range,
    // Sizing buffers and thread pools.
    SYS_statfs,
    SYS_fstatfs,
    SYS_times,
];

/// The flags of `clone` that would make a namespace.
pub(super) const NAMESPACES: c_int = CLONE_NEWCGROUP
    | CLONE_NEWIPC
    | CLONE_NEWNET
    | CLONE_NEWNS
    | CLONE_NEWPID
    | CLONE_NEWUSER
    | CLONE_NEWUTS;
