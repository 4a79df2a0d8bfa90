//! A data file as rows of fields: SaTScan's own text, or a table whose columns the parameter file picks.

use std::borrow::Cow;
use std::fs::File;
use std::path::{Path, PathBuf};

use separability::decimal::Decimal;

use super::catalogue::lacking;
use super::error::{Fault, Faults, SatscanError};
use super::parameters::Parameters;
use crate::read::formats::dbase::Dbase;
use crate::read::{Encoding, ReadError, encoding, unpack};
use crate::text::{counted, quoted};

/// What SaTScan's import wizard writes for the date of a population that has none.
pub(super) const UNDATED: &str = "unspecified";

/// Is given a row's line and its fields.
type TakeRow<'a> = dyn FnMut(usize, &[&str]) -> Result<(), Fault> + 'a;

/// One of the data files, and how it is laid out.
#[derive(Clone, Debug, Default)]
pub(super) struct DataFile {
    pub(super) path: PathBuf,
    pub(super) encoding: Option<Encoding>,
    is_dbase: bool,
    /// `None` for any run of spaces and tabs.
    delimiter: Option<char>,
    quote: Option<char>,
    skipped_lines: usize,
    /// Where each of SaTScan's fields comes from. Empty if they stand in its own order.
    fields: Vec<FieldSource>,
}

#[derive(Clone, Copy, Debug)]
enum FieldSource {
    Column(usize),
    Constant(&'static str),
    /// A name made from the row's number.
    GeneratedName,
}

impl DataFile {
    fn new(path: PathBuf) -> Self {
        let is_dbase = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("dbf"));
        Self { path, is_dbase, ..Self::default() }
    }

    /// A file in the place of another, whose layout it keeps.
    pub(super) fn replacing(old: Option<Self>, path: PathBuf) -> Self {
        let new = Self::new(path);
        Self { path: new.path, is_dbase: new.is_dbase, ..old.unwrap_or_default() }
    }

    /// The file that the parameter `name` names, if it names one.
    pub(super) fn named(parameters: &mut Parameters, name: &str) -> Result<Option<Self>, SatscanError> {
        let written = parameters.text(name)?;
        let own = |suffix| format!("{name}-Source{suffix}");
        let kind = parameters.number(&own("Type"), [0, 9])?;
        let character = |text: &str| text.parse().ok();
        let delimiter = parameters.parsed(&own("Delimiter"), "one character", character)?;
        let quote = parameters.parsed(&own("Grouper"), "one character", character)?;
        let skipped = parameters.number(&own("Skip"), [0, u32::MAX as usize])?.unwrap_or(0);
        let has_header = parameters.switch(&own("FirstRowHeader"))?.unwrap_or(false);
        let map = parameters.text(&own("FieldMap"))?;
        let Some(written) = written else { return Ok(None) };
        if kind.is_some_and(|kind| kind > 1) {
            return Err(
                parameters.fault(&own("Type"), lacking("a shapefile or a workbook", "import it as text"))
            );
        }
        let fields = map.iter().flat_map(|map| map.split(',')).map(str::trim).filter(|word| !word.is_empty());
        let fields = fields.map(FieldSource::new).collect::<Option<_>>().ok_or_else(|| {
            let problem = "is not valid; list columns from 1, oneCount, generatedId or unspecifiedPopDate";
            parameters.fault(&own("FieldMap"), problem)
        })?;
        let file = Self::new(find_beside(&parameters.file, &written));
        let (is_dbase, skipped_lines) = (file.is_dbase || kind == Some(1), skipped + usize::from(has_header));
        Ok(Some(Self { is_dbase, delimiter, quote, skipped_lines, fields, ..file }))
    }

    /// Gives each row to `take`. The error is the first fault, with a count of its like.
    pub(super) fn visit(&self, take: &mut TakeRow) -> Result<(), SatscanError> {
        let mut faults = Faults::default();
        let mut rows = 0;
        let mut visit = |line, cells: &[Cow<str>]| {
            rows += 1;
            let generated = if self.fields.is_empty() { String::new() } else { format!("location{rows}") };
            if let Err(fault) = self.pick(cells, &generated).and_then(|fields| take(line, &fields)) {
                faults.add(line, fault);
            }
        };
        if self.is_dbase {
            let table = load(&self.path).and_then(|bytes| Dbase::new(bytes, self.encoding));
            let table = table.map_err(|cause| unreadable(&self.path, cause))?;
            for (line, cells) in (1..).zip(table.records()) {
                cells.inspect(|cells| visit(line, cells));
            }
        } else {
            for (line, text) in lines(&load_text(&self.path, self.encoding)?).skip(self.skipped_lines) {
                let cells = self.split(text);
                // In a table that a field map picks from, any column may come first, and nothing is a comment.
                if !(is_blank(&cells) || (self.fields.is_empty() && is_comment(&cells))) {
                    visit(line, &cells);
                }
            }
        }
        if rows == 0 {
            return Err(SatscanError::in_file(
                &self.path,
                "it has no rows; give the file that holds the data",
            ));
        }
        self.check(faults)
    }

    pub(super) fn check(&self, faults: Faults) -> Result<(), SatscanError> {
        faults.check(&self.path, if self.is_dbase { "record" } else { "line" })
    }

