//! The scales of a whole graph, with their figures.
//!
//! A *scale* is what one typical size asks for: each component's nearest rung.

use super::figures::Figures;
use super::ladders::Ladders;
use crate::error::Error;
use crate::game::run::Run;
use crate::game::tuning::levels::LEAST_GAP;
use crate::machine::log2;
use crate::modes::Division;
use crate::network::Label;
use crate::options::Options;

/// The figures of one partition of the whole graph, as sums over its components.
#[derive(Clone, Copy, Default)]
pub(crate) struct Survey {
    /// The logarithm of the typical size that asks for this scale. Small components, which stay
    /// whole, make the graph's own typical size lower.
    pub(super) asked_log_size: f64,
    pub(crate) communities: usize,
    nodes: f64,
    largest: u32,
    /// The sums over the nodes of three figures of the node's community.
    log_sizes: f64,
    lifetimes: f64,
    persistences: f64,
    /// The sums over the communities of their volumes, of the squares of those, and of their inner
    /// weights. The weights are those of the ladders, in the network's unit.
    volume: f64,
    squares: f64,
    inner: f64,
}

impl Survey {
    /// The logarithm of the typical size.
    pub(crate) fn log_size(&self) -> f64 {
        self.log_sizes / self.nodes
    }

    pub(crate) fn largest_share(&self) -> f64 {
        f64::from(self.largest) / self.nodes
    }

    pub(super) fn lifetime(&self) -> f64 {
        self.lifetimes / self.nodes
    }

    pub(crate) fn persistence(&self) -> f64 {
        self.persistences / self.nodes
    }

    pub(crate) fn modularity(&self) -> f64 {
        if self.volume == 0.0 {
            return 0.0;
        }
        (self.inner - self.squares / self.volume) / self.volume
    }

    /// Adds a rung of a component that has these `nodes` and this `volume`.
    fn add_rung(&mut self, rung: &Figures, nodes: f64, volume: f64) {
        self.communities += rung.communities;
        self.nodes += nodes;
        self.largest = self.largest.max(rung.largest);
        self.log_sizes += nodes * rung.log_size;
        self.lifetimes += nodes * rung.lifetime;
        self.persistences += nodes * rung.persistence;
        self.volume += volume;
        self.squares += volume * volume * rung.by_chance;
        self.inner += volume * rung.inside;
    }

    fn add_community(&mut self, nodes: u32, volume: f64, inner: f64, persistence: f64) {
        self.communities += 1;
        self.nodes += f64::from(nodes);
        self.largest = self.largest.max(nodes);
        self.log_sizes += f64::from(nodes) * log2(nodes.into());
        self.persistences += f64::from(nodes) * persistence;
        self.volume += volume;
        self.squares += volume * volume;
        self.inner += inner;
    }

    /// Adds the finished communities of a component that has this `volume`.
    fn add_division(&mut self, division: &Division, volume: f64) {
        let unit = volume / division.accounts.iter().map(|account| account.volume).sum::<f64>();
        for (account, &persistence) in
            division.accounts.iter().zip(division.persistence.iter().flatten())
        {
            self.add_community(
                account.load.nodes,
                unit * account.volume,
                unit * account.inner,
                persistence,
            );
        }
    }
}

impl Ladders {
    /// The logarithms of the typical sizes that give the graph's distinct scales, in ascending
    /// order. Every rung of the largest component has one. A rung of another component has one only
    /// if that fills a gap, since thousands of components would otherwise give thousands of scales.
    pub(super) fn log_sizes(&self) -> Vec<f64> {
        let Some(largest) = self.prepared.largest() else { return Vec::new() };
        let mut log_sizes = self.log_sizes_of(largest);
        for component in (0..self.prepared.components.len()).filter(|&it| self.kept(it).is_some()) {
            for log_size in self.log_sizes_of(component) {
                if log_sizes.iter().all(|other| (other - log_size).abs() >= LEAST_GAP) {
                    log_sizes.push(log_size);
                }
            }
        }
        log_sizes.sort_by(f64::total_cmp);
        log_sizes
    }

    /// The logarithm of the typical size of each of the component's rungs.
    fn log_sizes_of(&self, component: usize) -> Vec<f64> {
        match self.kept(component) {
            Some(ladder) => ladder.figures().iter().map(|rung| rung.log_size).collect(),
            None => vec![log2(self.prepared.load(component).nodes.into())],
        }
    }

    /// The graph's distinct scales from fine to coarse, before any last moves.
    pub(crate) fn survey(&self) -> Vec<Survey> {
        let mut tiny = Survey::default();
        let mut ladders = Vec::new();
        for component in 0..self.prepared.components.len() {
            match self.kept(component) {
                Some(ladder) => ladders.push(ladder),
                None => self.add_whole(&mut tiny, component),
            }
        }
        let mut scales = Vec::new();
        for log_size in self.log_sizes() {
            let mut survey = Survey { asked_log_size: log_size, ..tiny };
            for ladder in &ladders {
                let rung = &ladder.figures()[ladder.nearest(log_size)];
                survey.add_rung(rung, ladder.nodes().into(), ladder.volume_in_network());
            }
            scales.push(survey);
        }
        scales.dedup_by_key(|survey| survey.communities);
        scales
    }

    /// The figures of auto's partition, after its last moves. `start` holds labels of the nodes.
    pub(crate) fn survey_auto(
        &self,
        start: Option<&[Label]>,
        options: &Options,
        run: &mut Run<'_>,
    ) -> Result<Survey, Error> {
        let start = start.map(|start| self.prepared.contract(start));
        let choice = self.choose(start.as_deref(), options, run)?;
        let mut survey = Survey::default();
        for component in 0..self.prepared.components.len() {
            match choice.of(component) {
                Some(settled) => survey.add_division(&settled.division, settled.volume),
                None => self.add_whole(&mut survey, component),
            }
        }
        Ok(survey)
    }

    fn add_whole(&self, survey: &mut Survey, component: usize) {
        let volume = match self.kept(component) {
            Some(ladder) => ladder.volume_in_network(),
            None => self.prepared.volume(component),
        };
        survey.add_community(self.prepared.load(component).nodes, volume, volume, 1.0);
    }
}
