//! When two spellings are the same name, and what the usual names of columns mean.

use unicode_normalization::UnicodeNormalization;

// These lists hold keys, as `column_key` makes them.
pub(super) const AXES: [&[&str]; 3] = [
    &["x", "lon", "long", "lng", "longitude", "easting"],
    &["y", "lat", "latitude", "northing"],
    &["z", "elevation", "altitude"],
];
pub(super) const LABELS: &[&str] = &["label", "class", "colour", "color", "category", "group", "target"];
/// Names for a label that are weaker evidence.
pub(super) const LESSER_LABELS: &[&str] = &["classification", "labels", "outcome", "species", "cluster"];
pub(super) const WEIGHTS: &[&str] = &["weight", "weights", "w"];
/// Columns that do nothing but number the rows.
pub(super) const INDICES: &[&str] = &["", "unnamed:0", "index", "id", "row", "#"];

/// Drops padding, including the invisible kinds that exports leave behind.
pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c.is_control() || matches!(c, '\u{feff}' | '\u{200b}'))
}

/// Equal for `Bill Length (mm)` and `bill_length_mm`.
pub(super) fn column_key(name: &str) -> String {
    let is_filler = |c: char| c.is_whitespace() || "_-.()[]".contains(c);
    trim(name).nfkc().collect::<String>().to_lowercase().replace(is_filler, "")
}

/// The words of a name in lower case, whether it is written `decimalLatitude` or `DECIMAL_LATITUDE`.
pub(super) fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in name.chars() {
        spaced.extend((previous.is_lowercase() && c.is_uppercase()).then_some(' '));
        spaced.push(if c.is_alphanumeric() { c } else { ' ' });
        previous = c;
    }
    spaced.to_lowercase().split_whitespace().map(str::to_owned).collect()
}

pub(super) fn is_axis(key: &str) -> bool {
    AXES.iter().any(|names| names.contains(&key))
}

/// Whether a name is that of an identifier, as `fid`, `site_id` and `gbifID` are.
pub(super) fn is_identifier(name: &str) -> bool {
    const KEYS: [&str; 19] = [
        "fid",
        "gid",
        "oid",
        "uid",
        "uuid",
        "objectid",
        "pointid",
        "rowid",
        "idx",
        "no",
        "nr",
        "n°",
        "obs",
        "rownum",
        "rownumber",
        "rowname",
        "rownames",
        "recno",
        "serial",
    ];
    let key = column_key(name);
    let words = words(name);
    let is_tag = |word: &String| word == "id" || word == "fid";
    (!key.is_empty() && INDICES.contains(&key.as_str()))
        || KEYS.contains(&key.as_str())
        || words.first().is_some_and(is_tag)
        || words.last().is_some_and(is_tag)
}
