//! Categories in the order in which people list them, whatever the order of the rows.

use super::MISSING;
use crate::sorting;
use geom_core::decimal::Decimal;

/// A stretch of a name. Variants and fields are compared in the order written.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Piece {
    /// A whole name that is a number.
    Number(Decimal),
    /// Without leading zeros, so that a longer run is a greater number.
    Digits { len: usize, digits: Vec<u8> },
    /// In lower case.
    Text(Vec<u8>),
}

/// The rank of each row, and the name of each rank.
pub(super) fn rank(codes: &[u32], names: &[String]) -> (Vec<u32>, Vec<String>) {
    let mut order: Vec<usize> = (0..names.len()).collect();
    sorting::sort_by_cached_key(&mut order, |&code| (pieces(&names[code]), &names[code]));
    let mut rank_of_code = vec![0; names.len()];
    let mut sorted = Vec::with_capacity(names.len());
    for equals in order.chunk_by(|&left, &right| names[left] == names[right]) {
        equals.iter().for_each(|&code| rank_of_code[code] = sorted.len() as u32);
        sorted.push(names[equals[0]].clone());
    }
    let ranks = codes.iter().map(|&code| rank_of_code.get(code as usize).copied().unwrap_or(MISSING));
    (ranks.collect(), sorted)
}

fn pieces(name: &str) -> Vec<Piece> {
    if let Ok(number) = name.parse() {
        return vec![Piece::Number(number)];
    }
    let piece = |run: &[u8]| {
        if !run[0].is_ascii_digit() {
            return Piece::Text(run.to_vec());
        }
        let digits: Vec<u8> = run.iter().copied().skip_while(|&digit| digit == b'0').collect();
        Piece::Digits { len: digits.len(), digits }
    };
    let name = name.to_lowercase();
    name.as_bytes()
        .chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit())
        .map(piece)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_listed_in_natural_order() {
        let names = ["b", "A410", "10", "A42", "-1.5", "a5", "9", "B"].map(String::from);
        let (ranks, sorted) = rank(&[0, 4, 8], &names);
        assert_eq!(sorted, ["-1.5", "9", "10", "a5", "A42", "A410", "B", "b"]);
        assert_eq!(ranks, [7, 0, MISSING]);
    }
}
