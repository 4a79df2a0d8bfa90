//! The layout of a summary: paragraphs, entries under a heading in the margin, and tables.

/// The width of the margin, after an indent of two.
const MARGIN: usize = 10;

#[derive(Debug, Default)]
pub(super) struct Page(String);

/// Where a table's cells sit in their column.
#[derive(Clone, Copy, Debug)]
pub(super) enum Align {
    Left,
    Right,
}

impl Page {
    pub(super) fn text(&self) -> &str {
        &self.0
    }

    pub(super) fn sentence(&mut self, text: &str) {
        self.0 += text.trim_end();
        self.0.push('\n');
    }

    pub(super) fn paragraph(&mut self, text: &str) {
        self.0.push('\n');
        self.sentence(text);
    }

    pub(super) fn entry(&mut self, heading: &str, text: &str) {
        self.sentence(&format!("  {heading:<MARGIN$}{text}"));
    }

    /// Several lines under one heading.
    pub(super) fn entries(&mut self, heading: &str, lines: impl IntoIterator<Item = String>) {
        for (index, line) in lines.into_iter().enumerate() {
            self.entry(if index == 0 { heading } else { "" }, &line);
        }
    }
}

/// The lines of a table. Every row has a cell for each of `aligns`.
pub(super) fn table(aligns: &[Align], rows: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..aligns.len()).map(width).collect();
    let padded = |(column, cell): (usize, &String)| {
        let room = " ".repeat(widths[column] - cell.chars().count());
        match aligns[column] {
            Align::Left => format!("{cell}{room}"),
            Align::Right => format!("{room}{cell}"),
        }
    };
    rows.iter().map(|row| row.iter().enumerate().map(padded).collect::<Vec<_>>().join("  ")).collect()
}
