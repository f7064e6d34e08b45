//! An optimisation: the first sweeps of a large graph, on estimated accounts.
//!
//! The first sweeps make most of the moves, but need not be exact: the communities that they form
//! are summed afresh, and exact sweeps follow. So a *draft* stores an account in two `f32`s, a
//! quarter of the usual bytes, and takes no exact logarithm. It also makes a batch's moves on all
//! threads at once, without checking that each move still gains.

use crossbeam_utils::CachePadded;

use super::active_set::everyone;
use super::batches::Order;
use super::best_response::{Payoffs, best_response};
use super::local_moving::Pace;
use super::propose::{Proposals, in_batches};
use crate::entropy::{Transfer, at_least_zero};
use crate::error::Error;
use crate::game::board::Position;
use crate::game::gains::Gains;
use crate::game::objective::Objective;
use crate::game::rules::{Rules, Strategies};
use crate::game::run::Run;
use crate::game::tuning::{DRAFT_TOLERANCE, GAIN_FOR_ANOTHER_STEP};
use crate::machine::{prefetch, share_out_from_both_ends};
use crate::network::{Csr, Label, Lookahead, Node, Sum, Tally};

/// Starts with every player alone, and plays one sweep at each multiple of the resolution in
/// `warm_up`. If those sweeps gain nothing, plays one or two sweeps at the resolution itself.
/// Returns the labels, which may have gaps, and an estimate of the gain.
///
/// Returns `None` if the `pace` allows no draft, if the graph is too small for batches or has foes,
/// or if the largest size or the pins could forbid a move.
pub(crate) fn draft(
    csr: &Csr,
    objective: impl Objective,
    warm_up: &[f64],
    pace: Pace,
    run: &mut Run<'_>,
) -> Result<Option<(Vec<Label>, f64)>, Error> {
    if !pace.may_draft || csr.foes().is_some() || !csr.load().fits(run.max_size) {
        return Ok(None);
    }
    let players = everyone(csr);
    let Some(batches) = Order::Strided.batches(csr, &players, &mut run.random) else {
        return Ok(None);
    };
    let mut draft = Draft::singletons(csr);
    let lookahead = Lookahead::new(csr);
    let mut tallies = vec![CachePadded::default(); csr.threads()];
    let mut sweep = |factor: f64| {
        let objective = objective.sharpened(factor);
        let mut gain = 0.0;
        in_batches(
            &mut draft,
            &batches,
            &mut tallies,
            |draft, players, tally, found| {
                draft.propose(players, objective, lookahead, tally, found)
            },
            |draft, proposals| {
                draft.commit(proposals);
                gain += proposals.all().map(|entry| f64::from(entry.gain)).sum::<f64>();
                proposals.all().count()
            },
            &mut run.monitor,
        )?;
        run.monitor.end_sweep(None).map(|()| gain)
    };
    let mut gain = warm_up.iter().map(|&factor| sweep(factor)).sum::<Result<f64, Error>>()?;
    if gain == 0.0 {
        gain = sweep(1.0)?;
        if gain > GAIN_FOR_ANOTHER_STEP * pace.least_gain * csr.volume() {
            gain += sweep(1.0)?;
        }
    }
    Ok(Some((draft.labels, gain)))
}

/// The state of a draft. A community's label is the number of the player that was alone in it at
/// the start.
struct Draft<'a> {
    csr: &'a Csr,
    labels: Vec<Label>,
    sums: Vec<Sums>,
}

/// A community's volume and inner weight.
type Sums = [f32; 2];

/// A proposed move. `ends` holds the community that the player leaves and the community that it
/// joins. The first loses the volume `degree` and the inner weight `inner[0]`, and the second gains
/// `degree` and `inner[1]`.
#[derive(Clone, Copy)]
struct Entry {
    node: Node,
    ends: [Label; 2],
    degree: f32,
    inner: [f32; 2],
    gain: f32,
}

