//! Changes to the options that may mend a reading, and the words for them.

use std::fmt;

use super::flags::{
    BIPARTITE, DECIMAL, DIRECTED, HEADER, INPUT_FORMAT, LAYER_COLUMN, NEGATIVE, NO_HEADER,
    SKIP_EMPTY_ENDS, SOURCE_COLUMN, TARGET_COLUMN, TRANSPOSE, UNDIRECTED, UNWEIGHTED,
    WEIGHT_COLUMN,
};
use super::options::Negative;
use super::{DecimalMark, Format, Header, ReadOptions};

/// A change to the [`ReadOptions`] that may get a file read.
/// See [`ReadError::remedies`](super::ReadError::remedies).
///
/// It displays as the flags of the `codeseg` program, followed by the case in which they are right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remedy {
    pub(super) settings: Vec<Setting>,
    /// When to use it, such as "if the first row is an edge". It may be empty.
    pub(super) case: &'static str,
}

/// One change to the options. Columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Setting {
    Format(Format),
    Ends([usize; 2]),
    WeightColumn(usize),
    LayerColumn(usize),
    Header(Header),
    DecimalMark(DecimalMark),
    Negative(Negative),
    /// Takes back a choice for negative weights.
    NotNegative(Negative),
    Directed,
    Undirected,
    Unweighted,
    Transposed,
    Bipartite,
    SkipEmptyEnds,
}

impl Setting {
    /// This setting alone, as the remedy in that `case`.
    pub(super) fn remedy(self, case: &'static str) -> Remedy {
        Remedy { settings: vec![self], case }
    }

    fn apply(self, options: ReadOptions) -> ReadOptions {
        let position = |column: usize| (column + 1).to_string();
        match self {
            Self::Format(format) => options.format(format),
            Self::Ends([source, target]) => {
                options.source_column(&position(source)).target_column(&position(target))
            }
            Self::WeightColumn(column) => options.weight_column(&position(column)),
            Self::LayerColumn(column) => options.layer_column(&position(column)),
            Self::Header(header) => options.header(header),
            Self::DecimalMark(mark) => options.decimal_mark(mark),
            Self::Negative(choice) => ReadOptions { negative: Some(choice), ..options },
            Self::NotNegative(_) => ReadOptions { negative: None, ..options },
            Self::Directed => options.directed(),
            Self::Undirected => options.undirected(),
            Self::Unweighted => options.unweighted(),
            Self::Transposed => options.transposed(),
            Self::Bipartite => options.bipartite(),
            Self::SkipEmptyEnds => options.skip_empty_ends(),
        }
    }
}

impl Remedy {
    /// The `options` of the reading that failed, with this change.
    pub fn apply(&self, options: ReadOptions) -> ReadOptions {
        self.settings.iter().fold(options, |options, setting| setting.apply(options))
    }

    /// This remedy with one more `setting`.
    pub(super) fn and(mut self, setting: Setting) -> Self {
        self.settings.push(setting);
        self
    }
}

/// Tells the user to take one of the `remedies`, as in
/// "pass --header to skip it, or --no-header if it is an edge".
pub(super) fn instruction(remedies: &[Remedy]) -> String {
    let mut words = String::new();
    for (index, remedy) in remedies.iter().enumerate() {
        let lead = match (index, &remedy.settings[..]) {
            (0, [Setting::NotNegative(_)]) => "",
            (0, _) => "pass ",
            _ if remedy.case.is_empty() => " or ",
            _ => ", or ",
        };
        words += &format!("{lead}{remedy}");
    }
    words
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut words: Vec<_> = self.settings.iter().map(Setting::to_string).collect();
        if !self.case.is_empty() {
            words.push(self.case.to_owned());
        }
        f.write_str(&words.join(" "))
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Format(format) => write!(f, "{INPUT_FORMAT} {}", format.word()),
            Self::Ends([source, target]) => {
                write!(f, "{SOURCE_COLUMN} {} {TARGET_COLUMN} {}", source + 1, target + 1)
            }
            Self::WeightColumn(column) => write!(f, "{WEIGHT_COLUMN} {}", column + 1),
            Self::LayerColumn(column) => write!(f, "{LAYER_COLUMN} {}", column + 1),
            Self::Header(Header::Present) => f.write_str(HEADER),
            Self::Header(Header::Absent) => f.write_str(NO_HEADER),
            Self::DecimalMark(DecimalMark::Comma) => write!(f, "{DECIMAL} comma"),
            Self::DecimalMark(DecimalMark::Point) => write!(f, "{DECIMAL} point"),
            Self::Negative(Negative::Repel) => write!(f, "{NEGATIVE} repel"),
            Self::Negative(Negative::Drop) => write!(f, "{NEGATIVE} drop"),
            Self::NotNegative(choice) => write!(f, "leave out {}", Self::Negative(choice)),
            Self::Directed => f.write_str(DIRECTED),
            Self::Undirected => f.write_str(UNDIRECTED),
            Self::Unweighted => f.write_str(UNWEIGHTED),
            Self::Transposed => f.write_str(TRANSPOSE),
            Self::Bipartite => f.write_str(BIPARTITE),
            Self::SkipEmptyEnds => f.write_str(SKIP_EMPTY_ENDS),
        }
    }
}
