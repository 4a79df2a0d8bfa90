//! What the choice of a cost admits when one of its searches is stopped.

use crate::family::{Description, Found, ShapeFamily, Sketch, Variation};
use crate::input::observations::Observations;
use crate::question::setup::Setup;
use crate::score::{Floor, Valuation};
use crate::search::control::Control;
use crate::{Column, ConditionCost, Error, Family, Method, Question};
use std::sync::Arc;
use std::time::Duration;

/// A family whose own search has no time. Its variations, such as those with a cost, have all that they need.
struct Hurried(Arc<dyn ShapeFamily>);

impl ShapeFamily for Hurried {
    fn check_support(&self, valuation: &Valuation, method: Method) -> Result<(), Error> {
        self.0.check_support(valuation, method)
    }

    fn search(&self, valuation: &Valuation, floor: &Floor, control: &Control) -> Result<Found, Error> {
        self.0.search(valuation, floor, &control.within(Duration::ZERO))
    }

    fn describe(&self, valuation: &Valuation, observations: &Observations, sketch: &Sketch) -> Description {
        self.0.describe(valuation, observations, sketch)
    }

    fn varied(&self, variation: &Variation) -> Option<Arc<dyn ShapeFamily>> {
        self.0.varied(variation)
    }
}

#[test]
fn cross_validation_is_cut_short_if_only_the_search_without_a_cost_is_stopped() {
    for is_hurried in [false, true] {
        let column = |name, value: fn(i64) -> i64| Column::integers(name, (0..40).map(value));
        let question = Question::new(Family::Subgroups(1), vec![column("x", |row| row % 8)])
            .labels(column("y", |row| i64::from(row % 8 < 3 || row == 7)))
            .class("1")
            .condition_cost(ConditionCost::Auto);
        let mut setup = Setup::new(question, Method::Auto).unwrap();
        if is_hurried {
            setup.analysis.family = Arc::new(Hurried(setup.analysis.family));
        }
        let terms = setup.choose_terms(&Control::unlimited()).unwrap();
        assert_eq!(terms.cross_validation.unwrap().folds, 5);
        assert_eq!(setup.notes.iter().any(|note| note.code == "cross_validation_cut_short"), is_hurried);
    }
}
