//! A region as a condition in SQL, in a pandas query, or in words.

mod formulas;
mod language;

pub(crate) use language::shown;

use super::Region;
use super::place::{Place, StoredLimit};
use super::round::Round;
use super::threshold::Threshold;
use crate::input::calendar;
use crate::{Error, Notation};
use geom_core::decimal::Decimal;
use language::Language;
use std::fmt;

impl Region {
    /// A condition for a `WHERE` clause, in standard SQL: names are in double quotes, and values in single ones.
    ///
    /// A rule selects exactly the rows that it [`contains`](Self::contains), if the database holds the values as the
    /// search read them. A shape on coordinates is tested in the database's doubles, and a great circle with its
    /// `sin` and `cos`. A formula allows for that rounding, so that it loses no member. Unless the outline
    /// [`survives_rounding`](crate::Outline::survives_rounding), it may thereby take in a row just outside.
    ///
    /// # Errors
    /// [`Error::Data`] if a name or a value holds a NUL, or if a shape that needs a formula has dates on an axis.
    pub fn to_sql(&self) -> Result<String, Error> {
        Writer { region: self, language: Language::Sql }.union()
    }

    /// The same condition for `pandas.DataFrame.query`.
    ///
    /// # Errors
    /// [`Error::Data`] if a name holds a control character, or if a shape that needs a formula has dates on an axis.
    pub fn to_query(&self) -> Result<String, Error> {
        Writer { region: self, language: Language::Query }.union()
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = Writer { region: self, language: Language::Words }.union();
        f.write_str(&words.unwrap_or_else(|error| error.to_string()))
    }
}

struct Writer<'a> {
    region: &'a Region,
    language: Language,
}

impl Writer<'_> {
    fn union(&self) -> Result<String, Error> {
        let Region { places, header, .. } = self.region;
        let constant =
            |passes| self.language.constant(passes, header.coords.first().map_or("", String::as_str));
        let mut parts = Vec::new();
        for place in places {
            parts.push(match self.conditions(place)? {
                none if none.is_empty() => constant(true)?,
                several if several.len() > 1 && places.len() > 1 => {
                    format!("({})", self.language.all(several))
                }
                conditions => self.language.all(conditions),
            });
        }
        if parts.is_empty() { constant(false) } else { Ok(self.language.any(parts)) }
    }

    fn conditions(&self, place: &Place) -> Result<Vec<String>, Error> {
        let header = &self.region.header;
        let mut conditions = Vec::new();
        for limit in place.limits.iter().flatten() {
            conditions.push(self.limit(limit)?);
        }
        for (axis, (ends, notation)) in place.faces(header).into_iter().flatten().enumerate() {
            conditions.push(self.faces(axis, ends, notation)?);
        }
        if let (Some(direction), Some(corners)) = (&place.direction, &place.corners) {
            conditions.extend(self.rectangle(place, direction, corners)?);
        }
        if let Some(round) = Round::of(place, header) {
            conditions.push(self.round(place, round)?);
        }
        conditions.extend(place.period.map(|period| self.period(period)).transpose()?);
        Ok(conditions)
    }

    fn limit(&self, limit: &StoredLimit) -> Result<String, Error> {
        let (language, name) = (self.language, self.language.name(&limit.column)?);
        let mut choices = match &limit.values {
            Some(values) if values.is_empty() => Vec::new(),
            Some(values) => {
                let is_typed = self.region.typed.contains(&limit.column);
                let values = values.iter().map(|value| language.category(&limit.column, value, is_typed));
                vec![language.among(&name, &values.collect::<Result<Vec<_>, _>>()?)]
            }
            None => {
                let header = &self.region.header;
                let notation = header.notation(header.axis_of(limit)?, Some(limit)).unwrap_or_default();
                // A date may also be stored as its number.
                let end = |end: Option<Threshold>, is_least| {
                    end.map(|end| {
                        if end.notation == Notation::Plain {
                            Threshold::end(end.value, notation, is_least)
                        } else {
                            end
                        }
                    })
                };
                vec![self.interval(&name, [end(limit.min, true), end(limit.max, false)])]
            }
        };
        choices.extend(limit.missing.then(|| language.is_missing(&name, true)));
        if choices.is_empty() { language.constant(false, &limit.column) } else { Ok(language.any(choices)) }
    }

    fn faces(&self, axis: usize, [min, max]: [Decimal; 2], notation: Notation) -> Result<String, Error> {
        let ends = [Threshold::end(min, notation, true), Threshold::end(max, notation, false)];
        Ok(self.interval(&self.language.name(self.region.header.name(axis))?, ends.map(Some)))
    }

    fn interval(&self, name: &str, ends: [Option<Threshold>; 2]) -> String {
        let written = |end| self.language.threshold(end);
        let at_most = |end: Threshold| match (end.notation, self.language) {
            // A database may hold a date as its midnight, which as text comes after the bare date.
            (Notation::Date, Language::Sql) => format!("{name} < {}", written(day_after(end))),
            _ => format!("{name} <= {}", written(end)),
        };
        match ends {
            [Some(min), Some(max)] if self.language == Language::Words => {
                format!("{} <= {}", written(min), at_most(max))
            }
            [None, None] => self.language.is_missing(name, false),
            [min, max] => {
                let at_least = min.map(|end| format!("{name} >= {}", written(end)));
                self.language.all(at_least.into_iter().chain(max.map(at_most)).collect())
            }
        }
    }

    /// All of the last day is in the period.
    fn period(&self, [first, last]: [Threshold; 2]) -> Result<String, Error> {
        let header = &self.region.header;
        let name = self.language.name(header.name(header.coords.len()))?;
        Ok(match self.language {
            Language::Query => {
                let [first, next] = [first, day_after(last)].map(|end| self.language.threshold(end));
                format!("{name} >= {first} and {name} < {next}")
            }
            _ => self.interval(&name, [Some(first), Some(last)]),
        })
    }
}

fn day_after(day: Threshold) -> Threshold {
    let next = calendar::split(day.value).map(|(whole, _)| Decimal::new(i128::from(whole) + 1, 0));
    Threshold { value: next.unwrap_or(day.value), ..day }
}

fn decimal(value: f64) -> Decimal {
    Decimal::from_f64(value).unwrap_or_default()
}
