//! The oracle: every direction that matters and every box in it, in big integers. It uses nothing of the
//! library, and none of the arguments by which the searches narrow their candidates.

use super::ask::Found;
use super::case::{Case, Family, Number, Rule};
use num_bigint::BigInt;
use num_traits::{Float, Signed, Zero};
use std::cmp::Ordering;

type Vector = [BigInt; 2];

/// The value of the best shape, for at most 64 points.
pub(crate) fn optimum(case: &Case) -> i128 {
    if case.either_class {
        return optimum(&case.for_class(true)).max(optimum(&case.for_class(false)));
    }
    let points = whole_coordinates(case);
    match case.family {
        Family::Boxes(dimensions) => best_box(case, &points, dimensions),
        Family::Rectangles(range) => directions(&points, range)
            .iter()
            .map(|direction| best_box(case, &turned(&points, direction), 2))
            .fold(0, i128::max),
    }
}

/// Panics unless the smallest shape around the members is allowed, holds just them and has their value.
pub(crate) fn assert_valid(case: &Case, found: &Found) {
    assert!(found.is_red || case.either_class, "the wrong class: {found:?}");
    assert!(found.value <= found.upper_bound && found.is_optimal == (found.value == found.upper_bound));
    assert_eq!(found.members.is_empty(), found.value == 0, "{found:?}");
    if found.members.is_empty() {
        return;
    }
    let (case, mut points) = (case.for_class(found.is_red), whole_coordinates(case));
    if let Family::Rectangles(range) = case.family {
        let direction = found.direction.as_ref().expect("a rectangle has a direction");
        assert!(is_allowed(&upright(direction.clone()), range), "out of range: {found:?}");
        points = turned(&points, direction);
    }
    let spans: Vec<_> = (0..points[0].len())
        .map(|axis| found.members.iter().map(|&member| &points[member]).map(move |at| &at[axis]))
        .map(|values| (values.clone().min().unwrap(), values.max().unwrap()))
        .collect();
    let (mut members, mut value, mut touching) = (Vec::new(), 0, 0);
    for (index, (at, &(_, weight))) in points.iter().zip(&case.points).enumerate() {
        if at.iter().zip(&spans).any(|(x, span)| x < span.0 || x > span.1) {
            continue;
        } else if weight > 0 || case.rule == Rule::Weighted {
            members.push(index);
            value += weight;
        } else {
            let is_on_boundary = at.iter().zip(&spans).any(|(x, span)| x == span.0 || x == span.1);
            assert!(case.rule == Rule::Touching && is_on_boundary, "point {index} intrudes: {found:?}");
            touching += 1;
        }
    }
    assert_eq!((&members, value, touching), (&found.members, found.value, found.others_on_boundary));
}

/// All coordinates, times one power of two.
fn whole_coordinates(case: &Case) -> Vec<Vec<BigInt>> {
    let split = |number: &Number| {
        let float = |value: f64| {
            let (mantissa, exponent, sign) = value.integer_decode();
            (BigInt::from(mantissa) * sign, i32::from(exponent))
        };
        match *number {
            Number::I32(value) => (value.into(), 0),
            Number::I64(value) => (value.into(), 0),
            Number::F32(value) => float(value.into()),
            Number::F64(value) => float(value),
        }
    };
    let parts = case.points.iter().flat_map(|point| &point.0).map(split);
    let unit = parts.filter(|part| !part.0.is_zero()).map(|part| part.1).min().unwrap_or(0);
    let whole = |(mantissa, exponent): (BigInt, i32)| mantissa << (exponent - unit).max(0);
    case.points.iter().map(|point| point.0.iter().map(split).map(whole).collect()).collect()
}

/// The quarter turn of a vector whose angle is in [0°, 90°).
fn upright([mut x, mut y]: Vector) -> Vector {
    while !x.is_positive() || y.is_negative() {
        (x, y) = (y, -x);
    }
    [x, y]
}

