//! What an analysis asks of a scan, in this library's own settings.

use separability::decimal::Decimal;
use separability::{Family, Model, Question, Rates, Score};

use crate::read::ScanTime;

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
    /// Empty for a purely spatial scan.
    pub time: ScanTime,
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
            time: ScanTime::default(),
            top: None,
            permutations: None,
            early_stop: None,
            seed: None,
        }
    }

    /// Gives a question all of these but the family, which it is made with. Only ellipses get `compactness`.
    pub fn apply(&self, question: Question) -> Question {
        let mut question = question
            .score(Score::Scan(self.max_share))
            .model(self.model)
            .direction(self.direction)
            .lonlat(self.lonlat);
        let compactness = self.compactness.filter(|_| self.family == Family::Ellipses);
        question = compactness.into_iter().fold(question, Question::compactness);
        question = self.max_radius.into_iter().fold(question, Question::max_radius);
        question = self.min_cases.into_iter().fold(question, Question::min_cases);
        question = self.top.into_iter().fold(question, Question::top);
        question = self.permutations.into_iter().fold(question, Question::permutations);
        question = self.early_stop.into_iter().fold(question, Question::early_stop);
        self.time.apply(self.seed.into_iter().fold(question, Question::seed))
    }
}
