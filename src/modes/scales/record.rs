//! How auto chose among the rungs of one ladder, for the program's report.

use super::attempt::beyond_chance;
use super::ladders::Ladders;
use super::rule::{Verdict, judge};
use crate::error::Error;
use crate::game::limits::absorb_small;
use crate::game::run::Run;
use crate::game::tuning::rule::{CLIQUE_DENSITY, CLIQUE_LIFETIME, FIRM_LIFETIME, LEAST_MODULARITY};
use crate::network::Label;
use crate::options::Options;

/// The ladder of the component with the most nodes, and what auto made of it.
#[derive(Clone, Debug)]
pub struct LadderRecord {
    /// The rungs of more than one community, from the finest up.
    pub rungs: Vec<RungRecord>,
    /// Whether some rungs are cliques, so that only those were scored.
    pub by_cliques: bool,
    /// What became of the best rung. `None` if the rule left the component whole without trying any.
    pub outcome: Option<Outcome>,
    /// How many nodes the component has.
    pub nodes: usize,
    /// The position in the network of the component's node with the most neighbours.
    pub hub: usize,
    /// How many connected components the graph has, isolated nodes included.
    pub components: usize,
}

impl LadderRecord {
    /// A rung counts if it has this share of the highest modularity.
    pub const LEAST_MODULARITY: f64 = LEAST_MODULARITY;
    /// A rung of cliques has at least this density.
    pub const CLIQUE_DENSITY: f64 = CLIQUE_DENSITY;
    /// A rung of cliques has more than this lifetime.
    pub const CLIQUE_LIFETIME: f64 = CLIQUE_LIFETIME;
    /// Any other rung gets a bonus for what its lifetime times its coverage exceeds this by.
    pub const FIRM_LIFETIME: f64 = FIRM_LIFETIME;
}

/// The figures of one rung, on the weights that auto plays on. Each mean is over the nodes.
#[derive(Clone, Copy, Debug)]
pub struct RungRecord {
    /// How many communities the rung has.
    pub communities: usize,
    /// The mean of L / (L + 1), where L is the lifetime of the node's community.
    pub persistence: f64,
    /// The modularity within the component, with the cost of any foes.
    pub modularity: f64,
    /// The share of the weight that lies inside communities. Foes count against it.
    pub coverage: f64,
    /// The mean lifetime of the node's community, in octaves.
    pub lifetime: f64,
    /// The mean share of the pairs in the node's community that are linked.
    pub density: f64,
    /// The bits that the communities save in a description of the graph, less the bits that it
    /// takes to specify them.
    pub evidence: f64,
    /// The rule's score, or `None` if the rung does not count.
    pub score: Option<f64>,
}

/// The steps from the best rung to auto's communities.
#[derive(Clone, Copy, Debug)]
pub struct Outcome {
    /// The index of the rung that scores highest.
    pub best: usize,
    /// The index of the rung that took its place, for having the most evidence.
    pub by_evidence: Option<usize>,
    /// The index of the rung that auto chose: that rung, or a finer one of nearly its scale.
    pub chosen: usize,
    /// Whether there was a start, which takes the place of the rung's own communities if it beats
    /// chance.
    pub has_start: bool,
    /// `None` if the communities were no better than chance, and the component was left whole.
    pub kept: Option<Kept>,
}

/// The communities that beat chance.
#[derive(Clone, Copy, Debug)]
pub struct Kept {
    /// The index of their rung: the chosen one, or a coarser one if that was no better than chance.
    pub rung: usize,
    /// How many communities there were after the last moves.
    pub moved: usize,
    /// How many were left once those below `min_size` had merged.
    pub communities: usize,
}

impl Ladders {
    /// `None` if even the largest component is too small for a ladder. `start` holds labels of the
    /// network's nodes.
    pub(crate) fn record(
        &self,
        start: Option<&[Label]>,
        options: &Options,
        run: &mut Run<'_>,
    ) -> Result<Option<LadderRecord>, Error> {
        let prepared = &self.prepared;
        let Some(largest) = prepared.largest() else { return Ok(None) };
        let Some(ladder) = self.kept(largest) else { return Ok(None) };
        let verdict = judge(ladder);
        let mut rungs = Vec::new();
        for (rung, figures) in ladder.figures().iter().enumerate() {
            if figures.communities > 1 {
                rungs.push(RungRecord {
                    communities: figures.communities,
                    persistence: figures.persistence,
                    modularity: figures.modularity,
                    coverage: figures.coverage,
                    lifetime: figures.lifetime,
                    density: figures.density,
                    evidence: ladder.surplus(rung),
                    score: verdict.scores[rung],
                });
            }
        }

        let mut outcome = None;
        if verdict.chosen < rungs.len() {
            let has_start = start.is_some();
            let start = start.map(|start| prepared.restrict(&prepared.contract(start), largest));
            outcome = Some(ladder.play(options, run, |run| {
                let Verdict { best, by_evidence, chosen, .. } = verdict;
                let mut kept = None;
                if let Some((rung, mut board)) =
                    beyond_chance(ladder, chosen, start.as_deref(), run)?
                {
                    let moved = board.ledger().len();
                    absorb_small(&mut board, options.min_size, run.entropy, run)?;
                    kept = Some(Kept { rung, moved, communities: board.ledger().len() });
                }
                Ok(Outcome { best, by_evidence, chosen, has_start, kept })
            })?);
        }

        let members = prepared.components.members(largest);
        let hub = members.iter().max_by_key(|&&member| prepared.players().neighbour_count(member));
        Ok(Some(LadderRecord {
            rungs,
            by_cliques: verdict.by_cliques,
            outcome,
            nodes: ladder.nodes() as usize,
            hub: hub.map_or(0, |&hub| prepared.first_node_of(hub).index()),
            components: prepared.components.len(),
        }))
    }
}
