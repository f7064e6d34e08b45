//! The progress bar.

use std::time::Duration;

use codeseg::Progress;
use indicatif::{HumanCount, ProgressBar, ProgressFinish, ProgressStyle};

/// A line on the terminal that says what is being done, and vanishes when dropped.
///
/// The number of sweeps is not known in advance, so it shows totals and no percentage.
pub struct Bar(ProgressBar);

impl Bar {
    pub fn hidden() -> Self {
        Self(ProgressBar::hidden())
    }

    /// A bar that is drawn if standard error is a terminal.
    pub fn on_terminal() -> Self {
        let style = ProgressStyle::with_template("{spinner:.cyan} {elapsed:>3} {wide_msg}")
            .expect("the template is valid");
        let bar =
            ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear);
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(100));
        }
        Self(bar)
    }

    pub fn is_visible(&self) -> bool {
        !self.0.is_hidden()
    }

    pub fn step(&self, step: &'static str) {
        self.0.set_message(step);
    }

    pub fn show(&self, progress: Progress) {
        let Progress { phase, sweeps, entropy, .. } = progress;
        let moves = HumanCount(progress.moves);
        self.0.set_message(format!("{phase}: sweep {sweeps}, {moves} moves, {entropy:.4} bits"));
    }
}
