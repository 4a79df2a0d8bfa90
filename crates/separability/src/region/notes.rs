//! What a front end should say when a region may select other rows than the user expects.

use super::Region;
use super::categories::note_on_unmatched;
use super::place::Place;
use crate::{Column, Note};

impl Region {
    /// For a front end that prints a formula: a note if a turned or round shape leaves no room for rounding.
    #[doc(hidden)]
    pub fn note_on_formula(&self) -> Option<Note> {
        self.note_on_rounding(|place| is_turned(place) || is_round(place))
    }

    /// For a front end that calls [`contains`](Self::contains): the notes on that table.
    #[doc(hidden)]
    pub fn notes_on(&self, table: &[Column]) -> Vec<Note> {
        // Unlike a rectangle, a round shape is tested by its formula here too.
        let mut notes = Vec::from_iter(self.note_on_rounding(is_round));
        for limit in self.places.iter().flat_map(|place| place.limits.iter().flatten()) {
            let mut namesakes = table.iter().filter(|column| column.name() == limit.column);
            if let (Some(names), Some(column), None) = (&limit.values, namesakes.next(), namesakes.next())
                && let Some(note) = note_on_unmatched(column, names, self.typed.contains(&limit.column))
                && !notes.contains(&note)
            {
                notes.push(note);
            }
        }
        notes
    }

    fn note_on_rounding(&self, has_formula: fn(&Place) -> bool) -> Option<Note> {
        let is_tight = |place: &Place| !place.survives_rounding.unwrap_or(place.exact_sides.is_none());
        let text = "the shape has no room to spare, so its formula in doubles may take in a row just outside; \
                    the members that the search gave are exact";
        let is_inexact = self.places.iter().any(|place| has_formula(place) && is_tight(place));
        is_inexact.then(|| Note::new("formula_inexact", text))
    }
}

/// Upright sides are tested without rounding.
fn is_turned(place: &Place) -> bool {
    place.direction.as_ref().is_some_and(|direction| direction[1] != "0")
}

/// A circle that is one point needs no room.
fn is_round(place: &Place) -> bool {
    place.radius.or(place.semi_axes.map(|[long, _]| long)).is_some_and(|length| length > 0.0)
}
