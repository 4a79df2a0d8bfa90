//! Exact containment, and the corners that are derived in doubles.

use crate::directions::integers;
use crate::exact::{Exact, Points, Vector, reaches, vector};
use crate::{check, check_each_scalar};
use geom_core::nalgebra::Point2;
use geom_core::{Cuboid, Direction, Frame, FrameBox, Location, Rectangle};
use num_traits::{Signed, Zero};

/// Where a point lies in relation to the smallest rectangle along `direction` around `members`.
fn location<S: Exact>(direction: &Vector, members: &[[S; 2]], point: [S; 2]) -> Location {
    let reaches: Vec<_> = members.iter().map(|&member| reaches(direction, &vector(point, member))).collect();
    match (0..4).map(|side| reaches.iter().map(|reach| &reach[side]).max().unwrap()).min().unwrap() {
        room if room.is_positive() => Location::Inside,
        room if room.is_zero() => Location::Boundary,
        _ => Location::Outside,
    }
}

#[test]
fn shapes_locate_points_as_big_integers_do() {
    fn property<S: Exact>(Points(points): Points<S>) {
        let frame = Frame::new(points[0], points[7]).unwrap_or_else(Frame::axis_parallel);
        let direction = Direction::from_frame(&frame);
        for members in [&points[..1], &points[..4]] {
            let rectangle = Rectangle::around(direction.clone(), members).unwrap();
            let frame_box = FrameBox::around(frame, members.iter().copied()).unwrap();
            let cuboid = Cuboid::around(members).unwrap();
            for &point in &points[3..] {
                let expected = location(&integers(&direction), members, point);
                assert_eq!((rectangle.locate(&point), frame_box.locate(point)), (expected, expected));
                assert_eq!(rectangle.contains(&point), expected != Location::Outside);
                assert_eq!(cuboid.locate(&point), location(&[1.into(), 0.into()], members, point));
            }
        }
    }
    check_each_scalar!(property);
}

#[test]
fn corners_extents_isometry_and_gaps_describe_one_rectangle() {
    fn property(first: (i8, i8), rest: Vec<(i8, i8)>, (x, y): (i8, i8), margin: u8) {
        let Some(direction) = Direction::new(x.into(), y.into()) else { return };
        let points: Vec<_> =
            rest.iter().chain([&first]).map(|&(x, y)| [f64::from(x), f64::from(y)]).collect();
        let (rectangle, margin) = (Rectangle::around(direction, &points).unwrap(), f64::from(margin));
        let (half, isometry) = (rectangle.half_extents(), rectangle.isometry());
        let signs = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
        for (corner, [right, up]) in rectangle.corners(margin).into_iter().zip(signs) {
            let expected = isometry * Point2::new(right * (half.x + margin), up * (half.y + margin));
            assert!((expected - Point2::from(corner)).norm() < 1e-10);
            assert!((rectangle.gap(&expected) - margin).abs() < 1e-10);
        }
        for axis in 0..2 {
            let reach = points.iter().map(|&at| isometry.inverse_transform_point(&at.into())[axis].abs());
            assert!((reach.fold(0.0, f64::max) - half[axis]).abs() < 1e-10);
        }
    }
    check(property as fn(_, _, _, _));
}

#[test]
fn a_cuboid_has_its_corners_and_gaps() {
    let cuboid = Cuboid::around([(1, 9, 4), (5, 3, 0)]).unwrap();
    assert_eq!((cuboid.min(), cuboid.max()), ([1, 3, 0], [5, 9, 4]));
    assert_eq!(cuboid.corners(0.5), [[0.5, 2.5, -0.5], [5.5, 9.5, 4.5]]);
    assert_eq!([[3, 6, 1], [5, 6, 2], [7, 0, 2]].map(|at| cuboid.gap(&at)), [-1.0, 0.0, 3.0]);
}

#[test]
fn no_shape_is_made_around_nothing_or_around_what_is_not_finite() {
    let (good, bad) = ([0.0, 0.0], [f64::NAN, 0.0]);
    for points in [&[][..], &[bad, good], &[good, bad], &[good, [0.0, f64::INFINITY]]] {
        assert_eq!(Rectangle::around(Direction::axis_parallel(), points), None);
        assert_eq!(FrameBox::around(Frame::axis_parallel(), points.iter().copied()), None);
        assert_eq!(Cuboid::around(points), None);
    }
    assert!(!Rectangle::around(Direction::axis_parallel(), [good]).unwrap().contains(&bad));
    assert!(!Cuboid::around([good]).unwrap().contains(&bad));
}

#[test]
fn a_box_prints_its_intervals_and_knows_its_volume() {
    let cuboid = Cuboid::around([[0, 5], [2, 1]]).unwrap();
    assert_eq!((cuboid.to_string().as_str(), cuboid.volume()), ("[0, 2] × [1, 5]", 8.0));
}
