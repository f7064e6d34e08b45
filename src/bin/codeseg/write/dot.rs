//! The graph for Graphviz, coloured by community.

use std::fmt::{self, Write as _};
use std::io::{self, Write};

use codeseg::io::GraphFile;

use crate::found::Found;
use crate::palette::colour;

pub fn dot(out: &mut impl Write, file: &GraphFile, found: &Found) -> io::Result<()> {
    let (keyword, arrow) = if file.is_directed() { ("digraph", "->") } else { ("graph", "--") };
    writeln!(out, "{keyword} communities {{")?;
    writeln!(out, "  graph [overlap=false, outputorder=edgesfirst];")?;
    writeln!(out, "  node [style=filled, color=white];")?;
    writeln!(out, "  edge [color=gray60];")?;

    // Nodes go by number, as DOT has no way to quote some names in an id.
    for ((node, home), name) in found.partition().assignments().zip(file.names().iter()) {
        let home = found.number(home);
        let number = node.index();
        let label = Label(name);
        let colour = colour(home.index());
        write!(out, "  {number} [label=\"{label}\", community={home}, fillcolor=\"{colour}\"")?;
        if let Some(cover) = found.cover() {
            write!(out, ", communities=\"{home}")?;
            for membership in cover.memberships(node).iter().skip(1) {
                write!(out, ",{}", found.number(membership.community))?;
            }
            write!(out, "\"")?;
        }
        writeln!(out, "];")?;
    }
    for (source, target, weight) in file.edges() {
        write!(out, "  {} {arrow} {}", source.index(), target.index())?;
        if weight < 0.0 {
            // Graphviz takes no negative weight, and a foe should not pull its ends together in the drawing.
            write!(out, " [weight=0, style=dashed, foe={}]", -weight)?;
        } else if weight != 1.0 {
            write!(out, " [weight={weight}]")?;
        }
        writeln!(out, ";")?;
    }
    writeln!(out, "}}")
}

/// A name as Graphviz must be given it to show it unchanged.
struct Label<'a>(&'a str);

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for c in self.0.chars() {
            match c {
                '"' => f.write_str("\\\"")?,
                '\\' => f.write_str("\\\\")?,
                '&' => f.write_str("&amp;")?,
                '\n' => f.write_str("\\n")?,
                c if c.is_control() => write!(f, "&#{};", u32::from(c))?,
                c => f.write_char(c)?,
            }
        }
        Ok(())
    }
}
