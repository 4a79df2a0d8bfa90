//! Signs, order keys and the comparisons of frames.

use crate::check_each_scalar;
use crate::exact::{Exact, Points, cross, dot, reaches, vector};
use geom_core::{Frame, Side, Turn, cross_sign, dot_sign};
use num_bigint::BigInt;

#[test]
fn signs_are_those_of_big_integers() {
    fn property<S: Exact>(Points(points): Points<S>) {
        for &[a, b, c, d] in points.array_windows() {
            for (c, d) in [(c, d), (a, c), (b, a)] {
                let (first, second) = (vector(a, b), vector(c, d));
                assert_eq!(cross_sign(a, b, c, d), cross(&first, &second).cmp(&BigInt::ZERO));
                assert_eq!(dot_sign(a, b, c, d), dot(&first, &second).cmp(&BigInt::ZERO));
            }
        }
    }
    check_each_scalar!(property);
}

#[test]
fn order_keys_sort_as_values_do_and_lead_back_to_them() {
    fn property<S: Exact>(Points(points): Points<S>) {
        for [x, y] in points {
            assert_eq!(x.order_key().cmp(&y.order_key()), x.whole().cmp(&y.whole()));
            assert_eq!(x.minus(y).partial_cmp(&0.0), x.partial_cmp(&y));
            assert_eq!(S::from_order_key(x.order_key()), x);
        }
    }
    check_each_scalar!(property);
}

#[test]
fn a_turned_frame_orders_points_as_a_tiny_real_turn_does() {
    fn property<S: Exact>(Points([from, to, p, q, ..]): Points<S>) {
        let Some(frame) = Frame::new(from, to) else { return assert_eq!(from, to) };
        let ([x, y], offset) = (vector(from, to), vector(q, p));
        // Too small a turn to change the sign of any product that is not zero.
        let fineness = x.bits() + y.bits() + offset[0].bits() + offset[1].bits() + 2;
        for (turn, sign) in [(Turn::Clockwise, -1), (Turn::None, 0), (Turn::Counterclockwise, 1)] {
            let real = [(&x << fineness) - &y * sign, (&y << fineness) + &x * sign];
            let expected = reaches(&real, &offset).map(|reach| reach.cmp(&BigInt::ZERO));
            let frame = frame.turned(turn);
            assert_eq!(Side::ALL.map(|side| frame.cmp_towards(side, p, q)), expected);
            assert_eq!(frame.quarter_turned().cmp_along(p, q), expected[1]);
            assert_eq!(frame.cmp_angle(&frame.turned(Turn::None)), sign.cmp(&0));
        }
    }
    check_each_scalar!(property);
}

#[test]
fn points_that_are_not_finite_make_no_frame_and_no_panic() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(Frame::new([0.0, 0.0], [1.0, bad]), None);
        let order = Frame::axis_parallel().cmp_across([bad, bad], [5e-324, f64::MAX]);
        assert_eq!(order, cross_sign([0.0, 0.0], [1.0, 0.0], [5e-324, f64::MAX], [bad, bad]));
    }
}
