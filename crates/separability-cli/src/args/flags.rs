//! The groups of flags that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use separability::Method;
use separability_io::read::{DateOrder, DecimalMark, Delimiter, Encoding, Format};

use super::values;
use crate::builder::given;

#[derive(Debug, Args)]
pub(crate) struct Input {
    /// A table (CSV, Excel, Parquet and more), or - for standard input
    pub(crate) file: PathBuf,
    /// The coordinate columns: names, numbers from 1, or ranges such as 1..4 [default: the obvious ones]
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    pub(super) coords: Vec<String>,
    /// The column that holds each row's class [default: the obvious one]
    #[arg(long, value_name = "COLUMN")]
    pub(super) label: Option<String>,
    /// The class to collect, or a test of numbers such as '>900' [default: the class that does best]
    #[arg(long, value_name = "NAME")]
    pub(crate) class: Option<String>,
    /// The column that says how many identical rows each row stands for
    #[arg(long, value_name = "COLUMN")]
    pub(super) count: Option<String>,
}

#[derive(Debug, Args)]
pub(super) struct Orientation {
    /// Fix the angle, counter-clockwise from the x axis; 0 is axis-parallel
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true, value_parser = values::angle)]
    angle: Option<values::Angles>,
    /// Limit the angle to a closed range, which may wrap past 90, as 75..100 does
    #[arg(long, value_name = "FROM..TO", allow_hyphen_values = true, value_parser = values::angles)]
    #[arg(conflicts_with = "angle")]
    angles: Option<values::Angles>,
    /// The coordinates are longitude and latitude, and lengths are in km
    #[arg(long)]
    pub(super) lonlat: bool,
}

impl Orientation {
    pub(super) fn angles(self) -> Option<values::Angles> {
        self.angle.or(self.angles)
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct Search {
    /// Find up to K shapes, setting aside what each one collects
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = values::count::<10_000>)]
    pub(crate) top: Option<usize>,
    /// Test against chance with N shuffles, and give a p-value
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::count::<100_000_000>)]
    pub(crate) permutations: Option<usize>,
    /// The seed of --permutations [default: 0]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    pub(crate) seed: Option<u64>,
    /// Stop after this long, with the best shape so far and a bound
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = values::seconds)]
    pub(crate) time_limit: Option<Duration>,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::count::<1024>)]
    pub(crate) threads: Option<usize>,
    /// The algorithm; all find the same value
    #[arg(long, default_value = "auto", value_parser = values::method())]
    pub(crate) method: Method,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Output {
    /// Print one JSON object in place of the summary
    #[arg(long)]
    pub(crate) json: bool,
    /// Print the answer as a condition in SQL in place of the summary
    #[arg(long, conflicts_with = "json")]
    pub(crate) sql: bool,
    /// Draw the points and the shape
    #[arg(long, value_name = "FILE.svg")]
    pub(crate) plot: Option<PathBuf>,
    /// Write the input rows with a column that marks the members
    #[arg(long, value_name = "FILE")]
    pub(crate) rows: Option<PathBuf>,
}

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Map {
    /// Write the shape as GeoJSON (two coordinates only)
    #[arg(long, value_name = "FILE")]
    pub(crate) geojson: Option<PathBuf>,
    /// The coordinate system to name in the GeoJSON, such as EPSG:32618 [default: the input's]
    #[arg(long, value_name = "NAME", requires = "geojson", value_parser = values::crs)]
    pub(crate) crs: Option<String>,
}

#[derive(Debug, Default, PartialEq, Args)]
#[command(next_help_heading = "File format (detected unless given)")]
pub(super) struct FileFormat {
    /// The sheet of a workbook, by name or by number from 1
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// What separates cells: one character, or comma, semicolon, tab, pipe or space
    #[arg(long, value_name = "CHAR")]
    delimiter: Option<Delimiter>,
    /// The decimal mark: point as in 1,234.5, or comma as in 1.234,5
    #[arg(long, value_name = "MARK")]
    decimal: Option<DecimalMark>,
    /// How to read a date such as 01/02/2024: dmy or mdy
    #[arg(long, value_name = "ORDER")]
    date_order: Option<DateOrder>,
    /// The text encoding, such as windows-1251 or gbk
    #[arg(long, value_name = "NAME")]
    pub(super) encoding: Option<Encoding>,
    /// Ignore this many lines at the top
    #[arg(long, value_name = "LINES", default_value_t = 0, hide_default_value = true)]
    skip: usize,
    /// The first line holds the column names
    #[arg(long)]
    header: bool,
    /// No line holds column names
    #[arg(long, conflicts_with = "header")]
    no_header: bool,
    /// More cells that stand for a missing value, such as 'not asked,-999'
    #[arg(long, value_name = "WORDS", value_delimiter = ',', allow_hyphen_values = true)]
    na: Vec<String>,
    /// Take labels as written: Red is not red, and NA is a class
    #[arg(long)]
    pub(super) exact_labels: bool,
}

impl From<FileFormat> for Format {
    fn from(flags: FileFormat) -> Self {
        let mut format = Self::new().skip(flags.skip).exact_labels(flags.exact_labels).na(flags.na);
        format = given(format, flags.sheet, Self::sheet);
        format = given(format, flags.delimiter, Self::delimiter);
        format = given(format, flags.decimal, Self::decimal);
        format = given(format, flags.date_order, Self::date_order);
        format = given(format, flags.encoding, Self::encoding);
        given(format, (flags.header || flags.no_header).then_some(flags.header), Self::header)
    }
}
