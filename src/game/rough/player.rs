//! What a player would gain in a community, estimated in single precision.

use std::f32::consts::LOG2_E;

use super::table::{Made, Sums};
use crate::network::{Csr, Label, Node};

#[derive(Clone, Copy, Default)]
pub(super) struct Link {
    pub(super) label: Label,
    pub(super) weight: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Player {
    pub(super) node: Node,
    degree: f32,
    pub(super) loops: f32,
    log_scale: f32,
}

impl Player {
    #[inline(always)]
    pub(super) fn new(csr: &Csr, node: Node, log_scale: f32) -> Self {
        let exact = csr.player(node);
        Self { node, degree: exact.degree as f32, loops: exact.loops as f32, log_scale }
    }

    /// F(B ∪ x) − F(B), with log(1 + d/v) taken as d / (v + 0.45 d) · log e.
    #[inline(always)]
    pub(super) fn joining(self, other: Sums, link: f32) -> f32 {
        let Self { degree, loops, log_scale, .. } = self;
        let dilution = LOG2_E * degree / (other.volume + (0.45 * degree + f32::MIN_POSITIVE));
        (link + loops) * (log_scale - log2(other.volume + degree)) - other.inner * dilution
    }

    /// What it adds to the rest of its home, if above 0.
    #[inline(always)]
    pub(super) fn staying(self, home: Sums, link: f32) -> f32 {
        let (volume, inner) = (home.volume - self.degree, home.inner - link - self.loops);
        self.joining(Sums { volume, inner }.balanced(), link).max(0.0)
    }

    /// That of a community of no one else.
    #[inline(always)]
    pub(super) fn best_rate(self) -> f32 {
        self.log_scale - log2(self.degree)
    }

    /// The move, if it gains.
    #[inline(always)]
    pub(super) fn transfer(self, from: Link, to: Link, gain: f32) -> Option<Made> {
        (gain > 0.0).then_some(Made {
            node: self.node,
            from: from.label,
            to: to.label,
            degree: self.degree,
            inner_from: from.weight + self.loops,
            inner_to: to.weight + self.loops,
            gain,
        })
    }
}

/// Within 0.05: the chord between two powers of two, raised.
#[inline(always)]
fn log2(x: f32) -> f32 {
    x.to_bits().cast_signed() as f32 / (1 << 23) as f32 - 126.95
}
