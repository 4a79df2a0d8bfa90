//! Every command in one form, and the checks that span several flags.

use std::path::PathBuf;

use separability::decimal::Decimal;
use separability::{Direction, DirectionRange, Family, Rates, Score};
use separability_io::read::{Format, Request, Role, Task};

use super::flags::{FileFormat, Input, Map, Orientation, Output, Search};
use super::outcome::OutcomeFlags;
use super::rules::RuleFlags;
use super::satscan::SatscanFlags;
use super::sizes::Sizes;
use super::study::StudyFlags;
use crate::builder::given;
use crate::error::Error;

#[derive(Debug)]
pub(crate) struct Job {
    pub(super) task: Task,
    /// `None` leaves it to the columns that are read.
    pub(super) score: Option<Score>,
    pub(super) orientation: Option<DirectionRange>,
    /// For a subgroup.
    pub(super) max_columns: usize,
    pub(crate) direction: Option<Rates>,
    pub(crate) max_rules: Option<usize>,
    pub(crate) holdout: Option<f64>,
    pub(crate) rules: RuleFlags,
    pub(crate) study: StudyFlags,
    pub(super) satscan: SatscanFlags,
    /// Where to write a scan's table of clusters.
    pub(crate) clusters: Option<PathBuf>,
    pub(crate) is_lonlat: bool,
    pub(crate) input: Input,
    pub(crate) request: Request,
    pub(crate) format: Format,
    pub(crate) has_exact_labels: bool,
    pub(crate) sizes: Sizes,
    pub(crate) search: Search,
    pub(crate) output: Output,
    pub(crate) map: Map,
}

impl Job {
    /// A job with the flags that every command has.
    pub(super) fn new(task: Task, input: Input, search: Search, output: Output, format: FileFormat) -> Self {
        let request = given(Request::new(task).coords(&input.coords), input.class.as_ref(), Request::class);
        let label = input.label.clone();
        let count = input.count.clone();
        let job = Self {
            task,
            score: None,
            orientation: None,
            max_columns: 0,
            direction: None,
            max_rules: None,
            holdout: None,
            rules: RuleFlags::default(),
            study: StudyFlags::default(),
            satscan: SatscanFlags::default(),
            clusters: None,
            is_lonlat: false,
            input,
            request,
            has_exact_labels: format.exact_labels,
            format: format.into(),
            sizes: Sizes::default(),
            search,
            output,
            map: Map::default(),
        };
        job.naming(Role::Label, label).naming(Role::Count, count)
    }

    pub(super) fn naming(self, role: Role, column: Option<String>) -> Self {
        Self { request: given(self.request, column, |request, name| request.column(role, name)), ..self }
    }

    pub(super) fn measuring(self, flags: OutcomeFlags) -> Result<Self, Error> {
        let job = Self { score: self.score.or(flags.score()?), direction: flags.direction, ..self };
        Ok(job.naming(Role::Outcome, flags.outcome))
    }

    pub(super) fn turning(mut self, orientation: Orientation) -> Self {
        let is_lonlat = orientation.lonlat;
        let angles = orientation.angles();
        if angles.as_ref().is_some_and(|angles| angles.is_quarter_turned) {
            self.sizes.swap_sides();
        }
        let orientation = angles.map(|angles| angles.range);
        let request = self.request.may_turn(orientation != Some(Direction::axis_parallel().into()));
        Self { orientation, is_lonlat, request: request.lonlat(is_lonlat), ..self }
    }

    pub(super) fn studying(self, study: StudyFlags) -> Self {
        Self { request: study.request(self.request), study, ..self }
    }

    pub(crate) fn is_scan(&self) -> bool {
        self.task == Task::Scan
    }

    /// Has the file read as a mask, whose set pixels are to be collected.
    pub(super) fn of_mask(mut self) -> Self {
        self.sizes.is_mask = true;
        self.input.class = Some("1".into());
        let request = self.request.coords(["x", "y"]).column(Role::Label, "pixel").class("1");
        Self { request, format: self.format.mask(true), ..self }
    }

    /// The shapes to look among, once the number of coordinates is known.
    pub(crate) fn family_for(&self, dimensions: usize) -> Family {
        self.study.round_family().unwrap_or_else(|| match self.task {
            Task::Subgroup => Family::Subgroups(self.max_columns),
            Task::Box => Family::Boxes,
            _ if dimensions == 2 => Family::Rectangles(self.orientation.clone().unwrap_or_default()),
            _ => Family::Boxes,
        })
    }

    /// The score, or `None` for the library's default.
    pub(crate) fn score_for(&self, has_labels: bool) -> Option<Score> {
        let one_for_one = Score::Penalty(Decimal::new(1, 0));
        self.score.or((self.task == Task::Weighted && has_labels).then_some(one_for_one))
    }

    /// Refuses what is wrong whatever the file holds.
    pub(super) fn check(&self) -> Result<(), Error> {
        let extension = self.output.plot.as_ref().and_then(|path| path.extension());
        if extension.is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
            return Err(Error::Usage("--plot writes SVG; give a file name that ends in .svg".into()));
        }
        let draws_at_random =
            self.search.permutations.is_some() || self.holdout.is_some() || self.rules.draws_at_random();
        if self.search.seed.is_some() && !draws_at_random && !self.has_parameter_file() {
            let or_others = if self.task == Task::Subgroup {
                " or --holdout, --resample or --condition-cost auto"
            } else {
                ""
            };
            return Err(Error::Usage(format!(
                "--seed has no effect without --permutations{or_others}; add that, or leave it out"
            )));
        }
        if let Some(flag) = self.hidden_by_sql() {
            return Err(Error::Usage(format!(
                "--sql prints only the condition, so the result of {flag} would be lost; leave one out"
            )));
        }
        if self.study.round_family().is_some() && self.orientation.is_some() {
            return Err(Error::Usage(
                "--angle and --angles are for rectangles; leave them out, or --shape".into(),
            ));
        }
        // One name may stand for several columns, as a range does, so only too many are sure to be wrong.
        if self.input.coords.len() > 2 { self.check_dimensions(self.input.coords.len()) } else { Ok(()) }
    }

    /// A flag whose work no output would show.
    fn hidden_by_sql(&self) -> Option<&'static str> {
        let exports_p_values =
            self.clusters.is_some() || self.map.geojson.is_some() || self.output.plot.is_some();
        let permutations = self.search.permutations.filter(|_| !exports_p_values).map(|_| "--permutations");
        let curve = (self.score == Some(Score::Curve) && self.output.plot.is_none()).then_some("--curve");
        permutations.or(curve).or(self.rules.evidence_flag()).filter(|_| self.output.sql)
    }

    pub(crate) fn check_dimensions(&self, dimensions: usize) -> Result<(), Error> {
        let rule = if dimensions == 2 {
            return Ok(());
        } else if self.task == Task::Rect {
            "a rectangle needs two coordinates (--coords X,Y); the box command takes 1 to 64"
        } else if self.study.has_shape() {
            "--shape needs two coordinates (--coords X,Y); name a date with --time"
        } else if self.orientation.is_some() {
            "--angle and --angles need two coordinates, since boxes are always axis-parallel"
        } else if self.map.geojson.is_some() {
            "--geojson needs two coordinates"
        } else {
            return Ok(());
        };
        let plural = if dimensions == 1 { "" } else { "s" };
        Err(Error::Usage(format!("got {dimensions} coordinate{plural}, but {rule}")))
    }
}
