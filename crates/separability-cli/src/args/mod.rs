//! The commands and their flags.

mod job;
pub(crate) mod misplaced;
mod values;

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use separability::DirectionRange;

use crate::read::Format;
pub(crate) use job::{Aim, Family, Job};
pub(crate) use values::Penalty;

const EXAMPLES: &str = "\
Examples:
  separability rect points.csv
  separability rect penguins.csv --coords bill_length_mm,bill_depth_mm --class Gentoo --plot gentoo.svg
  separability weighted cases.csv --coords x,y --weight excess --permutations 999
  separability cuboid scan.csv.gz --coords x,y,z --label class --strict --json

Exit codes:
  0 an answer, proven or not; 1 bad input or a failed write; 2 a bad command line; 130 Ctrl-C";

const RECT_EXAMPLES: &str = "\
Examples:
  separability rect points.csv
  separability rect penguins.csv --coords bill_length_mm,bill_depth_mm --class Gentoo --strict
  separability rect points.csv --angles 75..100 --top 3 --plot shapes.svg";

const WEIGHTED_EXAMPLES: &str = "\
Examples:
  separability weighted cases.csv --coords x,y --weight excess --permutations 999
  separability weighted penguins.csv --coords 1,2 --label species --class Chinstrap --penalty 0.5
  separability weighted scan.csv --coords x,y,z --label class --class ground --balance";

const CUBOID_EXAMPLES: &str = "\
Examples:
  separability cuboid scan.csv --coords x,y,z --label class --class ground --time-limit 60
  separability box penguins.csv --coords 1,2,3,4 --strict --rows marked.csv";

/// Finds the best rectangle or box in a table of labelled or weighted points, exactly.
#[derive(Debug, Parser)]
#[command(name = "separability", version, after_help = EXAMPLES, max_term_width = 110)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// The rectangle, at any angle, with the most points of one class and none of another
    #[command(visible_alias = "lmr", after_help = RECT_EXAMPLES)]
    Rect(Rect),
    /// The rectangle at any angle (two coordinates) or axis-parallel box with the greatest total weight
    #[command(visible_alias = "lwr", after_help = WEIGHTED_EXAMPLES)]
    Weighted(Weighted),
    /// The axis-parallel box, in 1 to 8 dimensions, with the most points of one class and none of another
    #[command(visible_aliases = ["lmc", "box"], after_help = CUBOID_EXAMPLES)]
    Cuboid(Cuboid),
    /// Print a completion script for a shell
    Completions {
        /// The shell that will load the script
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub(crate) struct Rect {
    #[command(flatten)]
    input: Input,
    /// Keep other classes off the boundary too, and give corners with room to spare
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    orientation: Orientation,
    #[command(flatten)]
    shared: Shared,
}

#[derive(Debug, Args)]
pub(crate) struct Weighted {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    weighting: Weighting,
    #[command(flatten)]
    orientation: Orientation,
    #[command(flatten)]
    shared: Shared,
}

#[derive(Debug, Args)]
pub(crate) struct Cuboid {
    #[command(flatten)]
    input: Input,
    /// Keep other classes off the boundary too, and give corners with room to spare
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    shared: Shared,
}

#[derive(Debug, Args)]
struct Shared {
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    format: Format,
}

#[derive(Debug, Args)]
pub(crate) struct Input {
    /// A table with one point a row (CSV or the like, perhaps gzipped), or - for standard input
    pub(crate) file: PathBuf,
    /// The coordinate columns, by name or by number from 1 [default: the obvious ones]
    #[arg(long, value_name = "X,Y", value_delimiter = ',')]
    pub(crate) coords: Vec<String>,
    /// The column that holds each point's class [default: the obvious one]
    #[arg(long, value_name = "COLUMN")]
    pub(crate) label: Option<String>,
    /// The class to collect; without it, rect and cuboid try each class
    #[arg(long, value_name = "NAME", allow_negative_numbers = true)]
    pub(crate) class: Option<String>,
}

#[derive(Debug, Args)]
pub(crate) struct Weighting {
    /// The column of weights: signed, or with --class added for the class and subtracted for the rest
    #[arg(long, value_name = "COLUMN")]
    pub(crate) weight: Option<String>,
    /// What a point of another class costs, where one of --class earns 1 [default: 1]
    #[arg(long, value_name = "P", requires = "class", allow_hyphen_values = true, value_parser = values::penalty)]
    pub(crate) penalty: Option<Penalty>,
    /// Give --class and the rest a total weight of 1 each, so that the value is their discrepancy
    #[arg(long, requires = "class", conflicts_with = "penalty")]
    pub(crate) balance: bool,
}

#[derive(Debug, Args)]
struct Orientation {
    /// Fix the angle, counter-clockwise from the x axis; 0 is axis-parallel
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true, value_parser = values::angle)]
    angle: Option<DirectionRange>,
    /// Limit the angle to a closed range, which may wrap past 90, as 75..100 does
    #[arg(long, value_name = "FROM..TO", allow_hyphen_values = true, value_parser = values::angles)]
    #[arg(conflicts_with = "angle")]
    angles: Option<DirectionRange>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct Search {
    /// Find up to K shapes, setting aside what each one collects
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = values::count::<10_000>)]
    pub(crate) top: Option<usize>,
    /// Shuffle the labels or weights N times, and report how often chance does as well
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::count::<100_000_000>)]
    pub(crate) permutations: Option<usize>,
    /// The seed of the shuffles
    #[arg(
        long,
        value_name = "S",
        default_value_t = 0,
        requires = "permutations",
        allow_negative_numbers = true
    )]
    pub(crate) seed: u64,
    /// Stop this long after the start, with the best shape so far and a bound
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = values::seconds)]
    pub(crate) time_limit: Option<Duration>,
    /// The algorithm; all find the same value
    #[arg(long, default_value = "auto", value_parser = values::method())]
    pub(crate) method: separability::Method,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::count::<1024>)]
    pub(crate) threads: Option<usize>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Output {
    /// Print one JSON object in place of the summary
    #[arg(long)]
    pub(crate) json: bool,
    /// Draw the points and the shape
    #[arg(long, value_name = "FILE.svg")]
    pub(crate) plot: Option<PathBuf>,
    /// Write the shape as GeoJSON (two coordinates only)
    #[arg(long, value_name = "FILE")]
    pub(crate) geojson: Option<PathBuf>,
    /// Write the input rows with a column that marks the members
    #[arg(long, value_name = "FILE")]
    pub(crate) rows: Option<PathBuf>,
}
