//! ARFF, the format of Weka, dense or sparse; and KEEL, which adds ranges and names its output.

mod attribute;
mod date;
mod values;

use std::borrow::Cow;

use separability::Note;

use attribute::Attribute;
use values::Value;

use crate::read::ReadError;
use crate::read::cells::date::note_on_short_years;
use crate::read::limits::{MAX_COLUMNS, MAX_RECORD_BYTES};
use crate::read::rows::Rows;
use crate::read::source::Heading;
use crate::text::quoted;

/// The column for the weights that may follow rows in braces.
const WEIGHT: &str = "instance_weight";

/// Whether the first line that is no comment declares a relation.
pub(super) fn is_signed(start: &[u8]) -> bool {
    let mut lines = start.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with(b"%")).unwrap_or_default();
    first.split(u8::is_ascii_whitespace).next().is_some_and(|word| word.eq_ignore_ascii_case(b"@relation"))
}

pub(super) fn open(text: &str) -> Result<Rows, ReadError> {
    // Old Macintosh files end their lines with a carriage return alone.
    let lines = text.split(if text.contains('\n') { '\n' } else { '\r' }).map(str::trim).zip(1..);
    let mut lines = lines.filter(|(line, _)| !line.is_empty() && !line.starts_with('%'));
    let header = Header::read(&mut lines)?;
    let has_weights = lines.clone().any(|(line, _)| values::without_weight(line).1.is_some());
    let mut headings: Vec<Heading> = header.attributes.iter().map(Attribute::heading).collect();
    headings.extend(has_weights.then(|| Heading::set_aside(WEIGHT)));
    let mut rows = Rows::declared("line", headings);
    header.label().inspect(|&column| rows.set_label(column));
    if has_weights {
        let text = format!("the rows' weights are in the column {WEIGHT}, and count only if it is named");
        rows.note(Note::new("weights_unused", text));
    }
    for attribute in header.attributes.iter().filter(|attribute| attribute.has_short_years()) {
        rows.note(note_on_short_years(&attribute.name));
    }
    for (line, number) in lines {
        check_length(line, number)?;
        let (line, weight) = values::without_weight(line);
        let mut cells = header.cells(line).map_err(|cause| damaged(number, &cause))?;
        cells.extend(has_weights.then(|| weight.unwrap_or("1").into()));
        rows.push(number, cells)?;
        rows.check_growth(
            text.len(),
            "keep fewer attributes, or shorten the values that sparse rows leave out",
        )?;
    }
    Ok(rows)
}

fn damaged(line: usize, cause: &str) -> ReadError {
    ReadError::damaged("ARFF or KEEL", format!("line {line}: {cause}"))
}

fn check_length(line: &str, number: usize) -> Result<(), ReadError> {
    match line.len() {
        ..=MAX_RECORD_BYTES => Ok(()),
        _ => Err(ReadError::RowTooLong { place: format!("line {number}") }),
    }
}

struct Header {
    attributes: Vec<Attribute>,
    /// What KEEL names as the attribute to predict.
    output: Option<String>,
}

impl Header {
    /// Takes the lines up to `@data`.
    fn read<'a>(lines: &mut impl Iterator<Item = (&'a str, usize)>) -> Result<Self, ReadError> {
        let mut header = Self { attributes: Vec::new(), output: None };
        let mut last = 0;
        for (line, number) in lines {
            check_length(line, number)?;
            let (keyword, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
            match keyword.to_ascii_lowercase().as_str() {
                "@relation" | "@input" | "@inputs" => {}
                "@output" | "@outputs" => {
                    header.output = Some(rest.trim().trim_matches(['\'', '"']).to_owned());
                }
                "@attribute" if header.attributes.len() == MAX_COLUMNS => {
                    return Err(ReadError::TooManyColumns { place: "the header".into() });
                }
                "@attribute" => match Attribute::parse(rest).map_err(|cause| damaged(number, &cause))? {
                    Some(attribute) => header.attributes.push(attribute),
                    None => {
                        let what = "an ARFF file with a relational attribute".into();
                        let remedy = "flatten it with Weka's filter MultiInstanceToPropositional";
                        return Err(ReadError::Unsupported { what, remedy });
                    }
                },
                "@data" if header.attributes.is_empty() => {
                    return Err(damaged(number, "no attribute is declared"));
                }
                "@data" => return Ok(header),
                _ => return Err(damaged(number, &format!("{} is no part of a header", quoted(line)))),
            }
            last = number;
        }
        Err(damaged(last, "the header ends without @data"))
    }

    /// KEEL's output, or else the attribute called `class`, or else the last as in Weka; if that is nominal.
    fn label(&self) -> Option<usize> {
        let name = self.output.as_deref().unwrap_or("class");
        let named = self.attributes.iter().position(|attribute| attribute.name.eq_ignore_ascii_case(name));
        Some(named.unwrap_or(self.attributes.len() - 1))
            .filter(|&column| self.attributes[column].is_nominal())
    }

    /// One cell for each attribute, or what is wrong with the line.
    fn cells<'a>(&'a self, line: &'a str) -> Result<Vec<Cow<'a, str>>, String> {
        if let Some(entries) = line.strip_prefix('{') {
            return self.sparse_cells(entries);
        }
        let expected = self.attributes.len();
        let mut values = values::split(line, &[','])?;
        if values.len() < expected {
            // Weka takes blanks for commas. KEEL has blanks within values, so commas alone come first.
            values =
                values::split(line, &[',', ' ', '\t']).ok().filter(|v| v.len() == expected).unwrap_or(values);
        }
        if values.len() != expected {
            return Err(format!("there are {} values for {expected} attributes", values.len()));
        }
        self.attributes.iter().zip(values).map(|(attribute, value)| attribute.cell(value)).collect()
    }

    /// Reads `index value` pairs up to a closing brace. The attributes that are left out have their zero.
    fn sparse_cells<'a>(&'a self, entries: &'a str) -> Result<Vec<Cow<'a, str>>, String> {
        let (entries, _) = entries.rsplit_once('}').ok_or("a brace opens and does not close")?;
        let mut cells: Vec<Cow<str>> =
            self.attributes.iter().map(|attribute| attribute.zero().into()).collect();
        let mut words = values::split(entries, &[',', ' ', '\t'])?.into_iter();
        while let Some(Value { text: index, .. }) = words.next() {
            let column = index.parse().ok().filter(|&column: &usize| column < cells.len());
            let column = column.ok_or_else(|| format!("{} is the index of no attribute", quoted(&index)))?;
            let value = words.next().ok_or_else(|| format!("index {column} has no value"))?;
            cells[column] = self.attributes[column].cell(value)?;
        }
        Ok(cells)
    }
}
