//! The flags that settle what a file leaves open.

use encoding_rs::Encoding;

use super::fields::Separator;
use super::number::Mark;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "File format (detected unless given)")]
pub(crate) struct Format {
    /// What separates cells: one character, or comma, semicolon, tab, pipe or space
    #[arg(long, value_name = "CHAR", value_parser = separator)]
    pub(super) delimiter: Option<Separator>,
    /// The decimal mark, as in 1,234.5 or 1.234,5
    #[arg(long, value_name = "MARK")]
    pub(super) decimal: Option<Mark>,
    /// The text encoding, such as windows-1251 or gbk
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub(super) encoding: Option<&'static Encoding>,
    /// Ignore this many lines at the top
    #[arg(long, value_name = "LINES", default_value_t = 0, hide_default_value = true)]
    pub(super) skip: usize,
    /// The first line holds the column names
    #[arg(long)]
    header: bool,
    /// No line holds column names
    #[arg(long, conflicts_with = "header")]
    no_header: bool,
    /// Take labels as written: Red is not red, and NA is a class
    #[arg(long)]
    pub(super) exact_labels: bool,
}

impl Format {
    /// Whether there is a header, if the user said.
    pub(super) fn header(&self) -> Option<bool> {
        (self.header || self.no_header).then_some(self.header)
    }
}

fn separator(text: &str) -> Result<Separator, &'static str> {
    Ok(Separator::Byte(match text.to_ascii_lowercase().as_bytes() {
        b"space" | b" " => return Ok(Separator::Blanks),
        b"comma" => b',',
        b"semicolon" => b';',
        b"tab" | b"\\t" => b'\t',
        b"pipe" => b'|',
        &[byte] if Separator::can_be(byte) => byte,
        _ => {
            return Err(
                "give comma, semicolon, tab, pipe, space, or one character that is no part of a number",
            );
        }
    }))
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("give the name of an encoding, such as utf-8, utf-16le, windows-1250, gbk or shift_jis")
}
