//! Guesses the columns that the user did not name.
//!
//! The first attempt passes over every column that seems to identify rows. If that leaves too few, a second
//! attempt lets them serve: `1, 2, 3` may be times, and `cluster_id` a label. A note then says so.

use separability::{Cells, Column, Model, Note};

use super::axes::Axes;
use super::{Chooser, Headings, label, only};
use crate::read::names::{INDICES, LABELS, LESSER_LABELS, WEIGHTS, is_axis, is_identifier};
use crate::read::review::DEGREES;
use crate::read::source::{Form, Kind, Wanted};
use crate::read::{ReadError, Request, Role, Task};
use crate::text::listed;

const CASES: &[&str] = &["cases", "observed", "events", "deaths"];
const POPULATIONS: &[&str] = &["population", "pop", "expected", "atrisk"];
const CONTROLS: &[&str] = &["controls"];

struct Attempt<'a> {
    chooser: Chooser<'a>,
    request: &'a Request,
    /// Whether to pass over the columns that seem to identify rows.
    is_careful: bool,
    evidence: Evidence,
    note_on_label: Option<Note>,
}

/// Why the coordinates are what they are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Evidence {
    /// The user named them, or their names are as plain as `x` and `y`.
    Plain,
    /// Their names, or the points in them, suggest it.
    Likely,
    /// They are what was left.
    Remaining,
}

/// Gives a column to every role that the task needs, with a note if the user should check the guess.
pub(super) fn complete<'a>(
    named: &Chooser<'a>,
    request: &'a Request,
) -> Result<(Chooser<'a>, Vec<Note>), ReadError> {
    let attempt = |is_careful| {
        let mut attempt = Attempt {
            chooser: named.clone(),
            request,
            is_careful,
            evidence: Evidence::Plain,
            note_on_label: None,
        };
        attempt.run().map(|()| attempt)
    };
    let attempt = match attempt(true) {
        // A box on one axis is seldom what a table with two columns of numbers is for.
        Ok(careful) if careful.evidence == Evidence::Remaining && careful.coords().len() == 1 => {
            attempt(false).unwrap_or(careful)
        }
        careful => careful.or_else(|_| attempt(false))?,
    };
    let notes = attempt.note_on_coords().into_iter().chain(attempt.note_on_label).collect();
    Ok((attempt.chooser, notes))
}

impl Headings<'_> {
    /// Whether a column's name says that it only numbers the rows.
    fn is_index(&self, column: usize) -> bool {
        self.has_names && INDICES.contains(&self.keys[column].as_str())
    }

    fn seems_to_identify(&self, column: usize) -> bool {
        let key = &self.keys[column];
        // R calls its row numbers `X`, even beside an `x`.
        let is_the_axis = || is_axis(key) && only(self.keys.iter().filter(|&other| other == key)).is_some();
        is_identifier(&self.all[column].name) || (self.all[column].counts_rows && !is_the_axis())
    }
}

