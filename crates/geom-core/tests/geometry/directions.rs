//! Directions, their ranges, and the way from degrees to both.

use crate::exact::{Exact, Points, Vector, cross, dot, vector};
use crate::{check, check_each_scalar};
use geom_core::{AngleError, Direction, DirectionRange, Frame, FrameRange, Turn};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

pub(crate) fn integers(direction: &Direction) -> Vector {
    direction.to_strings().map(|part| part.parse().unwrap())
}

/// A short vector that is not zero.
fn short(seed: u8) -> [i64; 2] {
    let vector = [seed % 7, seed / 7 % 7].map(|part| i64::from(part) - 3);
    if vector == [0, 0] { [1, 0] } else { vector }
}

fn direction([x, y]: [i64; 2]) -> Direction {
    Direction::new(x, y).unwrap()
}

#[test]
fn a_direction_is_the_reduced_quarter_turn_in_the_first_quadrant() {
    fn property<S: Exact>(Points([from, to, ..]): Points<S>) {
        let Some(frame) = Frame::new(from, to) else { return };
        let direction = Direction::from_frame(&frame);
        let (found, given) = (integers(&direction), vector(from, to));
        assert!(found[0].is_positive() && !found[1].is_negative() && found[0].gcd(&found[1]).is_one());
        assert!(cross(&found, &given).is_zero() || dot(&found, &given).is_zero());

        let [from, to] = frame.in_first_quadrant().ends();
        assert!(cross(&found, &vector(from, to)).is_zero() && dot(&found, &vector(from, to)).is_positive());
        let [cos, sin] = direction.unit();
        assert!((cos.hypot(sin) - 1.0).abs() < 1e-15 && (0.0..90.0).contains(&direction.degrees()));
        if let Some(back) = Frame::<S>::from_direction(&direction) {
            assert_eq!(Direction::from_frame(&back), direction);
        }
    }
    check_each_scalar!(property);
}

#[test]
fn wide_scalars_hold_every_direction_of_two_words() {
    fn property(x: i64, y: i64) {
        let Some(direction) = Direction::new(x, y) else { return assert_eq!((x, y), (0, 0)) };
        assert_eq!(Direction::from_frame(&Frame::<i64>::from_direction(&direction).unwrap()), direction);
        assert_eq!(Direction::from_frame(&Frame::<f64>::from_direction(&direction).unwrap()), direction);
    }
    check(property as fn(_, _));
}

#[test]
fn a_direction_well_between_two_frames_is_strictly_between_them() {
    fn property<S: Exact>(Points([a, b, c, d, ..]): Points<S>) {
        let (Some(start), Some(end)) = (Frame::new(a, b), Frame::new(c, d)) else { return };
        let (between, first, last) = (Direction::well_between(&start, &end), vector(a, b), vector(c, d));
        if !cross(&first, &last).is_positive() {
            return assert_eq!(between, Direction::from_frame(&start));
        }
        let [x, y] = integers(&between);
        let turns = [[-&y, x.clone()], [-&x, -&y], [y.clone(), -&x], [x, y]];
        assert!(turns.iter().any(|turn| cross(&first, turn).min(cross(turn, &last)) > BigInt::ZERO));
    }
    check_each_scalar!(property);
}

#[test]
fn ranges_hold_what_lies_counter_clockwise_from_start_to_end() {
    fn property(start: u8, end: u8, probe: u8) {
        let (start, end, [x, y]) = (direction(short(start)), direction(short(end)), short(probe));
        let past_start = |other: &Direction| (other.degrees() - start.degrees()).rem_euclid(90.0);
        let range = DirectionRange::new(start.clone(), end.clone());
        let frames = FrameRange::<i32>::new(&range).unwrap();
        for (turn, sign) in [(Turn::Clockwise, -1), (Turn::None, 0), (Turn::Counterclockwise, 1)] {
            let real = direction([1000 * x - sign * y, 1000 * y + sign * x]);
            let frame = Frame::from_integers(x.into(), y.into()).unwrap().turned(turn);
            let expected = past_start(&real) <= past_start(&end);
            assert_eq!((range.contains(&real), frames.contains(&frame)), (expected, expected));
            assert_eq!(real.cmp(&end), real.degrees().total_cmp(&end.degrees()));
            assert!(DirectionRange::default().contains(&real) && FrameRange::default().contains(&frame));
        }
    }
    check(property as fn(_, _, _));
}

#[test]
fn degrees_are_kept_to_eight_places() {
    fn property(thousandths: i32) {
        let degrees = f64::from(thousandths % 720_000) / 1000.0;
        let error = (Direction::from_degrees(degrees).unwrap().degrees() - degrees).rem_euclid(90.0);
        assert!(error.min(90.0 - error) < 1e-8);
    }
    check(property as fn(_));
    for (degrees, vector) in
        [(0.0, [1, 0]), (45.0, [1, 1]), (-45.0, [1, 1]), (270.0, [1, 0]), (-1e-20, [1, 0])]
    {
        assert_eq!(Direction::from_degrees(degrees), Ok(direction(vector)));
    }
}

#[test]
fn a_range_in_degrees_holds_the_angles_between_its_ends() {
    fn property(from: i16, width: u8, probe: u8) {
        let angle = |steps: u8| (f64::from(from) + f64::from(steps)) * 2.5;
        let (width, probe) = (width % 40, probe % 36);
        let range = DirectionRange::from_degrees(angle(0), angle(width)).unwrap();
        assert_eq!(range.contains(&Direction::from_degrees(angle(probe)).unwrap()), probe <= width);
        assert_eq!(range.ends().is_none(), width >= 36);
    }
    check(property as fn(_, _, _));
    assert_eq!(DirectionRange::from_degrees(-1e-20, 10.0), DirectionRange::from_degrees(0.0, 10.0));
    assert_eq!(DirectionRange::from_degrees(0.0, 90_f64.next_down()), Ok(DirectionRange::default()));
}

#[test]
fn degrees_that_give_no_range_are_refused() {
    assert!(matches!(Direction::from_degrees(f64::NAN), Err(AngleError::NotFinite { .. })));
    assert!(matches!(DirectionRange::from_degrees(0.0, f64::INFINITY), Err(AngleError::NotFinite { .. })));
    assert!(matches!(DirectionRange::from_degrees(80.0, 10.0), Err(AngleError::Backwards { .. })));
}
