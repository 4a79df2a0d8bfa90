//! What an analysis asks of a scan, in this library's own settings.

use separability::decimal::Decimal;
use separability::{Family, Model, Question, Rates, Score, TimeStep};

/// The settings that stand for a parameter file. Each field is named as the method of [`Question`] that takes it.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the methods of the same names define them")]
pub struct SatscanSettings {
    /// Circles or ellipses.
    pub family: Family,
    pub model: Model,
    pub direction: Rates,
    pub lonlat: bool,
    /// The parameter of [`Score::Scan`].
    pub max_share: Decimal,
    pub max_radius: Option<f64>,
    pub compactness: Option<f64>,
    pub min_cases: Option<u64>,
    pub time_step: Option<TimeStep>,
    pub step_length: Option<usize>,
    pub study_period: Option<[i64; 2]>,
    pub min_duration: Option<usize>,
    pub max_duration: Option<usize>,
    pub prospective: bool,
    pub top: Option<usize>,
    pub permutations: Option<usize>,
    pub early_stop: Option<usize>,
    pub seed: Option<u64>,
}

impl SatscanSettings {
    /// High rates in circles of up to half the population.
    pub(super) fn new() -> Self {
        Self {
            family: Family::Circles,
            model: Model::Poisson,
            direction: Rates::High,
            lonlat: false,
            max_share: Decimal::new(5, -1),
            max_radius: None,
            compactness: None,
            min_cases: None,
            time_step: None,
            step_length: None,
            study_period: None,
            min_duration: None,
            max_duration: None,
            prospective: false,
            top: None,
            permutations: None,
            early_stop: None,
            seed: None,
        }
    }

    /// Gives a question all of these but the family, which it is made with. Only ellipses get `compactness`.
    pub fn apply(&self, question: Question) -> Question {
        fn given<T>(
            question: Question,
            value: Option<T>,
            set: impl FnOnce(Question, T) -> Question,
        ) -> Question {
            if let Some(value) = value { set(question, value) } else { question }
        }
        let mut question = question
            .score(Score::Scan(self.max_share))
            .model(self.model)
            .direction(self.direction)
            .lonlat(self.lonlat)
            .prospective(self.prospective);
        question = given(question, self.max_radius, Question::max_radius);
        question = given(
            question,
            self.compactness.filter(|_| self.family == Family::Ellipses),
            Question::compactness,
        );
        question = given(question, self.min_cases, Question::min_cases);
        question = given(question, self.time_step, Question::time_step);
        question = given(question, self.step_length, Question::step_length);
        question =
            given(question, self.study_period, |question, [first, last]| question.study_period(first, last));
        question = given(question, self.min_duration, Question::min_duration);
        question = given(question, self.max_duration, Question::max_duration);
        question = given(question, self.top, Question::top);
        question = given(question, self.permutations, Question::permutations);
        question = given(question, self.early_stop, Question::early_stop);
        given(question, self.seed, Question::seed)
    }
}
