//! Which coordinate system a table has: by its well-known text, or by the look of its numbers.

use separability::decimal::Decimal;

/// `EPSG:32618` if the text gives its code or is a system of WGS 84 as Esri writes it. Otherwise the text itself,
/// which GDAL and PROJ take for a name too.
pub(in crate::read) fn name(text: &str) -> Option<String> {
    let text = text.trim_start_matches('\u{feff}').trim();
    let code = stated_code(text).or_else(|| esri_code(text.split('"').nth(1)?));
    code.map(|code| format!("EPSG:{code}")).or_else(|| Some(text.into()).filter(|_| text.ends_with(']')))
}

/// The code of the whole system is its last member. Any other is that of a part, such as the unit.
fn stated_code(text: &str) -> Option<u32> {
    let (before, member) = text.strip_suffix(']')?.trim_end().strip_suffix(']')?.rsplit_once('[')?;
    let code = member
        .strip_prefix("\"EPSG\",")
        .filter(|_| before.ends_with("AUTHORITY") || before.ends_with("ID"))?;
    code.trim_matches(['"', ' ']).parse().ok()
}

fn esri_code(name: &str) -> Option<u32> {
    match name {
        "GCS_WGS_1984" => Some(4326),
        "GCS_North_American_1983" => Some(4269),
        "WGS_1984_Web_Mercator_Auxiliary_Sphere" => Some(3857),
        _ => {
            let zone = name.strip_prefix("WGS_1984_UTM_Zone_")?;
            let (number, first) =
                zone.strip_suffix('N').zip(Some(32_600)).or(zone.strip_suffix('S').zip(Some(32_700)))?;
            Some(first + number.parse::<u32>().ok().filter(|number| (1..=60).contains(number))?)
        }
    }
}

/// Whether a system is known to be one of longitude and latitude.
pub(super) fn is_in_degrees(name: &str) -> bool {
    /// WGS 84 under both its names, NAD83, ETRS89, GDA94 and SIRGAS 2000.
    const COMMON: [&str; 6] = [":4326", "CRS84", ":4269", ":4258", ":4283", ":4674"];
    name.starts_with("GEOGC") || COMMON.iter().any(|end| name.ends_with(end))
}

/// Whether points look like longitudes and latitudes: all in range, and some to metres or finer.
pub(in crate::read) fn look_like_degrees(mut points: impl Iterator<Item = [Decimal; 2]>) -> bool {
    const PLACES_OF_DEGREES: i32 = 4;
    let mut is_fine = false;
    let are_in_range = points.all(|point @ [x, y]| {
        is_fine |= point.iter().any(|number| number.to_parts().1 <= -PLACES_OF_DEGREES);
        x.to_f64().abs() <= 180.0 && y.to_f64().abs() <= 90.0
    });
    are_in_range && is_fine
}
