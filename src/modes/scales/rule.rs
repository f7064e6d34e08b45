//! Auto's rule: take modularity's scale, unless the graph clearly shows another.
//!
//! No formula finds the best rung of a real graph, since graphs that look alike differ in their
//! truth. So the rule aims to be safe. With Q a rung's modularity:
//!
//! 1. Only rungs with most of the highest Q count. That rules out one giant beside some crumbs.
//! 2. If some of them are lasting cliques, the best of those has the highest Q · lifetime.
//! 3. Otherwise the best has the highest Q · (1 + max(0, lifetime · coverage − [`FIRM_LIFETIME`])).
//!    So a rung beats modularity's own only if it lasts long and holds most of the weight.
//! 4. If the best rung won on Q alone, it may give way to the rung with the most evidence.
//! 5. The finest rung of nearly the same scale is chosen.

use super::figures::Figures;
use super::ladder::Ladder;
use crate::game::tuning::rule::{
    CLIQUE_DENSITY, CLIQUE_LIFETIME, FIRM_LIFETIME, LEAST_MODULARITY, SAME_SCALE, nearly_highest,
};

/// How the rule judges the rungs of one ladder.
pub(super) struct Verdict {
    /// Whether the rungs were scored as cliques, by the second step.
    pub(super) by_cliques: bool,
    /// Each rung's score, or `None` if it does not count.
    pub(super) scores: Vec<Option<f64>>,
    /// The finest rung of the highest score, or the top rung if no rung counts.
    pub(super) best: usize,
    /// The rung that took the place of the best one, by the fourth step.
    pub(super) by_evidence: Option<usize>,
    pub(super) chosen: usize,
}

pub(super) fn judge(ladder: &Ladder) -> Verdict {
    let rungs = ladder.figures();
    let highest = rungs.iter().map(|rung| rung.modularity).fold(0.0, f64::max);
    let by_cliques = rungs.iter().any(|rung| counts(rung, highest) && is_cliques(rung));
    let score = |rung: &Figures| {
        if !counts(rung, highest) {
            None
        } else if by_cliques {
            is_cliques(rung).then_some(rung.modularity * rung.lifetime)
        } else {
            Some(rung.modularity * (1.0 + bonus(rung)))
        }
    };
    let scores: Vec<Option<f64>> = rungs.iter().map(score).collect();

    let mut best = rungs.len() - 1;
    for rung in (0..rungs.len()).rev() {
        if scores[rung].is_some() && scores[rung] >= scores[best] {
            best = rung;
        }
    }
    if scores[best].is_none() {
        return Verdict { by_cliques, scores, best, by_evidence: None, chosen: best };
    }
    let mut by_evidence = None;
    if !by_cliques && bonus(&rungs[best]) == 0.0 {
        by_evidence = better_attested(ladder, best);
    }
    let scale = rungs[by_evidence.unwrap_or(best)].log_size;
    let chosen = rungs.partition_point(|rung| rung.log_size < scale - SAME_SCALE);
    Verdict { by_cliques, scores, best, by_evidence, chosen }
}

fn counts(rung: &Figures, highest: f64) -> bool {
    rung.communities > 1 && rung.modularity > 0.0 && rung.modularity >= LEAST_MODULARITY * highest
}

fn is_cliques(rung: &Figures) -> bool {
    rung.density >= CLIQUE_DENSITY && rung.lifetime > CLIQUE_LIFETIME
}

fn bonus(rung: &Figures) -> f64 {
    (rung.lifetime * rung.coverage - FIRM_LIFETIME).max(0.0)
}

/// The rung with the highest surplus, if that rung mends one of modularity's two known faults in
/// the rung `best`. Modularity cuts a large, sparse community into pieces that are due to chance.
/// It also joins small, unrelated communities, and then the parts last longer than their union.
///
/// The surplus does not decide by itself, because in a real graph it nearly always favours very
/// small communities.
fn better_attested(ladder: &Ladder, best: usize) -> Option<usize> {
    let rungs = ladder.figures();
    let highest = rungs[best].modularity;
    let may_replace = |&index: &usize| {
        let rung = &rungs[index];
        if index > best {
            counts(rung, highest)
        } else {
            let outlasts = rung.lifetime / rungs[best].lifetime;
            outlasts > 1.0 && rung.modularity >= nearly_highest(outlasts) * highest
        }
    };
    let rival = ladder.best_attested((0..rungs.len()).filter(may_replace))?;
    let most = ladder.surplus(rival);
    // A fine rung's surplus takes long to compute. So the search for a higher one begins with the
    // coarse rungs.
    let has_most = (0..rungs.len()).rev().all(|rung| ladder.surplus(rung) <= most);
    has_most.then_some(rival)
}
