//! The suites, and which of them a request picks.

use clap::builder::{PossibleValue, PossibleValuesParser};

/// What runs a suite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Runner {
    /// The program in `benches/suites/solver`, which takes the suite's name as an argument.
    Solver,
    /// The criterion program of the suite's name in `benches/trees`.
    Criterion,
    /// This script of `benches/peers`, with the Python package. It prints its tables.
    Script(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Suite {
    /// Also the name of its region in `docs/`.
    pub(crate) name: &'static str,
    about: &'static str,
    pub(crate) runner: Runner,
    pub(crate) needs_data: bool,
    pub(crate) needs_peers: bool,
}

pub(crate) const SUITES: &[Suite] = &[
    OVERVIEW,
    Suite::new("targets", "The speed and memory targets, and one thread against all"),
    Suite::new("auto", "The default method against the better choice, on degenerate inputs"),
    Suite::new("scaling", "Each problem by each method at growing sizes"),
    Suite::new("scans", "Circles with 999 replicates, beside a plain scan and any --satscan"),
    Suite::new("power", "How well each shape finds planted discs and strips"),
    Suite::new("real", "LMR, LWR and LMC on the real data sets").with_data(),
    Suite::new("scores", "Subgroups, scores and scans on the real data sets").with_data(),
    Suite::new("conditions", "Rules with a cost for each condition, beside those without").with_data(),
    Suite::new(
        "hard",
        "Noise with its node counts, full matrices, a stretched axis and a table of a million rows",
    ),
    Suite::new("sizes", "Limits on size, and a mask at any angle"),
    Suite::new("mask", "An upright rectangle in a mask, beside largestinteriorrectangle").script("mask.py"),
    Suite::new("outcomes", "A shift in the mean of a million rows, and four rules against one"),
    Suite::new("peers", "The cuboid beside CP-SAT and a decision tree").with_peers(),
    Suite::new("rules", "Subgroups beside PRIM and pysubgroup").script("rules.py").with_data(),
    Suite::new("means", "The highest mean beside pysubgroup").script("outcomes.py").with_data(),
    Suite::new("sets", "Rule sets beside a tree, RIPPER and FIGS").script("rule_sets.py").with_data(),
    Suite::new("python", "The Python package beside the Rust call, and Dask beside threads")
        .script("package.py"),
    Suite::new("kd", "The k-d tree beside its peers").criterion(),
    Suite::new("bst", "The prefix tree beside a B-tree and a vector").criterion(),
];

const OVERVIEW: Suite = Suite::new("overview", "LMR, LWR and LMC by every method, the paper's too");
/// What `--file` runs. It has no place in `docs/`.
pub(crate) const OWN_FILE: Suite = Suite::new("file", "Your own file by every method");

impl Suite {
    const fn new(name: &'static str, about: &'static str) -> Self {
        Self { name, about, runner: Runner::Solver, needs_data: false, needs_peers: false }
    }

    const fn with_data(self) -> Self {
        Self { needs_data: true, ..self }
    }

    const fn with_peers(self) -> Self {
        Self { needs_peers: true, ..self }
    }

    const fn script(self, file: &'static str) -> Self {
        Self { runner: Runner::Script(file), ..self.with_peers() }
    }

    const fn criterion(self) -> Self {
        Self { runner: Runner::Criterion, ..self }
    }

    /// The page of `docs/` that has its region.
    pub(crate) fn page(self) -> &'static str {
        if self.runner == Runner::Criterion { "trees.md" } else { "performance.md" }
    }

    pub(crate) fn heading(self) -> String {
        format!("## {}: {}", self.name, self.about)
    }

    /// The option that this suite needs and was not given.
    fn lacks(self, has_data: bool, has_peers: bool) -> Option<&'static str> {
        let data = (self.needs_data && !has_data).then_some("--data DIR");
        data.or((self.needs_peers && !has_peers).then_some("--peers"))
    }

    /// The names that the command takes.
    pub(crate) fn names() -> PossibleValuesParser {
        let suites = SUITES.iter().map(|suite| {
            let needs = [suite.lacks(false, true), suite.lacks(true, false)];
            let needs: String = needs.into_iter().flatten().map(|option| format!(" [{option}]")).collect();
            PossibleValue::new(suite.name).help(format!("{}{needs}", suite.about))
        });
        let all = PossibleValue::new("all").help("Every suite that the options allow");
        let solver = PossibleValue::new("solver").help("Those of them that time the Rust solvers");
        PossibleValuesParser::new(suites.chain([all, solver]))
    }

    /// The suites to run. With no names, these are the overview and whatever `--data` and `--peers` make possible.
    pub(crate) fn pick(names: &[String], has_data: bool, has_peers: bool) -> Result<Vec<Self>, String> {
        let has = |name: &str| names.iter().any(|given| given == name);
        let mut picked = Vec::new();
        for &suite in SUITES {
            let is_default = suite == OVERVIEW || suite.needs_data || suite.needs_peers;
            let is_implied = has("all")
                || (has("solver") && suite.runner == Runner::Solver)
                || (names.is_empty() && is_default);
            match suite.lacks(has_data, has_peers) {
                Some(option) if has(suite.name) => Err(format!("the {} suite needs {option}", suite.name))?,
                None if has(suite.name) || is_implied => picked.push(suite),
                _ => {}
            }
        }
        Ok(picked)
    }
}

#[cfg(test)]
mod tests {
    use super::{SUITES, Suite};

    fn pick(names: &str, has_data: bool, has_peers: bool) -> Result<Vec<&'static str>, String> {
        let names: Vec<_> = names.split_whitespace().map(String::from).collect();
        Ok(Suite::pick(&names, has_data, has_peers)?.iter().map(|suite| suite.name).collect())
    }

    #[test]
    fn options_add_suites_and_names_narrow_them() {
        assert_eq!(pick("", false, false).unwrap(), ["overview"]);
        assert_eq!(pick("all", true, true).unwrap().len(), SUITES.len());
        let solvers = pick("solver", true, false).unwrap();
        assert!(solvers.contains(&"real") && !solvers.contains(&"peers") && !solvers.contains(&"kd"));
        assert_eq!(pick("bst bst", true, true).unwrap(), ["bst"]);
    }

    #[test]
    fn a_named_suite_is_never_skipped_in_silence() {
        assert_eq!(pick("kd real", false, true).unwrap_err(), "the real suite needs --data DIR");
    }
}
