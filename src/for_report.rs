//! What the `codeseg` program needs to explain a run in its report. This module is not part of the crate's
//! interface, and may change in any release.

use crate::communities::Hierarchy;
use crate::detection::Detection;
use crate::error::Error;
use crate::game;
pub use crate::game::{Assessment, LadderRecord, RungRecord};
use crate::network::Network;

/// Runs as [`Detection::hierarchy`] does. With auto, it also gives the ladder of the component that has the most
/// nodes, unless that component is too small to need one or there are pins.
///
/// # Errors
///
/// As for [`Detection::hierarchy`].
pub fn hierarchy_with_ladder<N: Clone>(
    mut detection: Detection<'_, N>,
) -> Result<(Hierarchy<N>, Option<LadderRecord>), Error> {
    let mut run = detection.begin()?;
    run.records_ladder = true;
    detection.play_levels(run)
}

/// How well `network` supports each level of a `hierarchy` that was found in it, from the finest up.
pub fn assess_levels<N>(network: &Network<N>, hierarchy: &Hierarchy<N>) -> Vec<Assessment> {
    let levels: Vec<_> = hierarchy.levels().iter().map(|level| &level.labels[..]).collect();
    game::assess(&network.csr, &levels)
}
