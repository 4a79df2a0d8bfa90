//! What a shape holds and what that is worth.

use separability::{Amounts, Cluster, Family, Finding, Model, Proof, Purity, Score, WholeTable};

use super::page::Page;
use crate::show::figures::{figure, percent, roughly};
use crate::show::{Report, held_out_purity};
use crate::text::{counted, shown};

impl Report<'_> {
    /// What a shape holds, in one line.
    pub(in crate::show) fn headline(&self, found: &Finding) -> String {
        let noun = self.noun();
        if found.outline.is_none() {
            return format!("No {noun} {}", self.why_no_shape(found));
        }
        let held = self.held(found);
        match self.solution.score.words().value_name {
            Some(name) if self.solution.family == Family::Ellipses => {
                format!("An ellipse of penalised {name} {} holds {held}", figure(found.value))
            }
            Some(name) => format!(
                "A {noun} of {name} {} holds {held}",
                figure(found.score_before_cost.unwrap_or(found.value))
            ),
            None => format!("A {noun} holds {held}"),
        }
    }

    /// What the score's value is called.
    pub(super) fn value_name(&self) -> String {
        self.solution.score.words().value_name.unwrap_or_else(|| "value".into())
    }

    /// What is counted. With counts, a row of the table is no longer one of them.
    pub(super) fn unit(&self) -> &'static str {
        if self.is_rule() && self.solution.count.is_none() { "row" } else { "point" }
    }

    fn held(&self, found: &Finding) -> String {
        let unit = self.unit();
        let part = |some: u64, all: Option<u64>, unit: &str| match all {
            Some(all) => format!("{some} of {}", counted(all as usize, unit)),
            None => counted(some as usize, unit),
        };
        if let (Some(_), Some(inside), Some(totals)) = (found.cluster, found.inside, self.solution.totals) {
            let plural = if totals.class.to_f64() == 1.0 { "" } else { "s" };
            return format!("{} of {} case{plural}", figure(inside.class), figure(totals.class));
        }
        let Some((class, own)) = self.class().zip(found.class_members) else {
            let searched = found.means.map(|means| means.rows_inside + means.rows_outside);
            let all = searched.or(self.solution.count.is_none().then_some(self.solution.points as u64));
            return part(found.size, all, unit);
        };
        if self.solution.is_mask && matches!(self.solution.score, Score::Pure(_)) {
            return part(own, Some(class.size), "set pixel");
        }
        let searched = match (&self.solution.holdout, &self.solution.weight) {
            (None, _) => Some(class.size),
            (Some(_), None) => self.solution.totals.map(|totals| totals.class.to_f64() as u64),
            (Some(_), Some(_)) => None,
        };
        let mut text = format!("{} of class {}", part(own, searched, unit), shown(&class.name));
        if !matches!(self.solution.score, Score::Pure(_)) {
            text += &format!(" and {}", counted((found.size - own) as usize, "other"));
        }
        text
    }

    fn why_no_shape(&self, found: &Finding) -> String {
        let unit = self.unit();
        if found.proof == Proof::Stopped {
            "was found in time".into()
        } else if !found.is_optimal() {
            "was found".into()
        } else if self.solution.points == 0 {
            format!("gains anything: there are no {unit}s")
        } else if self.class().is_some_and(|class| class.size == 0) {
            format!("gains anything: the class has no {unit}s")
        } else if self.has_cost() {
            "that is allowed is worth more than its conditions cost".into()
        } else if !self.restrictions().is_empty() {
            format!("that is allowed {}", self.solution.score.words().no_shape)
        } else if self.solution.size_limits.is_some() {
            "of an allowed size gains anything".into()
        } else {
            self.why_no_cluster().unwrap_or_else(|| self.solution.score.words().no_shape)
        }
    }

    /// The entries on purity, weights and risk.
    pub(super) fn contents(&self, found: &Finding, page: &mut Page) {
        if found.outline.is_none() {
            return;
        } else if let Some(cluster) = found.cluster {
            return self.cluster(found, cluster, page);
        }
        self.means(found, page);
        if let Some(purity) = found.purity {
            page.entry("purity", &(shares(purity) + &self.base_rate(found).unwrap_or_default()));
        }
        if let (Some(_), Some(inside), Some(totals)) =
            (&self.solution.weight, found.inside, self.solution.totals)
        {
            page.entry("weights", &amounts(inside, totals));
        }
        if let Some(((inside, _), holdout)) = found.held_out.zip(self.solution.holdout.as_ref()) {
            let purity = held_out_purity(found).map_or_else(|| "no row passes the rule".into(), shares);
            page.entry("held out", &format!("{purity}: {}", amounts(inside, holdout.totals)));
            self.held_out_intervals(found, page);
        }
        if let Some(whole) = self.later_rule(found) {
            page.entry(
                "counting",
                &format!(
                    "the figures above leave out the {}s of the class that earlier rules hold",
                    self.unit()
                ),
            );
            let held_out =
                whole.held_out.filter(|(inside, _)| inside.class.to_f64() + inside.others.to_f64() > 0.0);
            let held_out = held_out.map(|(_, purity)| format!("; held out, {}", shares(purity)));
            page.entry("by itself", &format!("{}{}", shares(whole.purity), held_out.unwrap_or_default()));
        }
    }

    /// The precision of a rule without limits, which is what a rule has to beat.
    fn base_rate(&self, found: &Finding) -> Option<String> {
        let (totals, rows) = match self.later_rule(found) {
            Some(whole) => (whole.left, "what is left"),
            None => (self.solution.totals.filter(|_| self.is_rule())?, "the table"),
        };
        let share = totals.class.to_f64() / (totals.class.to_f64() + totals.others.to_f64());
        Some(format!("; the class is {} of {rows}", percent(share)))
    }

    /// The figures on the whole table, if earlier rules have taken part of it.
    fn later_rule(&self, found: &Finding) -> Option<WholeTable> {
        found.whole_table.filter(|whole| Some(whole.left) != self.solution.totals)
    }

    fn cluster(&self, found: &Finding, cluster: Cluster, page: &mut Page) {
        let Cluster { expected, relative_risk, .. } = cluster;
        let observed = found.inside.map(|inside| figure(inside.class)).unwrap_or_default();
        let is_poisson = self.solution.model == Some(Model::Poisson);
        let model = match self.solution.model {
            Some(Model::Poisson) => "Poisson",
            Some(Model::Permutation) => "space-time permutation",
            _ => "Bernoulli",
        };
        page.entry("cases", &format!("{observed} observed, {} expected ({model} model)", roughly(expected)));
        if relative_risk.is_finite() {
            page.entry(
                "risk",
                &format!("relative risk {}: the rate inside over the rate outside", roughly(relative_risk)),
            );
        } else {
            page.entry("risk", "the relative risk is infinite: there is no case outside");
        }
        if let Some((extent, study)) = found.extent.as_ref().zip(self.solution.study.as_ref()) {
            self.cluster_extent(found, extent, study, page);
        } else if let Some((inside, totals)) = found.inside.zip(self.solution.totals) {
            let people = |of: Amounts| of.others.to_f64() + if is_poisson { 0.0 } else { of.class.to_f64() };
            let rows = format!("{} of {}", found.members.len(), counted(self.solution.points, "row"));
            page.entry(
                "covers",
                &format!("{rows}, with {} of the population", percent(people(inside) / people(totals))),
            );
        }
    }
}

fn shares(purity: Purity) -> String {
    format!("precision {}, recall {}", percent(purity.precision), percent(purity.recall))
}

fn amounts(inside: Amounts, totals: Amounts) -> String {
    let [class, others] = [inside.class, inside.others].map(figure);
    format!(
        "{class} of {} in the class, {others} of {} in the rest",
        figure(totals.class),
        figure(totals.others)
    )
}
