//! Reads a piece a column at a time, if it is plain: no quotes, and every line a full row.
//!
//! With the cells found beforehand, no cell waits for the one before it, and unused ones cost nothing.

use std::ops::Range;

use separability::decimal::Decimal;

use super::spellings::{Recent, Spellings};
use super::{BodyReader, NumberColumn, NumberSyntax, Plan, RowBatch};
use crate::read::limits::MAX_RECORD_BYTES;
use crate::read::options::Separator;
use crate::read::text::fields::Field;

/// Where the cells of a plain piece are.
struct CellOffsets {
    /// 0, and then the offset after each separator and each byte of a line end.
    starts: Vec<u32>,
    /// How many of them make a row.
    stride: usize,
}

impl CellOffsets {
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

impl<'a> BodyReader<'a> {
    /// What [`by_rows`](Self::by_rows) gives, or `None` if the piece is not plain.
    pub(super) fn by_columns(&self, start: usize, end: usize) -> Option<RowBatch<'a>> {
        let layout = &self.table.layout;
        let Separator::Byte(separator) = layout.separator else { return None };
        let cells = CellOffsets::find(self.table.text.get(start..end)?, separator, self.plans.len())?;
        let mut body = RowBatch { rows: cells.column(0).len(), end, ..RowBatch::default() };
        let text = &self.table.text[start..];
        let mut starts_with_numbers = false;
        for (column, plan) in self.plans.iter().enumerate() {
            match *plan {
                Plan::Unused => {}
                Plan::Numbers(syntax) => {
                    let (numbers, are_all_plain) = numbers(text, &cells, column, syntax);
                    starts_with_numbers |= column == 0 && are_all_plain;
                    body.number_columns.push(numbers);
                }
                Plan::Spellings => body.spellings.push(spellings(text, &cells, column)),
            }
        }
        // No comment, rule or blank row starts with a plain number.
        let is_non_row = |cell: Range<usize>| layout.skip_non_row(&mut self.table.cursor(start + cell.start));
        let are_all_rows =
            (starts_with_numbers && layout.subtotals.is_empty()) || !cells.column(0).any(is_non_row);
        are_all_rows.then_some(body)
    }
}

/// Also tells whether every cell is a number and nothing more.
#[inline(never)]
fn numbers(text: &[u8], cells: &CellOffsets, column: usize, syntax: NumberSyntax) -> (NumberColumn, bool) {
    let mut numbers = NumberColumn::with_capacity(cells.column(column).len());
    let mut are_all_plain = true;
    let mark = syntax.mark_byte();
    for cell in cells.column(column) {
        let rest = &text[cell.start..];
        match Decimal::parse_prefix(rest, mark) {
            Ok((number, length)) if length == cell.end - cell.start && syntax.admits(rest) => {
                numbers.values.push_plain(number);
            }
            _ => {
                are_all_plain = false;
                numbers.push(Field { bytes: &text[cell], quoted: false }, syntax);
            }
        }
    }
    (numbers, are_all_plain)
}

#[inline(never)]
fn spellings<'a>(text: &'a [u8], cells: &CellOffsets, column: usize) -> Spellings<'a> {
    let mut spellings = Spellings::default();
    let mut recent = Recent::new();
    let code = |cell: Range<usize>| {
        let field = Field { bytes: &text[cell.clone()], quoted: false };
        recent.code(field, (&text[cell.start..], field.bytes.len()), &mut spellings)
    };
    spellings.codes = cells.column(column).map(code).collect();
    spellings
}

#[cfg(test)]
mod tests {
    use quickcheck::{Gen, QuickCheck, TestResult};

    use super::*;
    use crate::read::encoding::decode;
    use crate::read::source::Typing;
    use crate::read::tests::shown;
    use crate::read::text::TextTable;
    use crate::read::{DecimalMark, Format, Request, Task};

    fn contents(body: RowBatch) -> impl PartialEq + use<> {
        let numbers = body.number_columns.into_iter().map(|numbers| numbers.finish("", &mut Vec::new()));
        let spellings =
            body.spellings.into_iter().map(|spellings| Some(spellings.finish("", Typing::Untyped)));
        let columns: Vec<_> =
            numbers.chain(spellings).map(|column| column.map(|raw| shown(&raw.column))).collect();
        (columns, body.rows, body.end)
    }

    #[test]
    fn whatever_it_reads_agrees_with_reading_by_rows() {
        fn property(rows: Vec<[u8; 4]>, damage: (u16, u8), style: u8) -> TestResult {
            const CELLS: [&str; 9] =
                ["0", "7", "-1.50", "+12345678", "2e3", ".123456789012", "012", "", "5%"];
            const DAMAGE: [&str; 11] = ["", "\"", ",", "\n", "\r", "# ", " ", "x", "```", ",,,\n", "//"];
            const POINT: NumberSyntax = NumberSyntax {
                mark: Some(DecimalMark::Point),
                admits_grouping: true,
                is_typed: false,
                may_be_codes: false,
            };
            const ANY: Plan = Plan::Numbers(POINT);
            const WHOLE: Plan = Plan::Numbers(NumberSyntax {
                mark: None,
                admits_grouping: false,
                may_be_codes: true,
                ..POINT
            });
            const PLANS: [[Plan; 4]; 4] = [
                [Plan::Spellings, ANY, Plan::Unused, ANY],
                [ANY, Plan::Unused, WHOLE, Plan::Spellings],
                [Plan::Unused, ANY, ANY, Plan::Spellings],
                [WHOLE, Plan::Spellings, Plan::Spellings, WHOLE],
            ];
            let end = ["\n", "\r\n"][usize::from(style % 2)];
            let row = |row: &[u8; 4]| row.map(|cell| CELLS[usize::from(cell) % CELLS.len()]).join(",") + end;
            let mut text: String = rows.iter().map(row).collect();
            text.insert_str(
                usize::from(damage.0) % (text.len() + 1),
                DAMAGE[usize::from(damage.1) % DAMAGE.len()],
            );

            let format = Format::new().header(true).delimiter(",".parse().unwrap());
            let decoded = decode(format!("a,b,c,d\n{text}").into(), None).unwrap();
            let table = TextTable::new(decoded, &format, &Request::new(Task::Rect));
            let Some(table) = table.ok().filter(|table| table.layout.columns.len() == 4) else {
                return TestResult::discard();
            };
            let reader = BodyReader::new(&table, PLANS[usize::from(style / 2 % 4)].into());
            let (start, end) = (table.layout.body, table.text.len());
            let Some(plain) = reader.by_columns(start, end) else { return TestResult::discard() };
            TestResult::from_bool(reader.by_rows(start, end).ok().map(contents) == Some(contents(plain)))
        }
        let check = QuickCheck::new().rng(Gen::from_size_and_seed(12, 3)).max_tests(20_000);
        check.tests(2000).min_tests_passed(2000).quickcheck(property as fn(_, _, _) -> _);
    }
}
