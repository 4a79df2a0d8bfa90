//! A mask as a table with one row for each pixel, in reading order.

use separability::decimal::Decimal;
use separability::{Column, Note};

use super::matrix::Matrix;
use super::source::{Heading, Kind, RawColumn, RowVisitor, Source, Wanted};
use super::{Format, ReadError};

const NAMES: [&str; 3] = ["x", "y", "pixel"];
const PNG: &[u8] = b"\x89PNG";

#[derive(Debug)]
pub(super) struct Mask {
    headings: Vec<Heading>,
    /// At least 1.
    width: usize,
    is_set: Vec<bool>,
    notes: Vec<Note>,
}

pub(super) fn is_png(bytes: &[u8]) -> bool {
    bytes.starts_with(PNG)
}

/// Whether a text starts with `true` or `false`, which would pass for the name of a column.
pub(super) fn starts_with_pixel(text: &[u8]) -> bool {
    let word = text.split(|byte| !byte.is_ascii_alphanumeric()).next().unwrap_or_default();
    word.eq_ignore_ascii_case(b"true") || word.eq_ignore_ascii_case(b"false")
}

impl Mask {
    pub(super) fn new(width: usize, is_set: Vec<bool>, notes: Vec<Note>) -> Self {
        Self { headings: NAMES.map(|name| Heading::new(name, Kind::Number)).into(), width, is_set, notes }
    }

    pub(super) fn of_grid(grid: Matrix) -> Result<Self, ReadError> {
        let pixel = |(cell, value): (usize, Option<Decimal>)| match value {
            Some(value) if value == Decimal::new(0, 0) => Ok(false),
            Some(value) if value == Decimal::new(1, 0) => Ok(true),
            _ => Err(ReadError::Unsuitable(format!(
                "{} holds {}, but a grid for `mask` has only 0 and 1",
                grid.place(cell),
                value.map_or("nothing".into(), |value| value.to_string()),
            ))),
        };
        let is_set = grid.values().enumerate().map(pixel).collect::<Result<_, _>>()?;
        Ok(Self::new(grid.width, is_set, grid.notes))
    }

    pub(super) fn of_png(bytes: &[u8], format: &Format) -> Result<Self, ReadError> {
        let refusal = |remedy| Err(ReadError::Unsupported { what: "a PNG image".into(), remedy });
        if !format.mask {
            return refusal("export its values as CSV, or give `mask` to find a rectangle of its set pixels");
        }
        #[cfg(feature = "png")]
        return super::png_mask::read(bytes);
        #[cfg(not(feature = "png"))]
        {
            _ = bytes;
            refusal(
                "this build lacks the cargo feature \"png\"; build with it, or save a grid of 0 and 1 as CSV",
            )
        }
    }

    fn row(&self, pixel: usize) -> [i64; 3] {
        [(pixel % self.width) as i64, (pixel / self.width) as i64, self.is_set[pixel].into()]
    }
}

impl Source for Mask {
    fn headings(&self) -> &[Heading] {
        &self.headings
    }

    fn read(&self, wanted: &[Wanted], notes: &mut Vec<Note>) -> Result<Vec<RawColumn>, ReadError> {
        notes.extend_from_slice(&self.notes);
        let column = |wanted: &Wanted| match wanted.column {
            axis @ 0..2 => {
                Column::integers(NAMES[axis], (0..self.is_set.len()).map(|pixel| self.row(pixel)[axis]))
            }
            _ => {
                let codes = self.is_set.iter().map(|&is_set| is_set.into()).collect();
                Column::categories(NAMES[2], codes, vec!["0".into(), "1".into()])
            }
        };
        Ok(wanted.iter().map(|wanted| column(wanted).into()).collect())
    }

    fn visit_rows(&self, visit: &mut RowVisitor) -> Result<(), ReadError> {
        for pixel in 0..self.is_set.len() {
            let cells = self.row(pixel).map(|cell| cell.to_string());
            visit(&cells.each_ref().map(String::as_str))?;
        }
        Ok(())
    }

    fn label(&self) -> Option<usize> {
        Some(2)
    }
}
