//! Reads a piece a column at a time, if it is plain: no quotes, no gaps, and every line a full row.
//!
//! With the cells found beforehand, no cell waits for the one before it, and unused ones cost nothing.

use std::ops::Range;

use separability::decimal::{Column, Decimal};

use super::{Body, Reader, Role};
use crate::read::fields::{Field, MAX_RECORD_BYTES, Separator};
use crate::read::spellings::{Recent, Spelt};

/// Where the cells of a plain piece are.
struct Cells {
    /// 0, and then the offset after each separator and each byte of a line end.
    starts: Vec<u32>,
    /// How many of them make a row.
    stride: usize,
}

impl Cells {
    fn find(piece: &[u8], separator: u8, columns: usize) -> Option<Self> {
        if piece.len() > MAX_RECORD_BYTES || !piece.ends_with(b"\n") || memchr::memchr(b'"', piece).is_some()
        {
            return None;
        }
        let [rows, returns] = [b'\n', b'\r'].map(|end| memchr::memchr_iter(end, piece).count());
        let stride = columns + usize::from(returns > 0);
        let count = rows.checked_mul(stride).filter(|&count| count <= piece.len())?;
        let starts = starts(piece, separator, count)?;
        // Each row has its line end in its place, so all the other stops are separators.
        let ends_well = |row: &[u32]| match piece[..row[stride - 1] as usize] {
            [.., b'\r', b'\n'] => returns == rows,
            [.., b'\n'] => returns == 0,
            _ => false,
        };
        starts[1..].chunks_exact(stride).all(ends_well).then_some(Self { starts, stride })
    }

    fn column(&self, column: usize) -> impl ExactSizeIterator<Item = Range<usize>> {
        let rows = self.starts.array_windows().skip(column).step_by(self.stride);
        rows.map(|&[start, next]| start as usize..next as usize - 1)
    }
}

/// `None` unless there are just `count` separators and line-end bytes.
fn starts(piece: &[u8], separator: u8, count: usize) -> Option<Vec<u32>> {
    let (blocks, tail) = piece.as_chunks::<64>();
    let mut last = [b'0'; 64];
    last[..tail.len()].copy_from_slice(tail);
    let (mut starts, mut found) = (vec![0; 1 + count + 64], 1);
    for (block, offset) in blocks.iter().chain([&last]).zip((1..).step_by(64)) {
        let mut stops = stops(block, separator);
        let slots = starts.get_mut(found..)?.first_chunk_mut::<64>()?;
        found += stops.count_ones() as usize;
        // Writing in eights, past the last stop, spares a mispredicted branch in most blocks.
        for eight in slots.as_chunks_mut::<8>().0 {
            for slot in eight {
                *slot = offset + stops.trailing_zeros();
                stops &= stops.wrapping_sub(1);
            }
            if stops == 0 {
                break;
            }
        }
    }
    starts.truncate(found);
    (found == 1 + count).then_some(starts)
}

/// One bit for each byte that ends a cell. The comparisons compile to vector instructions.
#[inline(always)]
fn stops(block: &[u8; 64], separator: u8) -> u64 {
    let mut flags = [0; 64];
    for (flag, &byte) in flags.iter_mut().zip(block) {
        *flag = u8::from((byte == separator) | (byte == b'\n') | (byte == b'\r'));
    }
    let gather = |word: &[u8; 8]| u64::from_le_bytes(*word).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |stops, word| stops << 8 | gather(word))
}

