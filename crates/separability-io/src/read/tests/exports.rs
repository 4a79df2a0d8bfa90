//! Rows that are written back, and rows that come from other formats.

use super::{open, points, settings, shown};
use crate::read::rows::Rows;
use crate::read::source::{Form, Heading, Kind, Source, Wanted};
use crate::read::text::TextTable;

fn marked(text: &str, words: &str) -> String {
    let mut out = Vec::new();
    open(text, words).unwrap().write_rows([Some(1), None, Some(0)], &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn rows_keep_their_delimiter_and_gain_a_column() {
    let text = "x;y;member\n1,5;-2;=1+1\n\n3;NA\n5;6;\"a;\"\"b\"\nTotal;4;\n";
    assert_eq!(marked(text, ""), "x;y;member;member_\n1,5;-2;'=1+1;1\n3;NA;;\n5;6;\"a;\"\"b\";0\n");
    assert_eq!(
        marked("5 NA 7\n", "weighted matrix no_header"),
        "x,y,weight,member\n0,0,5,1\n1,0,,\n2,0,7,0\n"
    );
}

#[test]
fn a_first_cell_never_reads_back_as_a_comment() {
    let text = "label,x,y\n\"# 1\",1,2\n\"// 2\",3,4\n\"```\",5,6\n";
    assert_eq!(points(marked(text, ""), "").unwrap(), ["1 2 # 1", "3 4 // 2", "5 6 ```"]);
}

#[test]
fn declared_rows_are_all_data() {
    let mut rows =
        Rows::declared("feature", vec![Heading::new("name", Kind::Text), Heading::new("v", Kind::Missing)]);
    for (number, cells) in [(3, ["# 1", "1.5"]), (5, ["", ""]), (8, ["Total", "1.5"])] {
        rows.push(number, cells).unwrap();
    }
    let (format, request) = settings("");
    let table = TextTable::from_rows(rows, &format, &request).unwrap();
    let columns = table.read(&[Wanted { column: 1, form: Form::Numbers }], &mut Vec::new()).unwrap();
    assert_eq!(table.headings()[1].kind, Kind::Number);
    assert_eq!(shown(&columns[0].column), [Some("1.5".into()), None, Some("1.5".into())]);
    assert_eq!(table.place(1), "feature 5");
}
