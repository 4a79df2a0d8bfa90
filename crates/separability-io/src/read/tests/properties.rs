//! Seeded properties: no input panics, and any dialect gives back the numbers that were written.

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};
use separability::decimal::Decimal;

use super::{columns, open, points};

fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(60, 5)).tests(3000).max_tests(3000).quickcheck(property);
}

fn pick<T: Copy>(random: &mut Gen, items: &[T]) -> T {
    *random.choose(items).unwrap()
}

/// Whatever is accepted has a value or a gap in every column for each row that is written back.
fn is_read_consistently(bytes: &[u8]) -> bool {
    const SETTINGS: [&str; 6] = [
        "",
        "coords=1,2 label=3",
        "coords=x,y header skip=1",
        "no_header decimal=comma",
        "subgroup label=1",
        "weighted matrix",
    ];
    let tables = SETTINGS.iter().filter_map(|words| open(bytes, words).ok());
    tables.filter_map(|table| Some((table.read().ok()?, table))).all(|(data, table)| {
        let mut rows = 0;
        let marks = std::iter::repeat(Some(0)).inspect(|_| rows += 1);
        table.write_rows(marks, std::io::sink()).is_ok() && columns(&data).all(|column| column.len() == rows)
    })
}

#[test]
fn arbitrary_bytes_never_panic() {
    check((|bytes: Vec<u8>| is_read_consistently(&bytes)) as fn(_) -> _);
}

/// Uniform bytes seldom get past the first line, so this damages a table with pieces of syntax.
#[test]
fn damaged_tables_never_panic() {
    fn property(table: Written, damage: Vec<(u16, u8)>, keep: u8) -> bool {
        const PIECES: [&str; 26] = [
            "\"",
            "\"\"",
            ",",
            ";",
            "\t",
            "|",
            " ",
            "\n",
            "\r",
            "#",
            "---",
            "e9",
            "e-400",
            ".",
            "\0",
            "NA",
            "sep=",
            "Total",
            "//",
            "%",
            "(1, 2)",
            "1/2/2024",
            "\n--- ---\n",
            "\u{feff}",
            "−",
            "9999999999999999999999",
        ];
        let mut bytes = table.bytes;
        for (at, piece) in damage.into_iter().take(usize::from(keep % 12)) {
            let at = usize::from(at) % (bytes.len() + 1);
            let end = bytes.len().min(at + usize::from(piece / 64));
            bytes.splice(at..end, PIECES[usize::from(piece) % PIECES.len()].bytes());
        }
        is_read_consistently(&bytes)
    }
    check(property as fn(_, _, _) -> _);
}

#[test]
fn any_dialect_reads_back_the_same_numbers() {
    fn property(table: Written) {
        let text = String::from_utf8_lossy(&table.bytes);
        match points(&table.bytes, "") {
            Err(message) if message.contains("could have decimals or thousands") => {}
            unaided => assert_eq!(unaided.as_ref(), Ok(&table.points), "{text}"),
        }
        let flags = if table.mark == "," { "decimal=comma" } else { "decimal=point" };
        assert_eq!(points(&table.bytes, flags).as_ref(), Ok(&table.points), "{text}");
    }
    check(property as fn(_));
}

/// Their lengths straddle the limit of the reader's one-comparison sketch.
#[test]
fn labels_that_nearly_agree_stay_apart() {
    fn property(labels: Vec<(u8, u8)>) -> bool {
        let row = |&(length, last): &(u8, u8)| {
            format!("1 2 {}{}", "a".repeat(usize::from(length % 20) + 1), last % 4)
        };
        let rows: Vec<_> = labels.iter().map(row).collect();
        points(format!("x y label\n{}", rows.join("\n")), "coords=x,y") == Ok(rows)
    }
    check(property as fn(_) -> _);
}

/// A random table in a random dialect, and the points in it.
#[derive(Clone, Debug)]
struct Written {
    bytes: Vec<u8>,
    mark: &'static str,
    points: Vec<String>,
}

impl Arbitrary for Written {
    fn arbitrary(random: &mut Gen) -> Self {
        let (delimiter, mark) = (pick(random, &[",", ";", "\t", "|", "  "]), pick(random, &[".", ","]));
        let (end, quote_all) = (pick(random, &["\n", "\r\n", "\r"]), bool::arbitrary(random));
        let line = |cells: [&str; 3]| {
            let quoted = |cell: &str| match quote_all
                || cell.contains(&delimiter[..1])
                || cell.contains(['"', '\n'])
            {
                true => format!("\"{}\"", cell.replace('"', "\"\"")),
                false => cell.to_owned(),
            };
            cells.map(quoted).join(delimiter) + end
        };
        let mut text = pick(random, &["", "", "# a comment\n", "A title\n\n"]).replace('\n', end);
        text += &line(["x", "y", "label"]);
        let mut points = Vec::new();
        for _ in 0..=u8::arbitrary(random) % 12 {
            let [(x, x_text), (y, y_text)] = [(); 2].map(|()| number(random, mark));
            let label = pick(random, &["red", "blue", "é", "a b", "p,q;r|s", "say \"hi\"", "two\n1,2,lines"]);
            text += &(line([&x_text, &y_text, label]) + pick(random, &["", "", "", end]));
            points.push(format!("{x} {y} {label}"));
        }
        let bytes = match u8::arbitrary(random) % 5 {
            0 => format!("\u{feff}{text}").into_bytes(),
            1 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            2 if !text.contains('−') => encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
            _ => text.into_bytes(),
        };
        Self { bytes, mark, points }
    }
}

fn number(random: &mut Gen, mark: &str) -> (Decimal, String) {
    let size = u64::arbitrary(random) % pick(random, &[10, 10_000, 100_000_000, u64::MAX]);
    let (places, sign) = (pick(random, &[0, 1, 2, 3, 9]), pick(random, &["", "", "+", "-", "−"]));
    let digits = format!("{size:0width$}", width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let mark = if places == 0 { "" } else { mark };
    let text = match pick(random, &["", "", "'", "e"]) {
        "e" => format!("{sign}{size}e-{places}"),
        grouping => {
            let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
            format!("{sign}{}{mark}{fraction}", groups.join(grouping))
        }
    };
    let signed = if matches!(sign, "-" | "−") { -i128::from(size) } else { size.into() };
    (Decimal::new(signed, -(places as i16)), text)
}
