//! Which community inherits each id.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use super::registry::Registry;
use crate::communities::CommunityId;
use crate::network::{Label, Node};

/// Where a node began the batch and where it ends it. [`Label::NONE`] is outside the graph.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub(super) node: Node,
    pub(super) from: Label,
    pub(super) to: Label,
}

/// Every label that `passages` name, with the id that it inherits, if any.
///
/// An id goes to the community that holds most of its members, and ends if that has more members of
/// another. In a tie, an id stays where it is, and then the elder comes first.
pub(super) fn heirs(
    registry: &Registry,
    passages: &[Passage],
) -> BTreeMap<Label, Option<CommunityId>> {
    let (mut heirs, mut shared) = (BTreeMap::new(), BTreeMap::new());
    for label in passages.iter().flat_map(|passage| [passage.from, passage.to]) {
        if label != Label::NONE && heirs.insert(label, None).is_none() {
            shared.insert((label, label), registry.members(label).len());
        }
    }
    for &Passage { from, to, .. } in passages.iter().filter(|passage| passage.to != Label::NONE) {
        shared.entry((to, to)).and_modify(|count| *count -= 1);
        *shared.entry((from, to)).or_insert(0) += 1;
    }

    let mut claims = Vec::new();
    let shared: Vec<_> = shared.into_iter().collect();
    for successors in shared.chunk_by(|((a, _), _), ((b, _), _)| a == b) {
        let most = successors.iter().map(|&(_, count)| count).max().filter(|&most| most > 0);
        for &((from, to), count) in successors.iter().filter(|&&(_, count)| Some(count) == most) {
            claims.extend(registry.id(from).map(|id| (Reverse(count), from != to, id, to)));
        }
    }
    claims.sort_unstable();
    let mut inherited = HashSet::new();
    for (.., id, to) in claims {
        if let Some(heir @ None) = heirs.get_mut(&to)
            && inherited.insert(id)
        {
            *heir = Some(id);
        }
    }
    heirs
}
