//! The progress bar.

use std::io::{IsTerminal, stdin};
use std::ops::ControlFlow;
use std::path::Path;
use std::time::Duration;

use codeseg::petgraph::graph::NodeIndex;
use codeseg::{Detection, Progress};
use indicatif::{HumanCount, ProgressBar, ProgressFinish, ProgressStyle};

use crate::console;
use crate::read::is_standard_stream;

/// A line on the terminal that says what is being done, and vanishes when dropped.
///
/// The number of sweeps is not known in advance, so it shows totals and no percentage.
pub struct Bar(ProgressBar);

impl Bar {
    /// A bar that is drawn if standard error is a terminal, unless the user is typing the `input`.
    pub fn for_reading(input: &Path, is_quiet: bool) -> Self {
        if is_quiet || is_standard_stream(input) && stdin().is_terminal() {
            return Self(ProgressBar::hidden());
        }
        let style = ProgressStyle::with_template("{spinner:.cyan} {elapsed:>3} {wide_msg}")
            .expect("the template is valid");
        let bar =
            ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear);
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(100));
        }
        Self(bar)
    }

    /// `detection`, with its progress shown on this bar.
    pub fn watch<'a>(&'a self, detection: Detection<'a, NodeIndex>) -> Detection<'a, NodeIndex> {
        if self.0.is_hidden() {
            return detection;
        }
        detection.on_progress(|progress| {
            self.show(progress);
            ControlFlow::Continue(())
        })
    }

    /// Prints a warning without tearing the bar.
    pub fn warn(&self, message: &str) {
        self.0.suspend(|| console::warn(message));
    }

    pub fn step(&self, step: &'static str) {
        self.0.set_message(step);
    }

    fn show(&self, progress: Progress) {
        let Progress { phase, sweeps, entropy, .. } = progress;
        let moves = HumanCount(progress.moves);
        self.0.set_message(format!("{phase}: sweep {sweeps}, {moves} moves, {entropy:.4} bits"));
    }
}
