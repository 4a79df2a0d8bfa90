//! Bad input gets an error that says what is wrong with it.

use separability::{Direction, DirectionRange, Error, Options, Problem, Rectangle, penalised_weights};

const POINTS: [[f64; 2]; 3] = [[0.0, 0.0], [1.0, 2.0], [3.0, 1.0]];

macro_rules! assert_refused {
    ($result:expr, $pattern:pat) => {
        let result = $result;
        assert!(matches!(result, Err($pattern)), "{result:?}");
    };
}

#[test]
fn every_point_needs_one_label() {
    assert_refused!(
        Problem::largest_rectangle(&POINTS, &[true]),
        Error::LengthMismatch { points: 3, labels: 1, .. }
    );
    assert_refused!(
        Problem::heaviest_cuboid(&POINTS, &[1.0; 4]),
        Error::LengthMismatch { points: 3, labels: 4, .. }
    );
}

#[test]
fn a_coordinate_out_of_range_is_named() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, -1e300_f64.next_up()] {
        let points = [[1e300, -1e300], [0.0, 0.0], [0.0, bad]];
        assert_refused!(
            Problem::largest_rectangle(&points, &[true; 3]),
            Error::Coordinate { point: 2, axis: 1, .. }
        );
        assert_refused!(
            Problem::heaviest_cuboid(&points, &[1.0; 3]),
            Error::Coordinate { point: 2, axis: 1, .. }
        );
    }
    assert_refused!(Problem::largest_cuboid(&[[f32::NAN]], &[true]), Error::Coordinate { point: 0, .. });
}

#[test]
fn a_weight_that_cannot_be_added_is_named() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_refused!(
            Problem::heaviest_rectangle(&POINTS, &[1.0, bad, 1.0]),
            Error::Weight { point: 1, .. }
        );
    }
    assert_refused!(
        Problem::heaviest_rectangle(&POINTS, &[1.0, 1e300, -1e300]),
        Error::WeightOverflow { point: 2, .. }
    );
    for weights in [[1, i128::MIN, i128::MIN], [1 << 125, -1 << 125, 0]] {
        assert_refused!(
            Problem::heaviest_rectangle(&POINTS, &weights),
            Error::WeightOverflow { point: 1, .. }
        );
    }
}

#[test]
fn boxes_have_one_to_eight_dimensions() {
    assert_refused!(Problem::largest_cuboid(&[[0; 0]], &[true]), Error::Dimensions { dimensions: 0, .. });
    assert_refused!(Problem::heaviest_cuboid(&[[0; 9]], &[1.0]), Error::Dimensions { dimensions: 9, .. });
}

#[test]
fn a_direction_too_long_for_the_coordinates_is_refused() {
    let frame = geom_core::Frame::new([0.0, 0.0], [1.0, 1e-200]).unwrap();
    let problem = Problem::largest_rectangle(&POINTS, &[true, false, true]).unwrap();
    let problem = problem.orientation(DirectionRange::from(Direction::from_frame(&frame)));
    assert_refused!(problem.solve(&Options::new()), Error::DirectionTooLong);
}

#[test]
fn arguments_out_of_range_are_refused() {
    let problem: Problem<Rectangle<f64>, f64> = Problem::heaviest_rectangle(&POINTS, &[1.0; 3]).unwrap();
    let options = Options::new();
    assert_refused!(problem.top(0, &options), Error::Argument { .. });
    assert_refused!(problem.solve(&options.at_least(f64::NAN)), Error::Argument { .. });
    assert_refused!(problem.reaches(f64::NAN, &options), Error::Argument { .. });
    for (value, shuffles) in [(f64::NAN, 9), (1.0, 0), (1.0, usize::MAX)] {
        assert_refused!(problem.significance(value, shuffles, 0, &options), Error::Argument { .. });
    }
    for (reward, penalty) in [(0.0, 1.0), (1.0, -1.0), (f64::NAN, 1.0), (1.0, f64::NAN)] {
        assert_refused!(penalised_weights(&[true], reward, penalty), Error::Argument { .. });
    }
}

#[test]
fn extreme_arguments_that_make_sense_are_accepted() {
    let problem: Problem<Rectangle<f64>, f64> = Problem::heaviest_rectangle(&POINTS, &[1.0; 3]).unwrap();
    let options = Options::new().time_limit(std::time::Duration::MAX);
    assert_eq!(problem.top(usize::MAX, &options).unwrap().len(), 1);
    assert_eq!(problem.solve(&options.at_least(f64::NEG_INFINITY)).unwrap().value(), 3.0);
    assert_eq!(problem.reaches(f64::INFINITY, &options), Ok(separability::Verdict::Unreachable));
}

#[test]
fn a_method_refuses_a_problem_that_it_cannot_serve_whatever_the_question() {
    let problem: Problem<Rectangle<f64>, f64> = Problem::heaviest_rectangle(&POINTS, &[1.0; 3]).unwrap();
    let options = Options::new().method(separability::Method::InPlace);
    assert!(problem.solve(&options).unwrap_err().to_string().contains("no in-place LWR"));
    assert_refused!(problem.top(2, &options), Error::Unsupported { .. });
    for value in [0.0, 1.0] {
        assert_refused!(problem.reaches(value, &options), Error::Unsupported { .. });
        assert_refused!(problem.significance(value, 9, 0, &options), Error::Unsupported { .. });
    }
}