fn by_angle(a: &Vector, b: &Vector) -> Ordering {
    (&a[1] * &b[0]).cmp(&(&b[1] * &a[0]))
}

fn is_allowed(direction: &Vector, range: Option<[[i64; 2]; 2]>) -> bool {
    let Some([start, end]) = range.map(|ends| ends.map(|end| upright(end.map(BigInt::from)))) else {
        return true;
    };
    let (from_start, up_to_end) = (by_angle(&start, direction).is_le(), by_angle(direction, &end).is_le());
    if by_angle(&start, &end).is_le() { from_start && up_to_end } else { from_start || up_to_end }
}

/// The order of the points changes only where two are level. These are all such directions and the
/// range's ends, and one direction in each gap between them.
fn directions(points: &[Vec<BigInt>], range: Option<[[i64; 2]; 2]>) -> Vec<Vector> {
    let pairs = points.iter().flat_map(|p| points.iter().filter(move |&q| p < q).map(move |q| (p, q)));
    let given = range.into_iter().flatten().chain([[1, 0]]).map(|vector| vector.map(BigInt::from));
    let mut events: Vec<_> =
        pairs.map(|(p, q)| [&p[0] - &q[0], &p[1] - &q[1]]).chain(given).map(upright).collect();
    events.sort_by(by_angle);
    events.dedup_by(|a, b| by_angle(a, b).is_eq());
    events.push([0.into(), 1.into()]);
    let with_gap = |pair: &[Vector]| [pair[0].clone(), [0, 1].map(|axis| &pair[0][axis] + &pair[1][axis])];
    events.windows(2).flat_map(with_gap).filter(|direction| is_allowed(direction, range)).collect()
}

fn turned(points: &[Vec<BigInt>], [x, y]: &Vector) -> Vec<Vec<BigInt>> {
    points.iter().map(|at| vec![x * &at[0] + y * &at[1], x * &at[1] - y * &at[0]]).collect()
}

/// Tries every box whose faces pass through red points. A box is two bit sets: the points in it that would
/// count, and the blue points that would forbid it.
fn best_box(case: &Case, points: &[Vec<BigInt>], dimensions: usize) -> i128 {
    let all = 0..points.len();
    let set = |holds: &dyn Fn(usize) -> bool| all.clone().filter(|&i| holds(i)).map(|i| 1 << i).sum::<u64>();
    let weight = |point: usize| case.points[point].1;
    let red = set(&|i| weight(i) > 0);
    let mut boxes = vec![if case.rule == Rule::Weighted { (!0, 0) } else { (red, set(&|i| weight(i) < 0)) }];
    for axis in 0..dimensions {
        let column: Vec<_> = points.iter().map(|at| &at[axis]).collect();
        let compared = |face: usize, order| set(&|i| column[i].cmp(column[face]) == order);
        let faces: Vec<_> = (all.clone().filter(|&face| weight(face) > 0))
            .map(|face| (compared(face, Ordering::Less), compared(face, Ordering::Greater)))
            .collect();
        let slabs = faces.iter().flat_map(|low| faces.iter().map(move |high| (low, high)));
        let slabs: Vec<_> = (slabs.map(|(low, high)| (!low.0 & !high.1, low.1 & high.0)))
            .map(|(closed, open)| (closed, if case.rule == Rule::Touching { open } else { closed }))
            .filter(|slab| slab.0 & red != 0)
            .collect();
        boxes = boxes.iter().flat_map(|a| slabs.iter().map(move |b| (a.0 & b.0, a.1 & b.1))).collect();
        boxes.retain(|held| held.0 & red != 0 && (axis + 1 < dimensions || held.1 == 0));
        boxes.sort_unstable();
        boxes.dedup();
    }
    let value = |held: &(u64, u64)| all.clone().filter(|i| held.0 >> i & 1 == 1).map(weight).sum();
    boxes.iter().map(value).fold(0, i128::max)
}
