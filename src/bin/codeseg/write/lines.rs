//! One community a line, with tabs between the names.

use std::io::{self, Write};

use crate::found::Found;
use crate::graph::Graph;
use crate::headings::is_tabbed_header;
use crate::quoting::{needs_quotes, needs_quotes_alone};

pub fn lines(out: &mut impl Write, graph: &Graph, found: &Found) -> io::Result<()> {
    for (_, members) in found.communities() {
        let names = members.iter().map(|&node| graph.name(node));
        let is_ambiguous = match members {
            [only] => needs_quotes_alone(graph.name(*only)),
            _ => is_tabbed_header(names.clone()),
        };
        for (position, name) in names.enumerate() {
            if position > 0 {
                out.write_all(b"\t")?;
            }
            if is_ambiguous || needs_quotes(name) {
                serde_json::to_writer(&mut *out, name)?;
            } else {
                out.write_all(name.as_bytes())?;
            }
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}
