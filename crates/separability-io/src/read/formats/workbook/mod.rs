//! Workbooks: xlsx, xlsb, xls and ods. One sheet becomes rows of cells that keep their types.

#[cfg(feature = "excel")]
mod book;
#[cfg(feature = "excel")]
mod cell;
#[cfg(feature = "excel")]
mod formulas;
#[cfg(feature = "excel")]
mod sheet;

use std::io::{Cursor, Read};

use memchr::memmem;
use zip::ZipArchive;

use crate::read::rows::Rows;
use crate::read::{Format, ReadError};

const WORKBOOK: &str = "workbook";
const ODS_MEDIA_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Flavour {
    Xlsx,
    Xlsb,
    Xls,
    Ods,
}

/// The rows of the chosen sheet, or `None` if the bytes are no workbook.
pub(super) fn open(bytes: &[u8], format: &Format) -> Result<Option<Rows>, ReadError> {
    let flavour = match bytes {
        [b'P', b'K', 3, 4, ..] => flavour_of_zip(bytes)?,
        [0xd0, 0xcf, 0x11, 0xe0, ..] => flavour_of_compound_file(bytes)?,
        _ => None,
    };
    flavour.map(|flavour| read(bytes, flavour, format)).transpose()
}

#[cfg(feature = "excel")]
fn read(bytes: &[u8], flavour: Flavour, format: &Format) -> Result<Rows, ReadError> {
    super::guard::without_panic(WORKBOOK, || book::Book::open(bytes, flavour)?.rows(format.sheet.as_deref()))
}

#[cfg(not(feature = "excel"))]
fn read(_: &[u8], _: Flavour, _: &Format) -> Result<Rows, ReadError> {
    let remedy = "this build lacks the cargo feature \"excel\"; build with it, or save the sheet as CSV";
    Err(ReadError::Unsupported { what: "a workbook".into(), remedy })
}

fn flavour_of_zip(bytes: &[u8]) -> Result<Option<Flavour>, ReadError> {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else {
        // The list of parts comes last, but each part also carries its own name.
        let marks: [&[u8]; 3] = [b"xl/workbook.", b"xl/worksheets/", ODS_MEDIA_TYPE];
        return match marks.iter().any(|mark| memmem::find(bytes, mark).is_some()) {
            true => Err(ReadError::damaged(
                WORKBOOK,
                "the list of parts at the end of its zip archive is missing",
            )),
            false => Ok(None),
        };
    };
    let has = |part: &str| {
        archive.file_names().flatten().any(|name| name.replace('\\', "/").eq_ignore_ascii_case(part))
    };
    if has("xl/workbook.xml") {
        return Ok(Some(Flavour::Xlsx));
    }
    if has("xl/workbook.bin") {
        return Ok(Some(Flavour::Xlsb));
    }
    let mut media_type = [0; ODS_MEDIA_TYPE.len()];
    let is_read = archive.by_name("mimetype").is_ok_and(|mut part| part.read_exact(&mut media_type).is_ok());
    Ok((is_read && media_type == ODS_MEDIA_TYPE).then_some(Flavour::Ods))
}

/// Word and others use this container too, and so does any workbook that has a password.
fn flavour_of_compound_file(bytes: &[u8]) -> Result<Option<Flavour>, ReadError> {
    /// The record that opens a workbook, which shows even if the names of the streams are cut off.
    const FIRST_RECORD: &[u8] = &[0x09, 0x08, 0x10, 0x00, 0x00, 0x06, 0x05, 0x00];
    let has_stream = |name: &str| {
        let stored: Vec<u8> = name.bytes().chain([0]).flat_map(|byte| [byte, 0]).collect();
        memmem::find(bytes, &stored).is_some()
    };
    if has_stream("EncryptedPackage") {
        return Err(locked());
    }
    let is_workbook =
        has_stream("Workbook") || has_stream("Book") || memmem::find(bytes, FIRST_RECORD).is_some();
    Ok((is_workbook && !has_stream("WordDocument")).then_some(Flavour::Xls))
}

fn locked() -> ReadError {
    ReadError::Unsupported { what: "a document with a password".into(), remedy: "save a copy without one" }
}
