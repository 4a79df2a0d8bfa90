//! Tables as database shells draw them, rewritten as delimited text with the same lines.
//!
//! Borders of `|`, `+` and `-` need no rewriting: the bar is a delimiter, and rules are not rows.

/// A drawn table starts within this many lines, below the prompt and the query.
const TOP_LINES: usize = 10;
/// Those lines are sought in this much text.
const TOP_BYTES: usize = 1 << 16;

pub(super) fn undrawn(bytes: Vec<u8>) -> Vec<u8> {
    let top = String::from_utf8_lossy(&bytes[..bytes.len().min(TOP_BYTES)]);
    let top: Vec<_> = top.lines().take(TOP_LINES).collect();
    let whole = || str::from_utf8(&bytes).ok();
    let rewritten = if top.iter().any(|line| is_box_rule(line)) {
        whole().map(with_ascii_borders)
    } else {
        let ruler = top.iter().skip(1).position(|line| is_ruler(line));
        ruler.and_then(|header| with_tabs(whole()?, header, top[header + 1]))
    };
    rewritten.map_or(bytes, String::into_bytes)
}

fn is_box_drawing(c: char) -> bool {
    ('\u{2500}'..='\u{257f}').contains(&c)
}

/// Such as `┌───┬───┐`.
fn is_box_rule(line: &str) -> bool {
    line.trim().chars().all(is_box_drawing) && line.trim().chars().count() > 3
}

fn with_ascii_borders(text: &str) -> String {
    let ascii = |c| match c {
        '│' | '┃' | '║' | '┆' => '|',
        _ if is_box_drawing(c) => '-',
        _ => c,
    };
    text.chars().map(ascii).collect()
}

/// Such as `----  ------  ---`, which gives the width of each column.
fn is_ruler(line: &str) -> bool {
    line.bytes().all(|byte| byte == b'-' || byte == b' ') && line.contains("---") && line.trim().contains(' ')
}

/// Puts a tab in each of the ruler's gaps, from the line with index `header` to the first blank one, so that cells
/// may be empty or hold spaces. `None` unless the lines keep to the ruler.
fn with_tabs(text: &str, header: usize, ruler: &str) -> Option<String> {
    let ruler = ruler.trim_end().as_bytes();
    let is_gap = |at: usize| at > 0 && ruler.get(at - 1..=at) == Some(b"- ");
    let gaps = (0..ruler.len()).filter(|&at| is_gap(at)).count();
    let mut lines = text.split_inclusive('\n').peekable();
    let mut rewritten: String = lines.by_ref().take(header).collect();
    let mut index = 0;
    while let Some(line) = lines.next_if(|line| !line.trim().is_empty()) {
        let cells = line.trim_end();
        let mut tabs = 0;
        for (at, c) in cells.chars().enumerate() {
            if c == '\t' || (is_gap(at) && c != ' ') {
                return None;
            }
            tabs += usize::from(is_gap(at));
            rewritten.push(if is_gap(at) { '\t' } else { c });
        }
        // The header reaches every column, and a row at least the second.
        if tabs < if index == 0 { gaps } else { 1 } {
            return None;
        }
        rewritten += &line[cells.len()..];
        index += 1;
    }
    rewritten.extend(lines);
    (index > 0).then_some(rewritten)
}
