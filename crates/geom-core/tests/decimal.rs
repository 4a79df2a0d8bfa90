//! Decimals are read as written and land on their grids exactly.

use geom_core::decimal::{self, Column, Decimal, ParseDecimalError, Scale};
use quickcheck::{Gen, QuickCheck, Testable};

fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(12, 7)).tests(3000).max_tests(3000).quickcheck(property);
}

fn column(texts: &[&str]) -> Column {
    texts.iter().map(|text| text.parse().unwrap()).collect()
}

#[test]
fn numbers_print_by_value() {
    let long_one = format!("1.{}", "0".repeat(60));
    for (text, printed) in [
        ("+001.500", "1.5"),
        ("-.25", "-0.25"),
        ("7.", "7"),
        ("-0.0e999999999999999999999", "0"),
        ("12E+3", "12000"),
        ("1e-9", "0.000000001"),
        ("15e299", "1.5e300"),
        ("-1e-300", "-1e-300"),
        ("12345678901234567890.123456789012345678", "12345678901234567890.123456789012345678"),
        (&long_one, "1"),
    ] {
        assert_eq!(text.parse::<Decimal>().unwrap().to_string(), printed);
    }
}

#[test]
fn other_texts_are_refused_with_their_cause() {
    for text in ["", "-", ".", "e5", "1e", "1e+", "1.2.3", " 1", "1,5", "NaN", "inf", "--1", "0x10"] {
        assert_eq!(text.parse::<Decimal>(), Err(ParseDecimalError::Invalid), "{text}");
    }
    for text in ["1.8e308", "1e-325", "1e99999999999999999999", "1e-99999999999999999999"] {
        assert_eq!(text.parse::<Decimal>(), Err(ParseDecimalError::OutOfRange), "{text}");
    }
    assert_eq!("1".repeat(39).parse::<Decimal>(), Err(ParseDecimalError::TooManyDigits));
}

#[test]
fn a_prefix_ends_where_the_number_does() {
    assert_eq!(Decimal::parse_prefix(b"-12,50;3,25;red", b','), Ok((Decimal::new(-125, -1), 6)));
    assert_eq!(Decimal::parse_prefix(b"12345678east", b'.'), Ok((Decimal::new(12_345_678, 0), 8)));
}

#[test]
fn parsing_agrees_with_the_standard_library() {
    fn property(picks: Vec<u8>, more: Vec<u8>) -> bool {
        let alphabet = b"00012345678999..-e/:";
        let text: String =
            picks.iter().chain(&more).map(|&pick| char::from(alphabet[usize::from(pick) % 20])).collect();
        match (text.parse::<Decimal>(), text.parse::<f64>()) {
            (Ok(ours), Ok(theirs)) => ours.to_f64() == theirs && ours.to_string().parse() == Ok(ours),
            (Err(ParseDecimalError::OutOfRange), Ok(theirs)) => theirs == 0.0 || theirs.is_infinite(),
            (ours, theirs) => ours.is_err() && theirs.is_err(),
        }
    }
    check(property as fn(_, _) -> _);
}

#[test]
fn a_grid_holds_exactly_the_columns_that_span_less_than_64_bits() {
    fn property(parts: Vec<Vec<(i64, u8, u8)>>) -> bool {
        let number = |&(digits, cut, exponent): &(i64, u8, u8)| {
            Decimal::new((digits >> (cut % 64)).into(), i16::from(exponent % 4) - 2)
        };
        let parts = &parts[..parts.len().min(2)];
        let numbers: Vec<_> = parts.iter().flatten().map(number).collect();
        let mut column = Column::default();
        parts.iter().for_each(|part| column.append(part.iter().map(number).collect()));

        let nonzero = numbers.iter().map(|number| number.to_parts()).filter(|parts| parts.0 != 0);
        let finest = nonzero.map(|parts| parts.1).min().unwrap_or(0);
        let units = |(digits, exponent): (i128, i32)| digits * 10_i128.pow((exponent - finest).max(0) as u32);
        let units: Vec<_> = numbers.iter().map(|number| units(number.to_parts())).collect();
        let span = units.iter().max().unwrap_or(&0) - units.iter().min().unwrap_or(&0);
        let placed = match decimal::points([&column], Scale::PerAxis) {
            Some((points, [grid])) => points.iter().map(|&[at]| grid.to_decimal(at)).eq(column.iter()),
            None => span >= 1 << 64,
        };
        placed && column.iter().eq(numbers) && decimal::weights(&column) == Some((units, finest as i16))
    }
    check(property as fn(_) -> _);
}

#[test]
fn far_off_and_extreme_scales_stay_exact() {
    let far = column(&["4000000000.000000000001", "4000000000.000000000002", "4000000000.000000000003"]);
    let (points, [grid]) = decimal::points([&far], Scale::Shared).unwrap();
    assert_eq!((points, grid.to_f64(0.5)), (vec![[-1], [0], [1]], 4e9));

    let (huge, tiny) = (column(&["0", "1e300", "2.5e300"]), column(&["1e-9", "0", "3e-9"]));
    let (points, grids) = decimal::points([&huge, &tiny], Scale::PerAxis).unwrap();
    assert_eq!(points, [[0, 1], [10, 0], [25, 3]]);
    assert_eq!((grids[0].to_f64(12.5), grids[1].to_f64(-0.25)), (1.25e300, -2.5e-10));
    assert_eq!(decimal::points([&huge, &tiny], Scale::Shared), None);
}

#[test]
fn the_whole_64_bit_range_fits() {
    let (points, _) = decimal::points([&column(&["0", "18446744073709551615"])], Scale::Shared).unwrap();
    assert_eq!(points, [[i64::MIN], [i64::MAX]]);
    assert_eq!(decimal::points([&column(&["-1", "18446744073709551615"])], Scale::Shared), None);
}

#[test]
fn weights_add_exactly_or_are_refused() {
    let (weights, exponent) = decimal::weights(&column(&["1e16", "0.5", "-1e16"])).unwrap();
    assert_eq!(Decimal::new(weights.iter().sum(), exponent).to_string(), "0.5");
    assert_eq!(decimal::weights(&column(&["1e30", "1e-30"])), None);
}

#[test]
fn rounded_weights_keep_as_many_digits_as_fit() {
    let weights = column(&["123.45", "-0.05", "0.049", "1e-300", "0"]);
    assert_eq!(decimal::rounded_weights(&weights, 5), (vec![1235, -1, 0, 0, 0], -1));
    assert_eq!(decimal::rounded_weights(&column(&["1.5", "-2"]), 38), (vec![15, -20], -1));
    assert_eq!(decimal::rounded_weights(&column(&["1e30", "1e-30"]), 38), (vec![10_i128.pow(36), 0], -6));
}
