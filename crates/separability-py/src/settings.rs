//! The keywords that say what to search for, on their way into the library's builders.

use pyo3::prelude::*;
use separability::decimal::Decimal;
use separability::{Boundary, ConditionCost, Model, Question, Rates, Score, TimeStep};
use separability_io::read::{SatscanFiles, ScanTime, study_period};

use crate::failure::refusal;

/// What `_settings.settings_of` gives. It has checked the type of each field, and the spelling of each choice.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    /// The keyword that chooses the score, and its number.
    score: Option<(String, String)>,
    pub(crate) exact_labels: bool,
    direction: Option<String>,
    top: Option<usize>,
    permutations: Option<usize>,
    seed: u64,

    pub(crate) max_columns: usize,
    rules: Option<usize>,
    condition_cost: Option<String>,
    one_sided: bool,
    max_values: Option<usize>,
    pub(crate) use_missing: bool,
    min_rows: Option<u64>,
    holdout: Option<f64>,
    resample: Option<usize>,
    alternatives: bool,

    pub(crate) angles: Option<(f64, f64)>,
    min_side: Option<Vec<f64>>,
    max_side: Option<Vec<f64>>,
    max_aspect: Option<f64>,
    sides: Option<Vec<f64>>,
    tight: bool,
    mask: bool,
    pub(crate) lonlat: bool,

    max_radius: Option<f64>,
    compactness: Option<f64>,
    min_cases: Option<u64>,
    model: Option<String>,
    early_stop: Option<usize>,
    time_step: Option<String>,
    step_length: Option<usize>,
    study_period: Option<(String, String)>,
    min_duration: Option<usize>,
    max_duration: Option<usize>,
    prospective: bool,
}

/// Applies a builder's setter if there is a value for it.
pub(crate) fn given<B, T>(builder: B, value: Option<T>, set: impl FnOnce(B, T) -> B) -> B {
    match value {
        Some(value) => set(builder, value),
        None => builder,
    }
}

impl Settings {
    /// Gives a question all but `max_columns` and `angles`, which belong to its family.
    pub(crate) fn apply(&self, mut question: Question) -> PyResult<Question> {
        let direction =
            called(self.direction.as_deref(), &[Rates::High, Rates::Low, Rates::Both], Rates::name);
        question = given(question, self.score()?, Question::score);
        question = given(question, direction, Question::direction);
        question = given(question, self.top, Question::top);
        question = given(question, self.permutations, Question::permutations);
        question = question.exact_labels(self.exact_labels).seed(self.seed);
        self.apply_to_scan(self.apply_to_shape(self.apply_to_rule(question)?))
    }

    /// Gives SaTScan's files those settings that decide how they are read.
    pub(crate) fn apply_to_files(&self, mut files: SatscanFiles) -> PyResult<SatscanFiles> {
        files = given(files, self.lonlat.then_some(true), SatscanFiles::lonlat);
        files = given(files, self.model(), SatscanFiles::model);
        Ok(files.time(self.time()?))
    }

    pub(crate) fn is_scan(&self) -> bool {
        self.score.as_ref().is_some_and(|(keyword, _)| keyword == "max_share")
    }

    fn apply_to_rule(&self, mut question: Question) -> PyResult<Question> {
        let cost = self.condition_cost.as_deref().map(str::parse::<ConditionCost>);
        question = given(question, cost.transpose().map_err(refusal)?, Question::condition_cost);
        question = given(question, self.rules, Question::rules);
        question = given(question, self.max_values, Question::max_values);
        question = given(question, self.min_rows, Question::min_rows);
        question = given(question, self.holdout, Question::holdout);
        question = given(question, self.resample, Question::resample);
        Ok(question.one_sided(self.one_sided).use_missing(self.use_missing).alternatives(self.alternatives))
    }

    fn apply_to_shape(&self, mut question: Question) -> Question {
        question = given(question, self.min_side.clone(), Question::min_side);
        question = given(question, self.max_side.clone(), Question::max_side);
        question = given(question, self.max_aspect, Question::max_aspect);
        question = given(question, self.sides.clone(), Question::sides);
        question.tight(self.tight).mask(self.mask).lonlat(self.lonlat)
    }

    fn apply_to_scan(&self, mut question: Question) -> PyResult<Question> {
        question = given(question, self.max_radius, Question::max_radius);
        question = given(question, self.compactness, Question::compactness);
        question = given(question, self.min_cases, Question::min_cases);
        question = given(question, self.model(), Question::model);
        question = given(question, self.early_stop, Question::early_stop);
        Ok(self.time()?.apply(question))
    }

    fn score(&self) -> PyResult<Option<Score>> {
        let Some((keyword, number)) = &self.score else { return Ok(None) };
        let number =
            || number.parse::<Decimal>().map_err(|cause| refusal(format_args!("`{keyword}`: {cause}")));
        Ok(Some(match keyword.as_str() {
            "strict" => Score::Pure(Boundary::Strict),
            "penalty" => Score::Penalty(number()?),
            "balance" => Score::Balance,
            "f_beta" => Score::FBeta(number()?),
            "max_others" => Score::MaxOthers(number()?),
            "min_precision" => Score::MinPrecision(number()?),
            "size_power" => Score::MeanShift(number()?),
            "curve" => Score::Curve,
            "max_share" => Score::Scan(number()?),
            _ => return Err(refusal(format_args!("there is no score called {keyword}"))),
        }))
    }

    fn model(&self) -> Option<Model> {
        called(self.model.as_deref(), &[Model::Poisson, Model::Bernoulli, Model::Permutation], Model::name)
    }

    fn time(&self) -> PyResult<ScanTime> {
        let steps = [TimeStep::Day, TimeStep::Week, TimeStep::Month, TimeStep::Year];
        let mut time = ScanTime::default();
        time.time_step = called(self.time_step.as_deref(), &steps, TimeStep::name);
        (time.step_length, time.study_period) = (self.step_length, self.study_period()?);
        (time.min_duration, time.max_duration, time.prospective) =
            (self.min_duration, self.max_duration, self.prospective);
        Ok(time)
    }

    fn study_period(&self) -> PyResult<Option<[i64; 2]>> {
        let invalid = || refusal("`study_period` must be two dates or two whole numbers");
        let ends = self.study_period.as_ref();
        ends.map(|(first, last)| study_period(first, last).ok_or_else(invalid)).transpose()
    }
}

/// The choice that has this name.
fn called<T: Copy>(wanted: Option<&str>, choices: &[T], name: fn(T) -> &'static str) -> Option<T> {
    choices.iter().copied().find(|&choice| Some(name(choice)) == wanted)
}