impl Reader<'_> {
    /// What [`by_rows`](Self::by_rows) gives, or `None` if the piece is not plain.
    pub(super) fn by_columns(&self, start: usize, end: usize) -> Option<Body> {
        let (table, text) = (self.table, &self.table.text[start..]);
        let Separator::Byte(separator) = table.layout.separator else { return None };
        let cells = Cells::find(table.text.get(start..end)?, separator, self.roles.len())?;
        // No comment or rule starts with a plain number.
        let is_non_row =
            |cell: Range<usize>| table.layout.skip_non_row(&mut table.cursor(start + cell.start));
        if !matches!(self.roles[0], Role::Number(_)) && cells.column(0).any(is_non_row) {
            return None;
        }
        let numbers = vec![Column::default(); self.numbers];
        let mut body = Body { numbers, rows: cells.column(0).len(), end, ..Body::default() };
        for (column, role) in self.roles.iter().enumerate() {
            match *role {
                Role::Unused => {}
                Role::Number(slot) => {
                    body.numbers[usize::from(slot)] = self.plain_numbers(text, &cells, column)?;
                }
                Role::Label => body.labels = self.plain_labels(text, &cells, column)?,
            }
        }
        Some(body)
    }

    #[inline(never)]
    fn plain_numbers(&self, text: &[u8], cells: &Cells, column: usize) -> Option<Column> {
        let mut numbers = Column::with_capacity(cells.column(column).len());
        for cell in cells.column(column) {
            match Decimal::parse_prefix(&text[cell.start..], self.mark as u8) {
                Ok((number, length)) if length == cell.end - cell.start => numbers.push(number),
                _ => return None,
            }
        }
        Some(numbers)
    }

    #[inline(never)]
    fn plain_labels(&self, text: &[u8], cells: &Cells, column: usize) -> Option<Spelt> {
        let (mut labels, mut recent) = (Spelt::default(), Recent::new());
        let mut points = vec![0; cells.column(column).len()];
        for (point, cell) in points.iter_mut().zip(cells.column(column)) {
            let field = Field { bytes: &text[cell.clone()], quoted: false };
            let source = (&text[cell.start..], field.bytes.len());
            *point = recent.number(field, source, &mut labels, self.spelling).ok()??;
        }
        labels.points = points;
        Some(labels)
    }
}

#[cfg(test)]
mod tests {
    use quickcheck::{Gen, QuickCheck, TestResult};

    use super::*;
    use crate::read::{Table, number::Mark, spellings::Spelling, tests::job};

    fn contents(body: Body) -> impl PartialEq {
        let numbers: Vec<Vec<_>> = body.numbers.iter().map(|column| column.iter().collect()).collect();
        (numbers, body.labels.points, body.labels.names, body.rows, body.skipped, body.end)
    }

    #[test]
    fn whatever_it_reads_agrees_with_reading_by_rows() {
        fn property(rows: Vec<[u8; 4]>, damage: (u16, u8), style: u8) -> TestResult {
            const CELLS: [&str; 7] = ["0", "7", "-1.50", "+12345678", "2e3", ".123456789012", "120"];
            const DAMAGE: [&str; 10] = ["", "\"", ",", "\n", "\r", "# ", " ", "x", "```", ",,,\n"];
            let end = ["\n", "\r\n"][usize::from(style % 2)];
            let row = |row: &[u8; 4]| row.map(|cell| CELLS[usize::from(cell) % CELLS.len()]).join(",") + end;
            let mut text: String = rows.iter().map(row).collect();
            text.insert_str(
                usize::from(damage.0) % (text.len() + 1),
                DAMAGE[usize::from(damage.1) % DAMAGE.len()],
            );

            let job = job("--header --delimiter ,");
            let Ok(table) = Table::new(format!("a,b,c,d\n{text}").into(), &job) else {
                return TestResult::discard();
            };
            let (numeric, label) = [([1, 3], 0), ([2, 0], 3), ([1, 2], 3)][usize::from(style / 2 % 3)];
            let spelling = Spelling::new(&job);
            let reader = Reader::new(&table, &numeric, Some(label), Mark::Point, &spelling);
            let (start, end) = (table.layout.body, table.text.len());
            let Some(plain) = reader.by_columns(start, end) else { return TestResult::discard() };
            TestResult::from_bool(reader.by_rows(start, end).ok().map(contents) == Some(contents(plain)))
        }
        let check = QuickCheck::new().rng(Gen::from_size_and_seed(12, 3)).max_tests(20_000);
        check.tests(2000).min_tests_passed(2000).quickcheck(property as fn(_, _, _) -> _);
    }
}
