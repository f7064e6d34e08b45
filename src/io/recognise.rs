//! Tells formats apart by how a file starts, and by its name.

use super::foreign::{self, strip_keyword};
use super::{Format, Result};

const PAJEK_OPENINGS: &str =
    "*vertices *network *partition *vector *edges *arcs *links *states *multilayer";
const MAX_TITLE_LINES: usize = 20;

/// The format of the file called `name` that starts with `head`, or `None` for plain rows, which
/// only a closer look tells apart. The content comes first, since extensions such as `.net` and
/// `.graph` are given to edge lists too.
pub(super) fn format(head: &str, name: &str) -> Result<Option<Format>> {
    let start = head.trim_start();
    let content = skip_comments(start);
    let banner = start.strip_prefix('%').map(|rest| rest.trim_start_matches(['%', ' ']));
    let mut top = content.lines().take(MAX_TITLE_LINES);
    let is_pajek = PAJEK_OPENINGS.split(' ').any(|word| strip_keyword(content, word).is_some())
        || top.any(|line| strip_keyword(line, "*vertices").is_some());
    let format = if banner.is_some_and(|banner| strip_keyword(banner, "matrixmarket").is_some()) {
        Format::MatrixMarket
    } else if is_xml(content) {
        let place = |root| content.find(root).unwrap_or(usize::MAX);
        if place("<gexf") < place("<graphml") { Format::Gexf } else { Format::GraphMl }
    } else if is_pajek {
        Format::Pajek
    } else if is_python(content) {
        let what = "Python's text for a dict, with single quotes where JSON has double ones";
        return Err(foreign::unsupported(what, "write it with json.dump"));
    } else if is_json(content) {
        Format::NodeLink
    } else if let Some(what) = foreign::by_content(content) {
        // DOT has a `graph [` too, so it is ruled out before GML.
        return Err(foreign::refusal(what));
    } else if is_gml(content) {
        Format::Gml
    } else {
        return if content.is_empty() { Ok(None) } else { by_name(name) };
    };
    Ok(Some(format))
}

fn by_name(name: &str) -> Result<Option<Format>> {
    let extension = extension(name);
    if let Some(what) = foreign::by_extension(&extension) {
        return Err(foreign::refusal(what));
    }
    Ok(match &*extension {
        "paj" => Some(Format::Pajek),
        "mtx" | "gml" | "graphml" | "gexf" | "metis" => extension.parse().ok(),
        _ => None,
    })
}

/// In lower case, and looking past `.gz`.
pub(super) fn extension(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    name.trim_end_matches(".gz").rsplit_once('.').map_or("", |(_, it)| it).to_owned()
}

/// Skips the comments of all the text formats.
fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = if text.starts_with(['#', '%']) || text.starts_with("//") {
            "\n"
        } else if text.starts_with("/*") {
            "*/"
        } else {
            return text;
        };
        text = text.split_once(end).map_or("", |(_, rest)| rest);
    }
}

/// A first `<` is not enough: `<http://a> <http://b>` is an edge.
fn is_xml(content: &str) -> bool {
    let openings = ["<?xml", "<!--", "<!doctype", "<graphml", "<gexf", "<html"];
    let first_line = content.lines().next().unwrap_or_default();
    openings.iter().any(|opening| {
        content.get(..opening.len()).is_some_and(|start| start.eq_ignore_ascii_case(opening))
    }) || (content.starts_with('<') && first_line.contains(" xmlns"))
}

/// GML opens its `graph [` after at most a few keys such as `Creator` and `Version`.
fn is_gml(content: &str) -> bool {
    let opens_graph = |(at, _)| {
        let starts_word = content[..at].chars().next_back().is_none_or(char::is_whitespace);
        let list = strip_keyword(&content[at..], "graph").and_then(|rest| rest.strip_prefix('['));
        starts_word
            && list.is_some_and(|list| {
                list.starts_with(char::is_whitespace)
                    || ["node", "directed"].iter().any(|key| strip_keyword(list, key).is_some())
            })
    };
    content.starts_with(|first: char| first.is_ascii_alphabetic())
        && content.match_indices(['g', 'G']).take(200).any(opens_graph)
}

/// A dict, or a list of dicts, whose first key is in single quotes.
fn is_python(content: &str) -> bool {
    let dict = content.trim_start_matches(['[', ' ', '\n']).strip_prefix('{');
    let key = dict.and_then(|dict| dict.trim_start().strip_prefix('\'')?.split_once('\''));
    key.is_some_and(|(_, rest)| rest.starts_with(':'))
}

fn is_json(content: &str) -> bool {
    content.strip_prefix(['{', '[']).is_some_and(|rest| {
        rest.starts_with('\n') || rest.trim_start().starts_with(['"', '{', '['])
    })
}