impl<'a> Draft<'a> {
    fn singletons(csr: &'a Csr) -> Self {
        let labels = Label::zeroed(csr.node_count());
        let sums = vec![[0.0; 2]; csr.node_count()];
        let mut draft = Self { csr, labels, sums };
        draft.on_each_thread(|first, labels, sums| {
            for (number, (label, sums)) in (first..).zip(labels.iter_mut().zip(sums)) {
                let player = csr.player(Node(number));
                *label = Label(number);
                *sums = [player.degree as f32, player.loops as f32];
            }
        });
        draft
    }

    #[inline(never)]
    fn propose(
        &self,
        players: &[Node],
        objective: impl Objective,
        lookahead: Lookahead<'_>,
        tally: &mut Tally<f32>,
        found: &mut Vec<Entry>,
    ) {
        let csr = self.csr;
        let labels = &self.labels[..];
        let sums = &self.sums[..];
        let rules = Rules::new(objective, Strategies::StayOrTransfer);
        for (index, &node) in players.iter().enumerate() {
            lookahead.load(players, index, labels, |label| prefetch(sums, label.index()));
            let player = csr.player(node);
            let links = csr.links(node);
            let response =
                best_response(Position { node, player, links, labels }, sums, rules, tally);
            if let Some(Transfer { from, to, link_from, link_to, .. }) = response.transfer() {
                let inner = [link_from, link_to].map(|link| (link + player.loops) as f32);
                let degree = player.degree as f32;
                let gain = response.gain as f32;
                found.push(Entry { node, ends: [from, to], degree, inner, gain });
            }
        }
    }

    /// Makes all the proposed moves. Each thread reads all the proposals, and updates only the
    /// labels and sums in its own range of numbers. So every sum gets its terms in the same order,
    /// however many threads there are.
    fn commit(&mut self, proposals: &Proposals<Entry>) {
        self.on_each_thread(|first, labels, sums| {
            let place = |number: u32| number.wrapping_sub(first) as usize;
            proposals.all().for_each(|&Entry { node, ends: [from, to], degree, inner, .. }| {
                if let Some(label) = labels.get_mut(place(node.0)) {
                    *label = to;
                }
                for (label, change) in [(from, [-degree, -inner[0]]), (to, [degree, inner[1]])] {
                    if let Some(sums) = sums.get_mut(place(label.0)) {
                        // A sum must not fall below 0 through rounding, or because a link weight
                        // was out of date.
                        *sums = [0, 1].map(|at| (sums[at] + change[at]).max(0.0));
                    }
                }
            });
        });
    }

    /// Cuts the labels and sums into one range for each thread, and calls `work` on each range in
    /// parallel. The first argument of `work` is the number at which the range begins.
    fn on_each_thread(&mut self, work: impl Fn(u32, &mut [Label], &mut [Sums]) + Sync) {
        let threads = self.csr.threads();
        let size = self.labels.len().div_ceil(threads);
        let parts = self.labels.chunks_mut(size).zip(self.sums.chunks_mut(size)).enumerate();
        share_out_from_both_ends(&mut vec![(); threads], parts, |(), (index, (labels, sums))| {
            work((index * size) as u32, labels, sums);
        });
    }
}

impl Payoffs for [Sums] {
    #[inline(always)]
    fn label_bound(&self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn staying(&self, gains: Gains<impl Objective>, home: Label, link: f64) -> f64 {
        let Gains { objective, player } = gains;
        let [volume, inner] = self[home].map(f64::from);
        let [volume, inner] =
            [volume - player.degree, inner - link - player.loops].map(at_least_zero);
        objective.joining_at_most(player, volume, inner, link) + DRAFT_TOLERANCE * player.degree
    }

    #[inline(always)]
    fn joining(&self, gains: Gains<impl Objective>, other: Sum, _: f64) -> f64 {
        let [volume, inner] = self[other.label].map(f64::from);
        gains.objective.joining_at_most(gains.player, volume, inner, other.weight)
    }
}
