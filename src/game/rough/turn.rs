//! A player's best response by estimated gains, in loops without a branch that depends on its links.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::long_rows::{LONG, LongRows};
use super::player::{Link, Player};
use super::table::{Made, View};
use crate::entropy::Objective;
use crate::machine::{SCATTER, grow};
use crate::network::{Csr, Label, Links, Node, Weights};

/// Links that lead away hardly ever all meet in a community of the highest rate.
const LIKELY_SHARE: f32 = 0.7;
/// So many that two communities seldom share one.
const SLOTS_PER_LINK: usize = 8;
const SLOTS: Range<usize> = 1 << 9..1 << 16;

/// The links so far from one player to one community. Another may take the slot, and then they
/// count too little.
#[derive(Clone, Copy, Default)]
struct Slot {
    /// The two of them. No pair is 0.
    pair: u64,
    weight: f32,
}

/// One thread's part in one sweep.
#[derive(Clone)]
pub(super) struct Turns {
    log_scale: f32,
    looks_ahead: bool,
    long_rows: Option<LongRows>,
    /// The links that lead away from home.
    away: Vec<Link>,
    slots: Vec<Slot>,
}

impl Turns {
    pub(super) fn new(csr: &Csr, objective: Objective) -> Self {
        Self {
            log_scale: objective.rate(0.0) as f32,
            looks_ahead: csr.gains_by_looking_ahead(),
            long_rows: LongRows::new(csr),
            away: Vec::new(),
            slots: Vec::new(),
        }
    }

    #[inline(never)]
    pub(super) fn play(
        &mut self,
        csr: &Csr,
        view: View<'_>,
        nodes: Range<usize>,
        moves: &mut Vec<Made>,
    ) {
        let mut lookahead = csr.lookahead(nodes.clone());
        for node in nodes.map(Node::new) {
            while self.looks_ahead
                && let Some([soon, later]) = lookahead.advance(node)
            {
                view.prefetch(soon, later);
            }
            if let Some(made) = self.turn(csr, view, node) {
                view.make(&made);
                moves.push(made);
            }
        }
    }

    #[inline(always)]
    fn turn(&mut self, csr: &Csr, view: View<'_>, node: Node) -> Option<Made> {
        let (player, links) = (Player::new(csr, node, self.log_scale), csr.links(node));
        if let Some(long_rows) = &mut self.long_rows
            && links.neighbours.len() > LONG
        {
            return long_rows.turn(player, links, view);
        }

        let label = view.label(node);
        let home = view.sums(label);
        grow(&mut self.away, links.neighbours.len());
        let (count, weight, link_away) = sift(links, view, label, &mut self.away);
        let staying = player.staying(home, weight);
        if (LIKELY_SHARE * link_away + player.loops) * player.best_rate() <= staying {
            return None;
        }

        let slots = match SLOTS_PER_LINK * count {
            wanted if wanted > SLOTS.start => wanted.min(SLOTS.end).next_power_of_two(),
            _ => SLOTS.start,
        };
        grow(&mut self.slots, slots);
        let (joining, to) = choose(player, &self.away[..count], view, &mut self.slots[..slots]);
        player.transfer(Link { label, weight }, to, joining - staying)
    }
}

/// Lists the links that lead away from `home`. Returns their count, the others' weight, and theirs.
#[inline(always)]
fn sift(links: Links<'_>, view: View<'_>, home: Label, away: &mut [Link]) -> (usize, f32, f32) {
    let mut count = 0;
    let mut is_home = |neighbour, weight| {
        let label = view.label(neighbour);
        away[count] = Link { label, weight };
        count += usize::from(label != home);
        label == home
    };
    match links.weights {
        Weights::Uniform(weight) => {
            let weight = weight as f32;
            for &neighbour in links.neighbours {
                is_home(neighbour, weight);
            }
            let weigh = |count: usize| weight * count as i64 as f32;
            (count, weigh(links.neighbours.len() - count), weigh(count))
        }
        Weights::Listed(weights) => {
            let (mut inside, mut all) = (0.0, 0.0);
            for (&neighbour, &weight) in links.neighbours.iter().zip(weights) {
                inside += if_so(is_home(neighbour, weight as f32), weight as f32);
                all += weight as f32;
            }
            (count, inside, all - inside)
        }
    }
}

/// The most that joining adds, if above 0, and the link to that community. A community is weighed
/// anew with each link to it, which spares a second loop.
#[inline(never)]
fn choose(player: Player, away: &[Link], view: View<'_>, slots: &mut [Slot]) -> (f32, Link) {
    let Some(mask) = slots.len().checked_sub(1) else { return Default::default() };
    let join = |high: u32, low: u32| u64::from(high) << 32 | u64::from(low);
    let (mut best, mut chosen) = (0, 0);
    for &Link { label, weight } in away {
        let (pair, slot) = (
            join(!player.node.0, label.0),
            &mut slots[(u64::from(label.0).wrapping_mul(SCATTER) >> 32) as usize & mask],
        );
        let weight = weight + if_so(slot.pair == pair, slot.weight);
        *slot = Slot { pair, weight };
        // Positive numbers compare as their bits do.
        let value = player.joining(view.sums(label), weight).to_bits().cast_signed();
        chosen = select_unpredictable(value > best, join(weight.to_bits(), label.0), chosen);
        best = best.max(value);
    }
    let link = Link { label: Label(chosen as u32), weight: f32::from_bits((chosen >> 32) as u32) };
    (f32::from_bits(best.cast_unsigned()), link)
}

#[inline(always)]
fn if_so(condition: bool, weight: f32) -> f32 {
    static FACTORS: [f32; 2] = [0.0, 1.0];
    weight * FACTORS[usize::from(condition)]
}
