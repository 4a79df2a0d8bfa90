//! Is a value more than chance? A Monte Carlo permutation test.

use super::problem::Labels;
use crate::input::instance::Instance;
use crate::prepare::{self, Family};
use crate::search::control::Control;
use crate::{Colour, Error, Options, Problem, Shape, Value};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

const MAX_PERMUTATIONS: usize = 100_000_000;

/// How one shuffle did, in the order in which results for several classes override each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Trial {
    Worse,
    Undecided,
    AsGood,
}

/// The result of [`Problem::significance`]. Each method is linear in the number of shuffles.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Significance {
    trials: Vec<Trial>,
}

impl Significance {
    /// The number of shuffles.
    pub fn permutations(&self) -> usize {
        self.trials.len()
    }

    /// How many shuffles have a shape that reaches the value.
    pub fn as_good(&self) -> usize {
        self.trials.iter().filter(|&&trial| trial == Trial::AsGood).count()
    }

    /// How many shuffles the time limit or cancellation left undecided.
    pub fn undecided(&self) -> usize {
        self.trials.iter().filter(|&&trial| trial == Trial::Undecided).count()
    }

    /// `(1 + as_good + undecided) / (permutations + 1)`: undecided shuffles count against significance.
    pub fn p_value(&self) -> f64 {
        (1 + self.as_good() + self.undecided()) as f64 / (self.permutations() + 1) as f64
    }

    /// Joins two tests of the same points with the same seed, such as one for each of several classes:
    /// a shuffle is as good if it is in either. Shuffles that only one test made are dropped.
    #[must_use]
    pub fn or(&self, other: &Self) -> Self {
        Self { trials: self.trials.iter().zip(&other.trials).map(|(a, b)| *a.max(b)).collect() }
    }
}

impl<T: Shape, V: Value> Problem<T, V> {
    /// Shuffles the colours or weights among the points `permutations` times, and asks each time whether
    /// some shape [`reaches`](Self::reaches) `value`, which is usually that of the best shape.
    ///
    /// The shuffles depend only on the seed and the number of points, so the result is the same at every
    /// thread count unless the search is stopped. The progress callback is not used. Every shuffle reaches
    /// a value of 0 or less. Each costs one call of `reaches`, and they run in parallel.
    ///
    /// # Errors
    /// As [`reaches`](Self::reaches), or [`Error::Argument`] unless `permutations` is 1 to 10⁸.
    pub fn significance(
        &self,
        value: V,
        permutations: usize,
        seed: u64,
        options: &Options<V>,
    ) -> Result<Significance, Error> {
        if !(1..=MAX_PERMUTATIONS).contains(&permutations) {
            return Err(Error::Argument {
                name: "the number of permutations",
                expected: "from 1 to 100,000,000",
            });
        }
        let mut control = Control::start(&options.at_least(value), self.exponent)?;
        control.first_will_do = true;
        self.family.check_support(&self.instance(self.classes[0], &[]), &control)?;
        if value <= V::off_grid(0, 0) {
            return Ok(Significance { trials: vec![Trial::AsGood; permutations] });
        }
        let shuffles = Shuffles {
            instance: self.instance(self.classes[0], &[]),
            family: &self.family,
            classes: self.classes,
            seed,
            labels: &self.labels,
        };
        shuffles.run(permutations, &control)
    }
}

struct Shuffles<'a> {
    instance: Instance<'a>,
    family: &'a Family,
    classes: &'a [Colour],
    seed: u64,
    labels: &'a Labels,
}

impl Shuffles<'_> {
    fn run(&self, permutations: usize, control: &Control) -> Result<Significance, Error> {
        let mut trials = vec![Trial::Undecided; permutations];
        // `Err(None)` abandons the remaining shuffles once the search is stopped.
        let ending = trials.par_iter_mut().enumerate().try_for_each(|(number, trial)| {
            if control.should_stop() {
                return Err(None);
            }
            *trial = self.trial(number, control)?;
            Ok(())
        });
        ending.err().flatten().map_or(Ok(Significance { trials }), Err)
    }

    fn trial(&self, number: usize, control: &Control) -> Result<Trial, Error> {
        let (labels, mut trial) = (shuffled(self.labels, self.seed, number), Trial::Worse);
        for &red in self.classes {
            let outcome = prepare::search(
                &Instance { worth: labels.worth(red), ..self.instance },
                self.family,
                control,
            )?;
            if outcome.best.is_some() {
                return Ok(Trial::AsGood);
            } else if outcome.upper_bound > control.floor {
                trial = Trial::Undecided;
            }
        }
        Ok(trial)
    }
}

fn shuffled(labels: &Labels, seed: u64, number: usize) -> Labels {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    random.set_stream(number as u64);
    match labels {
        Labels::Colours(colours) => Labels::Colours(shuffle(colours.clone(), &mut random)),
        Labels::Weights(weights) => Labels::Weights(shuffle(weights.clone(), &mut random)),
    }
}

/// Fisher–Yates on the raw stream: `rand`'s own shuffle may change between releases, and a seed's
/// p-value must not. The bias of an index is below 2⁻³⁴.
fn shuffle<L>(mut labels: Vec<L>, random: &mut ChaCha8Rng) -> Vec<L> {
    for last in (1..labels.len()).rev() {
        labels.swap(last, ((u128::from(random.next_u64()) * (last as u128 + 1)) >> 64) as usize);
    }
    labels
}
