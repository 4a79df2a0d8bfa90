//! The JSON object. Its fields are a promise: `docs/output.md` defines each.

pub(super) mod exact;
mod means;
mod place;
mod rule;
mod rule_set;
mod sizes;
mod study;
pub(super) mod totals;

use std::collections::BTreeMap;
use std::io::{self, BufWriter, IntoInnerError, Write};

use separability::decimal::Decimal;
use separability::{Amounts, Boundary, Family, Finding, Model, Number, Proof, Score};
use serde::Serialize;

use super::Report;
use exact::Exact;
use means::{MeanFields, Outcome};
use place::Place;
use rule::{RuleFigures, RuleTerms};

#[derive(Serialize)]
struct Document<'a> {
    #[serde(flatten)]
    first: &'a Shape<'a>,
    #[serde(flatten)]
    asked: Asked,
    #[serde(flatten)]
    design: study::StudyFields<'a>,
    #[serde(flatten)]
    rule_terms: RuleTerms,
    #[serde(flatten)]
    sizes: sizes::Sizes<'a>,
    #[serde(flatten)]
    table: Searched<'a>,
    note_codes: Vec<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    significance: Option<Significance>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shapes: Option<&'a [Shape<'a>]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    curve: Option<Vec<Step<'a>>>,
}

/// What was looked for.
#[derive(Serialize)]
struct Asked {
    family: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_columns: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_rules: Option<usize>,
    score: &'static str,
    score_parameter: Option<Exact<Decimal>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<&'static str>,
    rule: &'static str,
}

/// What it was looked for in.
#[derive(Serialize)]
struct Searched<'a> {
    format_version: u32,
    coords: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    crs: Option<&'a str>,
    notations: Vec<separability::Notation>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    exact_labels: bool,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    na: &'a [String],
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    read_with: BTreeMap<&'static str, String>,
    label: Option<&'a str>,
    #[serde(flatten)]
    outcome: Option<Outcome<'a>>,
    weight: Option<&'a str>,
    count: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cases: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    population: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    controls: Option<&'a str>,
    points: usize,
    skipped: usize,
    class_size: Option<u64>,
    class_total: Option<Exact<Number>>,
    others_total: Option<Exact<Number>>,
    exact: bool,
    #[serde(flatten)]
    split: Option<Split<'a>>,
}

#[derive(Serialize)]
struct Split<'a> {
    holdout_share: f64,
    holdout_seed: u64,
    holdout_rows: &'a [usize],
}

#[derive(Serialize)]
struct Shape<'a> {
    #[serde(flatten)]
    value_fields: ValueFields<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    holdout: Option<Contents>,
    #[serde(skip_serializing_if = "Option::is_none")]
    whole_table: Option<WholeTable>,
    others_on_boundary: u64,
    covers_set_aside: usize,
    #[serde(flatten)]
    place: Place<'a>,
    #[serde(flatten)]
    rule_figures: Option<RuleFigures<'a>>,
    #[serde(flatten)]
    extent: Option<study::Extent<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact_sides: Option<&'a separability::ExactSides>,
    #[serde(skip_serializing_if = "Option::is_none")]
    running_total: Option<totals::Totals>,
    members: &'a [usize],
}

/// How good a shape is. It has no nested field, so that it can be a row of a map's attribute table.
#[derive(Serialize)]
pub(super) struct ValueFields<'a> {
    value: Exact<Number>,
    upper_bound: Exact<Number>,
    optimal: bool,
    class: Option<&'a str>,
    #[serde(flatten)]
    contents: Contents,
    #[serde(flatten)]
    cluster: Option<Cluster>,
    #[serde(skip_serializing_if = "Option::is_none")]
    p_value: Option<f64>,
    proof: &'static str,
}

/// One of several rules, with the rows that earlier ones set aside.
#[derive(Serialize)]
struct WholeTable {
    #[serde(flatten)]
    contents: Contents,
    #[serde(skip_serializing_if = "Option::is_none")]
    holdout: Option<Contents>,
}

