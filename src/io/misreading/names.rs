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
    let beyond_ascii = || names.joined().chars().filter(|character| !character.is_ascii());
    let name_with = |found: char| names.iter().find(|name| name.contains(found)).map(Quoted);
    let with = |kind: fn(char) -> bool| beyond_ascii().find(|&it| kind(it)).and_then(name_with);
    if let Some(name) = with(is_odd_space) {
        remarks.note(format!("the name {name} holds a no-break or invisible space, which counts as part of it; replace any that is stray"));
    }
    // macOS writes an accent as a character of its own, where most programs write one for the accented letter.
    if let Some(name) = with(|it| ('\u{300}'..='\u{36f}').contains(&it))
        && with(|it| ('À'..='ſ').contains(&it)).is_some()
    {
        remarks.note(format!("accents are written in two ways, which make two names of one; convert names such as {name} to Unicode's form NFC"));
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
