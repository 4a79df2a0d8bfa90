//! Notes on columns that are valid, but may mislead.

use super::{chosen, codes, notes};

#[test]
fn gaps_that_mark_the_class_are_pointed_out() {
    let table = |is_gap: fn(usize) -> bool| {
        let row = |row| format!("{},{}\n", if is_gap(row) { "" } else { "5" }, u8::from(row % 4 == 0));
        format!("income,label\n{}", (0..60).map(row).collect::<String>())
    };
    for words in ["subgroup", "subgroup class=1", "subgroup class=>0.5"] {
        assert_eq!(codes(table(|row| row % 4 == 0), words), ["gaps_mark_class"]);
        assert_eq!(codes(table(|row| row % 3 == 0), words), [""; 0]);
    }
    assert!(
        notes(table(|row| row % 4 == 0), "subgroup").contains("(100% \"1\" where missing, 0% elsewhere)")
    );
}

#[test]
fn a_measured_label_gets_the_syntax_of_a_threshold() {
    let text = "v,label\n1,1.5\n2,0.5\n1,4\n3,2.25\n2,3\n";
    assert!(notes(text, "subgroup").contains("give `class` a test such as \">2.25\""));
    assert_eq!(codes(text, "subgroup class=>2"), [""; 0]);
}

#[test]
fn a_table_without_rows_says_so() {
    assert_eq!(codes("x,y,label\n", ""), ["no_rows"]);
}

#[test]
fn columns_of_one_name_are_told_apart_and_can_be_named_so() {
    let text = "v,v,label\n1,2,a\n3,4,b\n";
    assert_eq!(chosen(text, "subgroup"), "v (column 1),v (column 2),label");
    let request = crate::read::Request::new(crate::read::Task::Box).coords(["v (column 2)"]);
    let table =
        crate::read::Table::from_reader(text.as_bytes(), &crate::read::Format::new(), &request).unwrap();
    assert_eq!(super::shown(&table.read().unwrap().coords[0])[0].as_deref(), Some("2"));
}

#[test]
fn a_class_in_two_columns_names_the_other() {
    assert!(notes("toxic,site\np,g\ne,p\np,d\n", "subgroup class=p").contains("also a value of \"toxic\""));
}