impl Attempt<'_> {
    fn run(&mut self) -> Result<(), ReadError> {
        let task = self.request.task;
        if !self.chooser.has(Role::Coordinate) && task != Task::Subgroup {
            self.take_named_coords();
        }
        match task {
            Task::Weighted if self.request.class.is_none() => self.take_weight_or_label()?,
            Task::Scan if self.take_cases()? => {}
            _ if self.chooser.has(Role::Label) || self.chooser.has(Role::Outcome) => {}
            Task::Subgroup if self.sums_weights()? => {}
            Task::Subgroup | Task::Scan => self.take_label_by_cells()?,
            _ => self.take_label()?,
        }
        match task {
            _ if self.chooser.has(Role::Coordinate) => Ok(()),
            Task::Subgroup => self.take_candidates(),
            _ => self.take_remaining_coords(),
        }
    }

    fn coords(&self) -> Vec<usize> {
        self.chooser.with_role(Role::Coordinate).collect()
    }

    fn note_on_coords(&self) -> Option<Note> {
        let headings = self.chooser.headings;
        let coords = self.coords();
        let is_suspect = |&column: &usize| {
            headings.all[column].kind == Kind::Number
                && !headings.is_index(column)
                && headings.seems_to_identify(column)
        };
        let remark = match self.evidence {
            Evidence::Plain => return None,
            Evidence::Likely => String::new(),
            Evidence::Remaining => match coords.iter().copied().find(is_suspect) {
                Some(used) => format!(", though column {} counts the rows", headings.mention(used)),
                None => {
                    let unused = self.chooser.untaken().find(is_suspect)?;
                    format!(", since column {} seems to number the rows", headings.mention(unused))
                }
            },
        };
        let noun = if coords.len() == 1 { "column" } else { "columns" };
        let names = listed(coords.iter().map(|&column| headings.mention(column)));
        let text = format!("took the coordinates from {noun} {names}{remark}; `coords` chooses others");
        Some(Note::new("coords_guessed", text))
    }

    fn take_all(&mut self, role: Role, columns: Vec<usize>) {
        columns.into_iter().for_each(|column| self.chooser.take(role, column));
    }

    fn take(&mut self, role: Role, found: Option<usize>, settings: &'static str) -> Result<(), ReadError> {
        let column = found.ok_or_else(|| self.not_obvious(settings))?;
        self.chooser.take(role, column);
        Ok(())
    }

    fn not_obvious(&self, settings: &'static str) -> ReadError {
        ReadError::NotObvious { settings, columns: self.chooser.headings.list_all() }
    }

    /// The columns of these kinds that have no role and are not avoided.
    fn free(&self, kinds: &[Kind]) -> Vec<usize> {
        let headings = self.chooser.headings;
        let is_avoided =
            |column| headings.is_index(column) || (self.is_careful && headings.seems_to_identify(column));
        self.chooser
            .untaken()
            .filter(|&column| kinds.contains(&headings.all[column].kind) && !is_avoided(column))
            .collect()
    }

    fn only_free(&self, kind: Kind) -> Option<usize> {
        only(self.free(&[kind]).into_iter())
    }

    /// Columns that are named like coordinates, or else the one that holds points.
    fn take_named_coords(&mut self) {
        if let (true, [Some(longitude), Some(latitude)]) =
            (self.request.is_lonlat, DEGREES.map(|keys| self.chooser.called(keys)))
        {
            return self.take_all(Role::Coordinate, vec![longitude, latitude]);
        }
        let mut axes = Axes::find(&self.chooser);
        if self.request.task == Task::Scan && !self.request.is_lonlat {
            axes = axes.map(|axes| axes.projected(&self.chooser).unwrap_or(axes));
        }
        let coords = match axes {
            Some(axes) => axes.coords(self.request.task),
            None => self.only_free(Kind::Point).or(self.only_free(Kind::District)).map(|column| vec![column]),
        };
        if coords.is_some() && !axes.is_some_and(|axes| axes.are_plain) {
            self.evidence = Evidence::Likely;
        }
        self.take_all(Role::Coordinate, coords.unwrap_or_default());
    }

    /// The numbers that are left, if they are as many as the task takes; or those and the dates. A column that is
    /// named as an identifier is never one of them.
    fn take_remaining_coords(&mut self) -> Result<(), ReadError> {
        let counts = if self.request.task == Task::Box { 1..=3 } else { 2..=2 };
        let options = [self.free(&[Kind::Number]), self.free(&[Kind::Number, Kind::Date])];
        let is_named_so = |&column: &usize| is_identifier(&self.chooser.headings.all[column].name);
        let coords = options
            .into_iter()
            .find(|coords| counts.contains(&coords.len()) && !coords.iter().any(is_named_so));
        self.evidence = Evidence::Remaining;
        self.take_all(Role::Coordinate, coords.ok_or_else(|| self.not_obvious("`coords`"))?);
        Ok(())
    }

    /// Every column that is left, but for the nameless and empty ones that the borders of a drawn table leave.
    fn take_candidates(&mut self) -> Result<(), ReadError> {
        let headings = self.chooser.headings;
        let is_border = |column: usize| {
            headings.has_names
                && headings.all[column].name.is_empty()
                && headings.all[column].kind == Kind::Missing
        };
        let candidates: Vec<_> = self
            .chooser
            .untaken()
            .filter(|&column| !is_border(column) && !headings.all[column].is_set_aside())
            .collect();
        if candidates.is_empty() {
            return Err(ReadError::Unsuitable(
                "no column is left for a rule to limit, beside the label".into(),
            ));
        }
        self.take_all(Role::Coordinate, candidates);
        Ok(())
    }

    fn take_label(&mut self) -> Result<(), ReadError> {
        let found =
            self.obvious_label().or_else(|| self.last_left()).or_else(|| self.chooser.called(LESSER_LABELS));
        self.take(Role::Label, found.or_else(|| self.only_free(Kind::Date)), self.settings_for_label())
    }

    /// Whether a subgroup's weights are gains and losses in themselves, with no label.
    fn sums_weights(&self) -> Result<bool, ReadError> {
        let may_sum = self.request.may_sum_weights && self.request.class.is_none();
        let Some(column) = self.chooser.with_role(Role::Weight).next().filter(|_| may_sum) else {
            return Ok(false);
        };
        if label::guess(&self.chooser, &self.free(&[Kind::Number, Kind::Text]), None)?.is_none() {
            return Ok(true);
        }
        // The notes come again when the chosen columns are read.
        let read =
            self.chooser.headings.source.read(&[Wanted { column, form: Form::Numbers }], &mut Vec::new())?;
        Ok(read.iter().any(|weights| has_negative(&weights.column)))
    }

    fn take_label_by_cells(&mut self) -> Result<(), ReadError> {
        let free = self.free(&[Kind::Number, Kind::Text]);
        let found = label::guess(&self.chooser, &free, self.request.class.as_deref())?;
        self.note_on_label = found.as_ref().and_then(|label| {
            let name = self.chooser.headings.mention(label.column);
            let text = format!(
                "took the label from column {name}, {}; `label` chooses another",
                label.reason.as_ref()?
            );
            Some(Note::new("label_guessed", text))
        });
        self.take(Role::Label, found.map(|label| label.column), self.settings_for_label())
    }

    /// What to ask for if no label is found.
    fn settings_for_label(&self) -> &'static str {
        match self.request.task {
            Task::Scan if self.request.class.is_none() => {
                "`cases` with `population` or `controls`, or `label` and `class`"
            }
            task if task == Task::Subgroup || self.chooser.has(Role::Coordinate) => "`label`",
            _ => "`coords` and `label`",
        }
    }

    fn take_weight_or_label(&mut self) -> Result<(), ReadError> {
        if self.chooser.has(Role::Label) || self.chooser.has(Role::Weight) {
            return Ok(());
        }
        let settings = "`weight`, or `label` and `class`";
        match (self.chooser.called(WEIGHTS), self.obvious_label()) {
            (None, label @ Some(_)) => self.take(Role::Label, label, settings),
            (weight, _) => self.take(Role::Weight, weight.or_else(|| self.last_left()), settings),
        }
    }

    /// Tells whether the scan has cases. If not, it needs a label.
    fn take_cases(&mut self) -> Result<bool, ReadError> {
        if self.request.model == Some(Model::Permutation) {
            // Without a column of cases, each row is one.
            let cases = self.chooser.called(CASES).filter(|_| !self.chooser.has(Role::Cases));
            self.take_all(Role::Cases, Vec::from_iter(cases));
            return Ok(true);
        }
        let has_base = self.chooser.has(Role::Population) || self.chooser.has(Role::Controls);
        let bases = [(Role::Population, POPULATIONS), (Role::Controls, CONTROLS)];
        let bases = match self.request.model {
            Some(Model::Poisson) => &bases[..1],
            Some(Model::Bernoulli) => &bases[1..],
            _ => &bases[..],
        };
        let bases: Vec<_> =
            bases.iter().filter_map(|&(role, keys)| Some((role, self.chooser.called(keys)?))).collect();
        if !self.chooser.has(Role::Cases) {
            let cases = self.chooser.called(CASES);
            let wants_label = self.chooser.has(Role::Label) || self.request.class.is_some();
            if !has_base && (wants_label || cases.is_none() || bases.is_empty()) {
                return Ok(false);
            }
            self.take(Role::Cases, cases, "`cases`")?;
        }
        if !has_base {
            let (role, column) =
                only(bases.into_iter()).ok_or_else(|| self.not_obvious("`population` or `controls`"))?;
            self.chooser.take(role, column);
        }
        Ok(true)
    }

    fn obvious_label(&self) -> Option<usize> {
        self.chooser
            .marked_label()
            .or_else(|| self.chooser.called(LABELS))
            .or_else(|| self.only_free(Kind::Text))
    }

    /// In a table of numbers alone, the last column, if the others are just enough for the coordinates.
    fn last_left(&self) -> Option<usize> {
        let still_needed = match self.request.task {
            _ if self.chooser.has(Role::Coordinate) => 0,
            Task::Box => 3,
            _ => 2,
        };
        let left = self.free(&[Kind::Number]);
        let last = left.last().copied().filter(|&column| !is_axis(&self.chooser.headings.keys[column]));
        last.filter(|_| left.len() == still_needed + 1 && self.free(&[Kind::Text]).is_empty())
    }
}

/// A source may give numbers as they are spelt.
fn has_negative(column: &Column) -> bool {
    let is_negative = |name: &String| {
        name.trim_start().starts_with(['-', '−', '(']) && name.contains(|digit| ('1'..='9').contains(&digit))
    };
    match column.cells() {
        Cells::Numbers { values, .. } => values.iter().any(|value| value.to_parts().0 < 0),
        Cells::Categories { names, .. } => names.iter().any(is_negative),
        _ => false,
    }
}
