//! Names as XML can hold them.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt::{self, Display, Write as _};

use codeseg::io::GraphFile;

/// Whether `text` has a character that XML cannot hold, even as a reference.
pub fn is_beyond_xml(text: &str) -> bool {
    text.chars().any(|character| stand_in(character) != character)
}

/// Unicode has a visible picture of each control character, such as ␛ for escape.
fn stand_in(character: char) -> char {
    const FIRST_PICTURE: u32 = 0x2400;
    match character {
        '\t' | '\n' | '\r' => character,
        ..' ' => char::from_u32(FIRST_PICTURE + u32::from(character)).unwrap_or(character),
        '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// The names with stand-ins. They also serve as ids, so a name that needs stand-ins must not become another.
pub fn visible_names(file: &GraphFile) -> Vec<Cow<'_, str>> {
    let names: Vec<_> = file.names().iter().collect();
    respelled(&names, is_beyond_xml, |name| name.chars().map(stand_in).collect(), '′')
}

/// GraphML's schema allows only name tokens as ids. Other characters are spelled as .NET and SQL spell them
/// in XML, with `_x0020_` for a space.
pub fn graphml_ids<'a>(names: &'a [Cow<'_, str>]) -> Vec<Cow<'a, str>> {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    let is_unfit = |name: &str| name.is_empty() || !name.chars().all(fits_token);
    respelled(&names, is_unfit, as_token, '_')
}

fn fits_token(character: char) -> bool {
    match character {
        '.' | '-' | '_' | ':' | '·' | '\u{300}'..='\u{345}' => true,
        ..='z' | 'À'..='\u{1fff}' | '\u{3041}'..='\u{d7a3}' => character.is_alphanumeric(),
        _ => false,
    }
}

fn as_token(name: &str) -> String {
    let mut token = String::from(if name.is_empty() { "_x_" } else { "" });
    for character in name.chars() {
        if fits_token(character) {
            token.push(character);
        } else {
            token += &format!("_x{:04X}_", u32::from(character));
        }
    }
    token
}

/// Respells the `names` that are unfit, and adds `mark` to a new spelling until it is no other name.
fn respelled<'a>(
    names: &[&'a str],
    is_unfit: impl Fn(&str) -> bool,
    respell: impl Fn(&str) -> String,
    mark: char,
) -> Vec<Cow<'a, str>> {
    let mut spellings: Vec<Cow<'a, str>> = names.iter().copied().map(Cow::from).collect();
    let mut taken = HashSet::new();
    for spelling in spellings.iter_mut().filter(|name| is_unfit(name)) {
        if taken.is_empty() {
            taken.extend(names.iter().copied().map(Cow::from));
        }
        let mut fit = respell(spelling);
        while !taken.insert(fit.clone().into()) {
            fit.push(mark);
        }
        *spelling = fit.into();
    }
    spellings
}

/// Text that reads back unchanged from an element or an attribute. Tabs and line ends are escaped too,
/// since a parser would turn those in an attribute into spaces.
pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for character in self.0.chars().map(stand_in) {
            match character {
                '&' => f.write_str("&amp;")?,
                '<' => f.write_str("&lt;")?,
                '>' => f.write_str("&gt;")?,
                '"' => f.write_str("&quot;")?,
                _ if character.is_control() => write!(f, "&#{};", u32::from(character))?,
                _ => f.write_char(character)?,
            }
        }
        Ok(())
    }
}
