use super::{cells, codes, guessed, points, refuses};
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

#[test]
fn a_date_follows_its_declared_pattern() {
    for (pattern, text, iso) in [
        ("mm:ss", "02:30", "00:02:30"),
        ("yy/MM/dd", "21/12/03", "2021-12-03"),
        ("yyyyMMddHH", "2024010207", "2024-01-02T07:00:00"),
        ("EEE, MMM d, yyyy h:mm a", "Tue, Jan 2, 2024 12:05 AM", "2024-01-02T00:05:00"),
        ("yyyy-MM-dd'T'HH:mm:ss.SSSZ", "2024-01-02T03:04:05.250+0100", "2024-01-02T02:04:05.25"),
        ("yyyy-DDD", "2024-060", "2024-02-29"),
        ("dd.MM", "03.02", "1970-02-03"),
    ] {
        let file = format!(
            "@relation r\n@attribute v date \"{pattern}\"\n@attribute class {{a}}\n@data\n\"{text}\",a\n"
        );
        assert_eq!(points(file, Task::Box), [format!("{iso} a")]);
    }
}

#[test]
fn a_declared_na_is_a_value_and_row_weights_are_no_column_of_a_rule() {
    let file = "@relation r\n@attribute v {NA,1/2/2024}\n@attribute class {NA,b}\n@data\nNA,NA,{5}\n1/2/2024,b\n?,b\n";
    assert_eq!(points(file, Task::Subgroup), ["NA NA", "1/2/2024 b", "? b"]);
    assert_eq!(guessed(file, Task::Subgroup), "v,class");
    assert!(codes(file, Task::Subgroup).contains(&"weights_unused"));
}
