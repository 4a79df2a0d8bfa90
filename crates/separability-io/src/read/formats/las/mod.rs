//! LAS 1.0 to 1.4, the format of airborne laser scans, and its compressed form LAZ.
//!
//! The coordinates are stored as integers, with one scale and offset for each axis. They are decoded from those
//! integers and never pass through a double, so that 150 at a scale of 0.01 is exactly 1.5.

#[cfg(feature = "laz")]
mod compressed;
mod header;
mod layout;

use super::typed::{ByteOrder, Records, Typed};
use crate::read::ReadError;
use crate::read::source::{Heading, Kind, Source};
use header::Header;

pub(super) fn open(bytes: Vec<u8>) -> Result<Box<dyn Source>, ReadError> {
    let header = Header::read(&bytes)?;
    let fields = layout::fields(&header)?;
    let headings = fields.iter().map(|field| Heading::new(&field.name, Kind::Number)).collect();
    let label = fields.iter().position(|field| field.name == layout::CLASSIFICATION);
    let table = if header.is_compressed {
        #[cfg(not(feature = "laz"))]
        return Err(ReadError::Unsupported {
            what: "a LAZ file".into(),
            remedy: "this build lacks the cargo feature \"laz\"; build with it, or unpack the file to LAS",
        });
        #[cfg(feature = "laz")]
        Typed::new("point", headings, compressed::Chunks::new(bytes, &header, fields)?)
    } else {
        let size = header.record_size;
        let span = Records::span(header.name(), bytes.len(), header.points_start, header.points, size)?;
        // A writer that is stopped before it goes back to the header leaves too small a count there.
        if span.end + size <= header.points_end.unwrap_or(bytes.len()) {
            return Err(
                header.damaged(format!("it holds more than the {} points it declares", header.points))
            );
        }
        Typed::new("point", headings, Records { bytes, span, size, order: ByteOrder::Little, fields })
    };
    Ok(Box::new(table.with_label(label)))
}
