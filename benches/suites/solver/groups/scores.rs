//! Subgroups, scores and scans on real data, which `scored-sets.csv` lists.

use std::path::Path;

use bench_report::Table;
use bench_report::figures::count;
use separability::decimal::Decimal;
use separability::{Column, Family, Finding, Geometry, Question, Score, Solution, Span};
use serde::Deserialize;

use crate::real_set::read_columns;
use crate::timed::Timed;
use crate::{Result, Settings};

#[derive(Deserialize)]
struct ScoredSet {
    file: String,
    /// `rectangle`, `box`, or `rule` and the most columns.
    shapes: String,
    /// Names set apart by spaces; without them, every other column.
    coords: Option<String>,
    /// The column of labels, or of cases if there is no class.
    column: String,
    class: Option<String>,
    /// The command's flag and its value.
    score: String,
    replicates: Option<usize>,
    /// R:B of a shape that an independent solver proved to be the best, where one could.
    best: Option<String>,
}

/// A column's name and its cells as they are written.
pub(super) type Texts = (String, Vec<String>);

pub(crate) fn run(settings: &Settings) -> Result<String> {
    let folder = settings.data.as_deref().ok_or("the scores suite needs SEPARABILITY_BENCH_DATA")?;
    let limit = if settings.quick { 0.2 } else { 30.0 };
    let mut table =
        Table::new(["File", "Rows × columns", "Shapes", "Score", "Class : others", "Time to prove"]);
    for set in csv::Reader::from_reader(include_str!("../scored-sets.csv").as_bytes()).deserialize() {
        let set: ScoredSet = set?;
        if folder.join(&set.file).exists() {
            table.row(
                set.measure(&folder.join(&set.file), limit)
                    .map_err(|error| format!("{}: {error}", set.file))?,
            );
        }
    }
    Ok(table.to_string())
}

impl ScoredSet {
    fn measure(&self, path: &Path, limit: f64) -> Result<[String; 6]> {
        let mut names: Vec<String> = match &self.coords {
            Some(coords) => coords.split(' ').map(String::from).collect(),
            None => csv::Reader::from_path(path)?
                .headers()?
                .iter()
                .filter(|&name| name != self.column)
                .map(String::from)
                .collect(),
        };
        let dimensions = names.len();
        names.extend(
            [self.column.clone()].into_iter().chain(self.class.is_none().then(|| "population".into())),
        );
        let cells = read_columns(path, names.iter().map(String::as_str))?;
        let texts: Vec<Texts> = names.into_iter().zip(cells).collect();
        let (places, roles) = texts.split_at(dimensions);

        let solve = Timed::solve(self.question(places, roles)?, limit)?;
        let sums = self.recount(&solve.solution, places, roles)?;
        let replicates = self.replicates.map(|replicates| format!(", {replicates} replicates"));
        Ok([
            format!("`{}`", self.file),
            format!("{} × {dimensions}", count(solve.solution.points)),
            self.shapes.replace("rule", "rule, K ="),
            format!("{}{}", self.score, replicates.unwrap_or_default()),
            sums.replace(':', " : "),
            solve.to_string(),
        ])
    }

    fn question(&self, places: &[Texts], roles: &[Texts]) -> Result<Question> {
        let family = match self.shapes.split_once(' ') {
            Some((_, most)) => Family::Subgroups(most.parse()?),
            None if self.shapes == "box" => Family::Boxes,
            None => Family::rectangles(),
        };
        let score = match self.score.split_once(' ') {
            Some(("max-others", most)) => Score::MaxOthers(most.parse()?),
            Some(("f-beta", beta)) => Score::FBeta(beta.parse()?),
            Some(("penalty", penalty)) => Score::Penalty(penalty.parse()?),
            Some(("scan", share)) => Score::Scan(share.parse()?),
            _ => Score::Curve,
        };
        let question = Question::new(family, places.iter().map(column).collect()).score(score);
        let question = self.replicates.into_iter().fold(question, Question::permutations);
        Ok(match &self.class {
            Some(class) => question.labels(column(&roles[0])).class(class),
            None => question.cases(column(&roles[0])).population(column(&roles[1])),
        })
    }

    /// R:B of the members, which must be the answer's own, a rule's rows, and if proven the listed best.
    fn recount(&self, solution: &Solution, places: &[Texts], roles: &[Texts]) -> Result<String> {
        let best = solution.best();
        let mut sums = [0_u64; 2];
        for &row in &best.members {
            match &self.class {
                Some(class) => sums[usize::from(roles[0].1[row] != *class)] += 1,
                None => {
                    sums = [
                        sums[0] + roles[0].1[row].parse::<u64>()?,
                        sums[1] + roles[1].1[row].parse::<u64>()?,
                    ];
                }
            }
        }
        let sums = format!("{}:{}", sums[0], sums[1]);
        let claimed = best.inside.map(|inside| format!("{}:{}", inside.class, inside.others));
        let expected = self.best.as_ref().filter(|_| best.is_optimal());
        if claimed.as_ref() != Some(&sums) || expected.is_some_and(|expected| *expected != sums) {
            Err(format!("the members hold {sums}, the answer says {claimed:?}, and the list {expected:?}"))?;
        } else if rows_of_rule(solution, best, places).is_some_and(|rows| rows != best.members) {
            Err("the rule's limits select other rows than its members")?;
        }
        Ok(sums)
    }
}

pub(super) fn column((name, cells): &Texts) -> Column {
    match cells.iter().map(|cell| cell.parse()).collect() {
        Ok(numbers) => Column::decimals(name, numbers, Vec::new()),
        Err(_) => Column::texts(name, cells.iter().map(String::as_str)),
    }
}

fn rows_of_rule(solution: &Solution, rule: &Finding, places: &[Texts]) -> Option<Vec<usize>> {
    let Geometry::Rule(limits) = &rule.outline.as_ref()?.geometry else { return None };
    let passes = |cell: &String, span: &Span| match (span, cell.parse::<Decimal>()) {
        (Span::Interval { min, max, .. }, Ok(value)) => {
            min.is_none_or(|min| min <= value) && max.is_none_or(|max| value <= max)
        }
        (Span::Values(values), _) => values.contains(cell),
        _ => false,
    };
    let cell = |column: usize, row: usize| &places[solution.columns[column].position].1[row];
    Some(
        (0..solution.points)
            .filter(|&row| limits.iter().all(|limit| passes(cell(limit.column, row), &limit.span)))
            .collect(),
    )
}
