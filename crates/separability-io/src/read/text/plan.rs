//! How to read each column.
//!
//! Numbers whose spelling leaves no doubt are parsed as they are met. Any other column is collected as text, for
//! [`cells`](crate::read::cells) to interpret once all of it is known. The first rows only decide which is tried first.

use super::TextTable;
use super::fields::Field;
use super::record::Record;
use crate::read::DecimalMark;
use crate::read::cells::codes::has_leading_zero;
use crate::read::cells::mark::{ColumnMark, Evidence, MarkContext, evidence};
use crate::read::cells::number::{self, Number};
use crate::read::options::Separator;
use crate::read::source::{Form, Kind, Typing, Wanted};

/// What to do with a column's cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Plan {
    Unused,
    /// If a cell does not keep to the syntax, the column is read again as text.
    Numbers(NumberSyntax),
    Spellings,
}

/// The spellings that can be read without a look at the rest of the column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct NumberSyntax {
    /// `None` admits whole numbers only.
    pub(super) mark: Option<DecimalMark>,
    /// Whether the mark is known, so that the other sign groups thousands.
    pub(super) admits_grouping: bool,
    /// Whether quotes mark a cell as text.
    pub(super) is_typed: bool,
    /// Whether a leading zero would make the column one of codes.
    pub(super) may_be_codes: bool,
}

impl NumberSyntax {
    /// The mark as the parser takes it. UTF-8 never holds the byte that stands for none.
    #[inline(always)]
    pub(super) fn mark_byte(self) -> u8 {
        self.mark.map_or(0xff, |mark| mark as u8)
    }

    /// Whether the cell at the start of `text` may be read as a number, if it is one.
    #[inline(always)]
    pub(super) fn admits(self, text: &[u8]) -> bool {
        !(self.may_be_codes && has_leading_zero(text))
    }

    /// A cell's number or gap, or `None` if it does not keep to the syntax.
    pub(super) fn read(self, field: Field) -> Option<Option<Number>> {
        let is_doubtful = |&byte: &u8| b".,".contains(&byte) && byte != self.mark_byte();
        let is_clear = self.admits(field.bytes.trim_ascii_start())
            && !(self.is_typed && field.quoted)
            && (self.admits_grouping || !field.bytes.iter().any(is_doubtful));
        number::read(&field.text(), self.mark.unwrap_or(DecimalMark::Point)).ok().filter(|_| is_clear)
    }
}

impl TextTable {
    /// What the first `rows` show of the table's way of writing numbers.
    pub(super) fn mark_context(&self, rows: &[Record]) -> MarkContext {
        if self.typing != Typing::Untyped {
            return MarkContext::default();
        }
        let mark_of = |column: usize| {
            let mut kinds = rows.iter().filter_map(|row| row.kinds.get(column));
            let mut fields = rows.iter().filter_map(|row| row.fields.get(column));
            let proof = |field: &Field| {
                if let Evidence::Only(mark) = evidence(&field.text()) { Some(mark) } else { None }
            };
            kinds
                .all(|kind| matches!(kind, Kind::Number | Kind::Missing | Kind::Withheld))
                .then(|| fields.find_map(proof))?
        };
        let mut marks = (0..self.layout.columns.len()).filter_map(mark_of);
        let usual = marks.next().filter(|&first| marks.all(|other| other == first));
        MarkContext {
            has_semicolons: self.layout.separator == Separator::Byte(b';'),
            // Between commas, a quoted `1,5` is as likely a list of two codes.
            usual: usual.filter(|&mark| self.layout.separator != Separator::Byte(mark as u8)),
        }
    }

    pub(super) fn plan(&self, wanted: Wanted, rows: &[Record], context: MarkContext) -> Plan {
        let kind = self.layout.columns[wanted.column].kind;
        if wanted.form == Form::Categories || !matches!(kind, Kind::Number | Kind::Missing) {
            return Plan::Spellings;
        }
        let is_typed = self.typing != Typing::Untyped;
        let cells: Vec<_> =
            rows.iter().filter_map(|row| Some(row.fields.get(wanted.column)?.text())).collect();
        let cells: Vec<&str> = cells.iter().map(|cell| cell.trim()).collect();
        let found = match self.decimal {
            _ if is_typed => ColumnMark::Proven(DecimalMark::Point),
            Some(given) => ColumnMark::Proven(given),
            None => ColumnMark::of(&cells, context),
        };
        let (mark, admits_grouping) = match found {
            ColumnMark::Proven(mark) => (Some(mark), true),
            ColumnMark::Default => (context.trusts_points().then_some(DecimalMark::Point), false),
            ColumnMark::Likely(..) | ColumnMark::Unknown => return Plan::Spellings,
        };
        let may_be_codes =
            wanted.form == Form::Either && !is_typed && !cells.iter().any(|cell| cell.contains(['.', ',']));
        Plan::Numbers(NumberSyntax { mark, admits_grouping, is_typed, may_be_codes })
    }
}
