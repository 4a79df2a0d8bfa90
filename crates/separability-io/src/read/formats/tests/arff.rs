use super::{cells, guessed, points, refuses};
use crate::read::Task;

pub(super) const DENSE: &str = r#"% A comment
@RELATION 'some trees'
@ATTRIBUTE 'east (m)' NUMERIC % metres
@attribute north	real
@attribute seen date "dd/MM/yyyy HH:mm"
@attribute remark string
@attribute kind{oak,'red, tall ash'}
@DATA
1.50, 2, "01/02/2024 09:30", 'it\'s', oak % the first
% between
?,3e2,?,'?','red, tall ash',{2.5}
4 5 "02/03/2024 00:00" 10% oak
"#;

pub(super) const SPARSE: &str = "@relation r\n@attribute a numeric\n@attribute b numeric\n\
    @attribute class {no, 'yes sir'}\n@data\n{0 1.5, 2 'yes sir'}\n{1 ?}\n{}\n7,8,no\n";

pub(super) const KEEL: &str = "@relation r\r\n@attribute Kind {positive, negative}\r\n\
    @attribute A real[0.0, 9.5]\r\n@attribute B integer [1, 9]\r\n@inputs A, B\r\n@outputs Kind\r\n@data\r\n\
    positive, 0.5, 1\r\nNegative, <null>, 9\r\n";

#[test]
fn quotes_comments_gaps_dates_and_weights_are_read() {
    let expected = [
        "east (m),north,seen,remark,kind,instance_weight",
        "1.50,2,2024-02-01T09:30:00,it's,oak,1",
        ",3e2,,?,\"red, tall ash\",2.5",
        "4,5,2024-03-02T00:00:00,10%,oak,1",
    ];
    assert_eq!(cells(DENSE), expected);
}

#[test]
fn a_sparse_row_has_zero_or_the_first_value_where_it_is_silent() {
    assert_eq!(points(SPARSE, Task::Rect), ["1.5 0 yes sir", "0 ? no", "0 0 no", "7 8 no"]);
}

#[test]
fn the_output_of_a_keel_set_is_its_label() {
    assert_eq!(guessed(KEEL, Task::Rect), "A,B,Kind");
    assert_eq!(points(KEEL, Task::Rect), ["0.5 1 positive", "? 9 negative"]);
}

#[test]
fn a_byte_order_mark_hides_nothing() {
    let utf16: Vec<u8> = format!("\u{feff}{KEEL}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(cells(utf16), cells(KEEL));
    assert_eq!(cells(format!("\u{feff}{KEEL}")), cells(KEEL));
}

#[test]
fn a_row_that_breaks_the_header_is_refused_by_its_line() {
    for (row, cause) in [
        ("1,2", "line 10: there are 2 values for 3 attributes"),
        ("1,2,n", "\"n\" is no value of attribute \"class\""),
        ("x,2,no", "\"x\" is no value of attribute \"a\""),
        ("1,2,'no", "quote opens"),
        ("{3 1}", "index of no attribute"),
        ("{0 1, 1", "brace opens"),
    ] {
        refuses(format!("{SPARSE}{row}"), cause);
    }
    refuses("@relation r\n@attribute a real\n", "without @data");
    refuses("@relation r\n@attribute bag relational\n", "relational attribute");
}

#[test]
fn sparse_rows_cannot_fill_the_memory() {
    let header = format!("@relation r\n@attribute a {{{},b}}\n@data\n", "v".repeat(20_000));
    refuses(header + &"{}\n".repeat(4000), "a thousand times the room of the file; keep fewer attributes");
}
