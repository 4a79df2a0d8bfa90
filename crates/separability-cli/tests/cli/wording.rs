//! The summary claims no more than is true, and nothing from a file steers the terminal.

use crate::run::Folder;

#[test]
fn a_later_shape_admits_the_points_that_it_covers() {
    let cross =
        (-5..=5).map(|x| format!("{x},0,r\n")).chain([-3, -2, -1, 1, 2, 3].map(|y| format!("0,{y},r\n")));
    let folder = Folder::with(&format!(
        "{}0.5,0.5,b\n0.5,-0.5,b\n-0.5,0.5,b\n-0.5,-0.5,b\n",
        cross.collect::<String>()
    ));
    let summary = folder.output("rect in.csv --coords 1,2 --class r --strict --top 2");
    let (first, second) = summary.split_once("\n2. ").unwrap();
    assert!(first.contains("clear of every point") && !second.contains("clear of every point"), "{summary}");
    assert!(second.contains("covers 1 point that earlier shapes set aside"), "{summary}");
}

#[test]
fn a_boundary_full_of_other_classes_gets_a_warning_and_its_own_precision() {
    let summary =
        Folder::with("x,y,label\n0,1,a\n1,1,b\n2,1,b\n3,1,b\n4,1,a\n").output("box in.csv --class a");
    for part in ["precision is 40.0%", "zero width", "use --strict"] {
        assert!(summary.contains(part), "{summary}");
    }
}

#[test]
fn a_proof_for_rounded_numbers_says_so() {
    let summary = Folder::with("x,y,label\n1e-30,0,a\n1e30,1,a\n-5,5,b\n").output("rect in.csv");
    assert!(summary.contains("rounded") && !summary.contains("proven optimal"), "{summary}");
}

#[test]
fn weights_that_rounding_could_reorder_leave_the_answer_unproven() {
    let folder = Folder::with("x,w\n1,1e60\n2,-1e60\n3,1e60\n4,1\n");
    let answer = folder.json("weighted in.csv --coords x --weight w");
    assert!(answer["optimal"] == false && answer["proof"] == "rounded", "{answer}");
    assert!(
        folder.output("weighted in.csv --coords x --weight w").contains("unproven (numbers were rounded)")
    );
}

#[test]
fn notes_and_errors_spell_out_control_characters() {
    let folder = Folder::with("x,y,label,w\x1b[2J\n1,2,a\x1b[2J,-1\n3,4,A\x1b[2J,1\n");
    for line in [
        "rect in.csv --label label",
        "rect in.csv --label label --class b",
        "weighted in.csv --label label --class a\x1b[2J --weight 4 --balance",
        "rect in.csv --top \x1b[2J",
        "rect in.csv --\x1b[2J",
        "rect \x1b[2J.csv",
    ] {
        let outcome = folder.run(line);
        assert!(outcome.err.contains("\\u{1b}[2J"), "{line:?}: {}", outcome.err);
        assert!(!(outcome.err + &outcome.out).contains('\x1b'), "{line:?}");
    }
}
