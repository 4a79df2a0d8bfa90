//! Which columns are chosen, when they are named and when they are not.

use super::{chosen, notes, points, read, refuses};

/// Five rows under a header. `#` stands for the row's number, `n` for another number and `t` for text.
fn table(header: &str, row: &str) -> String {
    let row = |index: usize| {
        row.replace('#', &(index + 1).to_string()).replace('n', &format!("{}.5", index % 3)) + "\n"
    };
    format!("{header}\n{}", (0..5).map(row).collect::<String>())
}

#[test]
fn names_like_coordinates_are_preferred() {
    for (header, expected) in [
        ("depth,decimalLatitude,decimalLongitude,size,kind", "decimalLongitude,decimalLatitude,kind"),
        ("POINT_X,POINT_Y,area,size,kind", "POINT_X,POINT_Y,kind"),
        ("Lat (deg),Lon (deg),area,size,kind", "Lon (deg),Lat (deg),kind"),
        ("lon,lat,x,y,kind", "x,y,kind"),
    ] {
        let text = table(header, "n,n,n,n,t");
        assert_eq!(chosen(&text, ""), expected);
        assert!(notes(&text, "").contains("took the coordinates from"));
    }
    assert_eq!(chosen(&table("pos_x,pos_y,pos_z,mass,kind", "n,n,n,n,t"), "box"), "pos_x,pos_y,pos_z,kind");
    refuses(table("from_lon,from_lat,to_lon,to_lat,kind", "n,n,n,n,t"), "", &["`coords`"]);
}

#[test]
fn identifiers_are_no_coordinates() {
    for name in ["fid", "OBJECTID", "site_id", "gbifID", "plot"] {
        let text = table(&format!("{name},a,b,kind"), "#,n,n,t");
        assert_eq!([chosen(&text, ""), chosen(&text, "box")], ["a,b,kind"; 2]);
        assert!(notes(&text, "").contains(&format!("column \"{name}\" seems to number the rows")));
    }
    assert_eq!(chosen(&table("station,a,b,kind", "10#,n,n,t"), "box"), "a,b,kind");
    assert_eq!(chosen(&table("year,a,b,kind", "200#,n,n,t"), "box"), "year,a,b,kind");
    assert_eq!(chosen(&table("X,x,y,kind", "#,n,n,t"), ""), "x,y,kind");
    assert_eq!(chosen(&table("", "# n n n"), "weighted"), "column 2,column 3,column 4");
    assert_eq!(chosen(&table("a,b,cluster_id", "n,n,n"), ""), "a,b,cluster_id");
    refuses(table("fid,height,kind", "#,n,t"), "", &["`coords`"]);
}

#[test]
fn a_counting_column_serves_if_it_must_and_is_pointed_out() {
    assert!(notes(table("", "# n n"), "weighted").contains("though column 1 counts the rows"));
    assert_eq!(chosen(&table("day,level,kind", "#,n,t"), "box"), "day,level,kind");
    assert_eq!(notes(table("x,y,kind", "#,#,t"), "box"), "");
}

#[test]
fn ranges() {
    let text = table("a,b,c,kind,d,e..f", "n,n,n,t,n,n");
    for (coords, expected) in
        [("1..3", "a,b,c"), ("b..d", "b,c,d"), ("5..", "d,e..f"), ("..2,d", "a,b,d"), ("e..f", "e..f")]
    {
        assert_eq!(chosen(&text, &format!("box coords={coords} label=kind")), format!("{expected},kind"));
    }
    refuses(&text, "box coords=3..1", &["backwards"]);
    refuses(&text, "box coords=1..7", &["no column \"7\""]);
}

#[test]
fn a_wide_table_offers_the_nearest_names() {
    let names: String = (0..90).map(|column| format!("field{column},")).collect();
    let text = table(&format!("{names}decimalLongitude,species"), &format!("{}t", "n,".repeat(91)));
    refuses(&text, "coords=longitude,1", &["nearest are 91 \"decimalLongitude\""]);
    refuses(&text, "coords=1,2 label=speceis", &["nearest are 92 \"species\""]);
}

#[test]
fn a_subgroup_takes_all_that_is_left() {
    let text = table("age,job,town,w,rows,class", "n,t,t,n,#,t");
    assert_eq!(chosen(&text, "subgroup weight=w count=rows drop=town"), "age,job,class,w,rows");
    assert_eq!(chosen(&text, "subgroup coords=1..3,w drop=job,w"), "age,town,class");
    assert_eq!(points("p,x,s\ne,x,s\np,b,s\ne,x,y\n", "subgroup label=1").unwrap().len(), 4);
}

