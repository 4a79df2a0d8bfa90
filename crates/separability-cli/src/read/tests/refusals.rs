//! What cannot be read safely is refused, with the place and the remedy.

use super::points;

#[track_caller]
fn refuses(bytes: impl AsRef<[u8]>, flags: &str, parts: &[&str]) {
    let message = points(bytes, flags).unwrap_err();
    assert!(parts.iter().all(|part| message.contains(part)), "{message}");
}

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
    refuses(text, "", &["line 2", "1,234", "--decimal"]);
    assert_eq!(points(text, "--decimal comma").unwrap(), ["1.234 2 a", "5 6.5 b"]);
    assert_eq!(points(text, "--decimal point").unwrap(), ["1234 2 a", "5 6500 b"]);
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
    refuses(text, "", &["--coords", r#"1 "a", 2 "b", 3 "c", 4 "kind""#]);
    refuses(text, "--coords a,z", &["no column \"z\"", "\"kind\""]);
    refuses(text, "--coords a,5", &["no column \"5\""]);
    refuses(text, "--coords a,1", &["twice"]);
    refuses(text, "--coords a,b --class ash", &["no class \"ash\"", "\"elm\" (1), \"oak\" (1)"]);
    refuses("a,a,b,kind\n1,2,3,oak\n", "--coords a,b", &["several columns"]);
}

#[test]
fn a_label_column_of_identifiers_is_probably_wrong() {
    let rows = |count| (0..count).map(|row| format!("1,2,p{row}\n")).collect::<String>();
    refuses(rows(1001), "", &["more than 1000 different values", "--class"]);
    assert_eq!(points(rows(1001), "--class p7").unwrap().len(), 1001);
    refuses(rows(65_536), "--class p7", &["more than 65535 different values"]);
}

#[test]
fn what_is_no_table_is_refused() {
    refuses("", "", &["no table"]);
    refuses("# only a comment\n", "", &["no table"]);
    refuses(b"PK\x03\x04....", "", &["workbook", "export it as CSV"]);
    refuses("1,".repeat(100_001), "", &["100000 columns"]);
    refuses(format!("x,y,label\n1,2,a\n3,4,{}\n", "b".repeat(17 << 20)), "", &["line 3", "16 MiB"]);
}

#[test]
fn messages_cannot_steer_a_terminal() {
    refuses("x,y,label\n1,2,a\n3,\x1b[2J4,b\n5,6,a\n", "", &["\\u{1b}[2J4"]);
}
