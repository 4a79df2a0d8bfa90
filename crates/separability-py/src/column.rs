//! From the package's `Column`, which is plain bytes, to the library's.
//!
//! Text is read by the rules of a file's cells, so that a frame and the file that it came from agree.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use rayon::prelude::*;
use separability::decimal::{self, Decimal};
use separability::{Cells, Column, Notation, Note};
use separability_io::read::{DateOrder, DecimalMark, Format, Request, Role, Task, interpret_with_codes};

use crate::failure::{refusal, refusal_of_text};
use crate::pool::run_briefly;

/// Rows that one thread converts at a time: enough to hide the cost of joining the pieces.
const PIECE_ROWS: usize = 1 << 16;

/// `column.Column`, which documents the fields.
#[derive(FromPyObject)]
pub(crate) struct RawColumn {
    name: String,
    kind: String,
    data: PyBackedBytes,
    missing: PyBackedBytes,
    texts: Vec<String>,
    exponent: i16,
    notation: String,
    is_categorical: bool,
    convention: String,
    na: Vec<String>,
}

/// What decides how text is read.
#[derive(Clone, Copy)]
pub(crate) struct ReadSettings<'a> {
    pub(crate) task: Task,
    pub(crate) class: Option<&'a str>,
    pub(crate) exact_labels: bool,
    /// Whether the column is there only because nothing left it out.
    pub(crate) is_optional: bool,
}

impl ReadSettings<'_> {
    fn alone(task: Task) -> Self {
        Self { task, class: None, exact_labels: false, is_optional: false }
    }
}

impl RawColumn {
    /// The column, as a file's would be read in that role.
    pub(crate) fn read(&self, role: Role, settings: ReadSettings, notes: &mut Vec<Note>) -> PyResult<Column> {
        let column = match self.kind.as_str() {
            "int64" => self.numbers(|bytes| Some(self.scaled(i64::from_ne_bytes(bytes).into()))),
            "uint64" => self.numbers(|bytes| Some(self.scaled(u64::from_ne_bytes(bytes).into()))),
            "float64" => self.numbers(|bytes| Decimal::from_f64(f64::from_ne_bytes(bytes))),
            "float32" => self.numbers(|bytes| Decimal::from_f32(f32::from_ne_bytes(bytes))),
            _ => self.text(),
        };
        let is_text = matches!(column.cells(), Cells::Categories { .. });
        if !is_text && !self.is_categorical && self.na.is_empty() {
            return Ok(column);
        }
        let format =
            self.format().exact_labels(settings.exact_labels || self.convention == "declared").na(&self.na);
        let mut request = Request::new(settings.task).categories(self.is_categorical.then_some(&self.name));
        if let Some(class) = settings.class {
            request = request.class(class);
        }
        interpret_with_codes(column, role, &format, &request, notes)
            .map_err(|error| refusal_of_text(error, settings.is_optional))
    }

    /// The column as coordinates.
    fn read_numbers(&self) -> PyResult<Column> {
        self.read(Role::Coordinate, ReadSettings::alone(Task::Box), &mut Vec::new())
    }

    /// The column as a region tests it: for categories if it is marked so, and else for numbers.
    pub(crate) fn read_tested(&self, exact_labels: bool) -> PyResult<Column> {
        if !self.is_categorical {
            return self.read_numbers();
        }
        self.read(
            Role::Coordinate,
            ReadSettings { exact_labels, ..ReadSettings::alone(Task::Subgroup) },
            &mut Vec::new(),
        )
    }

    fn format(&self) -> Format {
        match (self.kind.as_str(), self.convention.as_str()) {
            ("numerals", _) | (_, "point") => Format::new().decimal(DecimalMark::Point),
            (_, "comma") => Format::new().decimal(DecimalMark::Comma),
            (_, "dmy") => Format::new().date_order(DateOrder::DayFirst),
            (_, "mdy") => Format::new().date_order(DateOrder::MonthFirst),
            _ => Format::new(),
        }
    }