#[test]
fn a_scan_finds_its_counts_or_a_label() {
    assert_eq!(chosen(&table("pop,a,b,cases", "n,n,n,n"), "scan"), "a,b,cases,pop");
    assert_eq!(chosen(&table("x,y,ill,controls", "n,n,n,n"), "scan cases=ill"), "x,y,ill,controls");
    assert_eq!(chosen(&table("x,y,status", "n,n,t"), "scan class=t"), "x,y,status");
    refuses(table("x,y,ill,well", "n,n,n,n"), "scan cases=ill", &["`population` or `controls`"]);
}

#[test]
fn a_matrix_has_a_row_for_each_cell() {
    let grids = [
        "5 -1 2\n3 NA 4\n",
        "5,-1,2,\n3,,4,\n",
        ",0,1,2\n0,5,-1,2\n1,3,,4\n",
        ",10,20,30\n7,5,-1,2\n8,3,,4\n",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 5 -1 2\n\"2\" 3 NA 4\n",
        "zone,a,b,c\nnorth,5,-1,2\nsouth,3,,4\n",
    ];
    for grid in grids {
        assert_eq!(
            points(grid, "weighted matrix").unwrap(),
            ["0 0 5", "1 0 -1", "2 0 2", "0 1 3", "2 1 4"],
            "{grid}"
        );
    }
    assert_eq!(points("5,-1\n,\n3,4\n", "weighted matrix").unwrap(), ["0 0 5", "1 0 -1", "0 2 3", "1 2 4"]);
    refuses("1 2\n3 x\n5 6\n", "weighted matrix", &["line 2", "\"x\""]);
}

/// Thirty customers. `vip` and `churn` hold 0 and 1, and so does `age`, among much else.
fn customers(header: &str) -> String {
    let row = |row: usize| {
        let city = ["Ayr", "Bath", "Cork"][row % 3];
        format!("{},{city},{},{},2024-01-{:02}\n", row * 7 % 30, row % 2, row / 20, row + 1)
    };
    format!("{header}\n{}", (0..30).map(row).collect::<String>())
}

#[test]
fn the_label_of_a_subgroup_is_guessed_from_the_cells() {
    let plain = "age,city,vip,churn,joined";
    for (header, words, label, is_noted) in [
        (plain, "", "churn", true),
        (plain, "class=bath", "city", true),
        (plain, "class=1.0", "churn", true),
        (plain, "class=>20 coords=vip,churn,city", "age", true),
        ("age,city,target,churn,joined", "class=1", "target", false),
        ("age,city,target,churn,joined", "class=Cork", "city", true),
        ("age,species,vip,churn,joined", "", "species", true),
        ("age,city,vip,churn,class", "", "churn", true),
    ] {
        let data = read(customers(header), &format!("subgroup {words}")).unwrap();
        assert_eq!(data.labels.unwrap().name(), label, "{header}: {words}");
        assert_eq!(data.notes.concat().contains(&format!("label from column \"{label}\"")), is_noted);
    }
    let remarked = customers(plain).replace('\n', ",checked\n").replacen("checked", "remark", 1);
    assert_eq!(read(remarked, "subgroup class=1").unwrap().labels.unwrap().name(), "churn");
    refuses(customers(plain), "subgroup coords=city,vip,churn", &["`label`"]);
    refuses("a,b,c\nyes,no,1.5\nno,yes,2.5\nno,no,4\n", "subgroup class=yes", &["`label`"]);
    refuses("x,y,seen\n1,2,2024-01-01\n3,1,2024-01-01\n", "scan", &["`label`"]);
}

#[test]
fn a_scan_prefers_projected_coordinates() {
    let text = |pair| table(&format!("lat,lon,{pair},cases,pop"), "n,n,n,n,n,n");
    assert_eq!(chosen(&text("x_km,y_km"), "scan"), "x_km,y_km,cases,pop");
    assert_eq!(chosen(&text("x_error,y_error"), "scan"), "lon,lat,cases,pop");
    assert_eq!(chosen(&text("x_km,y_km"), "label=cases"), "lon,lat,cases");
}

#[test]
fn a_scan_points_out_a_date_that_it_leaves() {
    let text = table("x,y,day,cases,pop", "n,n,2024-03-0#,n,n");
    assert!(notes(&text, "scan").contains("\"day\" is not used; for a space-time scan"));
    assert_eq!(notes(&text, "scan coords=x,y,day"), "");
}

#[test]
fn categories_that_differ_in_letter_case_stay_apart_with_a_note() {
    let text = "region,label\nNorth,a\nnorth,b\n North ,a\n";
    assert_eq!(points(text, "subgroup").unwrap(), ["North a", "north b", "North a"]);
    assert!(notes(text, "subgroup").contains("such as \"North\" and \"north\""));
}
