//! Point clouds with a header in text: PLY, PCD and PTS.

mod lines;
mod lzf;
pub(super) mod pcd;
pub(super) mod ply;
pub(super) mod pts;

use super::Opened;
use super::typed::{Records, Typed};
use crate::read::rows::Rows;
use crate::read::source::{Heading, Kind};

/// What scanners and editors call a point's class, the likeliest first. One popular editor adds the prefix.
const LABEL_NAMES: [&str; 6] =
    ["label", "class", "classification", "scalar_label", "scalar_class", "scalar_classification"];

fn headings<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<Heading> {
    names.into_iter().map(|name| Heading::new(name, Kind::Number)).collect()
}

fn label(headings: &[Heading]) -> Option<usize> {
    LABEL_NAMES.iter().find_map(|name| headings.iter().position(|h| h.name.eq_ignore_ascii_case(name)))
}

/// An empty table for points that are written as text.
fn text_table<'a>(names: impl IntoIterator<Item = &'a str>) -> Rows {
    let headings = headings(names);
    let label = label(&headings);
    let mut rows = Rows::declared("line", headings);
    label.inspect(|&column| rows.set_label(column));
    rows
}

/// The table of points that are stored as records.
fn binary_table(records: Records) -> Opened {
    let fields = &records.fields;
    let headings = headings(fields.iter().map(|field| field.name.as_str()));
    let label = label(&headings);
    let integers: Vec<usize> = (0..fields.len()).filter(|&at| fields[at].primitive.is_integer()).collect();
    let table = Typed::new("point", headings, records).with_label(label).with_row_numbers_among(&integers);
    Opened::Source(Box::new(table))
}
