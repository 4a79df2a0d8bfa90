//! The settings of a scan over locations and time.

use pyo3::prelude::*;
use separability::{Model, Question, Rates, TimeStep};
use separability_io::read::study_period;

use crate::failure::refusal;

/// `_study.Study`, which has checked the type of each field.
#[derive(FromPyObject)]
pub(crate) struct RawStudy {
    pub(crate) lonlat: bool,
    prospective: bool,
    direction: Option<String>,
    model: Option<String>,
    time_step: Option<String>,
    max_radius: Option<f64>,
    compactness: Option<f64>,
    min_cases: Option<u64>,
    early_stop: Option<usize>,
    pub(crate) step_length: Option<usize>,
    min_duration: Option<usize>,
    max_duration: Option<usize>,
    study_period: Option<(String, String)>,
}

fn called<T: Copy>(wanted: Option<&str>, choices: &[T], name: fn(T) -> &'static str) -> Option<T> {
    choices.iter().copied().find(|&choice| Some(name(choice)) == wanted)
}

impl RawStudy {
    pub(crate) fn model(&self) -> Option<Model> {
        called(self.model.as_deref(), &[Model::Poisson, Model::Bernoulli, Model::Permutation], Model::name)
    }

    pub(crate) fn time_step(&self) -> Option<TimeStep> {
        let steps = [TimeStep::Day, TimeStep::Week, TimeStep::Month, TimeStep::Year];
        called(self.time_step.as_deref(), &steps, TimeStep::name)
    }

    pub(crate) fn period(&self) -> PyResult<Option<[i64; 2]>> {
        let invalid = || refusal("`study_period` must be two dates or two whole numbers");
        self.study_period
            .as_ref()
            .map(|(first, last)| study_period(first, last).ok_or_else(invalid))
            .transpose()
    }

    /// Adds the settings that were given.
    pub(crate) fn ask(&self, mut question: Question) -> PyResult<Question> {
        let rates = called(self.direction.as_deref(), &[Rates::High, Rates::Low, Rates::Both], Rates::name);
        question = rates.into_iter().fold(question, Question::direction);
        question = self.model().into_iter().fold(question, Question::model);
        question = self.time_step().into_iter().fold(question, Question::time_step);
        question = self.lonlat.then_some(true).into_iter().fold(question, Question::lonlat);
        question = self.prospective.then_some(true).into_iter().fold(question, Question::prospective);
        question = self.max_radius.into_iter().fold(question, Question::max_radius);
        question = self.compactness.into_iter().fold(question, Question::compactness);
        question = self.min_cases.into_iter().fold(question, Question::min_cases);
        question = self.early_stop.into_iter().fold(question, Question::early_stop);
        question = self.step_length.into_iter().fold(question, Question::step_length);
        question = self.min_duration.into_iter().fold(question, Question::min_duration);
        question = self.max_duration.into_iter().fold(question, Question::max_duration);
        Ok(self
            .period()?
            .into_iter()
            .fold(question, |question, [first, last]| question.study_period(first, last)))
    }
}
