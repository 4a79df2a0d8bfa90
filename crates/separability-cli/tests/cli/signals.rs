//! Ctrl-C, SIGTERM and SIGHUP stop a search and keep its answer; a second one ends the process.

use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::run::Folder;
use crate::tables::{scatter, table};

/// No method proves an optimum on this much noise. The title makes the reader give a note.
fn noise() -> Folder {
    Folder::with(&format!("A title\n{}", table(&scatter(100_000, 1 << 30, [5, 5], 8), 0)))
}

/// Waits for the first note, which comes once the search has begun.
fn searching(mut command: Command) -> Child {
    let mut child = command.spawn().unwrap();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    child
}

fn send(signal: &str, child: &Child) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -{signal} {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
}

/// The command with SIGHUP and SIGINT set to their defaults or ignored, whatever the tests themselves inherit.
#[cfg(target_os = "linux")]
fn with_hangup(action: &str, folder: &Folder) -> Command {
    let mut command = Command::new("env");
    command.args([
        &format!("--{action}-signal=HUP,INT"),
        env!("CARGO_BIN_EXE_separability"),
        "rect",
        "in.csv",
    ]);
    command.current_dir(folder.path("")).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

#[test]
fn a_signal_gives_the_best_shape_so_far_and_leaves_no_stray_file() {
    let folder = noise();
    for (signal, code) in [("INT", 130), ("TERM", 143)] {
        let child = searching(folder.command("rect in.csv --threads 1 --rows out.csv"));
        send(signal, &child);
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(code));
        assert!(String::from_utf8_lossy(&output.stdout).contains("unproven (interrupted)"));
        assert_eq!((folder.read("out.csv").lines().count(), folder.file_count()), (100_001, 2));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_hangup_stops_the_search_unless_it_is_ignored() {
    let folder = noise();
    let child = searching(with_hangup("default", &folder));
    send("HUP", &child);
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(129));

    let child = searching(with_hangup("ignore", &folder));
    send("HUP", &child);
    // Long enough for a hangup that was caught to be acted on first.
    sleep(Duration::from_millis(100));
    send("TERM", &child);
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(143));
}

#[test]
fn a_second_signal_ends_a_blocked_write() {
    let folder = noise();
    let mut child = searching(folder.command("rect in.csv --threads 1 --rows /dev/stdout"));
    send("INT", &child);
    // The answer has begun, and the rows that follow it overfill the pipe.
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    // Any sooner, and it would be taken for an echo of the first.
    sleep(Duration::from_millis(300));
    send("INT", &child);
    assert_eq!(child.wait().unwrap().signal(), Some(2));
}

#[cfg(target_os = "linux")]
#[test]
fn an_ignored_interrupt_stays_ignored() {
    let folder = noise();
    let mut command = with_hangup("ignore", &folder);
    command.args(["--time-limit", "1"]);
    let child = searching(command);
    send("INT", &child);
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(0));
}

#[test]
fn an_interrupted_sweep_has_a_shape() {
    let folder = Folder::with(&format!("A title\n{}", table(&scatter(4000, 1 << 30, [5, 5], 8), 0)));
    let child = searching(folder.command("rect in.csv --method sweep --threads 1"));
    sleep(Duration::from_millis(700));
    send("TERM", &child);
    assert!(
        String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap().contains("A rectangle holds")
    );
}

#[test]
fn a_write_past_the_limit_on_a_files_size_is_an_error_and_leaves_no_draft() {
    let folder = Folder::with(&format!("v,label\n{}", "1,a\n2,b\n".repeat(2000)));
    let mut shell = Command::new("sh");
    shell.args([
        "-c",
        "ulimit -f 4; exec \"$0\" subgroup in.csv --rows out.csv",
        env!("CARGO_BIN_EXE_separability"),
    ]);
    assert_eq!(shell.current_dir(folder.path("")).output().unwrap().status.code(), Some(1));
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 1);
}
