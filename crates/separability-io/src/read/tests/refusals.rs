//! What cannot be read safely is refused, with the place and the remedy.

use super::{points, refuses};

#[test]
fn a_cell_that_is_no_number_is_named() {
    for cell in ["abc", "1.2.3", "12 34", "5 cm", "0x10", "1e", "--5", "2024-01-02"] {
        let text = format!("x,y,label\r\n1,2,a\r\n\r\n3,{cell},b\r\n5,6,a\r\n");
        refuses(text, "", &["line 4, column \"y\"", cell, "not a number"]);
    }
    refuses("x,y,label\n1,2,a\n-inf,4,b\n", "", &["line 3", "not a finite number"]);
    refuses("x,y,label\n1,2,a\n1e999999999999,4,b\n", "", &["line 3", "beyond the range"]);
}

#[test]
fn a_bad_first_row_is_not_taken_for_a_title() {
    refuses("x,y,label\noops,2,a\n3,4,b\n5,6,b\n", "", &["line 2", "oops"]);
    refuses("oops,2,a\n3,4,b\n5,6,b\n", "", &["line 1", "oops"]);
}

#[test]
fn an_ambiguous_mark_asks_for_the_flag() {
    let text = "x;y;label\n1,234;2;a\n5;6,500;b\n";
    refuses(text, "", &["line 2", "1,234", "`decimal comma`"]);
    assert_eq!(points(text, "decimal=comma").unwrap(), ["1.234 2 a", "5 6.5 b"]);
    assert_eq!(points(text, "decimal=point").unwrap(), ["1234 2 a", "5 6500 b"]);
}

#[test]
fn mixed_marks_are_refused() {
    refuses("x;y;label\n1,5;2;a\n2.5;6;b\n", "", &["line 3", "decimal point"]);
}

#[test]
fn a_row_with_too_many_cells_is_refused() {
    refuses("x,y,label\n1,2,a\n3,4,b\n5,5,6,b\n", "", &["line 4 has 4 cells", "3 columns"]);
}

#[test]
fn an_open_quote_is_refused() {
    refuses("x,y,label\n1,2,a\n3,4,\"b\n5,6,a\n", "", &["line 3", "quote"]);
}

#[test]
fn wrong_names_list_the_right_ones() {
    let text = "a,b,c,kind\n1,2,3,oak\n4,5,6,elm\n";
    refuses(text, "", &["`coords`", r#"1 "a", 2 "b", 3 "c", 4 "kind""#]);
    refuses(text, "coords=a,z", &["no column \"z\"", "\"kind\""]);
    refuses(text, "coords=a,5", &["no column \"5\""]);
    refuses(text, "coords=a,1", &["twice"]);
    refuses("a,a,b,kind\n1,2,3,oak\n", "coords=a,b", &["several columns"]);
}

#[test]
fn bytes_outside_a_given_encoding_are_refused() {
    refuses(b"x,y,label\n1,2,a\n3,4,\xe9\n", "encoding=shift_jis", &["line 3", "Shift_JIS", "`encoding`"]);
    refuses(b"x,y,label\n1,2,\xe9\n", "encoding=utf-8", &["line 2", "UTF-8"]);
}

#[test]
fn other_formats_are_named_with_the_way_out() {
    refuses(b"\x93NUMPY\x01\0", "", &["NumPy", "savetxt"]);
    refuses(b"\0\0\x27\x0a\0\0", "", &["shapefile", "ogr2ogr"]);
    refuses(b"FCS3.1         256", "", &["FCS", "CSV"]);
    refuses(b"\x72\x02\x01\0\x03\0", "", &["Stata", "export delimited"]);
    refuses(b"HEADER RECORD*******LIBRARY HEADER", "", &["SAS", "read_sas"]);
    refuses([&[0; 12][..], b"\xc2\xea\x81\x60"].concat(), "", &["SAS"]);
    refuses(b"$FL3@(#) IBM SPSS", "", &["SPSS", "PSPP"]);
    refuses(b"BZh51AY&SY", "", &["bzip2", "unpack"]);
    refuses("<!DOCTYPE html>\n<html>1,2,3", "", &["HTML"]);
    refuses("<?xml version=\"1.0\"?>\n<gpx>", "", &["GPX"]);
    refuses((0..=255).collect::<Vec<u8>>(), "", &["binary"]);
    refuses("x,y,label\n1,2,a\n", "sheet=2", &["no sheets"]);
}

#[test]
fn rows_beyond_the_limits_are_refused_for_that_reason() {
    for rows_above in [1, 200] {
        let top = format!("x,y,label\n{}", "1,2,a\n".repeat(rows_above));
        let line = format!("line {}", rows_above + 2);
        refuses(format!("{top}{}\n", ",".repeat(200_000)), "", &[&line, "100000 columns"]);
    }
    refuses(format!("x,y,label\n1,2,a\n3,4,\"{}\"\n", "b".repeat(17 << 20)), "", &["line 3", "16 MiB"]);
}

#[test]
fn what_is_no_table_is_refused() {
    refuses("", "", &["no table"]);
    refuses("# only a comment\n", "", &["no table"]);
    refuses(b"PK\x03\x04....", "", &["damaged or cut short"]);
    refuses("1,".repeat(100_001), "", &["100000 columns"]);
    refuses(format!("x,y,label\n1,2,a\n3,4,{}\n", "b".repeat(17 << 20)), "", &["line 3", "16 MiB"]);
}

#[test]
fn messages_cannot_steer_a_terminal() {
    refuses("x,y,label\n1,2,a\n3,4\x1b[2J4,b\n5,6,a\n", "", &["\\u{1b}[2J4"]);
}

#[test]
fn short_rows_under_a_wide_header_cannot_fill_the_memory() {
    let header: String = (0..2000).map(|column| format!("c{column},")).collect();
    let full = format!("{}a\n", "1,".repeat(2000));
    let table = |filler: &str| format!("{header}label\n{full}{full}{}{full}", filler.repeat(5000));
    refuses(table("1,2\n"), "subgroup label=label", &["far shorter than the 2001 columns", "`coords`"]);
    assert_eq!(points(table("1,2\n"), "coords=c0,c1").unwrap().len(), 3);
    assert_eq!(points(table("\n"), "subgroup label=label").unwrap().len(), 3);
}
