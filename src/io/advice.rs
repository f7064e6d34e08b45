//! The flags that an error suggests. They are tried on the start of the file first, and left out if they fail.

use super::{Header, ReadError, ReadErrorKind, ReadOptions};

/// Flags may only lead to the next question. At most this many answers are strung together.
const MAX_ANSWERS: usize = 3;

/// Flags as they are typed, and the case in which to pass them, such as "if the first row is an edge".
/// Of several pieces of advice for one case, only the first that works is given.
#[derive(Clone, Debug)]
pub(super) struct Advice {
    pub(super) flags: String,
    pub(super) case: &'static str,
}

/// The flags that name two columns, counted from 0, as the ends.
pub(super) fn naming([source, target]: [usize; 2]) -> String {
    format!("--source-column {} --target-column {}", source + 1, target + 1)
}

/// The start of a file, on which advice is tried.
pub(super) struct Trial<'a> {
    pub(super) head: String,
    pub(super) name: &'a str,
    pub(super) options: &'a ReadOptions,
}

impl Trial<'_> {
    /// Ends the message of `error` with its advice, as far as that works.
    pub(super) fn advise(&self, mut error: ReadError) -> ReadError {
        let advice = error.take_advice();
        let first_that_works = |rivals: &[Advice]| {
            rivals.iter().find_map(|it| Some(self.complete(&it.flags, 1)? + " " + it.case))
        };
        let cases = advice.chunk_by(|one, next| one.case == next.case);
        let ending = match &cases.filter_map(first_that_works).collect::<Vec<_>>()[..] {
            [] if advice.is_empty() || error.kind() != ReadErrorKind::Ambiguous => return error,
            [] => "no other reading works, so check that the file lists edges".to_owned(),
            working => format!("pass {}", working.join(", or ")),
        };
        error.reworded(|cause| format!("{cause}; {ending}"))
    }

    /// `flags`, and after them those that answer any further question, if the file can then be read.
    fn complete(&self, flags: &str, answers: usize) -> Option<String> {
        let options = with_flags(self.options.clone(), flags)?;
        let Err(mut error) = super::read_sample(&self.head, self.name, &options) else {
            return Some(flags.to_owned());
        };
        let next = match error.kind() {
            _ if answers == MAX_ANSWERS => return None,
            ReadErrorKind::InvalidWeight if options.negative.is_none() => {
                vec!["--negative repel".into(), "--unweighted".into()]
            }
            _ => Vec::from_iter(error.take_advice().into_iter().map(|advice| advice.flags)),
        };
        // Only the user can say what the comma in a weight such as 1,234 means, and will be asked next.
        if next.is_empty() && error.to_string().contains("--decimal") {
            return Some(flags.to_owned());
        }
        next.iter().find_map(|more| self.complete(&format!("{flags} {more}"), answers + 1))
    }
}

/// What the command line makes of `flags`.
fn with_flags(mut options: ReadOptions, flags: &str) -> Option<ReadOptions> {
    let mut words = flags.split(' ');
    while let Some(flag) = words.next() {
        options = match flag {
            "--source-column" => options.source_column(words.next()?),
            "--target-column" => options.target_column(words.next()?),
            "--weight-column" => options.weight_column(words.next()?),
            "--layer-column" => options.layer_column(words.next()?),
            "--input-format" => options.format(words.next()?.parse().ok()?),
            "--negative" if words.next()? == "repel" => options.repel_negative(),
            "--header" => options.header(Header::Present),
            "--no-header" => options.header(Header::Absent),
            "--unweighted" if options.weight_column.is_none() => options.unweighted(),
            "--directed" => options.directed(),
            "--transpose" => options.transposed(),
            "--bipartite" => options.bipartite(),
            "--skip-empty-ends" => options.skip_empty_ends(),
            _ => return None,
        };
    }
    Some(options)
}
