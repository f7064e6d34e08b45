//! Names that look like one node but are two, or that stand for none.

use hashbrown::HashMap;

use crate::io::table::is_missing;
use crate::io::{Names, Quoted, Remarks};

/// Spaces that do not break a line or cannot be seen. They come with text that is pasted from a page.
fn is_odd_space(character: char) -> bool {
    matches!(character, '\u{a0}' | '\u{2007}' | '\u{202f}' | '\u{200b}' | '\u{2060}' | '\u{feff}')
}

pub(super) fn check(names: &Names, are_from_table: bool, remarks: &mut Remarks) {
    if names.joined().bytes().all(|byte| byte.is_ascii_digit()) {
        return;
    }
    if let Some(name) = first_with(names.iter(), is_odd_space).map(Quoted) {
        remarks.note(format!(
            "the name {name} holds a no-break or invisible space, which counts as part of it; \
             replace any that is stray"
        ));
    }
    if let Some(note) =
        note_on_accents(&names.iter().filter(|name| !name.is_ascii()).collect::<Vec<_>>())
    {
        remarks.note(note);
    }
    // A data frame writes `2.0` beside `2`, and `NA` for no node.
    let plain = names.iter().map(|name| (name.strip_suffix(".0").unwrap_or(name.trim()), name));
    let twins: HashMap<_, _> = plain.filter(|(plain, name)| plain.len() < name.len()).collect();
    if let Some((name, twin)) = names.iter().find_map(|name| twins.get_key_value(name)) {
        let both = format!("{} and {}", Quoted(name), Quoted(twin));
        remarks.note(both + " were read as two nodes; if they are one, write them alike");
    }
    if let Some(name) = names.iter().find(|name| are_from_table && is_missing(name)).map(Quoted) {
        remarks.note(format!("{name} was read as a node; if it stands for none, remove its rows"));
    }
}

/// macOS writes an accent as a character of its own, where most programs write one for the accented letter.
/// The `codeseg` program checks the labels of communities with this too. It is not part of the crate's interface.
#[doc(hidden)]
pub fn note_on_accents(names: &[&str]) -> Option<String> {
    let name = first_with(names.iter().copied(), |it| ('\u{300}'..='\u{36f}').contains(&it))?;
    first_with(names.iter().copied(), |it| ('À'..='ſ').contains(&it))?;
    Some(format!(
        "accents are written in two ways, which make two names of one; convert names such as {} \
         to Unicode's form NFC",
        Quoted(name)
    ))
}

fn first_with<'a>(
    mut names: impl Iterator<Item = &'a str>,
    kind: impl Fn(char) -> bool + Copy,
) -> Option<&'a str> {
    names.find(|name| !name.is_ascii() && name.contains(kind))
}
