//! A grid of weights as a table with one row for each cell, in reading order.

use separability::decimal::{self, Decimal};
use separability::{Cells, Column, Note};

use super::cells::number::boolean;
use super::names::is_identifier;
use super::roles::{Converter, Use};
use super::source::{Form, Heading, Kind, RawColumn, RowVisitor, Source, Wanted};
use super::{Format, ReadError};
use crate::text::quoted;

const NAMES: [&str; 3] = ["x", "y", "weight"];

#[derive(Debug)]
pub(super) struct Matrix {
    headings: Vec<Heading>,
    pub(super) width: usize,
    weights: Column,
    pub(super) notes: Vec<Note>,
}

impl Matrix {
    pub(super) fn new(grid: &dyn Source, format: &Format) -> Result<Self, ReadError> {
        let mut notes = Vec::new();
        let names_rows = |first: &&Heading| {
            (first.kind == Kind::Text && !(format.mask && starts_with_booleans(grid)))
                || (grid.has_header() && (first.name.is_empty() || is_identifier(&first.name)))
        };
        let names = grid.headings().first().filter(names_rows);
        notes.extend(names.map(|first| {
            Note::new(
                "row_names",
                format!("left {} out of the grid, since it names the rows", quoted(&first.title(0))),
            )
        }));
        let wanted: Vec<_> = (usize::from(names.is_some())..grid.headings().len())
            .map(|column| Wanted { column, form: Form::Numbers })
            .collect();

        let mut columns = Vec::new();
        for column in grid.read(&wanted, &mut notes)? {
            let place = |row| grid.place(row);
            let mut converter =
                Converter { format, class: None, place: &place, splits_points: false, notes: &mut notes };
            columns.extend(converter.convert(column, Use::Numbers { axes: 1 })?);
        }
        // A delimiter at the end of each line adds no column to the grid.
        columns.pop_if(|last| last.missing_rows().len() == last.len());
        let weights = interleaved(&columns);
        let is_rounded = notes.iter().any(|note| note.code == super::cells::number_builder::ROUNDED);
        Ok(Self {
            headings: NAMES.map(|name| Heading::new(name, Kind::Number)).into(),
            width: columns.len().max(1),
            weights: if is_rounded { weights.rounded() } else { weights },
            notes,
        })
    }

    /// Each cell's number, or `None` for a gap.
    pub(super) fn values(&self) -> impl Iterator<Item = Option<Decimal>> {
        cells(&self.weights)
    }

    /// The column and the row of a cell.
    fn position(&self, cell: usize) -> [usize; 2] {
        [cell % self.width, cell / self.width]
    }
}

/// Whether the first column says `true` and `false`, which in a mask are pixels and not the names of rows.
fn starts_with_booleans(grid: &dyn Source) -> bool {
    let is_boolean = |name: &String| boolean(name.trim()).is_some();
    let first =
        grid.read(&[Wanted { column: 0, form: Form::Categories }], &mut Vec::new()).unwrap_or_default();
    first.iter().any(
        |raw| matches!(raw.column.cells(), Cells::Categories { names, .. } if names.iter().any(is_boolean)),
    )
}

/// Each row's number, or `None` for a gap.
fn cells(column: &Column) -> impl Iterator<Item = Option<Decimal>> {
    let numbers = match column.cells() {
        Cells::Numbers { values, missing, .. } => Some((values, missing)),
        _ => None,
    };
    numbers.into_iter().flat_map(|(values, missing)| {
        let mut gaps = missing.iter().peekable();
        values.iter().enumerate().map(move |(row, value)| gaps.next_if_eq(&&row).is_none().then_some(value))
    })
}

fn interleaved(columns: &[Column]) -> Column {
    let count = columns.first().map_or(0, Column::len) * columns.len();
    let mut readers: Vec<_> = columns.iter().map(cells).collect();
    let mut values = decimal::Column::with_capacity(count);
    let mut missing = Vec::new();
    for cell in 0..count {
        let value = readers[cell % columns.len()].next().flatten();
        missing.extend(value.is_none().then_some(cell));
        values.push(value.unwrap_or_default());
    }
    Column::decimals(NAMES[2], values, missing)
}

impl Source for Matrix {
    fn headings(&self) -> &[Heading] {
        &self.headings
    }

    fn read(&self, wanted: &[Wanted], notes: &mut Vec<Note>) -> Result<Vec<RawColumn>, ReadError> {
        notes.extend_from_slice(&self.notes);
        let column = |wanted: &Wanted| match wanted.column {
            axis @ 0..2 => Column::integers(
                NAMES[axis],
                (0..self.weights.len()).map(|cell| self.position(cell)[axis] as i64),
            ),
            _ => self.weights.clone(),
        };
        Ok(wanted.iter().map(column).map(RawColumn::from).collect())
    }

    fn visit_rows(&self, visit: &mut RowVisitor) -> Result<(), ReadError> {
        for (cell, weight) in cells(&self.weights).enumerate() {
            let [x, y] = self.position(cell).map(|index| index.to_string());
            visit(&[&x, &y, &weight.map(|weight| weight.to_string()).unwrap_or_default()])?;
        }
        Ok(())
    }

    fn place(&self, cell: usize) -> String {
        let [x, y] = self.position(cell);
        format!("row {}, column {} of the grid", y + 1, x + 1)
    }
}
