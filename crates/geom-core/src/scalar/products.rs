//! Exact comparisons of two products of differences, for each kind of scalar.

use super::Kernel;
use std::cmp::Ordering;

#[inline]
pub(super) fn integer_product_sign(a: [i64; 2], b: [i64; 2], c: [i64; 2], d: [i64; 2]) -> Ordering {
    let gap = |[x, y]: [i64; 2]| x.checked_sub(y).map(i128::from);
    match (gap(a), gap(b), gap(c), gap(d)) {
        (Some(a), Some(b), Some(c), Some(d)) => (a * b).cmp(&(c * d)),
        _ => wide_product_sign(a, b, c, d),
    }
}

/// Differences of 65 bits: their products fit 128 bits only as a sign and a magnitude.
#[cold]
fn wide_product_sign(a: [i64; 2], b: [i64; 2], c: [i64; 2], d: [i64; 2]) -> Ordering {
    let product = |p: [i64; 2], q: [i64; 2]| {
        let sign = p[0].cmp(&p[1]) as i8 * q[0].cmp(&q[1]) as i8;
        (sign, u128::from(p[0].abs_diff(p[1])) * u128::from(q[0].abs_diff(q[1])))
    };
    let (left, right) = (product(a, b), product(c, d));
    if left.0 < 0 && right.0 < 0 { right.1.cmp(&left.1) } else { left.cmp(&right) }
}

#[inline]
pub(super) fn float_product_sign(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Ordering {
    let left = (a[0] - a[1]) * (b[0] - b[1]);
    let right = (c[0] - c[1]) * (d[0] - d[1]);
    // Each product has three roundings of half an EPSILON, and loses less than MIN_POSITIVE to underflow.
    // After an overflow the bound is infinite or NaN, and both tests fail.
    let doubt = 2.0 * f64::EPSILON * (left.abs() + right.abs()) + f64::MIN_POSITIVE;
    if left - right > doubt {
        Ordering::Greater
    } else if right - left > doubt {
        Ordering::Less
    } else {
        expanded_product_sign(a, b, c, d)
    }
}

/// Multiplies out into eight integer terms `mantissa * 2^exponent`, and adds them from the least exponent up.
///
/// The running sum is floored to the unit of the next term, so it stays below 2^110 at any spread of
/// exponents. What flooring drops is non-negative and less than one unit: it matters only if the sum ends at 0.
#[inline(never)]
fn expanded_product_sign(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Ordering {
    let mut terms = [(0_i32, 0_i128); 8];
    let mut len = 0;
    for (p, q, sign) in [(a, b, 1), (c, d, -1)] {
        if p[0] == p[1] || q[0] == q[1] {
            continue;
        }
        for (i, j, sign) in [(0, 0, sign), (0, 1, -sign), (1, 0, -sign), (1, 1, sign)] {
            let ((m, e), (n, f)) = (p[i].decompose(), q[j].decompose());
            let mut slot = len;
            while slot > 0 && terms[slot - 1].0 > e + f {
                terms[slot] = terms[slot - 1];
                slot -= 1;
            }
            terms[slot] = (e + f, i128::from(m * sign) * i128::from(n));
            len += 1;
        }
    }
    let (mut sum, mut unit, mut dropped) = (0_i128, terms[0].0, false);
    for &(exponent, mantissa) in &terms[..len] {
        let shift = (exponent - unit).min(120);
        dropped |= sum & ((1 << shift) - 1) != 0;
        sum = (sum >> shift) + mantissa;
        unit = exponent;
    }
    (sum, dropped).cmp(&(0, false))
}
