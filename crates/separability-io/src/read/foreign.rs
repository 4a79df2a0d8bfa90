//! Names the formats that are not read, so that the error can give the way out.

use super::ReadError;

const EXPORT: &str = "export it as CSV";
const UNPACK: &str = "unpack it first, or pipe it to standard input";
const GIS: &str = "convert it to CSV or GeoJSON, as ogr2ogr and QGIS do";
const RASTER: &str = "export its values as CSV, and give `matrix` if they form a grid";
const STATA: &str = "write it as CSV with Stata's export delimited, or with pandas.read_stata and to_csv";
const SPSS: &str = "save it as CSV from SPSS or PSPP, or convert it with R's haven or Python's pyreadstat";
const SAS: &str = "write it as CSV with PROC EXPORT, or with pandas.read_sas and to_csv";
const FCS: &str = "export its events as CSV, as FlowJo, R's flowCore and Python's FlowIO can";

/// The first bytes of a format, its name, and the way out.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
    (b"\x04\x22\x4d\x18", "an LZ4 archive", UNPACK),
    (b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive", UNPACK),
    (b"Rar!\x1a\x07", "a RAR archive", UNPACK),
    (b"%PDF-", "a PDF file", "find the data behind it, and export that as CSV"),
    (b"SQLite format 3\0", "an SQLite database or a GeoPackage", "export one table as CSV"),
    (b"\0\0\x27\x0a", "a part of an ESRI shapefile", "give the path of its .shp, or convert it with ogr2ogr"),
    (b"fgb\x03", "a FlatGeobuf file", GIS),
    (b"ASTM-E57", "an E57 point cloud", "convert it to LAS or PLY"),
    (b"\x89HDF\r\n", "an HDF5 or NetCDF file", EXPORT),
    (b"CDF\x01", "a NetCDF file", EXPORT),
    (b"CDF\x02", "a NetCDF file", EXPORT),
    (b"\x93NUMPY", "a NumPy array", "write it with numpy.savetxt"),
    (b"\x80\x04\x95", "a Python pickle", EXPORT),
    (b"\x80\x05\x95", "a Python pickle", EXPORT),
    (b"ARROW1\0", "an Arrow or Feather file", "write it as Parquet or CSV"),
    (b"Obj\x01", "an Avro file", "write it as Parquet or CSV"),
    (b"X\n\0\0\0", "an R data file", "write it with write.csv"),
    (b"RDX2\n", "an R data file", "write it with write.csv"),
    (b"RDX3\n", "an R data file", "write it with write.csv"),
    (b"MATLAB 5.0", "a MATLAB file", EXPORT),
    (b"MATLAB 7.3", "a MATLAB file", EXPORT),
    (b"<stata_dta>", "a Stata file", STATA),
    (b"$FL2", "an SPSS file", SPSS),
    (b"$FL3", "an SPSS file", SPSS),
    (b"\0\0\0\0\0\0\0\0\0\0\0\0\xc2\xea\x81", "a SAS file", SAS),
    (b"HEADER RECORD*******LIB", "a SAS transport file", SAS),
    (
        b"**COMPRESSED** **COMPRESSED**",
        "a SAS transport file",
        "unpack it with PROC CIMPORT, and write it as CSV with PROC EXPORT",
    ),
    (b"II*\0", "a TIFF image", RASTER),
    (b"MM\0*", "a TIFF image", RASTER),
    (b"\xff\xd8\xff", "a JPEG image", RASTER),
    (b"\xff\xfe\0\0", "UTF-32 text", "save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text", "save it as UTF-8"),
    (&[0; 4], "binary data", EXPORT),
];

fn refusal(what: &str, remedy: &'static str) -> Result<(), ReadError> {
    Err(ReadError::Unsupported { what: what.into(), remedy })
}

/// Refuses what its first bytes give away, before the rest is loaded.
pub(super) fn check_head(head: &[u8]) -> Result<(), ReadError> {
    let has = |offset: usize, part: &[u8]| head.get(offset..).is_some_and(|rest| rest.starts_with(part));
    match SIGNATURES.iter().find(|(signature, ..)| has(0, signature)) {
        Some(&(_, what, remedy)) => refusal(what, remedy),
        None if has(0, b"BZh") && has(4, b"1AY&SY") => refusal("a bzip2 archive", UNPACK),
        None if has(257, b"ustar\0") || has(257, b"ustar  \0") => refusal("a tar archive", UNPACK),
        None if has(8, b"DUCK") && head.contains(&0) => {
            refusal("a DuckDB database", "export one table as CSV")
        }
        None if matches!(head, [b'F', b'C', b'S', b'1'..=b'4', b'.', b'0'..=b'9', b' ', b' ', ..]) => {
            refusal("an FCS file of flow cytometry", FCS)
        }
        // Before Stata 13: a version, a byte order, a type of file, and padding.
        None if matches!(head, [102..=115, 0..=2, 1, 0, ..]) => refusal("a Stata file", STATA),
        None if has(40, b"ASCII SPSS PORT FILE") => refusal("an SPSS portable file", SPSS),
        None => Ok(()),
    }
}

/// Refuses text that no format has claimed, if it is plainly not a table either.
pub(super) fn check_text(text: &[u8]) -> Result<(), ReadError> {
    /// Enough to get past a declaration, and for chance to even out.
    const HEAD_BYTES: usize = 1024;
    /// Random bytes have a control character in every ten or so, and a table has next to none.
    const BYTES_PER_CONTROL: usize = 25;

    let head = text[..text.len().min(HEAD_BYTES)].to_ascii_lowercase();
    // Some writers pad a file with zeros.
    let unpadded = &head[..head.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)];
    let controls = unpadded.iter().filter(|&&byte| byte < b' ' && !byte.is_ascii_whitespace()).count();
    let tight: Vec<_> = head.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect();
    let starts = |starts: &[&str]| starts.iter().any(|start| tight.starts_with(start.as_bytes()));
    let holds = |part: &str| memchr::memmem::find(&head, part.as_bytes()).is_some();
    if controls > 4 + head.len() / BYTES_PER_CONTROL {
        refusal("binary data", EXPORT)
    } else if starts(&["<!doctypehtml", "<html", "<table"]) {
        refusal("an HTML page", "download the file itself, or save the page's table as CSV")
    } else if starts(&["<?xml", "<kml", "<gpx"]) {
        if holds("<kml") || holds("<gpx") {
            refusal("a KML or GPX file", GIS)
        } else {
            refusal("XML", EXPORT)
        }
    } else if starts(&["{\"", "[{", "[["]) {
        refusal("JSON other than GeoJSON, or a printed array", EXPORT)
    } else if starts(&["ncols"]) && holds("cellsize") {
        refusal(
            "an ESRI ASCII grid",
            "write NA for its missing cells, and give `matrix` and `skip` with its header's length",
        )
    } else if starts(&["[input]"]) && holds("casefile") {
        refusal("a SaTScan parameter file", "run it with scan, under a name that ends in .prm")
    } else if starts(&["versionhttps://git-lfs"]) {
        refusal("a Git LFS pointer", "fetch the file with git lfs pull")
    } else {
        Ok(())
    }
}