    fn scaled(&self, ticks: i128) -> Decimal {
        Decimal::new(ticks, self.exponent)
    }

    fn numbers<const WIDTH: usize>(&self, number: impl Fn([u8; WIDTH]) -> Option<Decimal> + Sync) -> Column {
        let convert = |cells: &[[u8; WIDTH]]| {
            let mut values = decimal::Column::with_capacity(cells.len());
            cells.iter().for_each(|&cell| values.push(number(cell).unwrap_or_default()));
            values
        };
        let (cells, _) = self.data.as_chunks();
        let pieces: Vec<_> = cells.par_chunks(PIECE_ROWS).map(convert).collect();
        let mut values = decimal::Column::default();
        pieces.into_iter().for_each(|piece| values.append(piece));
        let missing = (0..self.missing.len()).filter(|&row| self.missing[row] != 0).collect();
        Column::decimals(&self.name, values, missing).written_as(notation_called(&self.notation))
    }

    /// Numbers the texts that occur in the order of their first rows, as a reader of the file would.
    pub(crate) fn text(&self) -> Column {
        let mut names = Vec::new();
        let mut renumbered = vec![None; self.texts.len()];
        let code_of = |&cell: &[u8; 4]| {
            let own = u32::from_ne_bytes(cell) as usize;
            renumbered.get_mut(own).map_or(u32::MAX, |code| {
                *code.get_or_insert_with(|| {
                    names.push(self.texts[own].clone());
                    names.len() as u32 - 1
                })
            })
        };
        let codes = self.data.as_chunks().0.iter().map(code_of).collect();
        Column::categories(&self.name, codes, names)
    }
}

const NOTATIONS: [(&str, Notation); 3] =
    [("date", Notation::Date), ("datetime", Notation::DateTime), ("time", Notation::Time)];

fn notation_called(name: &str) -> Notation {
    NOTATIONS.iter().find(|(own, _)| *own == name).map_or(Notation::Plain, |&(_, notation)| notation)
}

pub(crate) fn name_of(notation: Notation) -> &'static str {
    NOTATIONS.iter().find(|(_, own)| *own == notation).map_or("plain", |(name, _)| name)
}

/// Each row's number, or `None` for a gap.
fn decimals(column: &Column) -> PyResult<impl Iterator<Item = Option<Decimal>>> {
    let Cells::Numbers { values, missing, .. } = column.cells() else {
        return Err(refusal(format_args!("column {:?} must hold numbers", column.name())));
    };
    let mut gaps = missing.iter().copied().peekable();
    Ok(values.iter().enumerate().map(move |(row, value)| gaps.next_if_eq(&row).is_none().then_some(value)))
}

/// A column's numbers, with NaN for a gap, as the bytes of an array.
pub(crate) fn double_bytes(column: &Column) -> PyResult<Vec<u8>> {
    Ok(decimals(column)?.flat_map(|value| value.map_or(f64::NAN, Decimal::to_f64).to_ne_bytes()).collect())
}

/// A column of numbers as doubles, with NaN for a gap.
#[pyfunction]
pub(crate) fn doubles(py: Python<'_>, column: RawColumn) -> PyResult<Bound<'_, PyBytes>> {
    let convert = || double_bytes(&column.read_numbers()?);
    Ok(PyBytes::new(py, &run_briefly(py, convert)?))
}

/// A categorical column as a rule sees it: each row's code, and the names that the codes stand for.
#[pyfunction]
pub(crate) fn spellings(
    py: Python<'_>,
    column: RawColumn,
    exact_labels: bool,
) -> PyResult<(Bound<'_, PyBytes>, Vec<String>)> {
    let convert = || match column.read_tested(exact_labels)?.cells() {
        Cells::Categories { codes, names, .. } => {
            Ok((codes.iter().flat_map(|code| code.to_ne_bytes()).collect::<Vec<_>>(), names.clone()))
        }
        _ => Err(refusal(format_args!("column {:?} must hold categories", column.name))),
    };
    let (codes, names) = run_briefly(py, convert)?;
    Ok((PyBytes::new(py, &codes), names))
}
