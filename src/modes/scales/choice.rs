//! The partition of auto or of a typical size: one rung of each component, after its last moves.

use super::attempt::{at_scale, beyond_chance};
use super::by_component::play_each;
use super::ladder::Ladder;
use super::ladders::Ladders;
use super::persistence::with_persistence;
use super::rule::judge;
use super::sample::{evidence, in_links, whole_account};
use crate::error::Error;
use crate::game::limits::absorb_small;
use crate::game::resolution::Resolution;
use crate::game::run::Run;
use crate::game::tuning::ladder::{HIGHEST_RHO, LOWEST_RESOLUTION};
use crate::machine::log2;
use crate::modes::Division;
use crate::network::Label;
use crate::options::Options;

/// The scale that auto or a typical size chose.
#[derive(Clone, Copy)]
pub(crate) struct ChosenScale {
    /// The ρ that fits the communities of the component with the most players, or
    /// [`LOWEST_RESOLUTION`] if that component stayed whole.
    pub(crate) resolution: f64,
    /// The [`evidence`] for the whole partition, in bits.
    pub(crate) evidence: f64,
    /// The objective that made the chosen rung of the component with the most volume, for the
    /// volume of the whole graph. `None` if that component stayed whole, and in a result that was
    /// loaded from storage.
    pub(crate) rung: Option<Resolution>,
}

/// The communities of one component that does not stay whole.
pub(super) struct Settled {
    /// The communities, in the order and the weights of the component's own graph.
    pub(super) division: Division,
    /// The volume of the component's own graph, in the network's unit of weight.
    pub(super) volume: f64,
    /// The ρ at which the entropy is close to the likelihood of these communities: μ / (1 − μ) for
    /// their mixing μ, clamped between [`LOWEST_RESOLUTION`] and [`HIGHEST_RHO`].
    resolution: f64,
    /// The objective that made the chosen rung.
    rung: Resolution,
    /// Whether the component's own graph has the network's weights.
    keeps_weights: bool,
}

/// The [`Settled`] communities of all components.
pub(super) struct Choice<'a> {
    results: Vec<Option<Box<Option<Settled>>>>,
    /// For each component, the component whose result holds for it. `None` if each has its own.
    twins: Option<&'a [usize]>,
}

impl Choice<'_> {
    /// `None` if the component stays whole.
    pub(super) fn of(&self, component: usize) -> Option<&Settled> {
        let played = self.twins.map_or(component, |twins| twins[component]);
        self.results[played].as_deref()?.as_ref()
    }
}

impl Ladders {
    /// The partition that `options` ask for: of a count, of a typical size, or else auto's.
    pub(crate) fn divide(
        &self,
        start: Option<&[Label]>,
        options: &Options,
        run: &mut Run<'_>,
    ) -> Result<Division, Error> {
        let start = start.map(|start| self.prepared.contract(start));
        if let Some(count) = options.communities {
            return self.reach_count(start.as_deref(), count, options, run);
        }
        let choice = self.choose(start.as_deref(), options, run)?;
        let first = choice.results.first().and_then(|_| choice.of(0));
        let restored = first.and_then(|it| self.prepared.restore(&it.division, it.keeps_weights));
        let mut division = restored.unwrap_or_else(|| {
            self.prepared.join(|component| Some(&choice.of(component)?.division))
        });
        division.scale = Some(self.chosen_scale(&choice, &division.labels));
        Ok(division)
    }

    /// Chooses and settles a rung in each component. `start` holds labels of the players.
    pub(super) fn choose(
        &self,
        start: Option<&[Label]>,
        options: &Options,
        run: &mut Run<'_>,
    ) -> Result<Choice<'_>, Error> {
        let prepared = &self.prepared;
        // Twins have the same ladder, but not the same part of a start.
        let twins = start.is_none().then_some(&prepared.twins[..]);
        let is_played = |component: usize| {
            twins.is_none_or(|twins| twins[component] == component)
                && !self.is_tiny(component, options)
        };
        let settle = |component: usize, run: &mut Run<'_>| {
            let ladder = self.ladder(component, options, run)?;
            let start = start.map(|start| prepared.restrict(start, component));
            ladder.play(options, run, |run| self.settle(&ladder, start.as_deref(), options, run))
        };
        let results = play_each(prepared.players(), &prepared.components, is_played, run, settle)?;
        Ok(Choice { results, twins })
    }

    /// The communities of one component, or `None` if it stays whole.
    fn settle(
        &self,
        ladder: &Ladder,
        start: Option<&[Label]>,
        options: &Options,
        run: &mut Run<'_>,
    ) -> Result<Option<Settled>, Error> {
        let rung = match options.typical_size {
            Some(size) => ladder.nearest(log2(size)),
            None => judge(ladder).chosen,
        };
        let attempt = if ladder.figures()[rung].communities == 1 {
            None
        } else if let Some(size) = options.typical_size {
            Some((rung, at_scale(ladder, rung, log2(size), start, run)?))
        } else {
            beyond_chance(ladder, rung, start, run)?
        };
        let Some((rung, mut board)) = attempt else { return Ok(None) };
        absorb_small(&mut board, options.min_size, run.entropy, run)?;
        let mixing = board.mixing();
        let resolution = (mixing / (1.0 - mixing)).clamp(LOWEST_RESOLUTION, HIGHEST_RHO);
        let division = with_persistence(board, ladder, rung);
        Ok(Some(Settled {
            division,
            volume: ladder.volume_in_network(),
            resolution,
            rung: ladder.rungs()[rung].resolution,
            keeps_weights: ladder.keeps_weights(),
        }))
    }

    /// `labels` are the network's communities that `choice` gives.
    fn chosen_scale(&self, choice: &Choice<'_>, labels: &[Label]) -> ChosenScale {
        let prepared = &self.prepared;
        let mut accounts = Vec::new();
        let mut total_volume = 0.0;
        let mut heaviest_volume = 0.0;
        let mut heaviest_rung = None;
        for component in 0..prepared.components.len() {
            let settled = choice.of(component);
            let links = prepared.components.link_count(prepared.players(), component);
            match settled {
                Some(settled) => accounts.extend(in_links(&settled.division.accounts, links)),
                None => accounts.extend(whole_account(prepared.load(component), links)),
            }
            let volume = settled.map_or_else(|| prepared.volume(component), |it| it.volume);
            total_volume += volume;
            if volume > heaviest_volume {
                heaviest_volume = volume;
                heaviest_rung = settled.map(|settled| settled.rung);
            }
        }
        // A tracker holds one scale, and at a lighter component's the heaviest would fall apart.
        // Both objectives depend only on the resolution divided by the volume. The rung was played
        // with the volume of its component, and a tracker plays with that of the whole graph.
        let share = (heaviest_volume / total_volume).max(f64::EPSILON);
        let largest = prepared.largest().and_then(|component| choice.of(component));
        ChosenScale {
            resolution: largest.map_or(LOWEST_RESOLUTION, |settled| settled.resolution),
            evidence: evidence(prepared.players(), &prepared.contract(labels), &accounts),
            rung: heaviest_rung.map(|rung| rung.sharpened(1.0 / share)),
        }
    }
}
