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
    /// What the search maximises.
    pub(super) entropy: Entropy,
    /// The largest size that a community may have.
    pub(crate) max_size: u64,
    /// One for each thread.
    pub(super) tallies: Vec<CachePadded<Tally>>,
    pub(super) random: Random,
    pub(super) monitor: Monitor<'a>,
    /// Whether auto is to keep a record of its largest component's ladder.
    pub(crate) records_ladder: bool,
}

impl<'a> Run<'a> {
    pub(crate) fn new(csr: &Csr, options: &Options) -> Self {
        let (volume, one_dimensional) = (csr.volume(), entropy::one_dimensional(csr));
        let progress =
            Progress { phase: Phase::Nodes, sweeps: 0, moves: 0, entropy: one_dimensional };
        Self {
            entropy: Entropy::new(volume, options.resolution),
            max_size: options.size_limit(),
            tallies: vec![CachePadded::default(); csr.threads()],
            random: Random::new(options.seed),
            records_ladder: false,
            monitor: Monitor { callback: None, progress, volume, one_dimensional },
        }
    }

    pub(crate) fn report_to(&mut self, callback: Option<Callback<'a>>) {
        self.monitor.callback = callback;
    }

    /// The graph's H1, in bits.
    pub(crate) fn one_dimensional(&self) -> f64 {
        self.monitor.one_dimensional
    }

    /// A run for one thread, which reports to no one.
    pub(super) fn helper(&self) -> Run<'static> {
        let Monitor { progress, volume, one_dimensional, .. } = self.monitor;
        let progress = Progress { sweeps: 0, moves: 0, ..progress };
        Run {
            entropy: self.entropy,
            max_size: self.max_size,
            tallies: vec![CachePadded::default()],
            random: Random::new(0),
            records_ladder: self.records_ladder,
            monitor: Monitor { callback: None, progress, volume, one_dimensional },
        }
    }

    /// Plays `game` under `options` as if `part` were the whole graph, and nothing had gone before.
    pub(super) fn apart<T>(
        &mut self,
        part: &Csr,
        options: &Options,
        game: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = (self.entropy, self.max_size, self.random);
        (self.entropy, self.max_size) =
            (Entropy::new(part.volume(), options.resolution), options.size_limit());
        self.random = Random::new(options.seed);
        let result = game(self);
        (self.entropy, self.max_size, self.random) = outer;
        result
    }

    pub(super) fn quotient(
        &mut self,
        csr: &Csr,
        labels: &[Label],
        count: usize,
    ) -> Result<Csr, Error> {
        csr.quotient(labels, count, &mut self.tallies, || self.monitor.checkpoint())
    }

    /// Compacts `board`, and returns the network whose players are its communities.
    pub(super) fn aggregate(&mut self, board: &mut Board<&Csr>) -> Result<Csr, Error> {
        board.compact();
        self.quotient(board.graph(), board.labels(), board.label_bound())
    }

    /// Plays `game` as `phase`, unless it is part of a later phase already.
    pub(super) fn during<T>(&mut self, phase: Phase, game: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.monitor.progress.phase;
        if outer == Phase::Nodes {
            self.monitor.progress.phase = phase;
        }
        let result = game(self);
        self.monitor.progress.phase = outer;
        result
    }
}

pub(super) struct Monitor<'a> {
    callback: Option<Callback<'a>>,
    progress: Progress,
    volume: f64,
    one_dimensional: f64,
}

impl Monitor<'_> {
    /// Gives the caller news, and the chance to cancel.
    pub(super) fn checkpoint(&mut self) -> Result<(), Error> {
        match self.callback.as_mut().map(|callback| callback(self.progress)) {
            Some(ControlFlow::Break(())) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }

    pub(super) fn count_moves(&mut self, moves: usize) {
        self.progress.moves += moves as u64;
    }

    /// Counts the sweeps and moves of a `helper` as its own.
    pub(super) fn take_over(&mut self, helper: &mut Monitor<'_>) {
        self.progress.sweeps += std::mem::take(&mut helper.progress.sweeps);
        self.progress.moves += std::mem::take(&mut helper.progress.moves);
    }

    /// A draft has no `ledger`, and so does not know the entropy.
    pub(super) fn end_sweep(&mut self, ledger: Option<&Ledger>) -> Result<(), Error> {
        self.progress.sweeps += 1;
        // The ledger of a level leaves out what the levels below it save.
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
