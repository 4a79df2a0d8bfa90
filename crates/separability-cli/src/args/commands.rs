//! The searching commands: which flags each takes, and the job that it stands for.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use separability::decimal::Decimal;
use separability::{Boundary, Score};
use separability_io::read::{Role, Task};

use super::flags::{FileFormat, Input, Map, Orientation, Output, Search};
use super::job::Job;
use super::outcome::OutcomeFlags;
use super::rules::RuleFlags;
use super::satscan::SatscanFlags;
use super::scores::{self, Linear, TradeOff};
use super::sizes::Sizes;
use super::study::StudyFlags;
use super::values;
use crate::error::Error;

#[derive(Debug, Args)]
pub(super) struct Subgroup {
    #[command(flatten)]
    input: Input,
    /// How many columns a rule may limit
    #[arg(long, value_name = "K", default_value_t = 3, allow_negative_numbers = true, value_parser = values::count::<10_000>)]
    max_columns: usize,
    /// Find a set of up to K rules, joined by "or"
    #[arg(long = "rules", value_name = "K", allow_negative_numbers = true, value_parser = values::count::<1000>)]
    max_rules: Option<usize>,
    /// Columns that a rule must not use
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    drop: Vec<String>,
    /// Columns of numbers to take as categories, such as codes
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    categories: Vec<String>,
    /// Set this share of the rows aside, and test the rule on them
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true, value_parser = values::holdout)]
    holdout: Option<f64>,
    #[command(flatten)]
    rules: RuleFlags,
    #[command(flatten)]
    trade_off: TradeOff,
    #[command(flatten)]
    linear: Linear,
    #[command(flatten)]
    outcome: OutcomeFlags,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    format: FileFormat,
}

impl Subgroup {
    pub(super) fn into_job(self) -> Result<Job, Error> {
        let mut job = Job::new(Task::Subgroup, self.input, self.search, self.output, self.format);
        job.score = scores::only_one(self.trade_off.scores().chain(self.linear.scores()))?;
        job.max_columns = self.max_columns;
        job.max_rules = self.max_rules;
        job.holdout = self.holdout;
        job.rules = self.rules;
        job.request =
            job.request.drop(self.drop).categories(self.categories).may_sum_weights(job.score.is_none());
        job.naming(Role::Weight, self.trade_off.weight).measuring(self.outcome)
    }
}

/// The last flags of every command whose shapes can be put on a map.
#[derive(Debug, Args)]
struct Geometric {
    #[command(flatten)]
    sizes: Sizes,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    map: Map,
    #[command(flatten)]
    format: FileFormat,
}

impl Geometric {
    fn into_job(self, task: Task, input: Input, score: Option<Score>) -> Job {
        Job {
            score,
            sizes: self.sizes,
            map: self.map,
            ..Job::new(task, input, self.search, self.output, self.format)
        }
    }
}

#[derive(Debug, Args)]
pub(super) struct Rect {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    orientation: Orientation,
    /// The file is a grid of 0 and 1, or a PNG: collect the most set pixels, within the picture
    #[arg(long, conflicts_with_all = ["coords", "label", "class", "weight", "count", "outcome", "lonlat"])]
    mask: bool,
    #[command(flatten)]
    separation: Separation,
}

impl Rect {
    pub(super) fn into_job(self) -> Result<Job, Error> {
        let job = self.separation.into_job(Task::Rect, self.input)?.turning(self.orientation);
        Ok(if self.mask { job.of_mask() } else { job })
    }
}

#[derive(Debug, Args)]
pub(super) struct Cuboid {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    separation: Separation,
}

impl Cuboid {
    pub(super) fn into_job(self) -> Result<Job, Error> {
        self.separation.into_job(Task::Box, self.input)
    }
}

/// What `rect` and `box` share.
#[derive(Debug, Args)]
struct Separation {
    /// Keep other classes off the boundary too, and give corners with room to spare
    #[arg(long, conflicts_with = "outcome")]
    strict: bool,
    #[command(flatten)]
    trade_off: TradeOff,
    #[command(flatten)]
    linear: Linear,
    #[command(flatten)]
    outcome: OutcomeFlags,
    /// With --outcome, the fewest rows that a shape may hold
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::rows)]
    min_rows: Option<u64>,
    #[command(flatten)]
    geometric: Geometric,
}

