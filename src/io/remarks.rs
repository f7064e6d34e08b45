//! What a reader has to tell of a file besides its graph.

use std::fmt::Display;

use super::remedy::{Remedy, instruction};

#[derive(Clone, Debug, Default)]
pub(super) struct Remarks {
    /// A few words each on what was taken, skipped or assumed, for the summary.
    pub(super) details: Vec<String>,
    /// A sentence each on what the user may want otherwise, with the flag for that.
    pub(super) notes: Vec<String>,
}

impl Remarks {
    pub(super) fn detail(&mut self, detail: impl Into<String>) {
        add_once(&mut self.details, detail.into());
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        add_once(&mut self.notes, note.into());
    }

    /// A note on `cause` that ends with what the user can do about it.
    pub(super) fn advise(&mut self, cause: impl Display, remedies: &[Remedy]) {
        self.note(format!("{cause}; {}", instruction(remedies)));
    }
}

fn add_once(remarks: &mut Vec<String>, remark: String) {
    if !remarks.contains(&remark) {
        remarks.push(remark);
    }
}