#[derive(Serialize)]
struct Contents {
    precision: Option<f64>,
    recall: Option<f64>,
    class_inside: Option<Exact<Number>>,
    others_inside: Option<Exact<Number>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    precision_interval: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    recall_interval: Option<[f64; 2]>,
    #[serde(flatten)]
    means: Option<MeanFields>,
}

impl Contents {
    fn new(amounts: Option<Amounts>, purity: Option<separability::Purity>) -> Self {
        Self {
            precision: purity.map(|purity| purity.precision),
            recall: purity.map(|purity| purity.recall),
            class_inside: amounts.map(|amounts| Exact(amounts.class)),
            others_inside: amounts.map(|amounts| Exact(amounts.others)),
            precision_interval: None,
            recall_interval: None,
            means: None,
        }
    }

    fn searched(found: &Finding) -> Self {
        let purity = found.purity.filter(|_| found.outline.is_some());
        Self { means: found.means.map(MeanFields::searched), ..Self::new(found.inside, purity) }
    }

    fn held_out(found: &Finding) -> Option<Self> {
        if let Some(means) = found.held_out_means {
            return Some(Self { means: Some(MeanFields::held_out(means)), ..Self::new(None, None) });
        }
        found.held_out.map(|held_out| Self {
            precision_interval: found.held_out_intervals.map(|intervals| intervals.precision),
            recall_interval: found.held_out_intervals.map(|intervals| intervals.recall),
            ..Self::of(held_out)
        })
    }

    fn of((amounts, purity): (Amounts, separability::Purity)) -> Self {
        Self::new(Some(amounts), Some(purity))
    }
}

/// An infinite risk is written as null.
#[derive(Serialize)]
struct Cluster {
    observed: Option<Exact<Number>>,
    expected: Option<f64>,
    observed_over_expected: Option<f64>,
    relative_risk: Option<f64>,
}

#[derive(Serialize)]
struct Step<'a> {
    #[serde(flatten)]
    contents: Contents,
    #[serde(skip_serializing_if = "Option::is_none")]
    holdout: Option<Contents>,
    #[serde(flatten)]
    place: Place<'a>,
}

#[derive(Serialize)]
struct Significance {
    p_value: f64,
    permutations: usize,
    as_good: usize,
    undecided: usize,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    ended_early: bool,
    seed: u64,
}

/// One line of JSON. Each member is two small writes, which are cheap only on a buffer whose type is known here.
pub(super) fn write_line(document: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    serde_json::to_writer(&mut out, document)?;
    writeln!(out)?;
    out.into_inner().map(drop).map_err(IntoInnerError::into_error)
}

