//! Lines of names.

use super::{Flaw, lines_of};

const BAD_QUOTES: &str = "a name that starts with \" must be a JSON string, followed by a tab, a \
                          space or the end of the line; write a quote inside it as \\\"";
const JSON_RESULT: &str = "this is a result in JSON; write it again with --format lines or csv";

/// The names on each line. Tabs separate them if any line has one, and only then can an unquoted
/// name hold spaces.
pub fn split(text: &str) -> Result<Vec<Vec<String>>, Flaw> {
    if text.starts_with("{\"format_version\":") {
        return Err(Flaw { line: 1, message: JSON_RESULT });
    }
    let numbered = lines_of(text).map(|(_, line)| line.trim()).zip(1..);
    let lines: Vec<_> =
        numbered.filter(|(names, _)| !names.is_empty() && !names.starts_with('#')).collect();
    let has_tabs = lines.iter().any(|(names, _)| names.contains('\t'));
    let is_separator = |c: char| if has_tabs { c == '\t' } else { c.is_whitespace() };
    let mut rows = Vec::new();
    for (mut names, line) in lines {
        let mut row = Vec::new();
        while !names.is_empty() {
            let (name, rest) =
                split_name(names, is_separator).ok_or(Flaw { line, message: BAD_QUOTES })?;
            row.push(name);
            names = rest.trim_start();
        }
        rows.push(row);
    }
    Ok(rows)
}

/// The first name and what follows it, unless its quotes are broken.
fn split_name(names: &str, is_separator: impl Fn(char) -> bool) -> Option<(String, &str)> {
    if !names.starts_with('"') {
        let (name, rest) = names.split_once(is_separator).unwrap_or((names, ""));
        return Some((name.trim_end().to_owned(), rest));
    }
    let mut strings = serde_json::Deserializer::from_str(names).into_iter();
    let name = strings.next()?.ok()?;
    let rest = &names[strings.byte_offset()..];
    (rest.is_empty() || rest.starts_with(char::is_whitespace)).then_some((name, rest))
}
