//! Cytoscape's Simple Interaction Format: a node, a relation, and the nodes that it leads to.

use hashbrown::HashSet;

use super::limits::check_node_count;
use super::names::NameIndex;
use super::table::Sample;
use super::{Draft, Names, Quoted, Result, Text, malformed};

/// The fields of `line`. Names can hold spaces only in a file with tabs.
pub(super) fn fields(line: &str, has_tabs: bool) -> impl Iterator<Item = &str> {
    // A no-break space belongs to a name, unless the line has nothing else between its fields.
    let space = if line.contains(' ') { ' ' } else { '\u{a0}' };
    let is_delimiter = move |it: char| it == '\t' || (it == space && !has_tabs);
    line.split(is_delimiter).map(str::trim).filter(|field| !field.is_empty())
}

pub(super) fn read(sample: &Sample, text: &mut Text<'_>) -> Result<Draft> {
    let has_tabs = sample.text.contains('\t');
    let mut draft = Draft::default();
    let mut nodes = NameIndex::default();
    let mut relations = Names::default();
    let mut relation_index = NameIndex::default();
    let mut seen = HashSet::new();
    let mut repeats = 0;
    text.for_each_line(|_, line| {
        let mut fields = fields(line, has_tabs).peekable();
        let Some(name) = fields.next().filter(|_| !line.starts_with("# ")) else { return Ok(()) };
        let source = nodes.intern(&mut draft.names, name);
        let Some(relation) = fields.next() else { return Ok(()) };
        if fields.peek().is_none() {
            return Err(malformed(format!(
                "the relation {} leads to no node; add one, or remove the relation",
                Quoted(relation)
            )));
        }
        let relation = relation_index.intern(&mut relations, relation);
        for name in fields {
            let ends = [source, nodes.intern(&mut draft.names, name)];
            if seen.insert((ends, relation)) {
                draft.push(ends, 1.0, None)?;
            } else {
                repeats += 1;
            }
        }
        check_node_count(draft.names.len() as u64).map(drop)
    })?;
    if repeats > 0 {
        draft.remarks.note(format!(
            "interactions that repeat an earlier one were skipped ({repeats} in all)"
        ));
    }
    if let count @ 2.. = relations.len() {
        draft.remarks.detail(format!("{count} relations merged"));
        draft.remarks.note(format!(
            "the file has {count} relations, which were all read as edges of one graph; remove \
             any that should not pull nodes together"
        ));
    }
    Ok(draft)
}
