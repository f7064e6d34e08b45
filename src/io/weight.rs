//! Edge weights as programs and people write them.

use super::options::Negative;
use super::{DecimalMark, Quoted, ReadError, ReadErrorKind, ReadOptions, Result, Setting};

/// Why some text is not a weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Unreadable,
    /// `1,234` in a file that does not show its decimal mark.
    Ambiguous,
    NotFinite,
    Negative,
}

impl Fault {
    pub(super) fn on_edge(self, [source, target]: [&str; 2], weight: &str) -> ReadError {
        let edge = format!("the edge from {} to {}", Quoted(source), Quoted(target));
        let subject = format!("the weight {} of {edge}", Quoted(weight));
        let invalid = |cause| ReadErrorKind::InvalidWeight.because(format!("{subject} {cause}"));
        let ignore = Setting::Unweighted.remedy("to ignore all weights");
        match self {
            Self::Unreadable => {
                invalid("is not a number").or_by_hand("correct it").offering(ignore)
            }
            Self::NotFinite => invalid("is not finite").or_by_hand("correct it").offering(ignore),
            Self::Negative => invalid("is negative")
                .offering(
                    Setting::Negative(Negative::Repel).remedy("to let such edges push nodes apart"),
                )
                .offering(Setting::Negative(Negative::Drop).remedy("to leave them out")),
            Self::Ambiguous => ReadErrorKind::Ambiguous
                .because(format!("{subject} has either a decimal comma or a thousands separator"))
                .offering(Setting::DecimalMark(DecimalMark::Comma).remedy(""))
                .offering(Setting::DecimalMark(DecimalMark::Point).remedy("")),
        }
    }
}

/// How the weights of one file are read.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    /// Settles only what the text leaves open.
    pub(super) mark: Option<DecimalMark>,
    /// Negative weights pass, for their edges to repel, or to be dropped once the graph is whole.
    admits_negative: bool,
    /// Whether every edge weighs 1, whatever its text says.
    is_ignored: bool,
}

impl Notation {
    pub(super) fn new(options: &ReadOptions) -> Self {
        let admits_negative = options.negative.is_some();
        Self { mark: options.decimal_mark, admits_negative, is_ignored: options.unweighted }
    }

    #[inline]
    pub(super) fn parse(self, text: &str) -> Result<f64, Fault> {
        match number(text, self.mark).or_else(|fault| truth(text).ok_or(fault))? {
            value if !value.is_finite() => Err(Fault::NotFinite),
            value if value < 0.0 && !self.admits_negative => Err(Fault::Negative),
            // Adding 0 turns -0 into 0.
            value => Ok(value + 0.0),
        }
    }

    /// The weight of the edge between the nodes called `ends`.
    pub(super) fn of_edge(self, ends: [&str; 2], text: &str) -> Result<f64> {
        self.parse(text).map_err(|fault| fault.on_edge(ends, text))
    }

    /// The same in a file that numbers its nodes from 1.
    pub(super) fn of_numbered_edge(self, ends: [u32; 2], text: &str) -> Result<f64> {
        if self.is_ignored {
            return Ok(1.0);
        }
        self.parse(text).map_err(|fault| {
            let [source, target] = ends.map(|node| (node + 1).to_string());
            fault.on_edge([&source, &target], text)
        })
    }
}

/// Whether `text` is a number of any sign and size, in any notation.
pub(super) fn is_number(text: &str) -> bool {
    number(text, None) != Err(Fault::Unreadable)
}

/// The decimal mark of `text`, if only one reading of it is a number.
pub(super) fn evident_mark(text: &str) -> Option<DecimalMark> {
    match (written_with(text, DecimalMark::Point), written_with(text, DecimalMark::Comma)) {
        (Some(_), None) => Some(DecimalMark::Point),
        (None, Some(_)) => Some(DecimalMark::Comma),
        _ => None,
    }
}

pub(super) fn number(text: &str, mark: Option<DecimalMark>) -> Result<f64, Fault> {
    if mark != Some(DecimalMark::Comma)
        && let Ok(plain) = text.parse()
    {
        return Ok(plain);
    }
    if let Some(plain) = in_numpy_scalar(text) {
        return Ok(plain);
    }
    match (written_with(text, DecimalMark::Point), written_with(text, DecimalMark::Comma), mark) {
        (Some(point), Some(comma), None) if point != comma => Err(Fault::Ambiguous),
        (_, Some(value), Some(DecimalMark::Comma)) | (Some(value), ..) | (_, Some(value), _) => {
            Ok(value)
        }
        (None, None, _) => Err(Fault::Unreadable),
    }
}

/// A column that says whether there is an edge has the weights 0 and 1.
#[cold]
fn truth(text: &str) -> Option<f64> {
    text.to_ascii_lowercase().parse::<bool>().ok().map(f64::from)
}

/// NumPy prints a number as `np.float64(0.5)`, which then ends up in files.
fn in_numpy_scalar(text: &str) -> Option<f64> {
    let (kind, value) = text.strip_suffix(')')?.split_once('(')?;
    if !kind.get(..3)?.eq_ignore_ascii_case("np.") {
        return None;
    }
    value.parse().ok()
}

/// The value of `text` with `mark` as its decimal mark and, perhaps, digits in groups of three.
fn written_with(text: &str, mark: DecimalMark) -> Option<f64> {
    let (decimal, grouping) = match mark {
        DecimalMark::Point => ('.', ','),
        DecimalMark::Comma => (',', '.'),
    };
    let separators = [grouping, ' ', '\u{a0}', '\u{202f}', '\'', '’'];
    let (whole, fraction) = text.split_at(text.find(decimal).unwrap_or(text.len()));
    if let Some((first, rest)) = whole.trim_start_matches(['+', '-']).split_once(separators) {
        let is_triple =
            |group: &str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
        if !(1..=3).contains(&first.len())
            || first.starts_with('0')
            || !rest.split(separators).all(is_triple)
        {
            return None;
        }
    }
    let plain = whole.replace(separators, "") + &fraction.replacen(decimal, ".", 1);
    // Typeset tables have a minus sign of their own.
    let plain = plain.replace('\u{2212}', "-");
    plain.parse().ok()
}
