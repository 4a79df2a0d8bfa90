//! The suites, and which of them a request picks.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(crate) enum Suite {
    /// Subgroups beside PRIM and pysubgroup; needs --data and --peers
    Rules,
    /// The Python package beside the Rust call, and Dask beside threads; needs --peers
    Python,
    /// The k-d tree beside its peers
    Kd,
    /// The prefix tree beside a B-tree and a vector
    Bst,
    /// All of the suites below that the options allow
    Solver,
    /// The speed and memory targets, and one thread against all
    Targets,
    /// The default method against the better choice, on degenerate inputs
    Auto,
    /// Each problem by each method at growing sizes
    Scaling,
    /// The real data sets; needs --data
    Real,
    /// Subgroups, scores and scans on the real data sets; needs --data
    Scores,
    /// Full matrices, a stretched axis, stopped searches and a table of a million rows
    Hard,
    /// The cuboid beside CP-SAT and a decision tree; needs --peers
    Peers,
}

/// What runs a suite.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Runner {
    /// The solver's program, of which the suite is a part.
    Solver,
    /// A criterion program of its own.
    Criterion,
    /// A script that uses the Python package.
    Script,
}

impl Suite {
    /// Those that have a region of the page.
    pub(crate) const ALL: [Self; 11] = [
        Self::Targets,
        Self::Auto,
        Self::Scaling,
        Self::Real,
        Self::Scores,
        Self::Hard,
        Self::Peers,
        Self::Rules,
        Self::Python,
        Self::Kd,
        Self::Bst,
    ];

    pub(crate) fn runner(self) -> Runner {
        match self {
            Self::Kd | Self::Bst => Runner::Criterion,
            Self::Rules | Self::Python => Runner::Script,
            _ => Runner::Solver,
        }
    }

    /// The page of `docs/` that has its region.
    pub(crate) fn page(self) -> &'static str {
        if self.runner() == Runner::Criterion { "trees.md" } else { "performance.md" }
    }

    pub(crate) fn pick(named: &[Self], has_data: bool, has_peers: bool) -> Result<Vec<Self>, String> {
        let lacks = |suite| match suite {
            Self::Real | Self::Scores | Self::Rules if !has_data => Some("--data DIR"),
            Self::Peers | Self::Rules | Self::Python if !has_peers => Some("--peers"),
            _ => None,
        };
        if let Some((suite, option)) = named.iter().find_map(|&suite| Some((suite, lacks(suite)?))) {
            return Err(format!("the {suite} suite needs {option}"));
        }
        let is_named = |suite: Self| {
            named.is_empty()
                || named.contains(&suite)
                || (named.contains(&Self::Solver) && suite.runner() == Runner::Solver)
        };
        Ok(Self::ALL.into_iter().filter(|&suite| is_named(suite) && lacks(suite).is_none()).collect())
    }
}

impl fmt::Display for Suite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

#[cfg(test)]
mod tests {
    use super::Suite::{self, *};

    #[test]
    fn options_add_suites_and_names_narrow_them() {
        assert_eq!(Suite::pick(&[], false, false).unwrap(), [Targets, Auto, Scaling, Hard, Kd, Bst]);
        assert_eq!(Suite::pick(&[], true, true).unwrap(), Suite::ALL);
        assert_eq!(
            Suite::pick(&[Solver], true, false).unwrap(),
            [Targets, Auto, Scaling, Real, Scores, Hard]
        );
        assert_eq!(Suite::pick(&[Bst, Bst], true, true).unwrap(), [Bst]);
    }

    #[test]
    fn a_named_suite_is_never_skipped_in_silence() {
        assert_eq!(Suite::pick(&[Kd, Real], false, true).unwrap_err(), "the real suite needs --data DIR");
    }
}
