//! Units, totals and footers are left out with a note, and rows that only resemble them are not.

use super::{chosen, codes, notes, points, read, refuses};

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
    leaves_out(&SITES.replace("A,", ",-,-,-\nA,"), "line 2, which holds units");
    leaves_out(&SITES.replace("A,", ",-,-,$\nA,"), "line 2, which holds units");
    leaves_out("//x y weight\n3\n1 2 3\n4 5 -6\n7 8 9\n", "line 2, which holds the number of rows");
}

#[test]
fn units_below_one_column_of_numbers_or_on_two_lines() {
    assert_eq!(
        points("depth,soil,label\ncm,,\n5,clay,a\n7,peat,b\n", "subgroup").unwrap(),
        ["5 clay a", "7 peat b"]
    );
    leaves_out(&SITES.replace("A,", ",m,m,kg\n,Avg,Avg,Smp\nA,"), "line 3, which holds units");
}

#[test]
fn totals_of_groups_are_left_out() {
    for rows in [
        "n,p,2\nn,q,3\nn,Total,5\ns,p,4\ns,q,5\ns,Total,9\n",
        "n,Total,5\nn,p,2\nn,q,3\ns,Total,9\ns,p,4\ns,q,5\n",
        "n,p,2\nn,q,3\nn total,,5\ns,p,4\ns,q,5\ns total,,9\n",
        "n,All kinds,5\ns,All kinds,9\nn,p,2\nn,q,3\ns,p,4\ns,q,5\n",
        "n,p,2\nn,q,3\nTotal,,7\ns,p,4\ns,q,5\nTotal,,8\n",
        "n,p,2\nn,q,3\nn,Total,5\ns,p,4\ns,q,5\ns,Total,9\nTotal,p,6\nTotal,q,8\nTotal,Total,14\n",
    ] {
        let text = format!("zone,label,n\n{rows}");
        assert_eq!(points(&text, "subgroup").unwrap(), ["n 2 p", "n 3 q", "s 4 p", "s 5 q"], "{rows}");
        assert!(codes(&text, "subgroup").contains(&"subtotals_left_out"));
    }
    let rates = "zone,label,n\nn,p,2\nn,Total,4\nn,q,3\ns,p,4\ns,Total,1\ns,q,5\n";
    assert_eq!(points(rates, "subgroup").unwrap().len(), 6);
    assert_eq!(codes(rates, "subgroup"), ["total_kept"]);
}

#[test]
fn a_comma_and_a_space_are_one_delimiter() {
    assert_eq!(
        points("43, wet, 117, peat\n5, dry, 6, clay\n", "subgroup label=2").unwrap()[0],
        "43 117 peat wet"
    );
    assert_eq!(points("a, b, label\n43, NA, wet\n5, peat, dry\n", "subgroup").unwrap(), ["5 peat dry"]);
}

#[test]
fn years_may_name_columns() {
    assert_eq!(chosen("2018,2019,trend\n2144,1132,up\n5,6,down\n7,2,up\n", "subgroup"), "2018,2019,trend");
    assert_eq!(chosen("2000,2010,2020\n5,6,1\n7,2,0\n", ""), "2000,2010,2020");
    let spectra = format!("400,450,500,mineral\n{}", "7,2,4,mica\n1,9,3,talc\n".repeat(4));
    assert_eq!(chosen(&spectra, "box"), "400,450,500,mineral");
    assert_eq!(codes(&spectra, "box"), ["header_guessed"]);
    for rows in [
        "1,2,3,a\n4,9,6,b\n7,1,1,c\n",
        "1990,1995,a\n5,6,b\n7,2,a\n",
        "1990,1995,a\n1991,1999,b\n1980,2001,c\n",
    ] {
        assert_eq!(points(rows, "box").unwrap().len(), 3);
    }
}

#[test]
fn the_header_of_orange_declares_types_and_roles() {
    let text = "state\tname\tzone\tdepth\nd\tstring\td\tc\nclass\tmeta\t\t\nwet\tAyr\t1\t5\ndry\tEly\t?\t6\ndry\tRye\t2\t7\n";
    assert_eq!(chosen(text, "subgroup"), "zone,depth,state");
    assert_eq!(points(text, "subgroup").unwrap(), ["1 5 wet", "2 7 dry"]);
    assert!(matches!(
        read(text, "subgroup").unwrap().coords[0].cells(),
        separability::Cells::Categories { .. }
    ));
    assert_eq!(points("a\tlabel\nd\tc\nc\tm\nd\tc\n", "subgroup").unwrap().len(), 3);
}
