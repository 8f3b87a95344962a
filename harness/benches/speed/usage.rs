//! What a command costs. CPU time and memory come from `/proc`, and are zero without it.

use std::fs;
use std::num::NonZeroUsize;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

pub struct Usage {
    pub seconds: f64,
    /// Of the command and all that it started.
    pub cpu_seconds: f64,
    /// The command's own peak.
    pub megabytes: f64,
    /// The highest peak among its workers.
    pub worker_megabytes: f64,
}

/// The wall time of a command that must exit with `code`.
pub fn seconds(command: &mut Command, code: i32) -> f64 {
    let start = Instant::now();
    let output = command.output().expect("the command starts");
    let seconds = start.elapsed().as_secs_f64();
    let said = [output.stdout, output.stderr].concat();
    assert_eq!(output.status.code(), Some(code), "{command:?}\n{}", String::from_utf8_lossy(&said));
    seconds
}

/// For a command that must exit with `code`, and runs long enough to be sampled.
pub fn usage(command: &mut Command, code: i32) -> Usage {
    let (start, cpu_at_start) = (Instant::now(), cpu_seconds_of_children());
    let quiet = command.stdout(Stdio::null()).stderr(Stdio::null());
    let mut child = quiet.spawn().expect("the command starts");
    let (mut megabytes, mut worker_megabytes, id) = (0.0, 0.0, child.id().to_string());
    let status = loop {
        if let Some(status) = child.try_wait().expect("it is our child") {
            break status;
        }
        megabytes = peak_megabytes(&id).max(megabytes);
        let workers = children(&id).into_iter().filter(|id| is_a_worker(id));
        worker_megabytes = workers.map(|id| peak_megabytes(&id)).fold(worker_megabytes, f64::max);
        sleep(Duration::from_millis(20));
    };
    assert_eq!(status.code(), Some(code), "{command:?}");
    let cpu_seconds = cpu_seconds_of_children() - cpu_at_start;
    Usage { seconds: start.elapsed().as_secs_f64(), cpu_seconds, megabytes, worker_megabytes }
}

/// The median of each measure. They take turns, so that a slow spell hits all alike.
pub fn medians<const N: usize>(rounds: usize, measures: [&dyn Fn() -> f64; N]) -> [f64; N] {
    let chosen = std::env::var("SPEED_ROUNDS").ok().map(|text| text.parse::<NonZeroUsize>());
    let rounds = chosen.map_or(rounds, |it| it.expect("SPEED_ROUNDS is a count").get());
    let rows: Vec<_> = (0..=rounds).map(|_| measures.map(|measure| measure())).collect();
    std::array::from_fn(|column| {
        // The first round warms the caches.
        let mut samples: Vec<_> = rows[1..].iter().map(|row| row[column]).collect();
        samples.sort_by(f64::total_cmp);
        samples[rounds / 2]
    })
}

fn of(process: &str, file: &str) -> String {
    fs::read_to_string(format!("/proc/{process}/{file}")).unwrap_or_default()
}

/// Of all children, only a worker may write no file.
fn is_a_worker(process: &str) -> bool {
    let limits = of(process, "limits");
    let file_size = limits.lines().find_map(|line| line.strip_prefix("Max file size"));
    file_size.is_some_and(|limit| limit.trim_start().starts_with("0 "))
}

fn cpu_seconds_of_children() -> f64 {
    const TICKS_A_SECOND: f64 = 100.0;
    let stat = of("self", "stat");
    let after_name = stat.rsplit(") ").next().unwrap_or_default().split(' ');
    after_name.skip(13).take(2).flat_map(str::parse::<f64>).sum::<f64>() / TICKS_A_SECOND
}

fn peak_megabytes(process: &str) -> f64 {
    let status = of(process, "status");
    let mut after_key = status.split_whitespace().skip_while(|word| *word != "VmHWM:");
    after_key.nth(1).and_then(|kilobytes| kilobytes.parse::<f64>().ok()).unwrap_or(0.0) / 1024.0
}

fn children(process: &str) -> Vec<String> {
    let threads = fs::read_dir(format!("/proc/{process}/task")).into_iter().flatten().flatten();
    let lists = threads.flat_map(|thread| fs::read_to_string(thread.path().join("children")));
    lists.collect::<String>().split_whitespace().map(String::from).collect()
}
