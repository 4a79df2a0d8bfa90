//! A parameter file as a list of names and values. Each is taken once, so that what is left can be accounted for.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::error::SatscanError;
use super::records::{lines, load_text};
use crate::text::{quoted, shown};

/// One line such as `ModelType=0`.
#[derive(Clone, Debug)]
pub(super) struct Parameter {
    pub(super) section: String,
    pub(super) name: String,
    pub(super) value: String,
    pub(super) line: usize,
}

impl Parameter {
    /// SaTScan takes any of these for a switch.
    fn switch(&self) -> Option<bool> {
        match self.value.to_ascii_lowercase().as_str() {
            "y" | "yes" | "true" | "1" => Some(true),
            "n" | "no" | "false" | "0" | "" => Some(false),
            _ => None,
        }
    }

    pub(super) fn is_off(&self) -> bool {
        self.switch() == Some(false)
    }
}

/// The parameters that have not been taken yet.
#[derive(Debug)]
pub(super) struct Parameters {
    pub(super) file: PathBuf,
    pub(super) left: Vec<Parameter>,
    taken: Vec<Parameter>,
}

impl Parameters {
    pub(super) fn open(file: &Path) -> Result<Self, SatscanError> {
        let text = load_text(file, None)?;
        let mut section = "";
        let mut left = Vec::new();
        for (line, text) in lines(&text) {
            let text = text.trim();
            if text.is_empty() || text.starts_with([';', '#']) || text.starts_with("//") {
                continue;
            } else if let Some((name, _)) = text.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
                section = name;
                continue;
            }
            let Some((name, value)) = text.split_once('=') else {
                let problem = format!(
                    "{} is no parameter; write NAME=VALUE, or save the file again with SaTScan 10",
                    quoted(text)
                );
                return Err(SatscanError::at(file, format_args!("line {line}"), problem));
            };
            let (section, name, value) = (section.into(), name.trim().into(), unquoted(value.trim()).into());
            left.push(Parameter { section, name, value, line });
        }
        Ok(Self { file: file.into(), left, taken: Vec::new() })
    }

    /// Gives `None` if the parameter is absent or empty.
    pub(super) fn text(&mut self, name: &str) -> Result<Option<String>, SatscanError> {
        let found: Vec<_> = self.left.extract_if(.., |own| own.name.eq_ignore_ascii_case(name)).collect();
        let Some(first) = found.first() else { return Ok(None) };
        if let Some(other) = found.iter().find(|other| other.value != first.value) {
            return Err(
                self.fault_in(other, format_args!("contradicts line {}; keep one of them", first.line))
            );
        }
        self.taken.push(first.clone());
        Ok(Some(first.value.clone()).filter(|value| !value.is_empty()))
    }

    /// `wanted` completes "give …".
    pub(super) fn parsed<T>(
        &mut self,
        name: &str,
        wanted: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<Option<T>, SatscanError> {
        let Some(text) = self.text(name)? else { return Ok(None) };
        parse(&text).map(Some).ok_or_else(|| self.fault(name, format_args!("is not valid; give {wanted}")))
    }

    pub(super) fn number<T: FromStr + PartialOrd + Display>(
        &mut self,
        name: &str,
        [least, most]: [T; 2],
    ) -> Result<Option<T>, SatscanError> {
        let wanted = format!("a number from {least} to {most}");
        self.parsed(name, &wanted, |text| {
            text.parse().ok().filter(|number| (&least..=&most).contains(&number))
        })
    }

    pub(super) fn switch(&mut self, name: &str) -> Result<Option<bool>, SatscanError> {
        let Some(_) = self.text(name)? else { return Ok(None) };
        let switch = self.taken.last().and_then(Parameter::switch);
        switch.map(Some).ok_or_else(|| self.fault(name, "is not valid; give y or n"))
    }

    /// An error about a parameter that was taken. `problem` follows its name and value.
    pub(super) fn fault(&self, name: &str, problem: impl Display) -> SatscanError {
        match self.taken.iter().find(|own| own.name.eq_ignore_ascii_case(name)) {
            Some(parameter) => self.fault_in(parameter, problem),
            None => SatscanError::in_file(&self.file, format_args!("{name}, which is not set, {problem}")),
        }
    }

    pub(super) fn fault_in(&self, parameter: &Parameter, problem: impl Display) -> SatscanError {
        let Parameter { name, value, line, .. } = parameter;
        let problem = format!("{}={} {problem}", shown(name), shown(value));
        SatscanError::at(&self.file, format_args!("line {line}"), problem)
    }
}

/// A lone quote is a value: the character that groups a table's cells.
fn unquoted(value: &str) -> &str {
    value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(value)
}
