//! Units, totals and footers are left out with a note, and rows that only resemble them are not.

use super::{notes, points, read, refuses};

const SITES: &str = "site,x,y,weight\nA,1,2,3\nB,4,5,-6\nC,7,8,9\n";
const POINTS: [&str; 3] = ["1 2 3", "4 5 -6", "7 8 9"];

#[track_caller]
fn leaves_out(text: &str, note: &str) {
    assert_eq!(points(text, "weighted").unwrap(), POINTS, "{text}");
    assert_eq!(read(text, "weighted").unwrap().coords[0].len(), 3, "{text}");
    let notes = notes(text, "weighted");
    assert!(notes.contains(note), "{notes}");
}

#[test]
fn totals() {
    for row in
        ["Total,12,15,6", "TOTAL:,,,6", "\"Grand Total\",12,15,6", "Summe,12,15,6", "Mean,4,5,2", ",Total,,6"]
    {
        leaves_out(&format!("{SITES}{row}\n"), "line 5, which holds a total");
    }
    leaves_out(
        &format!("{SITES}\nTotal,12,15,6\nAverage,4,5,2\n\nSource: us\n"),
        "line 6, which holds a total",
    );
    leaves_out(&SITES.replace("A,", "Total,12,15,6\nA,"), "line 2, which holds a total");
    leaves_out(
        &(SITES.replace("C,", "North Total,5,7,-3\nC,") + "Grand Total,12,15,6\n"),
        "subtotals, starting at line 4",
    );
}

#[test]
fn totals_without_a_word_must_add_up() {
    leaves_out(&format!("{SITES},12,15,6\n"), "line 5, which holds the totals");
    leaves_out(&format!("{SITES}All sites,12,15,6\n"), "line 5, which holds the totals");
    assert!(notes(format!("{SITES}D,12,15,6\n"), "weighted").contains("line 5 holds the sums"));
    assert_eq!(points(format!("{SITES},12,15,7\n"), "weighted").unwrap().len(), 4);
}

#[test]
fn max_is_a_statistic_only_among_others() {
    leaves_out(&format!("{SITES}Min,1,2,-6\nMax,7,8,9\n"), "line 6, which holds a total");
    assert_eq!(points(format!("{SITES}Max,7,8,9\n"), "weighted").unwrap().len(), 4);
}

#[test]
fn quotes_that_enclose_whole_rows_get_a_note() {
    let text = SITES.replace("B,", "\"B,").replace("C,", "C 12\",");
    assert!(notes(text, "weighted").contains("opens at line 3 holds lines that look like rows"));
    assert_eq!(notes(SITES.replace("B,", "\"B,\nb\","), "weighted"), "");
}

#[test]
fn total_can_be_a_class() {
    let count = |text: &str, words| points(text, words).unwrap().len();
    assert_eq!(count("x,y,brand\n1,2,Shell\n3,4,Total\n5,6,Esso\n7,8,Total\n", ""), 4);
    assert_eq!(count("label,x,y\ngood,1,2\npoor,3,4\naverage,5,6\n", ""), 3);
    for words in ["class=Total", "exact_labels"] {
        assert_eq!(count("x,y,brand\n1,2,Shell\n5,6,Esso\n7,8,Total\n", words), 3);
    }
}

#[test]
fn footers() {
    for footer in [
        "Source: own survey",
        "\nSource: us, 2024, page 3, left",
        "\"Notes: a, b\",,,",
        "(3 rows)",
        "\"Source: us,\nand them\"",
        "Scale: 12\" tiles",
        "\nSee also\nNotes\n2024-01-05",
        "* estimated\nAsk us",
    ] {
        leaves_out(&format!("{SITES}{footer}\n"), "below the table");
    }
    leaves_out(&(SITES.replace(',', " ") + "Made by our logger\n"), "line 5: \"Made by our logger\"");
    leaves_out(&format!("{SITES}Source: us\r\n\r\n,,,\r\n"), "1 line below the table, starting at line 5");
}

#[test]
fn a_damaged_last_row_is_no_footer() {
    refuses(format!("{SITES}D,oops,2,3\n"), "weighted", &["line 5", "oops"]);
    refuses(format!("{SITES}Smith, J,1,2,3\n"), "weighted", &["line 5"]);
    assert!(notes(format!("{SITES}D,1"), "weighted").contains("skipped 1 row"));
}

#[test]
fn the_end_of_a_quoted_cell_is_no_footer() {
    assert_eq!(points("x,y,label\n1,2,a\n3,4,\"b\nSource: c\"\n", "").unwrap()[1], "3 4 b\nSource: c");
}

#[test]
fn units_and_counts_below_the_header() {
    leaves_out(&SITES.replace("A,", ",m,m,kg\nA,"), "line 2, which holds units");
    leaves_out(&SITES.replace("A,", ",-,-,$\nA,"), "line 2, which holds units");
    leaves_out("//x y weight\n3\n1 2 3\n4 5 -6\n7 8 9\n", "line 2, which holds the number of rows");
}
