//! The flags of a scan that choose its shapes, its model and its time steps.

use clap::{Args, ValueEnum};
use separability::{Family, Model, Question, Rates, TimeStep};
use separability_io::read::{Request, Role, ScanTime};

use super::values::{self, one_of};
use crate::builder::given;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Shape {
    Rectangle,
    Circle,
    Ellipse,
}

/// None has a default here, so that those of the library, or of a parameter file, hold unless one is given.
#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Clusters")]
pub(crate) struct StudyFlags {
    /// The shape of the clusters [default: rectangle]
    #[arg(long)]
    shape: Option<Shape>,
    /// The greatest radius of a circle, or short semi-axis of an ellipse
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    max_radius: Option<f64>,
    /// The penalty on long ellipses: 0 is none, and 1 a strong one [default: 0.5]
    #[arg(long, value_name = "POWER", allow_negative_numbers = true)]
    compactness: Option<f64>,
    /// The cases that a circle or an ellipse with a raised rate needs [default: 2]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    min_cases: Option<u64>,
    /// Whether to look for high rates, low ones, or either [default: high]
    #[arg(long, value_parser = values::direction())]
    direction: Option<Rates>,
    /// The column that names the locations
    #[arg(long, value_name = "COLUMN")]
    id: Option<String>,
    /// Columns to adjust the expected cases for, such as age group and sex
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    strata: Vec<String>,
    /// The probability model; permutation needs only cases and their dates [default: as the columns imply]
    #[arg(long, value_parser = one_of(&[Model::Poisson, Model::Bernoulli, Model::Permutation], Model::name))]
    pub(super) model: Option<Model>,
    /// End the replicates once H have done as well as the first cluster
    #[arg(long, value_name = "H", allow_negative_numbers = true, value_parser = values::count::<100_000_000>)]
    early_stop: Option<usize>,
    /// The column of dates or whole numbers, for a space-time scan
    #[arg(long, value_name = "COLUMN", help_heading = "Time")]
    time: Option<String>,
    /// The unit of a time step, for dates [default: day]
    #[arg(long, value_name = "UNIT", help_heading = "Time")]
    #[arg(value_parser = one_of(&[TimeStep::Day, TimeStep::Week, TimeStep::Month, TimeStep::Year], TimeStep::name))]
    time_step: Option<TimeStep>,
    /// How many units make a step, counted back from the end [default: 1]
    #[arg(long, value_name = "N", help_heading = "Time", allow_negative_numbers = true)]
    step_length: Option<usize>,
    /// The first and last day of the study, such as 2024-01-01..2024-06-30 [default: as the rows span]
    #[arg(long, value_name = "FIRST..LAST", help_heading = "Time", allow_hyphen_values = true, value_parser = values::period)]
    study_period: Option<[i64; 2]>,
    /// The fewest steps that a cluster may last [default: 1]
    #[arg(long, value_name = "N", help_heading = "Time", allow_negative_numbers = true)]
    min_duration: Option<usize>,
    /// The most steps that a cluster may last [default: half of all]
    #[arg(long, value_name = "N", help_heading = "Time", allow_negative_numbers = true)]
    max_duration: Option<usize>,
    /// Look only for clusters that are still active at the end
    #[arg(long, help_heading = "Time")]
    prospective: bool,
}

impl StudyFlags {
    /// Names the columns to read.
    pub(super) fn request(&self, mut request: Request) -> Request {
        let strata = self.strata.iter().map(|name| (Role::Stratum, name));
        let others = [(Role::Id, &self.id), (Role::Time, &self.time)]
            .into_iter()
            .filter_map(|(role, name)| Some((role, name.as_ref()?)));
        for (role, name) in strata.chain(others) {
            request = request.column(role, name);
        }
        given(request, self.model, Request::model)
    }

    pub(crate) fn has_shape(&self) -> bool {
        self.shape.is_some()
    }

    /// `None` for rectangles and boxes.
    pub(super) fn round_family(&self) -> Option<Family> {
        match self.shape? {
            Shape::Rectangle => None,
            Shape::Circle => Some(Family::Circles),
            Shape::Ellipse => Some(Family::Ellipses),
        }
    }

    /// Adds the settings that were given, but for those about time.
    pub(crate) fn ask(&self, mut question: Question) -> Question {
        question = given(question, self.max_radius, Question::max_radius);
        question = given(question, self.compactness, Question::compactness);
        question = given(question, self.min_cases, Question::min_cases);
        question = given(question, self.direction, Question::direction);
        question = given(question, self.model, Question::model);
        given(question, self.early_stop, Question::early_stop)
    }

    pub(crate) fn scan_time(&self) -> ScanTime {
        let mut time = ScanTime::default();
        (time.time_step, time.step_length, time.study_period) =
            (self.time_step, self.step_length, self.study_period);
        (time.min_duration, time.max_duration, time.prospective) =
            (self.min_duration, self.max_duration, self.prospective);
        time
    }
}
