//! Which community inherits each id after a batch.

use std::collections::BTreeMap;

use super::registry::Registry;
use crate::communities::{CommunityId, Legacy, inherit};
use crate::network::{Label, Node};

/// A node's label at the beginning of the batch and at its end. [`Label::NONE`] means that the node
/// was not in the graph at that time.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub(super) node: Node,
    pub(super) from: Label,
    pub(super) to: Label,
}

/// Every label that `passages` name, with the id that it inherits, if any.
pub(super) fn heirs(
    registry: &Registry,
    passages: &[Passage],
) -> BTreeMap<Label, Option<CommunityId>> {
    // `shared[(from, to)]` counts the nodes that began the batch in `from` and ended it in `to`. At
    // first all members count as having stayed, and then each passage corrects the counts.
    let mut heirs = BTreeMap::new();
    let mut shared = BTreeMap::new();
    for label in passages.iter().flat_map(|passage| [passage.from, passage.to]) {
        if label != Label::NONE && heirs.insert(label, None).is_none() {
            shared.insert((label, label), registry.members(label).len());
        }
    }
    for &Passage { from, to, .. } in passages.iter().filter(|passage| passage.to != Label::NONE) {
        shared.entry((to, to)).and_modify(|count| *count -= 1);
        *shared.entry((from, to)).or_insert(0) += 1;
    }

    let legacy = |((from, heir), members)| {
        Some(Legacy { id: registry.id(from)?, heir, members, stays: from == heir })
    };
    let inherited = inherit(&shared.into_iter().filter_map(legacy).collect::<Vec<_>>());
    heirs.extend(inherited.into_iter().map(|(heir, id)| (heir, Some(id))));
    heirs
}
