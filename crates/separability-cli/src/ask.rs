//! Puts the job and the columns that were read to the library.

use std::sync::atomic::AtomicBool;
use std::time::Instant;

use separability::{Options, Question, Solution};
use separability_io::read::{Data, SatscanSettings};

use crate::args::Job;
use crate::builder::given;
use crate::error::Error;
use crate::watch::Bar;

/// The time limit counts from `start`, so reading uses up its share.
pub(crate) fn solve(
    job: &Job,
    data: Data,
    preset: Option<&SatscanSettings>,
    start: Instant,
    stop: &AtomicBool,
) -> Result<Solution, Error> {
    let bar = Bar::start(job.search.permutations.or(preset.and_then(|preset| preset.permutations)));
    let show = |progress| bar.show(progress);
    let options = Options::new().method(job.search.method).cancel_on(stop).on_progress(&show);
    let options = match job.search.time_limit {
        Some(limit) => options.time_limit(limit.saturating_sub(start.elapsed())),
        None => options,
    };
    Ok(question(job, data, preset).solve(&options)?)
}

fn question(job: &Job, data: Data, preset: Option<&SatscanSettings>) -> Question {
    let score = job.score_for(data.labels.is_some());
    let family = preset.map_or_else(|| job.family_for(data.coords.len()), |preset| preset.family.clone());
    let mut question = Question::new(family, data.coords)
        .exact_labels(job.has_exact_labels)
        .keep_identifiers(data.has_named_coords)
        .lonlat(job.is_lonlat);
    // Naming the model that a population implies lets the cases be fractional.
    question =
        given(question, data.population.as_ref().map(|_| separability::Model::Poisson), Question::model);
    question = match preset {
        // SaTScan's files were read with the flags about time.
        Some(preset) => preset.apply(question),
        None => job.study.scan_time().apply(question),
    };
    question = given(question, job.search.seed, Question::seed);
    question = job.sizes.apply(question);
    question = given(question, data.labels, Question::labels);
    question = given(question, data.outcome, Question::outcome);
    question = given(question, job.direction, Question::direction);
    question = given(question, data.weights, Question::weights);
    question = given(question, data.counts, Question::counts);
    question = given(question, data.cases, Question::cases);
    question = given(question, data.population, Question::population);
    question = given(question, data.controls, Question::controls);
    question = given(question, data.id, Question::id);
    question = given(question, data.time, Question::time);
    question = job.study.ask(question.strata(data.strata));
    question = given(question, job.input.class.clone(), Question::class);
    question = given(question, score, Question::score);
    question = given(question, job.max_rules, Question::rules);
    question = given(question, job.search.top, Question::top);
    question = given(question, job.search.permutations, Question::permutations);
    job.rules.apply(given(question, job.holdout, Question::holdout))
}
