//! Every ordinary way to save a table reads as the clean file does, with no flag.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};

use super::{chosen, notes, points, read, refuses};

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
    assert_eq!(points(CLEAN.replace(',', ":"), "delimiter=:").unwrap(), POINTS);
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
    reads_as_clean([gzip(CLEAN), vec![0; 10_000]].concat());
    refuses(&gzip(CLEAN)[..30], "", &["gzip", "cut short"]);
    refuses([gzip(CLEAN), b"and then some".into()].concat(), "", &["gzip", "damaged"]);
}

#[test]
fn a_zip_archive_of_one_file() {
    let zip = |names: &[&str]| {
        let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        for name in names {
            archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
            archive.write_all(CLEAN.as_bytes()).unwrap();
        }
        archive.finish().unwrap().into_inner()
    };
    let archive = zip(&["trees.csv", "__MACOSX/._trees.csv"]);
    reads_as_clean(&archive);
    assert_eq!(notes(&archive, ""), "read \"trees.csv\" from the zip archive");
    refuses(&archive[..archive.len() - 30], "", &["damaged or cut short"]);
    refuses(zip(&["a.csv", "a.txt"]), "", &["zip archive of 2 files", "\"a.txt\"", "unpack"]);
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
    assert_eq!(points(b"x,y,label\n1,2,\xe4\xe0\n", "encoding=windows-1251").unwrap(), ["1 2 да"]);
}

#[test]
fn a_guessed_code_page_is_admitted() {
    assert!(notes(b"x,y,label\n1,2,\xe4\xe0\n", "").contains("`encoding`"));
    assert_eq!(notes(CLEAN, ""), "");
}

#[test]
fn one_encoding_serves_the_whole_file() {
    // The first label is valid UTF-8 by chance.
    assert_eq!(points(b"x,y,label\n0,0,CAF\xc9\x92S\n1,1,\xe9\n", "").unwrap(), ["0 0 CAFÉ’S", "1 1 é"]);
    let pasted_into = [format!("x,y,label\n0,0,{}\n1,1,", "ж".repeat(9)).as_bytes(), b"\xe9"].concat();
    assert_eq!(points(pasted_into, "").unwrap(), ["0 0 жжжжжжжжж", "1 1 é"]);
}

#[test]
fn encodings_go_by_their_usual_names() {
    let names = [
        ("windows-1252", "latin-1 Latin_1 ISO8859-1 iso_8859_1 cp1252 win1252 CP-1252 1252 ANSI"),
        ("utf-8", "UTF8 utf_8 utf-8-sig UTF-8-BOM cp65001"),
        ("utf-16le", "utf16 UTF-16-LE ucs2"),
        ("shift_jis", "sjis Shift-JIS cp932"),
        ("euc-kr", "cp949 euc_kr"),
        ("macintosh", "mac_roman"),
        ("ibm866", "cp866"),
    ];
    for (label, spellings) in names {
        let encoding = label.parse::<crate::read::Encoding>().unwrap();
        spellings.split(' ').for_each(|name| assert_eq!(name.parse(), Ok(encoding), "{name}"));
    }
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
    assert_eq!(points(rows, "coords=2,1 label=3").unwrap()[0], "-2 1.5 café");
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
    assert_eq!(chosen(text, "coords=bill_length,depth label=kind"), "Bill Length,DEPTH,Kind");
    assert_eq!(points(text, "").unwrap()[1], "3 4 red");
}

#[test]
fn missing_values_are_skipped_and_keep_their_row_numbers() {
    for missing in ["", "NA", "NaN", "nan", "N/A", "#N/A", "null", "NULL", "\\N", "?", "\"\"", " "] {
        let text = format!("x,y,label,note\n{missing},1,a,\n1,2,a,{missing}\n3,4,{missing},\n5,6,b,\n");
        assert_eq!(points(&text, "").unwrap(), ["1 2 a", "5 6 b"], "{missing}");
        let data = read(&text, "").unwrap();
        assert_eq!(data.coords[0].missing_rows(), [0]);
        assert_eq!(data.labels.unwrap().missing_rows(), [2]);
        assert_eq!(data.notes, ["skipped 2 rows with a missing value, starting at line 2"]);
    }
}

#[test]
fn na_is_a_class_when_it_is_asked_for() {
    assert_eq!(points("x,y,label\n1,2,NA\n3,4,EU\n", "class=NA").unwrap(), ["1 2 NA", "3 4 EU"]);
}

#[test]
fn a_skipped_row_is_found_far_down_and_past_lines_that_are_no_rows() {
    let text = format!("x,y,label\n{}NA,1,a\n1,2,a\n", "1,2,\"a\nb\"\n\n# c\n".repeat(50));
    assert_eq!(notes(text, ""), "skipped 1 row with a missing value, starting at line 202");
}

