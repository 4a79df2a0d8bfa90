//! Other kinds of point answer as plain arrays do.

use inplace_kd::{Bounds, Euclidean, KdTree, Point};

use crate::input::{FAMILIES, Input};

fn answers_as_arrays_do<P: Point<2, Scalar: Euclidean<SquaredDistance = f64>>>(wrap: fn([f64; 2]) -> P) {
    for family in FAMILIES {
        let mut arrays: Vec<[f64; 2]> =
            Input { family, len: 700, seed: 4 }.items().into_iter().map(|item| item.0).collect();
        let mut wrapped: Vec<P> = arrays.iter().copied().map(wrap).collect();
        let (plain, tree) = (KdTree::build(&mut arrays).unwrap(), KdTree::build(&mut wrapped).unwrap());
        assert_eq!(tree.count(Bounds::everything()), 700);
        for (min, max) in [([-0.0, 7.0], [9.0, 900.0]), ([f64::NEG_INFINITY; 2], [f64::INFINITY, 20.0])] {
            assert_eq!(
                tree.count(Bounds::closed(wrap(min), wrap(max))),
                plain.count(Bounds::closed(min, max))
            );
            assert_eq!(tree.count(Bounds::open(wrap(min), wrap(max))), plain.count(Bounds::open(min, max)));
            assert_eq!(tree.nearest(wrap(max)), plain.nearest(max));
        }
    }
}

#[test]
fn a_struct_with_a_payload_is_a_point() {
    struct Town {
        _name: String,
        east: f64,
        north: f64,
    }
    impl Point<2> for Town {
        type Scalar = f64;

        fn coordinate(&self, axis: usize) -> f64 {
            [self.east, self.north][axis]
        }
    }
    answers_as_arrays_do(|[east, north]| Town { _name: format!("{east}"), east, north });
}

#[cfg(feature = "nalgebra")]
#[test]
fn nalgebra_points_and_vectors_are_points() {
    answers_as_arrays_do(nalgebra::Point2::from);
    answers_as_arrays_do(nalgebra::Vector2::from);
}

#[cfg(feature = "ordered-float")]
#[test]
fn ordered_floats_are_scalars_and_may_not_be_nan() {
    use ordered_float::{NotNan, OrderedFloat};

    answers_as_arrays_do(|point| point.map(OrderedFloat));
    answers_as_arrays_do(|point| point.map(|coordinate| NotNan::new(coordinate).unwrap()));
    assert!(KdTree::build(&mut [[OrderedFloat(f32::NAN)]]).is_err());
}
