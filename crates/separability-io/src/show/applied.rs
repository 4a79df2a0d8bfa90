//! What a stored answer selects in another table, as a summary, JSON and a mark for each row.

use std::io::{self, Write};

use separability::{Applied, AppliedShape, Figures, Number, Score, StoredAnswer};
use serde::Serialize;

use super::figures::{figure, percent, roughly};
use super::json::exact::Exact;
use super::json::totals::Totals;
use super::json::write_line;
use crate::text::{counted, escaped, shown};

/// The outputs of one [`StoredAnswer::apply`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct AppliedReport<'a> {
    answer: &'a StoredAnswer,
    applied: &'a Applied,
}

#[derive(Serialize)]
struct Document<'a> {
    #[serde(flatten)]
    first: Shape<'a>,
    class: Option<&'a str>,
    score: Option<&'static str>,
    points: usize,
    skipped: usize,
    class_total: Option<Exact<Number>>,
    others_total: Option<Exact<Number>>,
    note_codes: Vec<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shapes: Option<Vec<Shape<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    union: Option<Union<'a>>,
}

#[derive(Serialize)]
struct Shape<'a> {
    #[serde(flatten)]
    figures: Totals,
    others_on_boundary: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    running_total: Option<Totals>,
    members: &'a [usize],
}

#[derive(Serialize)]
struct Union<'a> {
    #[serde(flatten)]
    figures: Totals,
    members: &'a [usize],
}

impl<'a> AppliedReport<'a> {
    /// `applied` is what `answer` gave.
    pub fn new(answer: &'a StoredAnswer, applied: &'a Applied) -> Self {
        Self { answer, applied }
    }

    /// For each row, the number from 1 of the first shape that has it as a member, or 0; `None` if it was skipped.
    pub fn marks(&self) -> Vec<Option<usize>> {
        let mut marks = vec![Some(0); self.applied.rows];
        self.applied.skipped.iter().for_each(|&row| marks[row] = None);
        for (index, shape) in self.applied.shapes.iter().enumerate().rev() {
            shape.members.iter().for_each(|&row| marks[row] = Some(index + 1));
        }
        marks
    }

    /// Writes one object on one line. Its fields are a promise: `docs/output.md` defines each.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let Applied { shapes, members, rows, skipped, score, totals, notes, .. } = self.applied;
        let has_several = shapes.len() > 1;
        let shape = |shape: &'a AppliedShape| Shape {
            figures: Totals::new(shape.figures.as_ref(), shape.members.len()),
            others_on_boundary: shape.others_on_boundary,
            running_total: shape.running_total.as_ref().filter(|_| has_several).map(Totals::of),
            members: &shape.members,
        };
        let amounts = totals.as_ref().and_then(|totals| totals.inside);
        let document = Document {
            first: shape(&shapes[0]),
            class: self.answer.class(),
            score: score.map(|score| score.words().name),
            points: rows - skipped.len(),
            skipped: skipped.len(),
            class_total: amounts.map(|amounts| Exact(amounts.class)),
            others_total: amounts.map(|amounts| Exact(amounts.others)),
            note_codes: notes.iter().map(|note| note.code).collect(),
            shapes: has_several.then(|| shapes.iter().map(shape).collect()),
            union: has_several
                .then(|| Union { figures: Totals::new(self.of_union(), members.len()), members }),
        };
        write_line(&document, out)
    }

    /// Writes a few lines for each shape.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn summary(&self, out: &mut dyn Write) -> io::Result<()> {
        let Applied { shapes, members, rows, .. } = self.applied;
        let of_all = counted(*rows, "row");
        for (index, shape) in shapes.iter().enumerate() {
            let name = if shapes.len() == 1 { "The answer".into() } else { format!("Shape {}", index + 1) };
            writeln!(out, "{name} holds {} of {of_all}", shape.members.len())?;
            entry(out, "where", &escaped(&shape.region.to_string()))?;
            self.figures(out, shape.figures.as_ref())?;
            if shape.others_on_boundary > 0 {
                entry(
                    out,
                    "touching",
                    &format!("{} of other classes", counted(shape.others_on_boundary, "more row")),
                )?;
            }
        }
        if shapes.len() > 1 {
            writeln!(out, "Together they hold {} of {of_all}", members.len())?;
            self.figures(out, self.of_union())?;
        }
        Ok(())
    }

    fn of_union(&self) -> Option<&'a Figures> {
        self.applied.shapes.last()?.running_total.as_ref()
    }

    fn figures(&self, out: &mut dyn Write, figures: Option<&Figures>) -> io::Result<()> {
        let (Some(figures), Some(score)) = (figures, self.applied.score) else { return Ok(()) };
        let totals = self.applied.totals.as_ref().and_then(|totals| totals.inside);
        if let Some(cluster) = figures.cluster {
            // Cases may be fractional, and the cluster's own count is whole.
            let observed = figures.inside.map_or(cluster.observed.to_string(), |inside| figure(inside.class));
            entry(out, "cases", &format!("{observed}, where {} were expected", roughly(cluster.expected)))?;
        } else if let (Some(inside), Some(totals), Some(class)) =
            (figures.inside, totals, self.answer.class())
        {
            let [own, all, others] = [inside.class, totals.class, inside.others].map(figure);
            entry(
                out,
                "holds",
                &format!("{own} of {all} of class {}, and {others} of the others", shown(class)),
            )?;
        }
        if let Some(means) = figures.means {
            let [inside, outside] =
                [means.inside, means.outside].map(|mean| mean.map_or("none".into(), roughly));
            entry(out, "mean", &format!("{inside} inside, and {outside} outside"))?;
        }
        if let Some(purity) = figures.purity {
            entry(out, "precision", &percent(purity.precision))?;
            entry(out, "recall", &percent(purity.recall))?;
        }
        let verdict = match (figures.value, score.words().value_name) {
            (Some(value), Some(name)) if name == "score" => figure(value),
            (Some(value), Some(name)) => format!("{name} {}", figure(value)),
            (Some(_), None) => return Ok(()),
            (None, _) if matches!(score, Score::Pure(_)) => "none: it is not pure on these rows".into(),
            (None, _) => "none: it breaks the score's constraint on these rows".into(),
        };
        entry(out, "score", &verdict)
    }
}

fn entry(out: &mut dyn Write, label: &str, text: &str) -> io::Result<()> {
    writeln!(out, "  {label:<9} {text}")
}
