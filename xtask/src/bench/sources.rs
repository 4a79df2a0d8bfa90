//! Where the real data sets come from, as `benches/README.md` lists them.

const README: &str = include_str!("../../../benches/README.md");

/// The rows of the table of sources for the files that pass `is_wanted`, under its header; `None` without any.
pub(super) fn table(is_wanted: impl Fn(&str) -> bool) -> Option<String> {
    let mut lines =
        README.lines().skip_while(|line| !line.starts_with("| File |")).take_while(|line| !line.is_empty());
    let header: Vec<_> = lines.by_ref().take(2).collect();
    let rows: Vec<_> = lines.filter(|row| row.split('`').nth(1).is_some_and(&is_wanted)).collect();
    (!rows.is_empty()).then(|| [header, rows].concat().join("\n"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_listed_data_set_has_its_source() {
        let lists = [
            include_str!("../../../benches/suites/solver/real-sets.csv"),
            include_str!("../../../benches/suites/solver/scored-sets.csv"),
            include_str!("../../../benches/peers/rule-tables.csv"),
        ];
        for file in lists.iter().flat_map(|list| list.lines().skip(1)).filter_map(|row| row.split(',').next())
        {
            assert!(super::table(|name| name == file).is_some(), "benches/README.md lacks {file}");
        }
    }
}
