//! What all the games of one detection share.

use std::ops::ControlFlow;

use crossbeam_utils::CachePadded;

use super::board::Board;
use crate::entropy::{self, Entropy, Ledger};
use crate::error::Error;
use crate::machine::Random;
use crate::network::{Csr, Label, Tally};
use crate::options::Options;
use crate::progress::{Phase, Progress};

pub(crate) type Callback<'a> = Box<dyn FnMut(Progress) -> ControlFlow<()> + Send + 'a>;

pub(crate) struct Run<'a> {
    /// The entropy as an objective, for the graph being played and at the resolution of the
    /// options.
    pub(crate) entropy: Entropy,
    /// The largest size that a community may have.
    pub(crate) max_size: u64,
    /// Scratch space in which to sum a player's links by community. Each thread has one tally.
    pub(crate) tallies: Vec<CachePadded<Tally>>,
    pub(crate) random: Random,
    pub(crate) monitor: Monitor<'a>,
}

impl<'a> Run<'a> {
    pub(crate) fn new(csr: &Csr, options: &Options) -> Self {
        let volume = csr.volume();
        let one_dimensional = entropy::one_dimensional(csr);
        let progress =
            Progress { phase: Phase::Nodes, sweeps: 0, moves: 0, entropy: one_dimensional };
        Self {
            entropy: Entropy::new(volume, options.resolution),
            max_size: options.size_limit(),
            tallies: vec![CachePadded::default(); csr.threads()],
            random: Random::new(options.seed),
            monitor: Monitor { callback: None, progress, volume, one_dimensional },
        }
    }

    pub(crate) fn report_to(&mut self, callback: Option<Callback<'a>>) {
        self.monitor.callback = callback;
    }

    /// The graph's one-dimensional entropy H1, in bits.
    pub(crate) fn one_dimensional(&self) -> f64 {
        self.monitor.one_dimensional
    }

    /// Returns a run for one worker thread. That run has no callback, and counts its sweeps and
    /// moves from 0.
    pub(crate) fn helper(&self) -> Run<'static> {
        let Monitor { progress, volume, one_dimensional, .. } = self.monitor;
        let progress = Progress { sweeps: 0, moves: 0, ..progress };
        Run {
            entropy: self.entropy,
            max_size: self.max_size,
            tallies: vec![CachePadded::default()],
            random: Random::new(0),
            monitor: Monitor { callback: None, progress, volume, one_dimensional },
        }
    }

    /// Calls `game` as if `part` were the whole graph of a fresh run with these `options`. The
    /// entropy, the size limit and the random generator are reset for the call, and restored
    /// afterwards. A weight of 1 in `part` stands for the weight `unit` in this run's graph.
    pub(crate) fn apart<T>(
        &mut self,
        part: &Csr,
        unit: f64,
        options: &Options,
        game: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = (self.entropy, self.max_size, self.random, self.monitor.volume);
        self.entropy = Entropy::new(part.volume(), options.resolution);
        self.max_size = options.size_limit();
        self.random = Random::new(options.seed);
        self.monitor.volume = (self.monitor.volume / unit).min(f64::MAX);
        let result = game(self);
        (self.entropy, self.max_size, self.random, self.monitor.volume) = outer;
        result
    }

    /// Calls `game` with the size limit lowered to `max_size`, if that is lower.
    pub(crate) fn limited_to<T>(&mut self, max_size: u64, game: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.max_size;
        self.max_size = outer.min(max_size);
        let result = game(self);
        self.max_size = outer;
        result
    }

    /// Contracts each of the `count` communities in `labels` to one player.
    pub(crate) fn quotient(
        &mut self,
        csr: &Csr,
        labels: &[Label],
        count: usize,
    ) -> Result<Csr, Error> {
        csr.quotient(labels, count, &mut self.tallies, || self.monitor.checkpoint())
    }

    /// Compacts `board`, and returns the network whose players are its communities.
    pub(crate) fn aggregate(&mut self, board: &mut Board<&Csr>) -> Result<Csr, Error> {
        board.compact();
        self.quotient(board.graph(), board.labels(), board.label_bound())
    }

    /// Calls `game`, and reports its progress under `phase`. If a phase other than [`Phase::Nodes`]
    /// is already running, the reports keep that outer phase.
    pub(crate) fn during<T>(&mut self, phase: Phase, game: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.monitor.progress.phase;
        if outer == Phase::Nodes {
            self.monitor.progress.phase = phase;
        }
        let result = game(self);
        self.monitor.progress.phase = outer;
        result
    }
}

/// Counts sweeps and moves, and reports them to the user's callback.
pub(crate) struct Monitor<'a> {
    callback: Option<Callback<'a>>,
    progress: Progress,
    volume: f64,
    one_dimensional: f64,
}

impl Monitor<'_> {
    /// Reports the progress to the callback. Fails with [`Error::Cancelled`] if the callback asks
    /// to stop.
    pub(crate) fn checkpoint(&mut self) -> Result<(), Error> {
        match self.callback.as_mut().map(|callback| callback(self.progress)) {
            Some(ControlFlow::Break(())) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }

    pub(crate) fn count_moves(&mut self, moves: usize) {
        self.progress.moves += moves as u64;
    }

    /// Moves the counts of sweeps and moves from a worker thread's monitor into this monitor.
    pub(crate) fn take_over(&mut self, helper: &mut Monitor<'_>) {
        self.progress.sweeps += std::mem::take(&mut helper.progress.sweeps);
        self.progress.moves += std::mem::take(&mut helper.progress.moves);
    }

    /// Counts a sweep, and reports the lowest entropy so far. A draft has no `ledger`, so its
    /// sweeps leave the reported entropy as it is.
    pub(crate) fn end_sweep(&mut self, ledger: Option<&Ledger>) -> Result<(), Error> {
        self.progress.sweeps += 1;
        // While a hierarchy is built, a level's ledger omits what the levels below it save, and so
        // does not give the entropy.
        if let Some(ledger) = ledger
            && self.callback.is_some()
            && self.progress.phase != Phase::Levels
        {
            let entropy = self.one_dimensional - entropy::saving(ledger.accounts(), self.volume);
            self.progress.entropy = self.progress.entropy.min(entropy.max(0.0));
        }
        self.checkpoint()
    }
}
