//! Every format, on files that are written here and read through the public functions.

mod arff;
mod clouds;
mod damage;
mod districts;
mod doubles;
mod geojson;
mod las;
#[cfg(feature = "parquet")]
mod parquet;
#[cfg(feature = "excel")]
mod workbooks;

use crate::read::tests::shown;
use crate::read::{Data, Format, ReadError, Request, Table, Task};

/// Every cell, as the export writes them, less its last column.
fn try_cells(bytes: &[u8], format: &Format) -> Result<Vec<String>, String> {
    let table =
        Table::from_reader(bytes, format, &Request::new(Task::Rect)).map_err(|error| error.to_string())?;
    let mut text = Vec::new();
    table.write_rows([], &mut text).map_err(|error| error.to_string())?;
    let lines = String::from_utf8(text).expect("an export is UTF-8");
    Ok(lines.lines().map(|line| line.rsplit_once(',').map_or(line, |(cells, _)| cells).to_owned()).collect())
}

#[track_caller]
fn cells(bytes: impl AsRef<[u8]>) -> Vec<String> {
    try_cells(bytes.as_ref(), &Format::new()).unwrap()
}

fn read(bytes: impl AsRef<[u8]>, request: &Request) -> Result<Data, ReadError> {
    Table::from_reader(bytes.as_ref(), &Format::new(), request)?.read()
}

/// The names of the coordinates and the label that a task takes when none is named.
#[track_caller]
fn guessed(bytes: impl AsRef<[u8]>, task: Task) -> String {
    let data = read(bytes, &Request::new(task)).unwrap();
    data.coords.iter().chain(&data.labels).map(|column| column.name()).collect::<Vec<_>>().join(",")
}

/// The guessed coordinates and label of each row, with `?` for a gap.
#[track_caller]
fn points(bytes: impl AsRef<[u8]>, task: Task) -> Vec<String> {
    let data = read(bytes, &Request::new(task)).unwrap();
    let columns: Vec<_> = data.coords.iter().chain(&data.labels).map(shown).collect();
    let row =
        |row: usize| columns.iter().map(|column| column[row].as_deref().unwrap_or("?")).collect::<Vec<_>>();
    (0..columns[0].len()).map(|index| row(index).join(" ")).collect()
}

#[track_caller]
fn codes(bytes: impl AsRef<[u8]>, task: Task) -> Vec<&'static str> {
    read(bytes, &Request::new(task)).unwrap().coded_notes.iter().map(|note| note.code).collect()
}

#[track_caller]
fn refuses(bytes: impl AsRef<[u8]>, cause: &str) {
    let message = try_cells(bytes.as_ref(), &Format::new()).unwrap_err();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn a_text_table_that_starts_like_a_signature_is_a_text_table() {
    for name in ["PAR1", "LASF", "ply", "FIELDS"] {
        assert_eq!(cells(format!("{name},y\n1,2\n")), [format!("{name},y"), "1,2".into()]);
    }
}

#[test]
fn only_a_workbook_has_sheets() {
    let message = try_cells(arff::DENSE.as_bytes(), &Format::new().sheet("1")).unwrap_err();
    assert!(message.contains("leave out `sheet`"), "{message}");
}

#[test]
fn a_format_that_the_build_lacks_names_its_feature() {
    let mut compressed = las::sample(0);
    compressed[104] |= 0x80;
    let compound_file = b"\xd0\xcf\x11\xe0B\0o\0o\0k\0\0\0".to_vec();
    for (is_built, name, bytes) in [
        (cfg!(feature = "parquet"), "parquet", b"PAR1\0".to_vec()),
        (cfg!(feature = "laz"), "laz", compressed),
        (cfg!(feature = "excel"), "excel", compound_file),
    ] {
        refuses(bytes, &if is_built { "damaged".into() } else { format!("cargo feature \"{name}\"") });
    }
}
