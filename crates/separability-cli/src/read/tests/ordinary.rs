//! Every ordinary way to save a table reads as the clean file does, with no flag.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};

use super::{job, points, read};

const CLEAN: &str = "x,y,label\n1.5,-2,café\n1234.25,0.5,b\n3,4,café\n";
const POINTS: [&str; 3] = ["1.5 -2 café", "1234.25 0.5 b", "3 4 café"];

#[track_caller]
fn reads_as_clean(bytes: impl AsRef<[u8]>) {
    assert_eq!(points(bytes, "").unwrap(), POINTS);
}

#[test]
fn any_usual_delimiter() {
    for delimiter in [",", ";", "\t", "|", " ", "   ", " \t", ", ", " ; "] {
        reads_as_clean(CLEAN.replace(',', delimiter));
    }
    assert_eq!(points(CLEAN.replace(',', ":"), "--delimiter :").unwrap(), POINTS);
}

#[test]
fn any_line_end() {
    for end in ["\r\n", "\r", "\r\r\n"] {
        reads_as_clean(CLEAN.replace('\n', end));
    }
    reads_as_clean(CLEAN.trim_end());
    reads_as_clean(format!("{CLEAN}\x1a"));
}

#[test]
fn quoted_cells_hold_delimiters_quotes_and_line_ends() {
    let text = "\"x\",\"y\",\"label\"\n\"1\",2,\"a,\"\"b\"\"\n7,8,c\"\n3, \"4\" ,5\" nail\n";
    assert_eq!(points(text, "").unwrap(), ["1 2 a,\"b\"\n7,8,c", "3 4 5\" nail"]);
}

#[test]
fn gzip_of_one_member_or_several() {
    let gzip = |text: &str| {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(text.as_bytes()).unwrap();
        encoder.finish().unwrap()
    };
    reads_as_clean(gzip(CLEAN));
    reads_as_clean([gzip(&CLEAN[..12]), gzip(&CLEAN[12..])].concat());
    assert!(points(&gzip(CLEAN)[..30], "").is_err());
}

#[test]
fn unicode_with_or_without_a_mark_and_code_pages() {
    let marked = format!("\u{feff}{CLEAN}");
    reads_as_clean(&marked);
    for text in [CLEAN, &marked] {
        reads_as_clean(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        reads_as_clean(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    }
    reads_as_clean(encoding_rs::WINDOWS_1252.encode(CLEAN).0);
    assert_eq!(points(b"x,y,label\n1,2,\xe4\xe0\n", "--encoding windows-1251").unwrap(), ["1 2 да"]);
}

#[test]
fn a_guessed_code_page_is_admitted() {
    let notes = |bytes: &[u8]| read(bytes, &job("")).unwrap().0.notes;
    assert!(notes(b"x,y,label\n1,2,\xe4\xe0\n")[0].contains("--encoding"));
    assert!(notes(CLEAN.as_bytes()).is_empty());
}

#[test]
fn decimal_commas() {
    reads_as_clean("x;y;label\n1,5;-2;café\n1.234,25;0,5;b\n3;4;café\n");
    reads_as_clean("x\ty\tlabel\n1,5\t-2\tcafé\n1\u{202f}234,25\t0,5\tb\n3\t4\tcafé\n");
    reads_as_clean("x,y,label\n\"1,5\",-2,café\n\"1234,25\",\"0,5\",b\n3,4,café\n");
}

#[test]
fn thousands_separators() {
    for grouped in ["\"1,234.25\"", "1 234.25", "1'234.25", "1\u{a0}234.25"] {
        reads_as_clean(CLEAN.replace("1234.25", grouped));
    }
}

#[test]
fn exponents_signs_and_padding() {
    reads_as_clean("x,y,label\n15e-1,\u{2212}2,café\n+1.23425E+03,.5,b\n 003. ,\t4.000\u{a0}, café \n");
    reads_as_clean(CLEAN.replace("-2", "(2)"));
}

#[test]
fn titles_comments_and_a_sep_line() {
    for top in ["Survey of 2024\n\n", "Survey,,\n,,\n", "# made by hand, twice\n#\n", "sep=,\n", "\n\n"] {
        reads_as_clean(format!("{top}{CLEAN}"));
    }
    reads_as_clean(format!("# {CLEAN}"));
    reads_as_clean(format!("sep=:\n{}", CLEAN.replace(',', ":")));
    reads_as_clean(CLEAN.replace("b\n", "b\n# checked\n#7,8,b\n"));
}

#[test]
fn blank_rows_and_trailing_empty_columns() {
    reads_as_clean(CLEAN.replace('\n', "\n\n,,\n  \n"));
    reads_as_clean(CLEAN.replace('\n', ",,\n"));
}

#[test]
fn an_index_column() {
    for name in ["", "Unnamed: 0", "id"] {
        reads_as_clean(format!("{name},a,b,kind\n0,1.5,-2,café\n1,1234.25,0.5,b\n2,3,4,café\n"));
    }
    reads_as_clean("\"a\" \"b\" \"kind\"\n\"1\" 1.5 -2 café\n\"2\" 1234.25 0.5 b\n\"3\" 3 4 café\n");
}

#[test]
fn no_header() {
    let rows = CLEAN.split_once('\n').unwrap().1;
    reads_as_clean(rows);
    assert_eq!(points(rows, "--coords 2,1 --label 3").unwrap()[0], "-2 1.5 café");
}

#[test]
fn a_markdown_table() {
    reads_as_clean(
        "| x | y | label |\n|---|---|---|\n| 1.5 | -2 | café |\n| 1234.25 | 0.5 | b |\n| 3 | 4 | café |\n",
    );
}

#[test]
fn names_in_another_case_or_with_stray_spaces() {
    let text = " Bill Length ,DEPTH,Kind\n1,2,Red\n3,4, red\n5,6,Red\n7,8,blue\n";
    let flags = "--coords bill_length,depth --label kind --class RED";
    let (data, _) = read(text.as_bytes(), &job(flags)).unwrap();
    let labels = data.labels.unwrap();
    assert_eq!(labels.flags(labels.chosen.unwrap()), [true, true, true, false]);
    assert!(data.notes[0].contains("--exact-labels"));
    assert_eq!(points(text, "--exact-labels").unwrap()[1], "3 4 red");
}

#[test]
fn missing_values_are_skipped_and_keep_their_row_numbers() {
    for missing in ["", "NA", "NaN", "nan", "N/A", "#N/A", "null", "NULL", "\\N", "?", "\"\"", " "] {
        let text = format!("x,y,label,note\n{missing},1,a,\n1,2,a,{missing}\n3,4,{missing},\n5,6,b,\n");
        assert_eq!(points(&text, "").unwrap(), ["1 2 a", "5 6 b"], "{missing}");
        let (data, _) = read(text.as_bytes(), &job("")).unwrap();
        assert_eq!(data.rows_of(&[0, 1]).collect::<Vec<_>>(), [1, 3]);
        assert_eq!(data.notes, ["skipped 2 rows with a missing value, starting at line 2"]);
    }
}

#[test]
fn na_is_a_class_when_it_is_asked_for() {
    assert_eq!(points("x,y,label\n1,2,NA\n3,4,EU\n", "--class NA").unwrap(), ["1 2 NA", "3 4 EU"]);
}
