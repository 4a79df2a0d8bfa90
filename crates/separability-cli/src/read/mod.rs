//! From a file as people save it to exact numbers and classes.

mod advice;
mod body;
mod classes;
mod columns;
mod error;
mod fields;
mod format;
mod layout;
mod mark;
mod names;
mod number;
mod sample;
mod source;
mod spellings;
#[cfg(test)]
mod tests;

use separability::decimal::{Column, Decimal};

use crate::args::Job;
use crate::terminal::{counted, quoted};
pub(crate) use classes::Labels;
use columns::Choice;
pub(crate) use error::ReadError;
use fields::{Cursor, line_number};
pub(crate) use fields::{Field, Separator};
pub(crate) use format::Format;
use layout::Layout;
pub(crate) use number::Kind;
pub(crate) use source::load;

/// The text of a file, with its layout worked out.
#[derive(Debug)]
pub(crate) struct Table {
    text: Vec<u8>,
    pub(crate) layout: Layout,
}

/// What is known of the points, their numbers apart. A *point* is a data row that was not skipped.
#[derive(Debug)]
pub(crate) struct Data {
    /// The names of the coordinate columns.
    pub(crate) coords: Vec<String>,
    /// The name of the weight column.
    pub(crate) weight: Option<String>,
    pub(crate) labels: Option<Labels>,
    pub(crate) points: usize,
    /// The data rows that lack a value, ascending.
    pub(crate) skipped: Vec<usize>,
    /// What the user should know about how the file was read.
    pub(crate) notes: Vec<String>,
}

/// One number for each point in each column.
#[derive(Debug)]
pub(crate) struct Numbers {
    pub(crate) coords: Vec<Column>,
    pub(crate) weights: Option<Column>,
    /// Whether every number is held as it was written.
    pub(crate) exact: bool,
}

/// [`Numbers`] to the nearest double.
#[derive(Debug)]
pub(crate) struct Doubles {
    pub(crate) coords: Vec<Vec<f64>>,
    pub(crate) weights: Option<Vec<f64>>,
}

impl Table {
    pub(crate) fn new(bytes: Vec<u8>, job: &Job) -> Result<Self, ReadError> {
        let text = source::transcode(bytes, job.format.encoding);
        let named = job.input.coords.iter().chain(&job.input.label).map(String::as_str);
        let layout =
            Layout::detect(&text, &job.format, &named.chain(job.weight_column()).collect::<Vec<_>>())?;
        Ok(Self { text, layout })
    }

    /// Reads the columns that the job needs, in linear time and in parallel.
    pub(crate) fn read(&self, job: &Job) -> Result<(Data, Numbers), ReadError> {
        let choice = Choice::new(&self.layout, job)?;
        let numeric: Vec<_> = choice.coords.iter().copied().chain(choice.weight).collect();
        let mark = job.format.decimal.map_or_else(|| mark::detect(self, &numeric), Ok)?;
        let spelling = spellings::Spelling::new(job);
        let mut body = body::Reader::new(self, &numeric, choice.label, mark, &spelling).read()?;

        let mut notes = Vec::new();
        if self.layout.preamble > 0 {
            notes.push(format!("ignored {} above the table", counted(self.layout.preamble, "line")));
        }
        if let Some(first) = body.first_skipped {
            let (rows, line) = (counted(body.skipped.len(), "row"), line_number(&self.text, first));
            notes.push(format!("skipped {rows} with a missing value, starting at line {line}"));
        }
        if body.rounded {
            notes.push("numbers with more than 38 digits were read as their nearest doubles".into());
        }
        let mut names = self.layout.columns.iter().map(|heading| &heading.name).chain(&body.labels.names);
        if names.any(|name| !name.is_ascii()) && str::from_utf8(&self.text).is_err() {
            notes.push(
                "the text is not UTF-8 and was read as Windows-1252; if names look wrong, give --encoding"
                    .into(),
            );
        }
        let name = |column| self.layout.name(column);
        let labels = choice.label.map(|column| Labels::new(name(column), body.labels, job, &mut notes));
        let labels = labels.transpose()?;
        notes.extend(advice::notes(&self.layout, &choice, labels.as_ref(), job));
        let weights = choice.weight.and_then(|_| body.numbers.pop());
        let data = Data {
            coords: choice.coords.into_iter().map(name).collect(),
            weight: choice.weight.map(name),
            labels,
            points: body.rows - body.skipped.len(),
            skipped: body.skipped,
            notes,
        };
        Ok((data, Numbers { coords: body.numbers, weights, exact: !body.rounded }))
    }

    fn cursor(&self, at: usize) -> Cursor<'_> {
        Cursor::new(&self.text, at, self.layout.separator)
    }

    /// Moves to the next data row and reads it into `fields`. Gives its offset, or `None` at the end of
    /// the text or at a row that cannot be split.
    fn next_row<'a>(&self, cursor: &mut Cursor<'a>, fields: &mut Vec<Field<'a>>) -> Option<usize> {
        while !cursor.rest().is_empty() {
            let start = cursor.at;
            if !self.layout.skip_non_row(cursor) {
                cursor.record(fields).ok()?;
                if !fields.iter().all(|field| field.is_blank()) {
                    return Some(start);
                }
            }
        }
        None
    }

    /// Visits the cells of each data row, skipped ones included.
    pub(crate) fn try_for_each_row<E>(
        &self,
        mut visit: impl FnMut(&[Field]) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut cursor, mut fields) = (self.cursor(self.layout.body), Vec::new());
        while self.next_row(&mut cursor, &mut fields).is_some() {
            visit(&fields)?;
        }
        Ok(())
    }

    fn quoted_name(&self, column: usize) -> String {
        match self.layout.columns[column].name.as_str() {
            "" => (column + 1).to_string(),
            name => quoted(name),
        }
    }
}

impl Data {
    /// The data rows of `points`, which must ascend.
    pub(crate) fn rows_of(&self, points: &[usize]) -> impl Iterator<Item = usize> {
        let mut passed = 0;
        points.iter().map(move |point| {
            while self.skipped.get(passed).is_some_and(|&row| row <= point + passed) {
                passed += 1;
            }
            point + passed
        })
    }

    pub(crate) fn row_of(&self, point: usize) -> usize {
        self.rows_of(&[point]).sum()
    }
}

impl Numbers {
    pub(crate) fn to_doubles(&self) -> Doubles {
        let convert = |column: &Column| column.iter().map(Decimal::to_f64).collect();
        Doubles {
            coords: self.coords.iter().map(convert).collect(),
            weights: self.weights.as_ref().map(convert),
        }
    }
}