#[test]
fn stray_quotes_between_tabs_are_text() {
    let places = |cells: [&str; 3]| {
        let rows = cells.iter().enumerate().map(|(row, cell)| format!("{cell}\t{row}\t5\toak\t{cell}\n"));
        points(format!("place\tx\ty\tlabel\tagain\n{}", rows.collect::<String>()), "")
    };
    for cells in [
        ["\"Mill Pond", "road", "road"],
        ["\"Mill Pond", "road", "depth 12\""],
        ["road", "\"", "road"],
        ["\"Mill\" Pond", "\"a", "\"b"],
        ["\"a\tb\"", "\"two\nlines\"", "\"say \"\"hi\"\"\""],
    ] {
        assert_eq!(places(cells).unwrap(), ["0 5 oak", "1 5 oak", "2 5 oak"], "{cells:?}");
    }
}

#[test]
fn a_header_may_be_longer_than_its_rows() {
    reads_as_clean(
        "at\tx\ty\tlabel\tmore\nRoad 1\t1.5\t-2\tcafé\nRoad 2\t1234.25\t0.5\tb\nRoad 3\t3\t4\tcafé\n",
    );
}

#[test]
fn row_names_have_no_heading() {
    for (delimiter, names) in
        [("\t", ["1", "2", "3"]), ("\t", ["4", "17", "9"]), (",", ["1", "2", "3"]), (";", ["p", "q", "r"])]
    {
        let rows = CLEAN.lines().skip(1).zip(names).map(|(row, name)| format!("{name},{row}\n"));
        let text = format!("x,y,label\n{}", rows.collect::<String>()).replace(',', delimiter);
        reads_as_clean(&text);
        assert!(notes(&text, "").contains("row names"));
    }
    reads_as_clean("x\ty\tlabel\tnote\n1\t1.5\t-2\tcafé\t\n2\t1234.25\t0.5\tb\t\n3\t3\t4\tcafé\t\n");
}

#[test]
fn a_delimiter_after_each_row_makes_no_row_names() {
    for header in ["x\ty\tlabel", "t\tv\tkind"] {
        let text = format!("{header}\n1\t5\ta\t\n2\t6\ta\t\n3\t7\tb\t\n");
        assert_eq!(points(text, "").unwrap(), ["1 5 a", "2 6 a", "3 7 b"]);
    }
}

#[test]
fn a_header_in_a_comment() {
    let rows = CLEAN.split_once('\n').unwrap().1.replace(',', " ");
    for header in
        ["//X Y Kind", "// X Y Kind", "#X Y Kind", "% X Y Kind", "# X, Y, Kind", "# made today\n# X,Y,Kind"]
    {
        assert_eq!(chosen(&format!("{header}\n{rows}"), ""), "X,Y,Kind", "{header}");
    }
}

#[test]
fn a_commented_header_is_found_by_its_names() {
    assert_eq!(chosen("# x y label\n1,2,7\n4,5,6\n", ""), "x,y,label");
    assert_eq!(chosen("# a b kind\n# in metres\n1 2 7\n4 5 6\n", "coords=b,a"), "b,a,kind");
    assert_eq!(chosen("# a and b\n# in metres\na b kind\n1 2 7\n4 5 6\n", "coords=b,a"), "b,a,kind");
}

#[test]
fn the_tables_of_database_shells() {
    let tables = [
        " x | y | label\n---+---+-------\n 1 | 2 | red oak\n 3 |   | ash\n 5 | 6 | ash\n(3 rows)\n\n",
        "mysql> select * from t;\n+---+------+---------+\n| x | y    | label   |\n+---+------+---------+\n\
         | 1 |    2 | red oak |\n| 3 | NULL | ash     |\n| 5 |    6 | ash     |\n+---+------+---------+\n\
         3 rows in set (0.00 sec)\n",
        "x    y    label  \n---  ---  -------\n1    2    red oak\n3         ash    \n5    6    ash    \n",
        "x   y    label\n--- ---- -------\n  1    2 red oak\n  3 NULL ash\n  5    6 ash\n\n(3 rows affected)\n",
        "┌───────┬───────┬─────────┐\n│   x   │   y   │  label  │\n│ int32 │ int32 │ varchar │\n├───────┼───────┼─────────┤\n\
         │     1 │     2 │ red oak │\n│     3 │  NULL │ ash     │\n│     5 │     6 │ ash     │\n└───────┴───────┴─────────┘\n",
    ];
    for table in tables {
        assert_eq!(points(table, "").unwrap(), ["1 2 red oak", "5 6 ash"], "{table}");
        assert_eq!(read(table, "").unwrap().coords[1].len(), 3, "{table}");
        assert_eq!(chosen(table, "subgroup"), "x,y,label");
    }
}
