use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::{cells, codes, points, read, refuses, try_cells};
use crate::read::{Format, Request, Task};

/// What the sample of each flavour holds.
const TABLE: [&str; 2] = ["x,y,kind", "0.1,-2,oak"];
const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for &(name, contents) in parts {
        archive
            .start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))
            .unwrap();
        archive.write_all(contents).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn relations(kind: &str, targets: &[&str]) -> Vec<u8> {
    let one =
        |(target, id)| format!(r#"<Relationship Id="r{id}" Type="{RELATION}/{kind}" Target="{target}"/>"#);
    format!("<Relationships>{}</Relationships>", targets.iter().zip(1..).map(one).collect::<String>())
        .into_bytes()
}

/// Cells such as `A1=7`. A value that starts with `@` is a date, with `#` an error, with `=` a formula without a
/// result, and with a letter or an apostrophe a string.
fn sheet_data(cells: &str) -> Vec<u8> {
    let cell = |cell: &str| {
        let (place, value) = cell.split_once('=').unwrap();
        let contents = match value.as_bytes()[0] {
            b'@' => format!(r#"s="1"><v>{}</v>"#, &value[1..]),
            b'#' => format!(r#"t="e"><v>{value}</v>"#),
            b'\'' => format!(r#"t="inlineStr"><is><t>{}</t></is>"#, &value[1..]),
            b'=' => format!("><f>{}</f><v/>", &value[1..]),
            b'a'..=b'z' => format!(r#"t="inlineStr"><is><t>{value}</t></is>"#),
            _ => format!("><v>{value}</v>"),
        };
        format!(
            r#"<row r="{}"><c r="{place}" {contents}</c></row>"#,
            place.trim_start_matches(char::is_alphabetic)
        )
    };
    let rows: String = cells.split_whitespace().map(cell).collect();
    format!("<worksheet><sheetData>{rows}</sheetData></worksheet>").into_bytes()
}

/// A hidden sheet of notes, and then the sheet `Trees` with these cells.
fn xlsx(cells: &str, is_from_1904: bool) -> Vec<u8> {
    let workbook = format!(
        r#"<workbook xmlns:r="{RELATION}"><workbookPr date1904="{is_from_1904}"/><sheets>
        <sheet name="Notes" state="hidden" r:id="r1"/><sheet name="Trees" r:id="r2"/></sheets></workbook>"#
    );
    zipped(&[
        ("xl/workbook.xml", workbook.as_bytes()),
        ("_rels/.rels", &relations("officeDocument", &["xl/workbook.xml"])),
        ("xl/_rels/workbook.xml.rels", &relations("worksheet", &["worksheets/a.xml", "worksheets/b.xml"])),
        (
            "xl/styles.xml",
            br#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>"#,
        ),
        ("xl/worksheets/a.xml", &sheet_data("A1=a B1=b A2=1 B2=2")),
        ("xl/worksheets/b.xml", &sheet_data(cells)),
    ])
}

fn plain_xlsx() -> Vec<u8> {
    xlsx("A1=x B1=y C1=kind A2=0.10000000000000001 B2=-2 C2=oak", false)
}

fn ods() -> Vec<u8> {
    let text = |text| {
        format!(r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#)
    };
    let number = |value| format!(r#"<table:table-cell office:value-type="float" office:value="{value}"/>"#);
    let rows = [["x", "y", "kind"].map(text).concat(), number(0.1) + &number(-2.0) + &text("oak")];
    let rows = rows.map(|cells| format!("<table:table-row>{cells}</table:table-row>")).concat();
    let content = format!(
        r#"<office:spreadsheet><table:table table:name="Trees">{rows}</table:table></office:spreadsheet>"#
    );
    zipped(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest:manifest/>"),
        ("content.xml", content.as_bytes()),
    ])
}

fn xlsb() -> Vec<u8> {
    let record = |kind: u8, contents: &[u8]| {
        let kind = if kind < 0x80 { vec![kind] } else { vec![kind, 1] };
        [&kind[..], &[contents.len() as u8], contents].concat()
    };
    let wide = |text: &str| {
        [text.len() as u16, 0]
            .into_iter()
            .chain(text.encode_utf16())
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>()
    };
    let cell = |kind, column: u64, value: &[u8]| record(kind, &[&column.to_le_bytes(), value].concat());
    let sheet_entry = record(0x9c, &[vec![0; 8], wide("r1"), wide("Trees")].concat());
    let workbook = [record(0x83, &[]), sheet_entry, record(0x90, &[]), record(0x84, &[])].concat();
    let sheet = [
        [record(0x81, &[]), record(0x94, &[0; 16]), record(0x91, &[]), record(0, &[0; 17])].concat(),
        [cell(6, 0, &wide("x")), cell(6, 1, &wide("y")), cell(6, 2, &wide("kind"))].concat(),
        record(0, &[&[1][..], &[0; 16]].concat()),
        [cell(5, 0, &0.1_f64.to_le_bytes()), cell(5, 1, &(-2_f64).to_le_bytes()), cell(6, 2, &wide("oak"))]
            .concat(),
        [record(0x92, &[]), record(0x82, &[])].concat(),
    ];
    zipped(&[
        ("xl/workbook.bin", &workbook),
        ("_rels/.rels", &relations("officeDocument", &["xl/workbook.bin"])),
        ("xl/_rels/workbook.bin.rels", &relations("worksheet", &["worksheets/a.bin"])),
        ("xl/worksheets/a.bin", &sheet.concat()),
    ])
}

pub(super) fn xls() -> Vec<u8> {
    let record = |kind: u16, contents: &[u8]| {
        [&[kind, contents.len() as u16].map(u16::to_le_bytes).concat(), contents].concat()
    };
    let opening = |part| record(0x809, &[&[0, 6, part][..], &[0; 13]].concat());
    let cell = |kind, row, column, value: &[u8]| record(kind, &[&[row, 0, column, 0, 0, 0], value].concat());
    let text = |row, column, text: &str| {
        cell(0x204, row, column, &[&[text.len() as u8, 0, 0], text.as_bytes()].concat())
    };
    let number = |column, value: f64| cell(0x203, 1, column, &value.to_le_bytes());
    // The sheet starts after the 41 bytes of the first three records.
    let globals = [opening(5), record(0x85, b"\x29\0\0\0\0\0\x05\0Trees"), record(0xa, &[])];
    let header = [opening(0x10), text(0, 0, "x"), text(0, 1, "y"), text(0, 2, "kind")];
    let body = [number(0, 0.1), number(1, -2.0), text(1, 2, "oak"), record(0xa, &[])];
    let mut file = cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new())).unwrap();
    let stream = [globals.concat(), header.concat(), body.concat()].concat();
    file.create_stream("Workbook").unwrap().write_all(&stream).unwrap();
    file.into_inner().into_inner()
}

pub(super) fn zipped_samples() -> Vec<Vec<u8>> {
    vec![plain_xlsx(), xlsb(), ods()]
}

#[test]
fn every_flavour_gives_the_same_table() {
    for bytes in zipped_samples().into_iter().chain([xls()]) {
        assert_eq!(cells(bytes), TABLE);
    }
}

#[test]
fn a_sheet_is_chosen_by_name_or_number() {
    let sheet = |name| try_cells(&plain_xlsx(), &Format::new().sheet(name));
    assert_eq!(sheet("notes").unwrap(), ["a,b", "1,2"]);
    assert_eq!(sheet("2").unwrap(), TABLE);
    assert!(sheet("3").unwrap_err().contains("the sheets are \"Notes\", \"Trees\""));
    let notes = read(plain_xlsx(), &Request::new(Task::Rect)).unwrap().notes;
    assert!(notes.iter().any(|note| note.contains("reading sheet \"Trees\"")), "{notes:?}");
}

#[test]
fn dates_count_from_the_year_that_the_workbook_states() {
    let dates = |serials: [&str; 3], is_from_1904| {
        let [a, b, c] = serials;
        cells(xlsx(&format!("A1=n B1=when A2=5 B2=@{a} A3=7 B3=@{b} A4=6 B4=@{c}"), is_from_1904))
            .split_off(1)
    };
    assert_eq!(
        dates(["59", "61", "45351.1"], false),
        ["5,1900-02-28", "7,1900-03-01", "6,2024-02-29T02:24:00"]
    );
    assert_eq!(
        dates(["1", "43889", "43889.999999999"], true),
        ["5,1904-01-02", "7,2024-02-29", "6,2024-03-01"]
    );
    assert_eq!(dates(["0", "0.5", "0.7083333333"], false), ["5,00:00:00", "7,12:00:00", "6,17:00:00"]);
}

#[test]
fn titles_errors_and_far_off_cells_make_no_points() {
    let bytes =
        xlsx("B1=survey B3=x C3=y E3=kind B4=1 C4=#DIV/0! E4=oak B6=3 C6=4 E6=ash XFD1048576=9", false);
    assert_eq!(points(&bytes, Task::Rect), ["1 ? oak", "3 4 ash"]);
    let notes = read(&bytes, &Request::new(Task::Rect)).unwrap().notes.join("\n");
    assert!(
        ["XFD1048576", "missing values: 1 cell", "row 4"].iter().all(|part| notes.contains(part)),
        "{notes}"
    );
}

#[test]
fn a_changed_digit_fails_the_checksum() {
    let mut bytes = plain_xlsx();
    let at = memchr::memmem::find(&bytes, b"<v>-2").unwrap();
    bytes[at + 4] = b'3';
    refuses(bytes, "checksum");
    refuses(&xls()[..1500], "the workbook file is damaged");
}

#[test]
fn text_cells_never_change_number_cells() {
    let mixed = xlsx("A1=v B1=label A2='1,5 B2=a A3=2.125 B3=a A4='2.125 B4=b", false);
    assert_eq!(points(&mixed, Task::Box), ["1.5 a", "2.125 a", "2125 b"]);
    let format = Format::new().decimal(crate::read::DecimalMark::Comma);
    let bytes = xlsx("A1=v B1=label A2='1.234 B2=a A3=2.125 B3=a", false);
    let data = crate::read::Table::from_reader(&bytes[..], &format, &Request::new(Task::Box))
        .unwrap()
        .read()
        .unwrap();
    assert_eq!(super::shown(&data.coords[0]), [Some("1234".into()), Some("2.125".into())]);
}

#[test]
fn digits_in_text_cells_are_codes() {
    let bytes = xlsx("A1=zip B1=label A2='10001 B2=a A3='60601 B3=b", false);
    assert!(codes(bytes, Task::Subgroup).contains(&"codes_as_categories"));
}

#[test]
fn formulas_without_results_and_early_dates_get_notes() {
    let bytes = xlsx("A1=born B1=w C1=label A2=@-1 B2==A2*2 C2=a A3=@61 B3==A3*2 C3=b", false);
    assert_eq!(points(&bytes, Task::Subgroup), ["1899-12-29 ? a", "1900-03-01 ? b"]);
    assert_eq!(codes(&bytes, Task::Subgroup)[..2], ["formulas_without_results", "early_dates"]);
}
