//! A stored answer on other rows: its members there, and their score.

use super::scorer::TableScorer;
use super::{ScoringColumns, StoredAnswer};
use crate::question::evaluator::flagged;
use crate::question::setup::Setup;
use crate::{Boundary, Column, Error, Figures, Note, Region, Score};
use std::collections::BTreeMap;

/// What a [`StoredAnswer`] selects in a table. Rows count from 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Applied {
    /// Each shape by itself, the best first. There is always one.
    pub shapes: Vec<AppliedShape>,
    /// The rows that any shape has as members, ascending.
    pub members: Vec<usize>,
    /// The number of rows in the table.
    pub rows: usize,
    /// The rows that lack a coordinate, and so are in no shape and no figure. A rule skips none.
    pub skipped: Vec<usize>,
    /// The score of the figures; `None` if the table lacks what it needs.
    pub score: Option<Score>,
    /// The figures of the whole table.
    pub totals: Option<Figures>,
    /// What the caller should know.
    pub notes: Vec<Note>,
}

/// What one shape selects.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AppliedShape {
    /// Where it lies.
    pub region: Region,
    /// The rows that it holds, ascending, whether or not an earlier shape holds them too. Under the touching rule, a
    /// row on the boundary that is labelled with another class is no member.
    pub members: Vec<usize>,
    /// How many rows that leaves out.
    pub others_on_boundary: usize,
    /// The members' figures, if the table has what the score needs.
    pub figures: Option<Figures>,
    /// The same for its members together with those of all earlier shapes. Under the permutation model only
    /// the first has one.
    pub running_total: Option<Figures>,
}

impl StoredAnswer {
    /// The columns that its score reads, which a table needs only to be scored.
    pub fn scoring_columns(&self) -> &ScoringColumns {
        &self.0.scoring.columns
    }

    /// The class that its shapes collect.
    pub fn class(&self) -> Option<&str> {
        self.0.scoring.class.as_deref()
    }

    /// Whether the search took labels and categories [as they were written](crate::Question::exact_labels).
    pub fn has_exact_labels(&self) -> bool {
        self.0.scoring.exact_labels
    }

    /// For a reader of files: the further cells that the search took for missing values.
    #[doc(hidden)]
    pub fn na(&self) -> &[String] {
        &self.0.scoring.na
    }

    /// For a reader of files: the other settings with which the search read its own, by name.
    #[doc(hidden)]
    pub fn read_with(&self) -> &BTreeMap<String, String> {
        &self.0.scoring.read_with
    }

    /// Finds each shape's members in a table, whose columns are matched by name, and scores them if the table has the
    /// [`scoring_columns`](Self::scoring_columns). It takes time linear in the rows for each shape.
    ///
    /// # Errors
    /// As [`Region::contains`]. What only prevents the score is a note.
    pub fn apply(&self, table: &[Column]) -> Result<Applied, Error> {
        let mut in_any = vec![false; self.union().contains(table)?.len()];
        let (rows, skipped) = (in_any.len(), self.rows_without_coordinates(table));
        let mut notes = self.union().notes_on(table);
        let scorer = self.scorer(table, &skipped, rows, &mut notes);
        let mut shapes = Vec::new();
        for region in self.regions() {
            // A region that tests no column takes its length from the table's first, which may be another's.
            let [mut place, time] = region.place_and_time(table)?.map(|mut flags| {
                flags.resize(rows, false);
                flags
            });
            let others_on_boundary = match &scorer {
                Some(scorer) if scorer.score == Score::Pure(Boundary::Touching) => {
                    drop_touching(&scorer.setup, &region.select(table, true)?, &mut place)
                }
                _ => 0,
            };
            let members: Vec<usize> = (0..rows).filter(|&row| place[row] && time[row]).collect();
            members.iter().for_each(|&row| in_any[row] = true);
            let figures = scorer.as_ref().and_then(|scorer| scorer.figures(&place, &time));
            let running_total = match shapes.is_empty() {
                true => figures.clone(),
                false => scorer.as_ref().and_then(|scorer| scorer.figures_of_rows(&in_any)),
            };
            shapes.push(AppliedShape { region, members, others_on_boundary, figures, running_total });
        }
        let everywhere = vec![true; rows];
        let totals = scorer.as_ref().and_then(|scorer| scorer.figures(&everywhere, &everywhere));
        let score = scorer.map(|scorer| scorer.score);
        Ok(Applied { shapes, members: flagged(&in_any), rows, skipped, score, totals, notes })
    }

    /// `None` if the rows cannot be scored. Where the user seems to have meant them to be, a note says why not.
    fn scorer<'a>(
        &'a self,
        table: &'a [Column],
        skipped: &'a [usize],
        rows: usize,
        notes: &mut Vec<Note>,
    ) -> Option<TableScorer<'a>> {
        let scoring = &self.0.scoring;
        let (score, names) = (scoring.score()?, &scoring.columns);
        // A list of cases, one to a row, needs no column.
        if let Some(main) =
            [&names.label, &names.outcome, &names.cases, &names.weight].into_iter().flatten().next()
        {
            table
                .iter()
                .find(|column| column.name() == main && column.missing_rows().len() < column.len())?;
        }
        let unscored =
            |cause| notes.push(Note::new("not_scored", format!("the rows are not scored: {cause}")));
        let scorer = TableScorer::new(scoring, score, table, skipped, rows).map_err(unscored).ok()?;
        if let left_out @ 1.. = scorer.setup.rows.skipped.len() {
            let text = format!("the score leaves out {left_out} of the rows, for want of a value");
            notes.push(Note::new("rows_not_scored", text));
        }
        Some(scorer)
    }

    fn rows_without_coordinates(&self, table: &[Column]) -> Vec<usize> {
        let tested = if self.0.header.family == "subgroup" { Vec::new() } else { self.union().columns() };
        let columns = table.iter().filter(|column| tested.iter().any(|tested| tested.name == column.name()));
        let mut rows: Vec<_> = columns.flat_map(Column::missing_rows).collect();
        rows.sort_unstable();
        rows.dedup();
        rows
    }
}

/// Takes the other classes' rows on the boundary out of the members, and counts them.
fn drop_touching(setup: &Setup, is_within: &[bool], is_member: &mut [bool]) -> usize {
    let (observations, class) = (&setup.analysis.observations, setup.analysis.classes[0]);
    let scored = setup.rows.keep(is_member.iter_mut().zip(is_within)).enumerate();
    let touching = scored.filter(|(point, (is_member, is_within))| {
        **is_member && !**is_within && observations.class(*point) != class
    });
    touching.map(|(_, (is_member, _))| *is_member = false).count()
}
