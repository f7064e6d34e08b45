//! Which two keys of a link are its ends.

use serde_json::Value;

use super::{field, holders};
use crate::io::flags::{SOURCE_COLUMN, TARGET_COLUMN};
use crate::io::table::Row;
use crate::io::table::headings::{self, Role};
use crate::io::{Quoted, ReadError, ReadOptions, Remarks, malformed};

pub(super) const USUAL_KEYS: [[&str; 2]; 2] = [["source", "target"], ["from", "to"]];

/// The keys that `options` name, or else those that would be the ends as the header of a table, or
/// else the only two that could be.
pub(super) fn keys(
    link: &Value,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Option<[String; 2]> {
    let header = header(link);
    let at = |columns: [usize; 2]| columns.map(|column| header.get(column));
    let usual =
        USUAL_KEYS.into_iter().find(|keys| keys.iter().all(|key| field(link, key).is_some()));
    let named = usual.or_else(|| headings::any_pair(&header, &[]).map(at));
    let source = options.get_source_column().or(named.map(|keys| keys[0]));
    let target = options.get_target_column().or(named.map(|keys| keys[1]));
    if let (Some(source), Some(target)) = (source, target) {
        if usual != Some([source, target]) {
            remarks.detail(format!("ends in keys {} and {}", Quoted(source), Quoted(target)));
        }
        return (source != target).then(|| [source, target].map(str::to_owned));
    }
    // Keys such as `n1` and `n2` differ in their last character alone.
    let stem = |key: &'_ str| key.char_indices().next_back().map(|(at, _)| key[..at].to_owned());
    let free: Vec<_> = header.iter().filter(|key| !Role::Weight.fits(key)).collect();
    let mut pairs = free.windows(2).filter(|pair| stem(pair[0]) == stem(pair[1]));
    let (Some(&[source, target]), None, None) = (pairs.next(), pairs.next(), source.or(target))
    else {
        return None;
    };
    remarks.note(format!(
        "links were read as going from {} to {}; {SOURCE_COLUMN} and {TARGET_COLUMN} name other keys",
        Quoted(source),
        Quoted(target)
    ));
    Some([source, target].map(str::to_owned))
}

pub(super) fn missing(link: &Value) -> ReadError {
    malformed(format!(
        "the link lacks a source or a target, and has the keys {}; give it both, or name their \
         keys with {SOURCE_COLUMN} and {TARGET_COLUMN}",
        Quoted(&header(link).fields.join(", "))
    ))
}

fn header(link: &Value) -> Row<'_> {
    Row { line: 0, fields: holders(link).flatten().map(|(key, _)| key.into()).collect() }
}
