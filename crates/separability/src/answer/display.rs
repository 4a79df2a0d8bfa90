//! Answers in a few lines of words. The wording may change between releases.

use crate::region::text::shown;
use crate::{Answer, Finding, Number, Proof, Shape, Solution, Value, Verdict};
use geom_core::decimal::Decimal;
use std::fmt;

/// For each shape, where it lies and what it is worth. The `separability-io` crate has the command's full summary.
impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let class = self.labels.as_ref().and_then(|labels| labels.classes.get(labels.collected?));
        let value_name = self.score.words().value_name.unwrap_or_else(|| "value".into());
        for (index, finding) in self.shapes.iter().enumerate() {
            if self.shapes.len() > 1 {
                write!(f, "{}{}. ", if index == 0 { "" } else { "\n" }, index + 1)?;
            }
            write!(f, "{}", self.region(finding))?;
            if let Some(class) = class {
                write!(f, ", for class {}", shown(&class.name))?;
            }
            write!(f, "\n  {value_name} {finding}")?;
            if finding.is_optimal() && index > 0 && self.family.is_round() {
                f.write_str(" among the centres' best clusters")?;
            }
            if !self.is_exact && matches!(finding.proof, Proof::Complete | Proof::EachRule) {
                f.write_str(", for the rounded numbers")?;
            }
        }
        Ok(())
    }
}

/// Its value, size and proof, on one line. The [`Solution`] says where it lies, and what else limits the proof.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.score_before_cost {
            Some(score) => write!(f, "{}, or {} after its costs,", brief(score), brief(self.value))?,
            None => f.write_str(&brief(self.value))?,
        }
        write!(f, " with {} row{}", self.size, if self.size == 1 { "" } else { "s" })?;
        if let Some(purity) = self.purity {
            write!(f, ", precision {} and recall {}", share(purity.precision), share(purity.recall))?;
        }
        if let Some((_, purity)) = self.held_out {
            write!(f, " (held out: {} and {})", share(purity.precision), share(purity.recall))?;
        }
        if let Some(mean) = self.means.and_then(|means| means.inside) {
            write!(f, ", mean {}", rounded(mean))?;
        }
        if let Some(mean) = self.held_out_means.and_then(|means| means.inside) {
            write!(f, " (held out: {})", rounded(mean))?;
        }
        if let Some(cluster) = self.cluster {
            write!(f, ", {} cases where {} were expected", cluster.observed, rounded(cluster.expected))?;
        }
        if let Some(p_value) = self.p_value {
            write!(f, ", p = {}", rounded(p_value))?;
        }
        write_proof(f, self.proof, &self.upper_bound)
    }
}

/// Its shape, value and proof, on one line. A precision, as in `{:.2}`, applies to the shape.
impl<T: Shape + fmt::Display, V: Value> fmt::Display for Answer<T, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.shape {
            Some(shape) => fmt::Display::fmt(shape, f)?,
            None => f.write_str("no shape")?,
        }
        let (count, plural) = (self.members.len(), if self.members.len() == 1 { "" } else { "s" });
        match self.class {
            Some(colour) => write!(f, ": {count} {} point{plural}", format!("{colour:?}").to_lowercase())?,
            None => write!(f, ": {count} point{plural} of weight {:?}", self.value)?,
        }
        write_proof(f, self.proof, &format_args!("{:?}", self.upper_bound))
    }
}

impl<T: Shape + fmt::Display, V: Value> fmt::Display for Verdict<T, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Reached(answer) => f.write_str("reached by ").and_then(|()| fmt::Display::fmt(answer, f)),
            Self::Unreachable => f.write_str("unreachable"),
            Self::Undecided => f.write_str("undecided"),
        }
    }
}

fn write_proof(f: &mut fmt::Formatter<'_>, proof: Proof, bound: &dyn fmt::Display) -> fmt::Result {
    match proof {
        Proof::Complete => f.write_str("; proven optimal"),
        Proof::EachRule => f.write_str("; each rule is proven the best given the others"),
        _ => write!(f, "; not proven optimal, with a bound of {bound}"),
    }
}

/// A decimal in full, and any other number rounded.
fn brief(number: Number) -> String {
    number.to_decimal().map_or_else(|| rounded(number.to_f64()), |exact| exact.to_string())
}

/// To four significant digits, but never coarser than tenths.
fn rounded(value: f64) -> String {
    let short = if value.abs() < 1000.0 { format!("{value:.3e}") } else { format!("{value:.1}") };
    short.parse().ok().and_then(Decimal::from_f64).map_or(short, |short| short.to_string())
}

/// Only all is 100%, and only none is 0%.
fn share(share: f64) -> String {
    format!("{:.1}%", 100.0 * if 0.0 < share && share < 1.0 { share.clamp(0.001, 0.999) } else { share })
}
