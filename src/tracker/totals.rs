//! Four running sums that give the entropy in constant time, whatever the volume becomes.

use crate::entropy::{Account, in_bits};
use crate::machine::log2;

/// With d a node's degree, and v and i a community's volume and inner weight, the entropy is
///
/// `H = ((V - Σ i) · log V - Σ d · log d + Σ i · log v) / V`.
///
/// V appears in no term of these sums, so a change updates only the terms of the nodes and
/// communities that it affects.
#[derive(Clone, Copy, Default)]
pub(crate) struct Totals {
    /// V = Σ d over the nodes.
    pub(crate) volume: f64,
    /// Σ d · log d over the nodes.
    pub(crate) degree_logs: f64,
    /// Σ i over the communities.
    pub(crate) inner: f64,
    /// Σ i · log v over the communities.
    pub(crate) inner_logs: f64,
    /// The weight that has come or gone since the sums were last made afresh, counted once at the
    /// edges and again at the nodes. The rounding errors of the sums grow with it.
    pub(crate) churn: f64,
}

impl Totals {
    pub(super) fn replace_degree(&mut self, old: f64, new: f64) {
        self.volume += new - old;
        self.degree_logs += new * log2(new) - old * log2(old);
        self.churn += (new - old).abs();
    }

    pub(super) fn replace_account(&mut self, old: &Account, new: &Account) {
        self.inner += new.inner - old.inner;
        self.inner_logs += new.inner * new.log_volume - old.inner * old.log_volume;
    }

    pub(super) fn entropy(&self) -> f64 {
        let cut = self.volume - self.inner;
        let total = cut * log2(self.volume) - self.degree_logs + self.inner_logs;
        in_bits(total, self.volume).max(0.0)
    }
}
