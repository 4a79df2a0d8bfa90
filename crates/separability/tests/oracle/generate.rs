//! Random cases that are rich in ties: small layouts of integers, carried into each scalar type.

use super::case::{Case, Family, Number, Rule};
use quickcheck::{Arbitrary, Gen};

/// Draws a case of the given kind, with any rule, for a property to take as its argument.
#[derive(Clone, Debug)]
pub(crate) struct Of<const KIND: u8>(pub(crate) Case);

pub(crate) const FREE_RECTANGLES: u8 = 0;
pub(crate) const FIXED_RECTANGLES: u8 = 1;
pub(crate) const RANGED_RECTANGLES: u8 = 2;
pub(crate) const CUBOIDS: u8 = 3;
pub(crate) const BOXES: u8 = 4;
pub(crate) const ANY: u8 = 5;
/// Free rectangles or boxes on small `i64` coordinates, which can be moved about without overflow.
pub(crate) const MOVABLE: u8 = 6;

impl<const KIND: u8> Arbitrary for Of<KIND> {
    fn arbitrary(g: &mut Gen) -> Self {
        let kind = match KIND {
            ANY => below(g, ANY.into()) as u8,
            MOVABLE => pick(g, &[FREE_RECTANGLES, FREE_RECTANGLES, CUBOIDS, BOXES]),
            _ => KIND,
        };
        let family = match kind {
            FREE_RECTANGLES => Family::Rectangles(None),
            FIXED_RECTANGLES => Family::Rectangles(Some([vector(g); 2])),
            RANGED_RECTANGLES => Family::Rectangles(Some([vector(g), vector(g)])),
            CUBOIDS => Family::Boxes(3),
            _ => Family::Boxes(pick(g, &[1, 2, 3, 4, 5, 8])),
        };
        let dimensions = if let Family::Boxes(dimensions) = family { dimensions } else { 2 };
        let rule = pick(g, &[Rule::Touching, Rule::Strict, Rule::Weighted]);
        // The number of boxes explodes with the dimension.
        let most = if dimensions > 3 { g.size().min(14) } else { g.size() } as i64;
        let len = below(g, most + 1).max(below(g, most + 1)) as usize;
        let scale = if KIND == MOVABLE { PLAIN } else { pick(g, SCALES) };
        let points = (layout(g, len, dimensions).into_iter().zip(weights(g, len, rule)))
            .map(|(at, weight)| (at.into_iter().map(|x| scale(x, below(g, 6))).collect(), weight))
            .collect();
        Self(Case { points, family, rule, either_class: rule != Rule::Weighted && below(g, 4) == 2 })
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let case = self.0.clone();
        Box::new((0..case.points.len()).map(move |index| {
            let mut smaller = case.clone();
            smaller.points.remove(index);
            Self(smaller)
        }))
    }
}

fn below(g: &mut Gen, end: i64) -> i64 {
    (u64::arbitrary(g) % end as u64) as i64
}

fn pick<T: Copy>(g: &mut Gen, choices: &[T]) -> T {
    *g.choose(choices).unwrap()
}

/// Mostly short, so that it is often parallel to a pair of points.
fn vector(g: &mut Gen) -> [i64; 2] {
    let reach = pick(g, &[1, 2, 3, 3, 20, 1 << 61]);
    let vector = [(); 2].map(|()| below(g, 2 * reach + 1) - reach);
    if vector == [0, 0] { [1, 0] } else { vector }
}

/// Coordinates from 0 to 1023.
fn layout(g: &mut Gen, len: usize, dimensions: usize) -> Vec<Vec<i64>> {
    let lattice = |g: &mut Gen, side| (0..dimensions).map(|_| below(g, side)).collect::<Vec<_>>();
    let (style, side) = (below(g, 8), pick(g, &[2, 3, 4, 5, 7, 12, 40, 1000]));
    let lines: Vec<_> = (0..=below(g, 3)).map(|_| (lattice(g, 6), lattice(g, 5))).collect();
    let mut points: Vec<Vec<i64>> = Vec::new();
    while points.len() < len {
        points.push(match style {
            2 | 3 if below(g, 8) != 2 => {
                let ((start, step), place) = (g.choose(&lines).unwrap(), below(g, side.min(40)));
                start.iter().zip(step).map(|(start, step)| 80 + start + (step - 2) * place).collect()
            }
            4 if !points.is_empty() && below(g, 3) == 2 => g.choose(&points).unwrap().clone(),
            5 if dimensions == 2 => {
                let on_circle = pick(g, &[[0, 25], [7, 24], [15, 20], [20, 15], [24, 7], [25, 0]]);
                on_circle.map(|part| 25 + part * pick(g, &[-1, 1])).into()
            }
            _ => lattice(g, side),
        });
    }
    points
}

fn weights(g: &mut Gen, len: usize, rule: Rule) -> Vec<i128> {
    const WIDE: i128 = 10_i128.pow(16);
    let sizes: &[&[i128]] =
        &[&[1], &[0, 1, 2, 3], &[1, 2, 5, 9, 40], &[1, WIDE, WIDE + 1], &[1, 1 << 115, (1 << 115) - 1]];
    let sizes = if rule == Rule::Weighted { pick(g, sizes) } else { &[1] };
    let red_tenths = pick(g, &[3, 5, 5, 6, 8]);
    (0..len).map(|_| pick(g, sizes) * if below(g, 10) < red_tenths { 1 } else { -1 }).collect()
}

/// Makes a coordinate from a layout's integer and the roll of a die, from 0 to 5.
type Scale = fn(i64, i64) -> Number;

const PLAIN: Scale = |x, _| Number::I64(x);

const SCALES: &[Scale] = &[
    PLAIN,
    PLAIN,
    |x, _| Number::I32(x as i32 - 3),
    |x, _| Number::F32(x as f32 / 4.0),
    |x, die| Number::F64(if x == 2 && die < 3 { -0.0 } else { x as f64 - 2.0 }),
    // Tenths are rounded, so points in a row are collinear or a hair off.
    |x, _| Number::F32(x as f32 * 0.1),
    |x, _| Number::F64(x as f64 * 0.1),
    // One ulp off.
    |x, die| Number::F64(f64::from_bits((x as f64 + 1.0).to_bits() + nudge(die) as u64 - 1)),
    |x, die| Number::F32(f32::from_bits((x as f32 + 1.0).to_bits() + nudge(die) as u32 - 1)),
    |x, die| Number::I64(((x - 512) << 53) + nudge(die)),
    // At both limits of the type, so that differences overflow it.
    |x, _| Number::I32(if x % 2 == 0 { i32::MIN + x as i32 / 2 } else { i32::MAX - x as i32 / 2 }),
    |x, _| Number::I64(if x % 2 == 0 { i64::MIN + x / 2 } else { i64::MAX - x / 2 }),
    |x, _| Number::I64(i64::MAX - x),
    // Products overflow or underflow.
    |x, _| Number::F64((x - 3) as f64 * 9e296),
    |x, _| Number::F64((x - 3) as f64 * 5e-324),
    |x, die| Number::F64((x - 1) as f64 * [1.0, 1.0, 1.0, 1e-200, 1.0, 1e200][die as usize]),
];

fn nudge(die: i64) -> i64 {
    [1, 1, 1, 0, 2, 1][die as usize]
}
