//! The few SVG elements that the pictures are made of. All text passes through [`Svg::text`], which escapes it.

use std::fmt::{self, Write};

use crate::text::escaped;

pub(super) const INK: &str = "#1a1a1a";
pub(super) const GREY: &str = "#999999";
/// Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. The first is for
/// what a shape wants, and the second for what it avoids.
pub(super) const PALETTE: [&str; 6] = ["#e69f00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#f0e442"];

/// A run of elements.
#[derive(Clone, Debug, Default)]
pub(super) struct Svg(String);

impl Svg {
    /// Adds markup that holds no text from the table.
    pub(super) fn add(&mut self, markup: fmt::Arguments) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.0, "{markup}");
    }

    /// `style` is further attributes.
    pub(super) fn text(&mut self, [x, y]: [f64; 2], style: &str, text: &str) {
        self.add(format_args!(r#"<text x="{x:.1}" y="{y:.1}" {style}>{}</text>"#, as_xml(text)));
    }

    pub(super) fn title(&mut self, text: &str) {
        self.add(format_args!("<title>{}</title>", as_xml(text)));
    }

    pub(super) fn rect(&mut self, [x, y]: [f64; 2], [width, height]: [f64; 2], style: &str) {
        self.add(format_args!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" {style}/>"#
        ));
    }

    pub(super) fn circle(&mut self, [x, y]: [f64; 2], radius: f64, style: &str) {
        self.add(format_args!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" {style}/>"#));
    }

    /// Straight lines through the places.
    pub(super) fn line(&mut self, places: impl IntoIterator<Item = [f64; 2]>, style: &str) {
        self.add(format_args!(r#"<polyline points="{}" fill="none" {style}/>"#, listed_places(places)));
    }

    /// `dashes` is further attributes, after a space, or nothing.
    pub(super) fn outline(&mut self, corners: &[[f64; 2]], dashes: &str) {
        let style = r#"fill="none" stroke-width="1.5" stroke-linejoin="round""#;
        self.add(format_args!(
            r#"<polygon points="{}" stroke="{INK}" {style}{dashes}/>"#,
            listed_places(corners.iter().copied())
        ));
    }

    /// Dots as the round ends of tiny strokes: ten bytes or so each. `decimals` is the precision of their places.
    pub(super) fn dots(&mut self, places: &[[f64; 2]], decimals: usize, colour: &str, diameter: f64) {
        let strokes = fmt::from_fn(|f| {
            places.iter().try_for_each(|[x, y]| write!(f, "M{x:.decimals$} {y:.decimals$}h.01"))
        });
        let style = r#"fill="none" stroke-linecap="round""#;
        self.add(format_args!(
            r#"<path stroke="{colour}" stroke-width="{diameter}" {style} d="{strokes}"/>"#
        ));
    }

    /// Adds other elements, with their origin at a place.
    pub(super) fn place(&mut self, [x, y]: [f64; 2], inner: &Self) {
        self.add(format_args!("<g transform=\"translate({x} {y})\">\n{}</g>", inner.0));
    }

    pub(super) fn into_string(self) -> String {
        self.0
    }
}

fn listed_places(places: impl IntoIterator<Item = [f64; 2]>) -> String {
    places.into_iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ")
}

fn as_xml(text: &str) -> String {
    escaped(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A generous guess, since the viewer chooses the font.
pub(super) fn text_width(text: &str, font_size: f64) -> f64 {
    text.chars().map(|c| if c.is_ascii() { 0.6 } else { 1.0 }).sum::<f64>() * font_size
}