impl Separation {
    fn into_job(self, task: Task, input: Input) -> Result<Job, Error> {
        let refuse = |message: &str| Err(Error::Usage(message.into()));
        let score = match scores::only_one(self.trade_off.scores().chain(self.linear.scores()))? {
            Some(_) if self.strict => {
                return refuse(
                    "--strict is for pure shapes, and a score counts every point on the boundary; leave one out",
                );
            }
            None if self.trade_off.weight.is_some() => {
                return refuse(
                    "--weight needs a score; add one such as --f-beta 1 or --max-others 0, or use the weighted command",
                );
            }
            None if self.outcome.outcome.is_none() => {
                Some(Score::Pure(if self.strict { Boundary::Strict } else { Boundary::Touching }))
            }
            score => score,
        };
        self.outcome.needs_outcome("--min-rows", self.min_rows.is_some())?;
        let mut job = self.geometric.into_job(task, input, score);
        job.rules.min_rows = self.min_rows;
        job.naming(Role::Weight, self.trade_off.weight).measuring(self.outcome)
    }
}

#[derive(Debug, Args)]
pub(super) struct Weighted {
    #[command(flatten)]
    input: Input,
    /// The column of weights: signed, or with --class added for the class and subtracted for the rest
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,
    #[command(flatten)]
    linear: Linear,
    #[command(flatten)]
    orientation: Orientation,
    /// The file is a grid of weights, whose columns and rows are the coordinates
    #[arg(long, conflicts_with_all = ["coords", "label", "class", "weight", "count"])]
    matrix: bool,
    #[command(flatten)]
    geometric: Geometric,
}

impl Weighted {
    pub(super) fn into_job(self) -> Job {
        let score = self.linear.scores().next().map(|(_, score)| score);
        let mut job = self.geometric.into_job(Task::Weighted, self.input, score);
        job.format = job.format.matrix(self.matrix);
        job.naming(Role::Weight, self.weight).turning(self.orientation)
    }
}

#[derive(Debug, Args)]
#[command(group(ArgGroup::new("totals").args(["cases", "population", "controls"]).multiple(true).conflicts_with_all(["label", "class"])))]
pub(super) struct Scan {
    /// The column that holds each row's number of cases [default: the obvious one]
    #[arg(long, value_name = "COLUMN")]
    cases: Option<String>,
    /// The column of populations or of expected cases, for the Poisson model
    #[arg(long, value_name = "COLUMN")]
    population: Option<String>,
    /// The column of controls, for the Bernoulli model
    #[arg(long, value_name = "COLUMN", conflicts_with = "population")]
    controls: Option<String>,
    #[command(flatten)]
    input: Input,
    /// The most of the population that a cluster may hold [default: 0.5]
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true, value_parser = values::share)]
    max_share: Option<Decimal>,
    #[command(flatten)]
    orientation: Orientation,
    #[command(flatten)]
    study: StudyFlags,
    #[command(flatten)]
    satscan: SatscanFlags,
    /// Write the table of clusters as CSV
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    clusters: Option<PathBuf>,
    #[command(flatten)]
    geometric: Geometric,
}

impl Scan {
    pub(super) fn into_job(self) -> Job {
        let mut satscan = self.satscan;
        satscan.encoding = self.geometric.format.encoding;
        let mut job =
            Job { satscan, clusters: self.clusters, ..self.geometric.into_job(Task::Scan, self.input, None) };
        // SaTScan's files bring a share of their own.
        job.score = self.max_share.or((!job.reads_satscan()).then_some(Decimal::new(5, -1))).map(Score::Scan);
        job.naming(Role::Cases, self.cases)
            .naming(Role::Population, self.population)
            .naming(Role::Controls, self.controls)
            .studying(self.study)
            .turning(self.orientation)
    }
}
