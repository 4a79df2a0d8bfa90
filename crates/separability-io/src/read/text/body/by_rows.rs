//! Reads a piece a row at a time, whatever its cells hold.

use separability::decimal::Decimal;

use super::spellings::{Recent, Spellings};
use super::{BodyReader, NumberColumn, NumberSyntax, Plan, RowBatch, RowFault};
use crate::read::limits::{MAX_COLUMNS, MAX_RECORD_BYTES};
use crate::read::options::Separator;
use crate::read::text::fields::{Cursor, SplitError};

/// More columns than this would push one another's recent cells out of the processor's cache.
const MAX_REMEMBERED_COLUMNS: usize = 32;

impl<'a> BodyReader<'a> {
    /// Reads the rows that start in `start..end`. A fault comes with the offset of its row.
    pub(super) fn by_rows(&self, start: usize, end: usize) -> Result<RowBatch<'a>, (usize, RowFault)> {
        let piece = &self.table.text[start.min(end)..end];
        let line_ends = memchr::memchr_iter(b'\n', piece).count();
        // Blank lines must not reserve room in every column of a wide table.
        let mut body = self.empty_body(line_ends.min(piece.len() / self.plans.len()) + 1);
        let mut recent: Vec<_> =
            body.spellings.iter().take(MAX_REMEMBERED_COLUMNS).map(|_| Recent::new()).collect();
        let mut cursor = self.table.cursor(start);
        while cursor.at < end {
            let start = cursor.at;
            if self.table.layout.skip_non_row(&mut cursor) {
                continue;
            }
            match self.row(&mut cursor, &mut body, &mut recent) {
                _ if cursor.at - start > MAX_RECORD_BYTES => {
                    return Err((start, RowFault::Split(SplitError::TooLong)));
                }
                Ok(()) => body.rows += 1,
                Err(fault) => return Err((start, fault)),
            }
        }
        let may_span_lines = body.rows < line_ends && memchr::memchr(b'"', piece).is_some();
        let first_suspect_quote = if may_span_lines { self.first_suspect_quote(start, end) } else { None };
        Ok(RowBatch { end: cursor.at, first_suspect_quote, ..body })
    }

    /// The first row in `start..end` that has several lines, each as wide as a row. It is well formed, but two stray
    /// quotes would look the same.
    fn first_suspect_quote(&self, start: usize, end: usize) -> Option<usize> {
        let Separator::Byte(separator) = self.table.layout.separator else { return None };
        let is_full = |line: &[u8]| memchr::memchr_iter(separator, line).count() + 1 == self.plans.len();
        let mut cursor = self.table.cursor(start);
        let mut fields = Vec::new();
        while let Some(row) = self.table.layout.next_row(&mut cursor, &mut fields).filter(|&row| row < end) {
            let mut lines = self.table.text[row..cursor.at].split_inclusive(|&byte| byte == b'\n');
            if self.plans.len() > 2 && lines.clone().nth(1).is_some() && lines.all(is_full) {
                return Some(row);
            }
        }
        None
    }

    #[inline(always)]
    fn row(
        &self,
        cursor: &mut Cursor<'a>,
        body: &mut RowBatch<'a>,
        recent: &mut [Recent],
    ) -> Result<(), RowFault> {
        // How many columns of numbers, and of spellings, have their cell of this row.
        let mut numbers_read = 0;
        let mut texts_read = 0;
        for (column, &plan) in self.plans.iter().enumerate() {
            match plan {
                Plan::Numbers(syntax) => {
                    Self::number(cursor, &mut body.number_columns[numbers_read], syntax)?;
                    numbers_read += 1;
                }
                Plan::Spellings => {
                    let text = cursor.rest();
                    let field = cursor.field().map_err(RowFault::Split)?;
                    let spellings = &mut body.spellings[texts_read];
                    let code = match recent.get_mut(texts_read) {
                        Some(recent) => {
                            recent.code(field, (text, text.len() - cursor.rest().len()), spellings)
                        }
                        None => spellings.code(field),
                    };
                    spellings.codes.push(code);
                    texts_read += 1;
                }
                Plan::Unused => drop(cursor.field().map_err(RowFault::Split)?),
            }
            if cursor.advance() {
                continue;
            } else if column + 1 == self.plans.len() {
                return Ok(());
            }
            // A short row lacks its last cells. Between blanks there is no telling which it lacks.
            if cursor.separator == Separator::Blanks {
                return Err(RowFault::Ragged);
            }
            body.number_columns[numbers_read..].iter_mut().for_each(|numbers| numbers.values.push(None));
            body.spellings[texts_read..].iter_mut().for_each(Spellings::push_missing);
            return Ok(());
        }
        self.surplus(cursor)
    }

    #[inline(always)]
    fn number(
        cursor: &mut Cursor<'a>,
        numbers: &mut NumberColumn,
        syntax: NumberSyntax,
    ) -> Result<(), RowFault> {
        // A comma that ends a cell must not be taken for the mark.
        if cursor.separator != Separator::Byte(syntax.mark_byte())
            && let Ok((plain, length)) = Decimal::parse_prefix(cursor.rest(), syntax.mark_byte())
            && cursor.ends_after(length)
            && syntax.admits(cursor.rest())
        {
            numbers.values.push_plain(plain);
            cursor.at += length;
        } else {
            numbers.push(cursor.field().map_err(RowFault::Split)?, syntax);
        }
        Ok(())
    }

    /// Steps over the cells beyond the last column, which must be blank.
    fn surplus(&self, cursor: &mut Cursor<'a>) -> Result<(), RowFault> {
        let mut is_clear = true;
        for _ in self.plans.len()..MAX_COLUMNS {
            is_clear &= cursor.field().map_err(RowFault::Split)?.is_blank();
            if !cursor.advance() {
                return if is_clear { Ok(()) } else { Err(RowFault::Ragged) };
            }
        }
        Err(RowFault::Split(SplitError::TooWide))
    }
}
