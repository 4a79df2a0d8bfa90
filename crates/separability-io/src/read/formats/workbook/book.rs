//! Opens a workbook with `calamine`, and chooses its sheet.

use std::io::{self, Cursor, Read};

use calamine::{
    Data, Error, Ods, OdsError, Range, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions,
    Xlsb, Xlsx,
};
use separability::Note;
use zip::ZipArchive;

use super::sheet::Sheet;
use super::{Flavour, WORKBOOK, locked};
use crate::read::ReadError;
use crate::read::formats::guard::room_for;
use crate::read::limits::MAX_BYTES;
use crate::read::rows::Rows;
use crate::text::{listed, quoted};

/// An xls file is unpacked into full grids of 32 bytes a cell. This many make one full sheet.
const MAX_XLS_CELLS: usize = 65_536 * 256;

pub(super) struct Book<'a>(Sheets<Cursor<&'a [u8]>>);

impl<'a> Book<'a> {
    pub(super) fn open(bytes: &'a [u8], flavour: Flavour) -> Result<Self, ReadError> {
        if flavour != Flavour::Xls {
            check_parts(bytes)?;
        }
        let input = Cursor::new(bytes);
        let sheets = match flavour {
            Flavour::Xlsx => Xlsx::new(input).map(Sheets::Xlsx).map_err(explain),
            Flavour::Xlsb => Xlsb::new(input).map(Sheets::Xlsb).map_err(explain),
            Flavour::Ods => Ods::new(input).map(Sheets::Ods).map_err(explain),
            Flavour::Xls => {
                let mut options = XlsOptions::default();
                options.max_cells = MAX_XLS_CELLS;
                Xls::new_with_options(input, options).map(Sheets::Xls).map_err(explain)
            }
        };
        sheets.map(Self)
    }

    /// The rows of the `wanted` sheet, or else of the first that is visible and not empty.
    pub(super) fn rows(&mut self, wanted: Option<&str>) -> Result<Rows, ReadError> {
        let mut sheets = self.0.sheets_metadata().to_vec();
        sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
        let names: Vec<&str> = sheets.iter().map(|sheet| sheet.name.as_str()).collect();
        if let Some(wanted) = wanted {
            let name = find(&names, wanted)?;
            let sheet = self.sheet(name)?;
            return match sheet.is_empty() {
                true => Err(ReadError::Unsuitable(format!(
                    "sheet {} is empty; give another `sheet`",
                    quoted(name)
                ))),
                false => sheet.rows(),
            };
        }
        let (visible, hidden): (Vec<_>, Vec<_>) =
            sheets.iter().partition(|s| s.visible == SheetVisible::Visible);
        for name in visible.into_iter().chain(hidden).map(|sheet| sheet.name.as_str()) {
            let sheet = self.sheet(name)?;
            if sheet.is_empty() {
                continue;
            }
            let mut rows = sheet.rows()?;
            if names.len() > 1 {
                let others: Vec<_> =
                    names.iter().filter(|&&other| other != name).map(|&other| quoted(other)).collect();
                let others = listed(others.into_iter());
                let text = format!("reading sheet {}; give `sheet` for another: {others}", quoted(name));
                rows.note(Note::new("sheet_chosen", text));
            }
            return Ok(rows);
        }
        Err(ReadError::Unsuitable("every sheet of the workbook is empty".into()))
    }

    /// Takes the cells one by one where that is possible, since a grid would span the most distant of them.
    fn sheet(&mut self, name: &str) -> Result<Sheet, ReadError> {
        let mut sheet = Sheet::default();
        match &mut self.0 {
            Sheets::Xlsx(book) => {
                let mut cells = book.worksheet_cells_reader(name).map_err(explain)?;
                while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(explain)? {
                    let value = Data::from(cell.value);
                    if cell.formula.is_some() {
                        sheet.formulas.add(cell.pos, &value);
                    }
                    sheet.add(cell.pos, &value)?;
                }
            }
            Sheets::Xlsb(book) => {
                let mut cells = book.worksheet_cells_reader(name).map_err(explain)?;
                while let Some(cell) = cells.next_cell().map_err(explain)? {
                    sheet.add(cell.get_position(), &Data::from(cell.get_value().clone()))?;
                }
            }
            Sheets::Xls(book) => add_grid(&mut sheet, &book.worksheet_range(name).map_err(explain)?)?,
            Sheets::Ods(book) => add_grid(&mut sheet, &book.worksheet_range(name).map_err(explain)?)?,
        }
        Ok(sheet)
    }
}

fn add_grid(sheet: &mut Sheet, grid: &Range<Data>) -> Result<(), ReadError> {
    let (top, left) = grid.start().unwrap_or_default();
    grid.used_cells()
        .try_for_each(|(row, column, value)| sheet.add((top + row as u32, left + column as u32), value))
}

/// The sheet with that name, or else that name in another case, or else that number.
fn find<'n>(names: &[&'n str], wanted: &str) -> Result<&'n str, ReadError> {
    let exact = names.iter().find(|&&name| name == wanted);
    let similar = || names.iter().find(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
    let numbered = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
    exact.or_else(similar).or_else(numbered).copied().ok_or_else(|| {
        let names = listed(names.iter().map(|name| quoted(name)));
        ReadError::Unsuitable(format!(
            "there is no sheet {} for `sheet`; the sheets are {names}",
            quoted(wanted)
        ))
    })
}

/// Unpacks every part once, into nothing.
///
/// `calamine` stops reading a sheet at its last cell, short of the checksum, and sets no limit on a part's size.
fn check_parts(bytes: &[u8]) -> Result<(), ReadError> {
    let damaged =
        |error: &dyn std::error::Error| ReadError::damaged(WORKBOOK, format!("in its zip archive: {error}"));
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let mut allowance = MAX_BYTES;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|error| damaged(&error))?;
        let declared = part.size();
        allowance = allowance.checked_sub(declared).ok_or(ReadError::TooLarge)?;
        let size =
            io::copy(&mut part.take(declared + 1), &mut io::sink()).map_err(|error| damaged(&error))?;
        if size != declared {
            return Err(ReadError::damaged(
                WORKBOOK,
                "a part of its zip archive has not the size that it declares",
            ));
        }
        room_for(size)?;
    }
    Ok(())
}

fn explain(error: impl Into<Error>) -> ReadError {
    match error.into() {
        Error::Xls(XlsError::Password) | Error::Ods(OdsError::Password) => locked(),
        Error::Xls(XlsError::CellLimitExceeded { .. }) | Error::Ods(OdsError::CellLimitExceeded { .. }) => {
            ReadError::Unsuitable("the workbook's cells span too large a grid; save it as xlsx or CSV".into())
        }
        other => ReadError::damaged(WORKBOOK, other),
    }
}
