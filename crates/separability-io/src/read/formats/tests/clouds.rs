use super::{cells, points, refuses, try_cells};
use crate::read::{Format, Task};

/// What every sample holds.
const POINTS: [&str; 2] = ["0.1 -2.5 3 -7", "16777216 0.3 0.000001 2"];
const COORDINATES: [[f32; 3]; 2] = [[0.1, -2.5, 3.0], [16_777_216.0, 0.3, 1e-6]];
const LABELS: [i16; 2] = [-7, 2];

pub(super) const PLY: &str = "ply\r\nformat ascii 1.0\r\ncomment by hand\r\nelement vertex 2\r\n\
    property float x\r\nproperty float y\r\nproperty list uchar int near\r\nproperty double z\r\n\
    property short label\r\nelement face 1\r\nproperty list uchar int vertex_indices\r\nend_header\r\n\
    0.1 -2.5 2 8 9 3 -7\r\n16777216 0.3 0 1e-6 2\r\n3 0 1 0\r\n";

pub(super) const PCD: &str = "VERSION .7\nFIELDS x y z _ label\nSIZE 4 4 4 1 2\nTYPE F F F U I\nCOUNT 1 1 1 2 1\n\
    WIDTH 2\nHEIGHT 1\nPOINTS 2\nDATA ascii\n0.1 -2.5 3 0 0 -7\n16777216 0.3 1e-6 0 0 2\n";

pub(super) const PTS: &str = "2\n1 2 3 -900 0 9 255\n4 5 6.50 20 1 2 3\n1\n7 8 9 0 0 0 0\n";

/// A camera, the vertices and a face.
pub(super) fn binary_ply(order: &str) -> Vec<u8> {
    let mut bytes = format!(
        "ply\nformat {order} 1.0\nelement camera 1\nproperty uchar lens\nelement vertex 2\nproperty float x\n\
         property float y\nproperty float z\nproperty int16 label\nelement face 1\n\
         property list ushort uchar vertex_indices\nend_header\n\n"
    )
    .into_bytes();
    let mut put = |value: &[u8]| match order {
        "binary_big_endian" => bytes.extend(value.iter().rev()),
        _ => bytes.extend(value),
    };
    for (point, label) in COORDINATES.iter().zip(LABELS) {
        point.iter().for_each(|value| put(&value.to_le_bytes()));
        put(&label.to_le_bytes());
    }
    put(&3_u16.to_le_bytes());
    [0, 1, 0].iter().for_each(|&index| put(&[index]));
    bytes
}

/// Each point also has a histogram of eight ones.
pub(super) fn binary_pcd(is_compressed: bool) -> Vec<u8> {
    let storage = if is_compressed { "binary_compressed" } else { "binary" };
    let mut bytes = format!(
        "# .PCD v0.7\nFIELDS x y z label bins\nSIZE 4 4 4 2 1\nTYPE F F F I U\nCOUNT 1 1 1 1 8\nWIDTH 1\nHEIGHT 2\n\
         POINTS 2\nDATA {storage}\n"
    )
    .into_bytes();
    if is_compressed {
        let by_axis = (0..3).flat_map(|axis| COORDINATES.map(|point| point[axis].to_le_bytes()).concat());
        let literal: Vec<u8> = by_axis.chain(LABELS.map(i16::to_le_bytes).concat()).chain([1]).collect();
        // The last byte is copied three times by a short code, and twelve times by a long one.
        let packed = [&[literal.len() as u8 - 1], &literal[..], &[1 << 5, 0, 7 << 5, 3, 2]].concat();
        bytes.extend([packed.len() as u32, 44].map(u32::to_le_bytes).concat());
        bytes.extend(packed);
    } else {
        for (point, label) in COORDINATES.iter().zip(LABELS) {
            bytes.extend(
                point.map(f32::to_le_bytes).concat().into_iter().chain(label.to_le_bytes()).chain([1; 8]),
            );
        }
    }
    bytes
}

/// The same bytes with one part of the header changed.
fn with(bytes: &[u8], old: &str, new: &str) -> Vec<u8> {
    let at = memchr::memmem::find(bytes, old.as_bytes()).unwrap();
    [&bytes[..at], new.as_bytes(), &bytes[at + old.len()..]].concat()
}