    fn split<'a>(&self, line: &'a str) -> Vec<Cow<'a, str>> {
        let ends_cell = |c: char| self.delimiter.map_or(c.is_ascii_whitespace(), |delimiter| c == delimiter);
        let quote = self.quote.unwrap_or('"');
        let mut cells = Vec::new();
        let mut rest = line.trim();
        while !rest.is_empty() {
            let (inside, after) = split_quoted(rest, quote).unwrap_or((Cow::Borrowed(""), rest));
            let (bare, later) = after.split_once(ends_cell).unwrap_or((after, ""));
            cells.push(if inside.is_empty() {
                bare.trim().into()
            } else {
                format!("{inside}{bare}").trim().to_owned().into()
            });
            rest = later.trim_start();
        }
        cells
    }

    fn pick<'a>(&self, cells: &'a [Cow<str>], generated: &'a str) -> Result<Vec<&'a str>, Fault> {
        if matches!(cells, [only] if only.contains([',', ';'])) {
            let remedy = "separate them by spaces or tabs, or set the file's SourceDelimiter";
            return Err(Fault::new("commas or semicolons join the row's fields", remedy));
        }
        let pick = |field: &FieldSource| match *field {
            FieldSource::Column(column) => cells.get(column).map(|cell| &**cell).ok_or_else(|| {
                let cause =
                    format!("there is no column {} among {}", column + 1, counted(cells.len(), "cell"));
                Fault::new(cause, "complete the row, or correct the file's SourceFieldMap")
            }),
            FieldSource::Constant(text) => Ok(text),
            FieldSource::GeneratedName => Ok(generated),
        };
        let fields: Vec<_> = if self.fields.is_empty() {
            cells.iter().map(|cell| &**cell).collect()
        } else {
            self.fields.iter().map(pick).collect::<Result<_, _>>()?
        };
        match fields.iter().position(|field| field.is_empty()) {
            Some(empty) => {
                Err(Fault::new(format!("field {} is empty", empty + 1), "fill it in, or delete the row"))
            }
            None => Ok(fields),
        }
    }
}

impl FieldSource {
    fn new(word: &str) -> Option<Self> {
        Some(match word {
            "oneCount" => Self::Constant("1"),
            "unspecifiedPopDate" => Self::Constant(UNDATED),
            "generatedId" => Self::GeneratedName,
            number => Self::Column(number.parse::<usize>().ok()?.checked_sub(1)?),
        })
    }
}

/// DOS ends a file with Ctrl-Z.
fn is_blank(cells: &[Cow<str>]) -> bool {
    cells.iter().all(|cell| cell.is_empty() || cell == "\x1a")
}

/// A location may be called `#12`, but then a number follows.
fn is_comment(cells: &[Cow<str>]) -> bool {
    let is_marked = |first: &Cow<str>| first.starts_with([';', '#']) || first.starts_with("//");
    let is_number = |second: &Cow<str>| second.starts_with(|c: char| c == '-' || c.is_numeric());
    cells.first().is_some_and(is_marked) && !cells.get(1).is_some_and(is_number)
}

/// The contents of a quoted cell at the start, in which two quotes stand for one, and what follows it.
fn split_quoted(text: &str, quote: char) -> Option<(Cow<'_, str>, &str)> {
    let (first, mut rest) = text.strip_prefix(quote)?.split_once(quote)?;
    let mut inside = Cow::Borrowed(first);
    while let Some((more, later)) = rest.strip_prefix(quote).and_then(|more| more.split_once(quote)) {
        inside.to_mut().push(quote);
        inside.to_mut().push_str(more);
        rest = later;
    }
    Some((inside, rest))
}

/// A path as another machine wrote it. The file is there; or it is at the end of that path, beside the parameter
/// file, perhaps in other letter cases.
fn find_beside(parameter_file: &Path, written: &str) -> PathBuf {
    let folder = parameter_file.parent().unwrap_or(Path::new(""));
    let parts: Vec<_> = written.split(['/', '\\']).filter(|part| !part.is_empty()).collect();
    let ends = (0..parts.len()).map(|first| folder.join(parts[first..].join("/")));
    let name = parts.last().copied().unwrap_or(written);
    let in_other_case = || {
        let entries = Path::new(".").join(folder).read_dir().ok()?.flatten().map(|entry| entry.file_name());
        entries.filter(|own| own.eq_ignore_ascii_case(name)).min().map(|own| folder.join(own))
    };
    let found = std::iter::once(folder.join(written)).chain(ends).find(|path| path.is_file());
    found.or_else(in_other_case).unwrap_or_else(|| folder.join(name))
}

fn load(path: &Path) -> Result<Vec<u8>, ReadError> {
    let bytes = unpack::load(&mut File::open(path)?, 0)?;
    if unpack::is_zip(&bytes) {
        let what = "a workbook or a zip archive".into();
        return Err(ReadError::Unsupported {
            what,
            remedy: "save its rows as text, with tabs between the fields",
        });
    }
    Ok(bytes)
}

fn unreadable(path: &Path, cause: ReadError) -> SatscanError {
    let is_absent = matches!(&cause, ReadError::Io(cause) if cause.kind() == std::io::ErrorKind::NotFound);
    let remedy = if is_absent { "; put the file there, or correct its name" } else { "" };
    SatscanError::in_file(path, format_args!("{cause}{remedy}"))
}

pub(super) fn load_text(path: &Path, encoding: Option<Encoding>) -> Result<String, SatscanError> {
    let decoded = load(path).and_then(|bytes| encoding::decode(bytes, encoding));
    Ok(String::from_utf8_lossy(&decoded.map_err(|cause| unreadable(path, cause))?.text).into_owned())
}

/// Each line with its number, whichever system ended it.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r')))
}

/// A count or a population, which `what` names.
pub(super) fn amount(text: &str, what: &str) -> Result<Decimal, Fault> {
    let number = text.parse::<Decimal>().ok().filter(|number| (0.0..1e30).contains(&number.to_f64()));
    number.ok_or_else(|| {
        Fault::new(
            format!("{} is no {what}", quoted(text)),
            "write a number, 0 or more, with no header above it",
        )
    })
}
