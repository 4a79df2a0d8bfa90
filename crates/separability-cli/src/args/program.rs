//! The list of commands, with their examples and their own words for the flags that they share.

use clap::{Arg, Parser, Subcommand};

use super::commands::{Cuboid, Rect, Scan, Subgroup, Weighted};

const EXAMPLES: &str = "\
Examples:
  separability subgroup penguins.csv --label species --class Chinstrap
  separability rect penguins.csv --coords bill_length_mm,bill_depth_mm --plot best.svg
  separability scan districts.csv --cases cases --population population --permutations 99
  separability scan fever.prm --clusters clusters.csv --plot map.svg

Exit codes:
  0 an answer, proven or not; 1 bad input or a failed write; 2 a bad command line; 130 Ctrl-C";

const SUBGROUP_EXAMPLES: &str = "\
Examples:
  separability subgroup penguins.csv --class Chinstrap --condition-cost auto --holdout 0.3
  separability subgroup penguins.csv --class Chinstrap --one-sided --resample 50 --alternatives
  separability subgroup penguins.csv --class Adelie --rules 3 --condition-cost 0.01
  separability subgroup penguins.csv --outcome body_mass_g --max-columns 2 --min-rows 20
  separability subgroup penguins.csv --class Adelie --max-columns 2 --min-precision 0.95
  separability subgroup penguins.csv --class Chinstrap --max-columns 2 --curve --plot curve.svg";

const RECT_EXAMPLES: &str = "\
Examples:
  separability rect penguins.csv --coords bill_length_mm,bill_depth_mm --class Gentoo --strict
  separability rect penguins.csv --coords 1,2 --class Chinstrap --min-precision 0.9
  separability rect penguins.csv --coords 1,2 --angles 75..100 --top 3 --plot shapes.svg";

const BOX_EXAMPLES: &str = "\
Examples:
  separability box penguins.csv --coords 1..4 --strict --rows marked.csv
  separability box penguins.csv --coords 1,2,3 --class Chinstrap --f-beta 1 --time-limit 60";

const WEIGHTED_EXAMPLES: &str = "\
Examples:
  separability weighted penguins.csv --coords 1,2 --label species --class Chinstrap --penalty 0.5
  separability weighted penguins.csv --coords 1,2,3 --class Adelie --balance --permutations 99";

const SCAN_EXAMPLES: &str = "\
Examples:
  separability scan districts.csv --cases cases --population population --plot map.svg
  separability scan districts.csv --cases cases --population population --max-share 0.1 --top 3
  separability scan districts.csv --shape circle --direction both --top 3 --permutations 999
  separability scan fever.prm --top 3 --clusters clusters.csv
  separability scan penguins.csv --coords 1,2 --label species --class Chinstrap --angle 0";

/// Finds the best rule, rectangle, box or disease cluster in a table, and proves that none is better.
#[derive(Debug, Parser)]
#[command(name = "separability", bin_name = "separability", version, after_help = EXAMPLES, max_term_width = 110)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub(super) command: Command,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// The best short rule for a class, such as "age <= 31 and purpose in {car, travel}"
    #[command(after_help = SUBGROUP_EXAMPLES, mut_arg("method", hidden))]
    #[command(mut_arg(
        "coords",
        says("The columns that a rule may limit, by name, number or range [default: all]")
    ))]
    #[command(mut_arg(
        "f_beta",
        says("The best F-measure, where recall matters BETA times as much as precision [default: 1]")
    ))]
    #[command(mut_arg(
        "seed",
        says("The seed of the shuffles, the holdout, the folds and the subsamples [default: 0]")
    ))]
    #[command(mut_arg("plot", says("Draw the rule's limits against the data, or the curve")))]
    Subgroup(Subgroup),
    /// The rectangle, at any angle, with the most points of one class and none or few of another
    #[command(visible_alias = "lmr", after_help = RECT_EXAMPLES)]
    Rect(Rect),
    /// The axis-parallel box, on 1 to 64 axes, with the most points of one class and none or few of another
    #[command(name = "box", visible_aliases = ["cuboid", "lmc"], after_help = BOX_EXAMPLES)]
    #[command(mut_arg("max_aspect", hidden))]
    Cuboid(Cuboid),
    /// The rectangle at any angle (two coordinates) or axis-parallel box with the greatest total weight
    #[command(visible_alias = "lwr", after_help = WEIGHTED_EXAMPLES)]
    #[command(mut_arg(
        "class",
        says("The class whose points count for the shape, while the others count against it")
    ))]
    #[command(mut_arg("penalty", |penalty| penalty.requires("class").help("What a point of another class costs, where one of --class earns 1 [default: 1]")))]
    #[command(mut_arg("balance", |balance| balance.requires("class").conflicts_with("penalty")))]
    Weighted(Weighted),
    /// The most likely cluster of cases, by Kulldorff's statistic: a rectangle, box, circle or ellipse
    #[command(after_help = SCAN_EXAMPLES, mut_arg("method", hidden))]
    #[command(mut_arg(
        "label",
        says("In place of --cases: the column that says whether a row is a case or a control")
    ))]
    #[command(mut_arg("class", says("The class of --label that is a case")))]
    #[command(mut_arg("file", optional_with_case_file))]
    #[command(mut_arg("top", says("Find up to K clusters that do not overlap")))]
    #[command(mut_arg(
        "permutations",
        says("Run N Monte Carlo replicates, and give each cluster a p-value")
    ))]
    #[command(mut_arg("plot", says("Draw a map of the rates and the clusters")))]
    Scan(Scan),
    /// Apply an answer that --json stored to other rows: its members, and their score
    #[command(after_help = super::apply::EXAMPLES)]
    Apply(super::Apply),
    /// Print a completion script for a shell
    Completions {
        /// The shell that will load the script
        shell: clap_complete::Shell,
    },
}

/// Gives a shared flag the help that fits one command.
fn says(help: &'static str) -> impl FnOnce(Arg) -> Arg {
    move |flag| flag.help(help)
}

/// Without a file, the input is called `-` and is never read.
fn optional_with_case_file(file: Arg) -> Arg {
    file.help("A table (CSV, Excel, a shapefile and more), SaTScan's ANALYSIS.prm, or - for standard input")
        .required(false)
        .required_unless_present("case_file")
        .default_value_if("case_file", clap::builder::ArgPredicate::IsPresent, "-")
}

/// For a shared flag that one command has no use for.
fn hidden(flag: Arg) -> Arg {
    flag.hide(true)
}
