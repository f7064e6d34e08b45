//! Names that look like one node but are two, or that stand for none.

use hashbrown::HashSet;

use crate::io::table::is_missing;
use crate::io::{Names, Quoted, Remarks};

/// Spaces that do not break a line or cannot be seen. They come with text that is pasted from a page.
const ODD_SPACES: [char; 6] =
    ['\u{a0}', '\u{2007}', '\u{202f}', '\u{200b}', '\u{2060}', '\u{feff}'];

pub(super) fn check(names: &Names, are_from_table: bool, remarks: &mut Remarks) {
    if !names.joined().is_ascii()
        && let Some(name) = names.iter().find(|name| name.contains(ODD_SPACES))
    {
        remarks.note(format!(
            "the name {} holds a no-break or invisible space, which counts as part of it; replace any that is stray",
            Quoted(name)
        ));
    }
    if !are_from_table || names.joined().bytes().all(|byte| byte.is_ascii_digit()) {
        return;
    }
    // A data frame spoils names: it writes `2.0` beside `2`, and `NA` for no node.
    let is_integer = |name: &&str| name.parse::<i64>().is_ok();
    let floats: HashSet<_> =
        names.iter().filter_map(|name| name.strip_suffix(".0")).filter(is_integer).collect();
    if let Some(name) =
        names.iter().take_while(|_| !floats.is_empty()).find(|name| floats.contains(name))
    {
        remarks.note(format!(
            "{name} and {name}.0 were read as two nodes; if they are one, save the ids as integers"
        ));
    }
    if let Some(name) = names.iter().find(|name| is_missing(name)) {
        remarks.note(format!(
            "{} was read as a node; if it stands for none, remove its rows",
            Quoted(name)
        ));
    }
}
