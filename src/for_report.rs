//! What the `codeseg` program needs to explain a run. This module is not part of the crate's
//! interface, and may change in any release.

use crate::communities::Hierarchy;
use crate::detection::Detection;
use crate::game::Run;
use crate::ignored::{Ignored, Task};
use crate::modes;
pub use crate::modes::{Assessment, Kept, LadderRecord, Outcome, RungRecord};
use crate::network::Network;
use crate::scales::Scales;

/// How auto chooses among `scales` in the component that has the most nodes. `None` if that
/// component is too small to divide.
pub fn ladder_of<N>(scales: &Scales<N>) -> Option<LadderRecord> {
    let Scales { network, options, start, ladders, .. } = scales;
    let mut run = Run::new(&network.csr, options);
    ladders.record(start.as_deref(), options, &mut run).expect("only a callback cancels")
}

/// How well `network` supports each level of a `hierarchy` that was found in it, from the finest up.
pub fn assess_levels<N>(network: &Network<N>, hierarchy: &Hierarchy<N>) -> Vec<Assessment> {
    let levels: Vec<_> = hierarchy.levels().iter().map(|level| &level.labels[..]).collect();
    modes::assess(&network.csr, &levels)
}

/// How many pairs of nodes a positive edge links, in either direction.
pub fn linked_pairs<N>(network: &Network<N>) -> usize {
    network.csr.pair_count()
}

/// As [`Detection::ignored`], but with the options that have their defaults too, since a flag can
/// give its option's default.
pub fn without_effect<N>(detection: &Detection<'_, N>, tasks: &[Task]) -> Vec<Ignored> {
    detection.without_effect(tasks)
}
