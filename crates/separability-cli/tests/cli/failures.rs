//! Bad flags exit with 2 and bad input with 1, each with its cause and nothing on standard output.

use crate::run::Folder;
use crate::tables::FIVE;

#[track_caller]
fn fails(table: &str, line: &str, code: i32, cause: &str) {
    let outcome = Folder::with(table).run(line);
    assert_eq!((outcome.code, outcome.out.as_str()), (Some(code), ""), "{line}: {}", outcome.err);
    assert!(outcome.err.contains(cause), "{line}: {}", outcome.err);
}

#[test]
fn bad_flags() {
    for (flags, cause) in [
        ("rect --top 0", "from 1 to"),
        ("rect --threads 0", "from 1 to"),
        ("rect --permutations -3", "from 1 to"),
        ("rect --seed 1", "--permutations"),
        ("rect --time-limit nan", "seconds"),
        ("rect --angle steep", "number of degrees"),
        ("rect --angle nan", "NaN"),
        ("rect --angles 10", "two dots"),
        ("rect --angles 50..10", "50"),
        ("rect --coords x", "two coordinates"),
        ("rect --plot out.png", ".svg"),
        ("rect --rows out --geojson out", "two outputs"),
        ("weighted --class red --penalty -1", "0 or more"),
        ("weighted --class red --penalty 2 --balance", "cannot be used with"),
        ("weighted --class red --coords 1,2,3 --angle 5", "axis-parallel"),
        ("weighted --class red --method in-place", "in-place method cannot"),
        ("weighted --strict", "is for rect and box"),
        ("box --angle 5", "a box is axis-parallel"),
        ("scan --penalty=2", "a scan has its own score"),
        ("rect --f-beta 1 --curve", "give only one"),
        ("rect --strict --max-others 2", "leave one out"),
        ("rect --weight x", "needs a score"),
        ("rect --f-beta 1 --method sweep", "sweep method cannot"),
        ("rect --crs EPSG:3857", "--geojson"),
        ("box --max-others -1", "0 or more"),
        ("box --holdout 0.5", "is for subgroup"),
        ("subgroup --balance --penalty 1", "give only one"),
        ("subgroup --max-columns 0", "from 1 to"),
        ("subgroup --min-precision 80", "from 0 to 1"),
        ("subgroup --f-beta 0", "above 0"),
        ("subgroup --holdout 1", "below 1"),
        ("subgroup --seed 1", "--permutations or --holdout"),
        ("scan --max-share 0", "above 0"),
        ("scan --cases x --population y --controls y", "either --population or --controls"),
        ("scan --cases x --class red", "or else --label and --class"),
        ("box --coords x --geojson out.json", "two coordinates"),
    ] {
        fails(FIVE, &format!("{flags} in.csv"), 2, cause);
    }
}

#[test]
fn bad_input() {
    fails(FIVE, "rect absent.csv", 1, "absent.csv");
    fails(FIVE, "rect in.csv --rows absent/out.csv", 1, "cannot write absent/out.csv");
    fails(FIVE, "rect in.csv --label kind", 1, r#"1 "x", 2 "y", 3 "label""#);
    fails(FIVE, "rect in.csv --class green", 1, r#""red" (3), "blue" (2)"#);
    fails(FIVE, "subgroup in.csv --label label --coords x,label", 1, "twice");
    fails(FIVE, "weighted in.csv", 1, "give --class");
    fails("x,y,label\n1,2,a\n3,1e305,b\n", "rect in.csv", 1, "column \"y\" has 1e305");
    fails(
        "x,y,w,label\n1,2,1,a\n3,4,-1,b\n",
        "weighted in.csv --weight w --class a --balance",
        1,
        "negative",
    );
}
