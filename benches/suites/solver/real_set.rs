//! The problems posed on real data, which `real-sets.csv` lists, and the reading of their files.

use std::path::Path;

use separability::Boundary;
use separability::decimal::{self, Column, Scale};
use serde::Deserialize;

use crate::Result;
use crate::input::{Input, Kind, Points, unit_weights};

#[derive(Deserialize)]
pub(crate) struct RealSet {
    pub(crate) file: String,
    /// Two or three names, set apart by spaces.
    pub(crate) coords: String,
    /// The column of labels, or of weights if there is no class.
    pub(crate) column: String,
    pub(crate) class: Option<String>,
    rule: Rule,
    /// What an independent solver proved, where one could, in units of the weights' last digit.
    optimum: Option<i64>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Rule {
    Touching,
    Strict,
    Weighted,
}

impl RealSet {
    pub(crate) fn all() -> Result<Vec<Self>> {
        let mut list = csv::Reader::from_reader(include_str!("real-sets.csv").as_bytes());
        Ok(list.deserialize().collect::<csv::Result<_>>()?)
    }

    /// The problems whose files are in `folder`, which must have at least one.
    pub(crate) fn found_in(folder: &Path) -> Result<Vec<Self>> {
        let mut sets = Self::all()?;
        sets.retain(|set| folder.join(&set.file).exists());
        if sets.is_empty() {
            Err(format!(
                "{} has none of the files that `cargo xtask bench --sources` lists",
                folder.display()
            ))?;
        }
        Ok(sets)
    }

    pub(crate) fn kind(&self) -> Kind {
        let pure = if self.coords.split(' ').count() == 3 { Kind::Lmc } else { Kind::Lmr };
        match self.rule {
            Rule::Touching => pure(Boundary::Touching),
            Rule::Strict => pure(Boundary::Strict),
            Rule::Weighted => Kind::Lwr,
        }
    }

    /// Whether no other solver has finished it.
    pub(crate) fn is_open(&self) -> bool {
        self.optimum.is_none()
    }

    /// The input, and the power of ten that one unit of its values stands for.
    pub(crate) fn read(&self, folder: &Path) -> Result<(Input, i16)> {
        let path = folder.join(&self.file);
        let (points, exponent) =
            read_points(&path, self.kind(), self.coords.split(' '), &self.column, self.class.as_deref())?;
        let input = Input::new(format!("{}, {}", self.kind(), self.file), points);
        if let Some(optimum) = self.optimum {
            input.witness("real-sets.csv", optimum.into(), optimum.into())?;
        }
        Ok((input, exponent))
    }
}

/// A file's points, and the power of ten that one unit of their values stands for. Without a `class`, `column`
/// holds weights.
pub(crate) fn read_points<'a>(
    path: &Path,
    kind: Kind,
    coords: impl Iterator<Item = &'a str>,
    column: &'a str,
    class: Option<&str>,
) -> Result<(Points, i16)> {
    let points = read_columns(path, coords.chain([column])).and_then(|texts| pose(kind, texts, class));
    Ok(points.map_err(|error| format!("{}: {error}", path.display()))?)
}

fn pose(kind: Kind, mut texts: Vec<Vec<String>>, class: Option<&str>) -> Result<(Points, i16)> {
    let labels = texts.pop().unwrap_or_default();
    let axes = texts.iter().map(|texts| numbers(texts)).collect::<Result<Vec<_>>>()?;
    let reds: Vec<_> = labels.iter().map(|label| Some(label.as_str()) == class).collect();
    if let Some(class) = class.filter(|_| !reds.contains(&true)) {
        Err(format!("no row has the label {class:?}"))?;
    }
    Ok(match kind {
        Kind::Lmr(rule) => (Points::Lmr(on_grid(&axes)?, reds, rule), 0),
        Kind::Lmc(rule) => (Points::Lmc(on_grid(&axes)?, reds, rule), 0),
        Kind::Lwr if class.is_some() => (Points::Lwr(on_grid(&axes)?, unit_weights(&reds)), 0),
        Kind::Lwr => {
            let (units, exponent) = decimal::weights(&numbers(&labels)?).ok_or("the weights are too long")?;
            let weights = units.into_iter().map(|units| Ok(units.try_into()?)).collect::<Result<_>>()?;
            (Points::Lwr(on_grid(&axes)?, weights), exponent)
        }
    })
}

/// The named columns, without the rows that have `NA` or nothing in one of them.
pub(crate) fn read_columns<'a>(
    path: &Path,
    names: impl Iterator<Item = &'a str>,
) -> Result<Vec<Vec<String>>> {
    let mut file = csv::Reader::from_path(path)?;
    let header = file.headers()?;
    let find = |name| {
        Ok(header.iter().position(|field| field == name).ok_or(format!("no column is named {name:?}"))?)
    };
    let places = names.map(find).collect::<Result<Vec<_>>>()?;
    let mut columns = vec![Vec::new(); places.len()];
    for row in file.records() {
        let row = row?;
        if places.iter().all(|&place| !matches!(&row[place], "NA" | "")) {
            columns.iter_mut().zip(&places).for_each(|(column, &place)| column.push(row[place].to_owned()));
        }
    }
    Ok(columns)
}

fn numbers(texts: &[String]) -> Result<Column> {
    texts.iter().map(|text| Ok(text.parse().map_err(|error| format!("{text:?}: {error}"))?)).collect()
}

fn on_grid<const D: usize>(axes: &[Column]) -> Result<Vec<[i64; D]>> {
    let columns = std::array::from_fn(|axis| &axes[axis]);
    Ok(decimal::points(columns, Scale::Shared).ok_or("no 64-bit grid holds the coordinates")?.0)
}
