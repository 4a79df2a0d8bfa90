//! The hardware and the compiler behind a measurement.

use std::env::consts::{ARCH, OS};
use std::process::Command;
use std::{fs, thread};

use crate::workspace::read;

/// Leaves out whatever this system does not tell.
pub(super) fn describe() -> String {
    let processor = field("/proc/cpuinfo", "model name");
    let threads = thread::available_parallelism().ok().map(|threads| format!("{threads} threads"));
    let kibibytes =
        field("/proc/meminfo", "MemTotal").and_then(|total| total.strip_suffix(" kB")?.parse().ok());
    let memory = kibibytes.map(|total: f64| format!("{:.0} GiB", total / f64::from(1 << 20)));
    let rustc = read(Command::new("rustc").arg("--version")).ok();
    let compiler = rustc.and_then(|version| Some(version.split(" (").next()?.to_owned()));
    let parts = [processor, threads, memory, Some(format!("{ARCH} {OS}")), compiler];
    format!("Machine: {}.", parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
}

fn field(file: &str, name: &str) -> Option<String> {
    let text = fs::read_to_string(file).ok()?;
    let (_, value) =
        text.lines().filter_map(|line| line.split_once(':')).find(|(key, _)| key.trim() == name)?;
    Some(value.trim().to_owned())
}
