//! Picks the few scales that stand best for all the scales of a graph.
//!
//! Whichever scale a user has in mind, some level should be near it, and a scale that lasts long is
//! the likelier one. So the levels minimise the sum, over all scales, of the scale's lifetime times
//! its distance from the nearest level. The distance is in octaves of typical size.

use super::survey::Survey;
use crate::game::tuning::levels::{LEAST_GAP, MOST_LEVELS, PICKING_ROUNDS};

/// Returns the indices, in ascending order, of the `scales` that become levels beside the chosen
/// partition. `own` is the logarithm of that partition's typical size.
pub(super) fn spread(scales: &[Survey], own: f64) -> Vec<usize> {
    let mut picked: Vec<usize> = Vec::new();
    // Each turn adds the scale that helps most. Once there are enough, a turn first gives up the
    // oldest pick, which was made in ignorance of the others.
    for _ in 0..PICKING_ROUNDS * (MOST_LEVELS - 1) {
        if picked.len() == MOST_LEVELS - 1 {
            picked.remove(0);
        }
        let mut levels: Vec<f64> = picked.iter().map(|&it| scales[it].log_size()).collect();
        levels.push(own);
        let Some(next) = most_helpful(scales, &levels) else { break };
        picked.push(next);
    }
    picked.sort_unstable();
    picked
}

/// The scale that lowers the sum most, of those that differ clearly from all `levels`.
fn most_helpful(scales: &[Survey], levels: &[f64]) -> Option<usize> {
    let distance = |scale: &Survey| {
        levels.iter().map(|level| (level - scale.log_size()).abs()).fold(f64::MAX, f64::min)
    };
    let distances: Vec<f64> = scales.iter().map(distance).collect();
    // The top scale only repeats the connected components, so neither it nor one like it is picked.
    let top = scales.last()?.log_size();
    let mut best = None;
    let mut least_sum = f64::INFINITY;
    for (index, candidate) in scales.iter().enumerate() {
        if distances[index] < LEAST_GAP || top - candidate.log_size() < LEAST_GAP / 2.0 {
            continue;
        }
        let mut sum = 0.0;
        for (scale, distance) in scales.iter().zip(&distances) {
            sum += scale.lifetime() * distance.min((scale.log_size() - candidate.log_size()).abs());
        }
        if sum < least_sum {
            least_sum = sum;
            best = Some(index);
        }
    }
    best
}
