//! The reader on its own, through its public functions.

mod cells;
mod choosing;
mod exports;
mod ordinary;
mod properties;
mod refusals;
mod reviews;
mod surroundings;

use separability::{Cells, Column};

use super::cells::date::written;
use super::{Data, Format, Request, Role, Table, Task};

/// Settings as words: a task, then such as `coords=a,b` or `header`.
fn settings(words: &str) -> (Format, Request) {
    let task = match words.split_whitespace().next() {
        Some("box") => Task::Box,
        Some("weighted") => Task::Weighted,
        Some("subgroup") => Task::Subgroup,
        Some("scan") => Task::Scan,
        _ => Task::Rect,
    };
    let mut format = Format::new();
    let mut request = Request::new(task);
    for word in words.split_whitespace() {
        let (name, value) = word.split_once('=').unwrap_or((word, ""));
        match name {
            "box" | "weighted" | "subgroup" | "scan" => {}
            "coords" => request = request.coords(value.split(',')),
            "drop" => request = request.drop(value.split(',')),
            "categories" => request = request.categories(value.split(',')),
            "na" => format = format.na(value.split(',')),
            "class" => request = request.class(value),
            "label" => request = request.column(Role::Label, value),
            "weight" => request = request.column(Role::Weight, value),
            "count" => request = request.column(Role::Count, value),
            "cases" => request = request.column(Role::Cases, value),
            "delimiter" => format = format.delimiter(value.parse().unwrap()),
            "decimal" => format = format.decimal(value.parse().unwrap()),
            "date_order" => format = format.date_order(value.parse().unwrap()),
            "encoding" => format = format.encoding(value.parse().unwrap()),
            "skip" => format = format.skip(value.parse().unwrap()),
            "sheet" => format = format.sheet(value),
            "header" | "no_header" => format = format.header(name == "header"),
            "exact_labels" => format = format.exact_labels(true),
            "matrix" => format = format.matrix(true),
            _ => panic!("no setting {name}"),
        }
    }
    (format, request)
}

fn open(bytes: impl AsRef<[u8]>, words: &str) -> Result<Table, String> {
    let (format, request) = settings(words);
    Table::from_reader(bytes.as_ref(), &format, &request).map_err(|error| error.to_string())
}

fn read(bytes: impl AsRef<[u8]>, words: &str) -> Result<Data, String> {
    open(bytes, words)?.read().map_err(|error| error.to_string())
}

/// Each row's value as text, or `None` for a gap.
pub(super) fn shown(column: &Column) -> Vec<Option<String>> {
    match column.cells() {
        Cells::Numbers { values, missing, .. } => {
            let show = |(row, value)| (!missing.contains(&row)).then(|| written(value, column.notation()));
            values.iter().enumerate().map(show).collect()
        }
        Cells::Categories { codes, names, .. } => {
            codes.iter().map(|&code| names.get(code as usize).cloned()).collect()
        }
        _ => unreachable!("the reader makes numbers and categories"),
    }
}

fn columns(data: &Data) -> impl Iterator<Item = &Column> {
    let others = [&data.labels, &data.weights, &data.counts, &data.cases, &data.population, &data.controls];
    data.coords.iter().chain(others.into_iter().flatten())
}

/// Each row without a gap, as its coordinates and then its other values.
fn points(bytes: impl AsRef<[u8]>, words: &str) -> Result<Vec<String>, String> {
    let columns: Vec<_> = columns(&read(bytes, words)?).map(shown).collect();
    let row = |row: usize| columns.iter().map(|column| column[row].clone()).collect::<Option<Vec<_>>>();
    Ok((0..columns[0].len()).filter_map(row).map(|cells| cells.join(" ")).collect())
}

/// The names of the chosen columns, coordinates first.
#[track_caller]
fn chosen(text: &str, words: &str) -> String {
    columns(&read(text, words).unwrap()).map(Column::name).collect::<Vec<_>>().join(",")
}

#[track_caller]
fn notes(bytes: impl AsRef<[u8]>, words: &str) -> String {
    read(bytes, words).unwrap().notes.join("\n")
}

#[track_caller]
fn codes(bytes: impl AsRef<[u8]>, words: &str) -> Vec<&'static str> {
    read(bytes, words).unwrap().coded_notes.iter().map(|note| note.code).collect()
}

#[track_caller]
fn refuses(bytes: impl AsRef<[u8]>, words: &str, parts: &[&str]) {
    let message = points(bytes, words).unwrap_err();
    assert!(parts.iter().all(|part| message.contains(part)), "{message}");
}
