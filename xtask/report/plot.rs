//! Log-log plots of time against size, as SVG.

use std::fmt;

const COLUMNS: usize = 4;
/// The size of a panel's frame, and of the cell that also holds its labels.
const FRAME: [f64; 2] = [180.0, 170.0];
const CELL: [f64; 2] = [240.0, 235.0];

/// Each axis has a grid line at every power of ten from its first; these are their labels.
const SIZES: [&str; 6] = ["10", "100", "1k", "10k", "100k", "1M"];
const TIMES: [&str; 8] = ["1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s"];
const LEAST: [f64; 2] = [10.0, 1e-6];

/// Told apart by dashes too, since two methods often coincide.
const PENS: [(&str, &str); 4] =
    [("#0072b2", "none"), ("#e69f00", "5 4"), ("#009e73", "none"), ("#cc79a7", "2 3")];

/// One solve.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    /// The number of points.
    pub size: usize,
    /// The time taken.
    pub seconds: f64,
    /// Whether it ended before its time limit. If not, it is drawn hollow.
    pub proven: bool,
}

/// Panels on the same axes, and their legend. Displaying it writes the SVG. Names are written as markup.
#[derive(Debug)]
pub struct Plot {
    /// What is plotted.
    pub title: String,
    /// The names of the series.
    pub legend: Vec<String>,
    /// Each panel's name, with one series for each name in the legend.
    pub panels: Vec<(String, Vec<Vec<Mark>>)>,
}

impl fmt::Display for Plot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = (self.panels.len() + 1).div_ceil(COLUMNS);
        let (width, height) = (CELL[0] * COLUMNS as f64 + 15.0, CELL[1] * rows as f64);
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="11">"#
        )?;
        writeln!(f, r#"<title>{}</title><rect width="100%" height="100%" fill="white"/>"#, self.title)?;
        for (cell, (name, all_series)) in self.panels.iter().enumerate() {
            open_cell(f, cell, name)?;
            axes(f)?;
            all_series.iter().enumerate().try_for_each(|(pen, marks)| series(f, pen, marks))?;
            writeln!(f, "</g>")?;
        }
        open_cell(f, self.panels.len(), &self.title)?;
        for (pen, name) in self.legend.iter().enumerate() {
            let y = 20 * (pen + 1);
            line(f, pen, &format!("0,{y} 30,{y}"))?;
            writeln!(f, r#"<text x="38" y="{y}" dy="4">{name}</text>"#)?;
        }
        let y = 20 * (self.legend.len() + 1);
        writeln!(f, r#"<circle cx="15" cy="{y}" r="3" fill="white" stroke="black"/>"#)?;
        writeln!(f, r#"<text x="38" y="{y}" dy="4">stopped unproven</text></g></svg>"#)
    }
}

fn open_cell(f: &mut fmt::Formatter<'_>, cell: usize, name: &str) -> fmt::Result {
    let (x, y) = ((cell % COLUMNS) as f64 * CELL[0] + 55.0, (cell / COLUMNS) as f64 * CELL[1] + 28.0);
    writeln!(f, r#"<g transform="translate({x} {y})"><text y="-9" font-weight="bold">{name}</text>"#)
}

/// The place in the frame that lies so many powers of ten from the axes' starts.
fn place([across, up]: [f64; 2]) -> [f64; 2] {
    let share = |powers: f64, labels: usize| (powers / (labels - 1) as f64).clamp(0.0, 1.0);
    [FRAME[0] * share(across, SIZES.len()), FRAME[1] * (1.0 - share(up, TIMES.len()))]
}

fn axes(f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let [width, height] = FRAME;
    for (power, label) in SIZES.iter().enumerate() {
        let [x, _] = place([power as f64, 0.0]);
        write!(f, r##"<path d="M{x:.1} 0V{height}" stroke="#ddd"/>"##)?;
        writeln!(f, r#"<text x="{x:.1}" y="{height}" dy="14" text-anchor="middle">{label}</text>"#)?;
    }
    for (power, label) in TIMES.iter().enumerate() {
        let [_, y] = place([0.0, power as f64]);
        write!(f, r##"<path d="M0 {y:.1}H{width}" stroke="#ddd"/>"##)?;
        writeln!(f, r#"<text x="-6" y="{y:.1}" dy="4" text-anchor="end">{label}</text>"#)?;
    }
    writeln!(f, r#"<text x="{}" y="{height}" dy="28" text-anchor="middle">points</text>"#, width / 2.0)
}

fn series(f: &mut fmt::Formatter<'_>, pen: usize, marks: &[Mark]) -> fmt::Result {
    let at = |mark: &Mark| place([mark.size as f64 / LEAST[0], mark.seconds / LEAST[1]].map(f64::log10));
    let path: Vec<_> = marks.iter().map(at).map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
    line(f, pen, &path.join(" "))?;
    let (colour, _) = PENS[pen % PENS.len()];
    for mark in marks {
        let ([x, y], (radius, fill)) = (at(mark), if mark.proven { (1.2, colour) } else { (3.0, "white") });
        write!(f, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{fill}" stroke="{colour}"/>"#)?;
    }
    writeln!(f)
}

fn line(f: &mut fmt::Formatter<'_>, pen: usize, points: &str) -> fmt::Result {
    let (colour, dashes) = PENS[pen % PENS.len()];
    writeln!(
        f,
        r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="1.8" stroke-dasharray="{dashes}"/>"#
    )
}