impl<'a> Report<'a> {
    /// Writes one object on one line. It is the same in every dialect, and holds no timings.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn json(&self, out: &mut impl Write) -> io::Result<()> {
        self.write_json(out)
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let solution = self.solution;
        let shapes: Vec<_> = solution.shapes.iter().map(|found| self.shape(found)).collect();
        let has_nothing_to_gain =
            solution.best().outline.is_none() && solution.best().upper_bound.to_f64() == 0.0;
        let step = |step| Step {
            contents: Contents::searched(step),
            holdout: Contents::held_out(step),
            place: Place::of(step, solution),
        };
        let document = Document {
            first: &shapes[0],
            asked: self.asked(),
            design: study::StudyFields::of(solution),
            rule_terms: RuleTerms::of(solution),
            sizes: sizes::Sizes::of(solution),
            table: self.table(),
            note_codes: self.input_notes.iter().chain(&solution.coded_notes).map(|note| note.code).collect(),
            significance: solution.significance.as_ref().map(|test| Significance {
                p_value: test.p_value(),
                permutations: test.permutations(),
                as_good: test.as_good(),
                undecided: test.undecided(),
                ended_early: test.has_ended_early(),
                seed: solution.seed,
            }),
            shapes: solution.top.map(|_| if has_nothing_to_gain { &[] } else { &shapes[..] }),
            curve: (solution.score == Score::Curve).then(|| solution.curve.iter().map(step).collect()),
        };
        write_line(&document, out)
    }

    fn asked(&self) -> Asked {
        let (family, max_columns) = match self.solution.family {
            Family::Subgroups(max_columns) => ("subgroup", Some(max_columns)),
            _ => (self.noun(), None),
        };
        let words = self.solution.score.words();
        let rule = match self.solution.score {
            Score::Pure(Boundary::Strict) => "strict",
            Score::Pure(_) => "touching",
            Score::Weight | Score::Penalty(_) | Score::Balance if !self.is_rule() => "weighted",
            _ => "closed",
        };
        let model = self.solution.model.map(Model::name);
        Asked {
            family,
            max_columns,
            max_rules: self.solution.max_rules,
            score: words.name,
            score_parameter: words.parameter.map(Exact),
            model,
            rule,
        }
    }

    fn table(&self) -> Searched<'a> {
        let solution = self.solution;
        let baseline_of = |model| solution.baseline.as_deref().filter(|_| solution.model == Some(model));
        Searched {
            format_version: separability::StoredAnswer::FORMAT_VERSION,
            notations: solution.columns.iter().map(|heading| heading.notation).collect(),
            exact_labels: solution.has_exact_labels,
            na: self.format.map_or(&[], |format| &format.na),
            read_with: self.format.iter().flat_map(|format| format.given()).collect(),
            coords: solution.columns.iter().map(|heading| heading.name.as_str()).collect(),
            crs: self.crs,
            label: solution.labels.as_ref().map(|labels| labels.column.as_str()),
            outcome: Outcome::of(solution),
            weight: solution.weight.as_deref(),
            count: solution.count.as_deref(),
            cases: solution.cases.as_deref(),
            population: baseline_of(Model::Poisson),
            controls: baseline_of(Model::Bernoulli),
            points: solution.points,
            skipped: solution.skipped.len(),
            class_size: self.class().map(|class| class.size),
            class_total: solution.totals.map(|totals| Exact(totals.class)),
            others_total: solution.totals.map(|totals| Exact(totals.others)),
            exact: solution.is_exact,
            split: solution.holdout.as_ref().map(|holdout| Split {
                holdout_share: holdout.share,
                holdout_seed: solution.seed,
                holdout_rows: &holdout.rows,
            }),
        }
    }

    fn shape(&self, found: &'a Finding) -> Shape<'a> {
        Shape {
            value_fields: self.value_fields(found),
            holdout: Contents::held_out(found),
            whole_table: found.whole_table.map(|whole| WholeTable {
                contents: Contents::of((whole.inside, whole.purity)),
                holdout: whole.held_out.map(Contents::of),
            }),
            others_on_boundary: found.others_on_boundary,
            covers_set_aside: found.covers_set_aside,
            place: Place::of(found, self.solution),
            rule_figures: self.rule_figures(found),
            extent: self.solution.study.as_ref().map(|study| study::Extent::of(found, study)),
            exact_sides: found.exact_sides.as_ref(),
            running_total: found.running_total.as_ref().map(totals::Totals::of),
            members: &found.members,
        }
    }

    pub(super) fn value_fields(&self, found: &Finding) -> ValueFields<'a> {
        ValueFields {
            value: Exact(found.value),
            upper_bound: Exact(found.upper_bound),
            optimal: found.is_optimal(),
            class: self.class().map(|class| class.name.as_str()),
            contents: Contents::searched(found),
            cluster: self.solution.model.map(|_| Cluster {
                observed: found.cluster.and(found.inside).map(|inside| Exact(inside.class)),
                expected: found.cluster.map(|cluster| cluster.expected),
                observed_over_expected: self.cluster_row(found, 1).map(|row| row.observed_over_expected),
                relative_risk: found.cluster.map(|cluster| cluster.relative_risk),
            }),
            p_value: found.p_value,
            proof: match found.proof {
                Proof::Complete => "complete",
                Proof::Rounded => "rounded",
                Proof::PartsMissing => "parts_missing",
                Proof::EachRule => "each_rule",
                Proof::BelowFloor => "below_floor",
                Proof::ShareUnsettled => "share_unsettled",
                _ => "stopped",
            },
        }
    }
}
