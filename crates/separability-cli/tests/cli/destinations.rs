//! Exports go where a shell's redirection would send them, and lose nothing that was there.

use std::fs::{self, File};
use std::os::unix::fs::symlink;
use std::process::Command;

use crate::run::Folder;
use crate::tables::{FIVE, scatter, table};

#[test]
fn standard_output_is_appended_to_under_any_name() {
    let folder = Folder::with(FIVE);
    symlink("/dev/stdout", folder.path("link")).unwrap();
    for name in ["/dev/stdout", "/dev/fd/1", "link", "log"] {
        fs::write(folder.path("log"), "earlier\n").unwrap();
        let log = File::options().append(true).open(folder.path("log")).unwrap();
        assert!(
            folder.command(&format!("rect in.csv --rows {name}")).stdout(log).status().unwrap().success()
        );
        let text = folder.read("log");
        assert!(text.starts_with("earlier\n5 points") && text.ends_with("4,9,blue,0\n"), "{name}: {text}");
    }
}

#[test]
fn another_descriptor_is_appended_to() {
    let folder = Folder::with(FIVE);
    fs::write(folder.path("log"), "earlier\n").unwrap();
    let script = r#""$0" rect in.csv --rows /dev/fd/3 3>>log"#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_separability")]).current_dir(folder.path(""));
    assert!(shell.output().unwrap().status.success());
    assert!(folder.read("log").starts_with("earlier\nx,y,label,member\n"));
}

#[test]
fn a_closed_pipe_under_a_long_export_is_no_failure() {
    let folder = Folder::with(&table(&scatter(20_000, 1 << 20, [10, 0], 1), 0));
    let (_, writer) = std::io::pipe().unwrap();
    let output = folder.command("box in.csv --coords y --rows /dev/stdout").stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn a_dangling_link_is_written_through() {
    let folder = Folder::with(FIVE);
    fs::create_dir(folder.path("sub")).unwrap();
    symlink("target.csv", folder.path("sub/link")).unwrap();
    folder.output("rect in.csv --rows sub/link");
    assert!(folder.path("sub/link").is_symlink() && folder.read("sub/target.csv").contains("member"));
}

#[test]
fn a_folders_name_or_a_loop_of_links_is_refused() {
    let folder = Folder::with(FIVE);
    symlink("loop", folder.path("loop")).unwrap();
    for name in ["newdir/", "newdir/.", "in.csv/", ".", "loop"] {
        let outcome = folder.run(&format!("rect in.csv --rows {name}"));
        assert!(outcome.code == Some(1) && outcome.err.contains("cannot write"), "{name}: {}", outcome.err);
    }
    assert_eq!(folder.file_count(), 2);
}

#[cfg(target_os = "linux")]
#[test]
fn a_failure_to_print_does_not_cost_the_exports() {
    let folder = Folder::with(FIVE);
    let full = File::options().write(true).open("/dev/full").unwrap();
    let output = folder.command("rect in.csv --rows out.csv").stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(folder.read("out.csv").contains("member"));
}

#[test]
fn no_part_of_a_shapefile_is_replaced() {
    let folder = Folder::with(FIVE);
    let parts = ["a.shp", "a.DBF", "a.prj"];
    parts.iter().for_each(|part| fs::write(folder.path(part), "kept").unwrap());
    for line in ["rect a.shp --rows a.DBF", "scan a.DBF --geojson a.shp", "scan a.shp --clusters a.prj"] {
        assert!(folder.run(line).err.contains("is the input"), "{line}");
    }
}