#[test]
fn every_way_to_store_a_cloud_gives_the_same_points() {
    let ply = ["binary_little_endian", "binary_big_endian"].map(binary_ply);
    for bytes in [PLY.into(), PCD.into(), binary_pcd(false), binary_pcd(true)].into_iter().chain(ply) {
        assert_eq!(points(bytes, Task::Box), POINTS);
    }
}

#[test]
fn a_field_of_several_numbers_gives_a_column_for_each() {
    let rows = cells(binary_pcd(true));
    assert!(
        rows[0].starts_with("x,y,z,label,bins_0,bins_1,") && rows[2].ends_with(",2,1,1,1,1,1,1,1,1"),
        "{rows:?}"
    );
}

#[test]
fn lists_within_binary_vertices_are_stepped_over() {
    let header = "ply\nformat binary_little_endian 1.0\nelement vertex 2\nproperty uchar x\n\
        property list uchar uchar near\nproperty char y\nend_header\n";
    assert_eq!(cells([header.as_bytes(), &[200, 2, 9, 9, 255, 3, 0, 4]].concat()), ["x,y", "200,-1", "3,4"]);
}

#[test]
fn a_point_without_a_return_has_gaps() {
    let mut bytes = binary_pcd(false);
    let first = bytes.len() - 44;
    bytes[first..first + 4].copy_from_slice(&f32::NAN.to_le_bytes());
    assert_eq!(points(bytes, Task::Box)[0], "? -2.5 3 -7");
    assert_eq!(points(PCD.replace("0.1 ", "nan "), Task::Box)[0], "? -2.5 3 -7");
}

#[test]
fn counts_that_do_not_match_the_data_are_refused() {
    let ply = binary_ply("binary_little_endian");
    refuses(
        with(&ply, "vertex 2", "vertex 99999999999999"),
        "declares 99999999999999 records, and it holds 2",
    );
    refuses(with(&ply, "face 1", "face 0"), "more than the header declares");
    refuses(PLY.replace("face 1", "face 2"), "declares 2 records, and it holds 1");
    refuses(PLY.replace(" -7", ""), "line 13: the values do not make one \"vertex\"");
    refuses(PCD.replace("POINTS 2", "POINTS 3"), "WIDTH times HEIGHT is 2");
    refuses(format!("{PCD}1 2 3 0 0 4\n"), "more than the header declares");
    refuses(PCD.replace("1 2 1\n", "1 99999999999 1\n"), "limit of 100000 columns");
    let huge =
        with(&with(&binary_pcd(true), "HEIGHT 2", "HEIGHT 2000000000"), "POINTS 2", "POINTS 2000000000");
    refuses(huge, "does not match its number of points");
}

#[test]
fn the_scans_of_a_pts_file_make_one_table() {
    let expected =
        ["x,y,z,intensity,red,green,blue", "1,2,3,-900,0,9,255", "4,5,6.50,20,1,2,3", "7,8,9,0,0,0,0"];
    assert_eq!(cells(PTS), expected);
    refuses(PTS.replace("\n1\n", "\n5\n"), "declares 5 points, and holds 1");
    refuses(&PTS[..PTS.len() - 4], "line 5: there are 5 values where a point has 7");
}

#[test]
fn a_table_under_a_number_need_not_be_pts() {
    let is_pts = |text: &str, format| try_cells(text.as_bytes(), &format).unwrap()[0] == "x,y,z";
    assert!(is_pts("2\n1 2 3\n4 5 6\n", Format::new()));
    assert!(!is_pts("1\n1 2 3\n4 5 6\n7 8 9\n", Format::new()));
    assert!(!is_pts("2024\n1 2 3\n4 5 6\n", Format::new().skip(1)));
}

#[test]
fn a_long_name_for_many_numbers_cannot_fill_the_memory() {
    let file = PCD.replace("label", &"n".repeat(200)).replace("1 2 1\n", "1 2 99000\n");
    refuses(file, "16 MiB; shorten those in FIELDS");
}
