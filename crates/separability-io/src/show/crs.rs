//! The name of a coordinate system, in a form that GIS readers understand. They ignore any other without a word, and
//! put the shapes in the wrong place.

/// The registries whose codes GDAL resolves.
const AUTHORITIES: [&str; 4] = ["EPSG", "ESRI", "IGNF", "IAU"];
const LONGITUDE_LATITUDE: &str = "urn:ogc:def:crs:OGC:1.3:CRS84";

/// The name to write in GeoJSON: a code as its URN, or else a whole definition as it is. `None` for anything else.
///
/// ```
/// use separability_io::show::crs_name;
///
/// for name in ["32618", "epsg:32618", "EPSG::32618", "EPSG 32618", "urn:ogc:def:crs:EPSG:32618"] {
///     assert_eq!(crs_name(name).unwrap(), "urn:ogc:def:crs:EPSG::32618");
/// }
/// assert_eq!(crs_name("UTM 18"), None);
/// ```
pub fn crs_name(name: &str) -> Option<String> {
    let name = name.trim();
    let upper = name.to_ascii_uppercase();
    let is_definition = name.starts_with("+proj=") || (name.contains("[\"") && name.ends_with(']'));
    if is_definition || name.contains("://www.opengis.net/def/crs") || upper.starts_with("URN:OGC:DEF:CRS,") {
        return Some(name.into());
    }
    let short =
        ["URN:OGC:DEF:CRS:", "+INIT="].iter().find_map(|start| upper.strip_prefix(start)).unwrap_or(&upper);
    if short.ends_with("CRS84") || ["WGS84", "WGS 84", "CRS:84"].contains(&short) {
        return Some(LONGITUDE_LATITUDE.into());
    }
    let named = AUTHORITIES.iter().find_map(|&authority| Some((authority, short.strip_prefix(authority)?)));
    let (authority, rest) = named.unwrap_or(("EPSG", short));
    // A URN may give a version of the registry before the code.
    let code = rest.rsplit([':', ' ', '-', '_', '=']).next().filter(|_| named.is_some()).unwrap_or(rest);
    let is_code = |code: &str| match authority {
        "IGNF" => !code.is_empty() && code.bytes().all(|byte| byte.is_ascii_alphanumeric()),
        _ => !code.is_empty() && code.bytes().all(|byte| byte.is_ascii_digit()),
    };
    match code.split_once('+') {
        None => is_code(code).then(|| format!("urn:ogc:def:crs:{authority}::{code}")),
        // A map and a system of heights.
        Some((map, heights)) => (is_code(map) && is_code(heights)).then(|| format!("{authority}:{code}")),
    }
}
