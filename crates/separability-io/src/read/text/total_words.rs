//! The words that mark a row as a sum of other rows.

use crate::read::names::words;

const TOTALS: [&str; 19] = [
    "total",
    "totals",
    "subtotal",
    "subtotals",
    "sum",
    "sums",
    "totale",
    "totales",
    "totaal",
    "totalt",
    "gesamt",
    "summe",
    "insgesamt",
    "suma",
    "razem",
    "итого",
    "всего",
    "合計",
    "合计",
];
const STATISTICS: [&str; 5] = ["overall", "mean", "average", "avg", "median"];
/// These are as often names.
const DOUBTFUL_STATISTICS: [&str; 8] = ["all", "min", "max", "minimum", "maximum", "std", "sd", "count"];

/// Whether a cell is `Total` or `Grand total:`, and nothing more.
pub(super) fn is_word(cell: &str) -> bool {
    match words(cell).as_slice() {
        [word] => TOTALS.contains(&word.as_str()) && !cell.contains(|c: char| c.is_ascii_digit()),
        [first, word] => (first == "grand" || first == "sub") && word == "total",
        _ => false,
    }
}

/// Whether a cell is also such as `North total` or `Total (8 sites)`.
pub(super) fn is_subtotal(cell: &str) -> bool {
    let words = words(cell);
    is_word(cell)
        || [words.first(), words.last()]
            .into_iter()
            .flatten()
            .any(|word| word == "total" || word == "subtotal")
}

/// Whether any word of a cell is one that a total might have.
pub(super) fn hints_at_total(cell: &str) -> bool {
    words(cell).iter().any(|word| TOTALS.contains(&word.as_str()) || word == "all" || word == "overall")
}

/// Whether a cell names a statistic, as `Mean` does.
pub(super) fn is_statistic(cell: &str, admits_doubt: bool) -> bool {
    matches!(words(cell).as_slice(), [word]
        if STATISTICS.contains(&word.as_str()) || (admits_doubt && DOUBTFUL_STATISTICS.contains(&word.as_str())))
}

/// Whether a cell shows that its table has totals between its rows.
pub(super) fn implies_subtotals(cell: &str) -> bool {
    let words = words(cell);
    words.iter().any(|word| word == "subtotal") || words == ["sub", "total"] || words == ["grand", "total"]
}

/// Whether a cell is such as `All ages` or `Both sexes`, which marks a subtotal only if its numbers add up.
pub(super) fn means_all(cell: &str) -> bool {
    words(cell).first().is_some_and(|word| ["all", "both", "overall"].contains(&word.as_str()))
}
