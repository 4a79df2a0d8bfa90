//! The generated regions of a page that is otherwise written by hand.

/// Replaces what stands between `<!-- begin NAME -->` and `<!-- end NAME -->`, and nothing else.
///
/// # Errors
/// Unless the page has each marker once, in that order, with no other region opening between them.
pub fn replace_region(page: &str, name: &str, text: &str) -> Result<String, String> {
    let (begin, end) = (format!("<!-- begin {name} -->"), format!("<!-- end {name} -->"));
    let is_unique = |marker: &str| page.matches(marker).count() == 1;
    if is_unique(&begin)
        && is_unique(&end)
        && let Some((before, rest)) = page.split_once(&begin)
        && let Some((old, after)) = rest.split_once(&end)
        && !old.contains("<!-- begin ")
    {
        return Ok(format!("{before}{begin}\n{}\n{end}{after}", text.trim()));
    }
    Err(format!("the page needs one `{begin}` and then one `{end}`, with no other region between them"))
}

#[cfg(test)]
mod tests {
    use super::replace_region;

    const PAGE: &str =
        "a\n<!-- begin x -->\nold\n<!-- end x -->\nb\n<!-- begin y -->\nkept\n<!-- end y -->\n";

    #[test]
    fn prose_and_other_regions_survive() {
        let page = replace_region(PAGE, "x", "new\n").unwrap();
        assert_eq!(page, PAGE.replace("old", "new"));
        assert_eq!(replace_region(&page, "x", "new\n").unwrap(), page);
    }

    #[test]
    fn damaged_markers_are_refused() {
        let late_end = PAGE.replace("<!-- end x -->", "") + "<!-- end x -->";
        for page in ["", "<!-- end x --><!-- begin x -->", &PAGE.repeat(2), &late_end] {
            assert!(replace_region(page, "x", "new").is_err(), "{page}");
        }
    }
}
