//! How far to trust an answer: its proof, its p-value, and what a search that tries everything does to a score.

use separability::{DirectionRange, Family, Finding, Proof, Score};

use super::page::Page;
use crate::show::Report;
use crate::show::figures::{bound, roughly};
use crate::text::counted;

impl Report<'_> {
    pub(super) fn proof(&self, found: &Finding, page: &mut Page) {
        if found.is_optimal() && self.is_later_round(found) {
            return page
                .entry("chosen", "the next of the centres' best clusters that overlaps no earlier one");
        } else if found.is_optimal() {
            page.entry("proof", &self.what_is_proven());
            return self.allowed_rules(page);
        } else if found.proof == Proof::EachRule {
            self.proof_of_set(found, &self.scope(), page);
            return self.allowed_rules(page);
        }
        let (cause, remedy) = match found.proof {
            Proof::Rounded => (
                "numbers were rounded",
                "write the numbers with fewer digits, or leave out the extreme ones".into(),
            ),
            Proof::PartsMissing => {
                ("some workers gave no report", "run it again, so that every part reports".into())
            }
            Proof::ShareUnsettled => {
                ("better shapes are just too large", "raise `max_share`, or use `shape circle`".into())
            }
            Proof::BelowFloor => {
                ("nothing reaches the least value asked for", "ask for a lower value".into())
            }
            _ if self.is_interrupted => {
                ("interrupted", format!("let it run longer{}", self.smaller_search()))
            }
            _ => ("out of time", format!("raise `time_limit`{}", self.smaller_search())),
        };
        let claim = match self.solution.score {
            Score::Curve if found.outline.is_none() => "the curve may have steps that were not found".into(),
            Score::Curve => "the curve's steps exist, but better ones may too".into(),
            _ => {
                format!("no {}{} is worth more than {}", self.noun(), self.scope(), bound(found.upper_bound))
            }
        };
        page.entry("proof", &format!("unproven ({cause}): {claim}"));
        self.allowed_rules(page);
        page.entry("to prove", &self.dialect.reword(&remedy));
    }

    /// Continues the entry on the proof.
    fn allowed_rules(&self, page: &mut Page) {
        if let Some((last, before)) = self.restrictions().split_last() {
            let and = if before.is_empty() { "" } else { " and " };
            page.entry("", &format!("with {}{and}{last}", before.join(", ")));
        }
    }

    fn what_is_proven(&self) -> String {
        let scope = match self.solution.family {
            Family::Subgroups(_) => format!(" among the rules{}", self.scope()),
            _ if self.solution.size_limits.is_some() => format!(" among those{}", self.scope()),
            _ => self.scope(),
        };
        let constraint = if self.is_one_step() {
            " for its number of others".into()
        } else {
            self.solution.score.words().proviso
        };
        if self.solution.is_exact {
            format!("proven optimal{scope}{constraint}")
        } else {
            format!("best for the rounded numbers{scope}{constraint}; not proven for the numbers as written")
        }
    }

    /// The shapes that the proof speaks of, if they are not all of their kind.
    fn scope(&self) -> String {
        match &self.solution.family {
            Family::Rectangles(range) if *range != DirectionRange::default() => {
                self.allowed_sizes() + " at the allowed angles"
            }
            Family::Subgroups(most) => format!(" on up to {}", counted(*most, "column")),
            _ => self.allowed_sizes(),
        }
    }

    /// The setting that shrinks this family's search the most.
    fn smaller_search(&self) -> &'static str {
        match &self.solution.family {
            Family::Rectangles(range) if *range == DirectionRange::default() => {
                ", or narrow the search with `angle` or `angles`"
            }
            Family::Subgroups(2..) => ", lower `max_columns`, or `drop` columns",
            Family::Boxes if self.solution.columns.len() > 2 => ", or use fewer coordinates",
            _ => "",
        }
    }

    /// With several shapes, each has its own p-value. The first one's test is told in full at the end.
    pub(super) fn p_value(&self, found: &Finding, page: &mut Page) {
        if let Some(p) = found.p_value.filter(|_| self.solution.shapes.len() > 1) {
            page.entry("chance", &self.p_in_words(p));
        }
    }

    /// A replicate without a verdict counts against a shape, so its p-value is then only a bound.
    pub(in crate::show) fn p_in_words(&self, p: f64) -> String {
        let is_bound = self.solution.significance.as_ref().is_some_and(|test| test.undecided() > 0);
        format!("p {} {}", if is_bound { "<=" } else { "=" }, roughly(p))
    }

    pub(super) fn significance(&self, page: &mut Page) {
        let Some(test) = &self.solution.significance else { return };
        let best = self.solution.best();
        if best.outline.is_none() && best.proof == Proof::Stopped {
            return page.paragraph(&format!("There is no {} to test against chance.", self.noun()));
        }
        let subject = if self.solution.shapes.len() > 1 {
            format!("For the first {}, ", self.noun())
        } else {
            String::new()
        };
        let noun = if self.solution.model.is_some() { "replicate" } else { "shuffle" };
        let trials = counted(test.permutations(), noun);
        let p = roughly(test.p_value());
        let as_good = test.as_good();
        let seed = self.solution.seed;
        let end = if test.has_ended_early() { ", which ended them early" } else { "" };
        match test.undecided() {
            0 => {
                page.paragraph(&format!(
                    "{subject}p = {p}: {as_good} of {trials} did as well{end} (seed {seed})"
                ));
            }
            undecided => {
                page.paragraph(&format!(
                    "{subject}p <= {p}: of {trials}, {as_good} did as well and {undecided} got no verdict (seed {seed})"
                ));
                page.sentence(
                    "Those that are cut short count against significance; allow more time to settle them.",
                );
            }
        }
    }

    /// The whole table is a fair answer for its largest class, so a contest among classes favours that one.
    pub(super) fn rarer_class(&self, page: &mut Page) {
        let solution = self.solution;
        let Some(labels) = &solution.labels else { return };
        let favours_large = self.is_rule() || matches!(solution.score, Score::FBeta(_) | Score::Curve);
        let has_chosen = labels.is_best_of_all && solution.best().outline.is_some();
        let Some(chosen) = self.class().filter(|_| favours_large && has_chosen) else { return };
        let is_largest = labels.classes.iter().all(|class| class.size <= chosen.size);
        let rarest = labels.classes.iter().rfind(|class| (1..chosen.size).contains(&class.size));
        if let Some(rarest) = rarest.filter(|_| is_largest) {
            page.paragraph(&format!(
                "The search chose the largest class, which scores well most easily. For the rarest, give {}.",
                self.dialect.choosing_class(&rarest.name)
            ));
        }
    }

    /// Rules and clusters are read as findings about the world, and the best of many looks good even in noise.
    pub(super) fn caution(&self, page: &mut Page) {
        let solution = self.solution;
        let is_tested = solution.significance.is_some();
        let lines: &[&str] = match solution.score {
            _ if solution.best().outline.is_none() => &[],
            Score::Scan(_) if !is_tested => {
                &["Even pure chance has a most likely cluster. Test this one with `permutations 999`."]
            }
            _ if !self.is_rule() => &[],
            _ if solution.holdout.is_some() => &[
                "An exact search overfits. For new rows, go by the figures on those held out, which it never saw.",
            ],
            _ => &[
                "An exact search overfits: it fits the noise too, so expect less on new rows.",
                if is_tested {
                    "Measure how much less with `holdout 0.3`."
                } else {
                    "Measure how much less with `holdout 0.3`, or test against chance with `permutations 99`."
                },
            ],
        };
        for (index, line) in lines.iter().enumerate() {
            let line = self.dialect.reword(line);
            if index == 0 { page.paragraph(&line) } else { page.sentence(&line) }
        }
    }
}
