//! One declared attribute, and the cells that its values make.

use std::borrow::Cow;

use hashbrown::HashSet;
use separability::decimal::Decimal;

use super::date::Pattern;
use super::values::{self, Value};
use crate::read::source::{Heading, Kind};
use crate::text::quoted;

pub(super) struct Attribute {
    pub(super) name: String,
    domain: Domain,
}

enum Domain {
    Numbers,
    /// The values in their order, and as a set.
    Nominal(Vec<String>, HashSet<String>),
    Strings,
    /// With its pattern, if it declares one. Otherwise the dates are in ISO form.
    Dates(Option<Pattern>),
}

impl Attribute {
    /// Reads what follows `@attribute`. `None` for a relational attribute, whose values are tables.
    pub(super) fn parse(declaration: &str) -> Result<Option<Self>, String> {
        let (name, rest) = values::first(declaration.trim_start(), &[' ', '\t', '{'])?;
        let name = name.text.into_owned();
        let rest = rest.trim_start();
        if let Some(list) = rest.strip_prefix('{') {
            let (list, _) = list.rsplit_once('}').ok_or("a brace opens and does not close")?;
            let mut listed = values::split(list, &[','])?;
            if listed.len() == 1 {
                listed = values::split(list, &[' ', '\t'])?;
            }
            let listed: Vec<String> = listed.into_iter().map(|value| value.text.into_owned()).collect();
            let set = listed.iter().cloned().collect();
            return Ok(Some(Self { name, domain: Domain::Nominal(listed, set) }));
        }
        // KEEL follows the type with its range, as in `real[0, 1]`.
        let (kind, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
        let domain = match kind.to_ascii_lowercase().as_str() {
            "numeric" | "real" | "integer" => Domain::Numbers,
            "string" => Domain::Strings,
            "date" => {
                let pattern = values::first(rest.trim_start(), &[])?.0.text;
                let unread = |letter| {
                    format!(
                        "the date pattern of {} has the letter {letter}, which is not read; declare the attribute as a string",
                        quoted(&name)
                    )
                };
                Domain::Dates(
                    (!pattern.is_empty()).then(|| Pattern::new(&pattern)).transpose().map_err(unread)?,
                )
            }
            "relational" => return Ok(None),
            _ => return Err(format!("attribute {} has no known type", quoted(&name))),
        };
        Ok(Some(Self { name, domain }))
    }

    pub(super) fn heading(&self) -> Heading {
        match self.domain {
            Domain::Nominal(..) => Heading::nominal(&self.name),
            Domain::Strings => Heading::new(&self.name, Kind::Text),
            Domain::Numbers => Heading::new(&self.name, Kind::Number),
            Domain::Dates(_) => Heading::new(&self.name, Kind::Date),
        }
    }

    pub(super) fn has_short_years(&self) -> bool {
        matches!(&self.domain, Domain::Dates(Some(pattern)) if pattern.has_short_year())
    }

    pub(super) fn is_nominal(&self) -> bool {
        matches!(self.domain, Domain::Nominal(..))
    }

    /// The cell of a sparse row that leaves this attribute out: what Weka stores as zero.
    pub(super) fn zero(&self) -> &str {
        match &self.domain {
            Domain::Numbers => "0",
            Domain::Nominal(listed, _) => listed.first().map_or("", String::as_str),
            Domain::Strings | Domain::Dates(_) => "",
        }
    }

    /// The cell for a value, or why the value does not belong here.
    pub(super) fn cell<'a>(&'a self, value: Value<'a>) -> Result<Cow<'a, str>, String> {
        let Value { text, is_quoted } = value;
        if !is_quoted && matches!(&*text, "" | "?" | "<null>") {
            return Ok("".into());
        }
        let misfit = |text: &str| format!("{} is no value of attribute {}", quoted(text), quoted(&self.name));
        match &self.domain {
            Domain::Numbers if text.parse::<f64>().is_err() => Err(misfit(&text)),
            Domain::Nominal(listed, set) if !set.contains(&*text) => {
                // Sets that were converted by script write 1.0 for a declared 1, or change the case.
                let number = text.parse::<Decimal>().ok();
                let is_same = |known: &&String| {
                    known.eq_ignore_ascii_case(&text) || number.is_some() && known.parse().ok() == number
                };
                listed.iter().find(is_same).map(Cow::from).ok_or_else(|| misfit(&text))
            }
            Domain::Dates(Some(pattern)) => pattern.to_iso(&text).map(Cow::from).ok_or_else(|| misfit(&text)),
            _ => Ok(text),
        }
    }
}
