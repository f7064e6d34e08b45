//! Weights: the edge types that stand for one, the values that are valid, and their unit.

use num_traits::AsPrimitive;

use crate::error::Error;

/// An edge type that stands for a weight: any primitive number, or `()` for 1.
///
/// For other edge types, implement this or pass a closure to
/// [`Detector::network_by`](crate::Detector::network_by).
///
/// ```compile_fail,E0277
/// use codeseg::{Detector, petgraph::graph::UnGraph};
///
/// UnGraph::<(), &str>::from_edges([(0, 1, "calls")]).detect_communities();
/// ```
#[diagnostic::on_unimplemented(
    message = "the edge type `{Self}` is not a weight",
    label = "a weight is a number, or `()` for 1",
    note = "say what an edge weighs with `graph.network_by(|edge| ...)`, and then call `.partition(&options)`",
    note = "to ignore the edges' data, use `graph.network_by(|_| ())`"
)]
pub trait Weight {
    /// The weight. It must be finite, and 0 or more unless it [may repel](Self::may_repel). An edge of weight 0 is no edge.
    fn to_weight(&self) -> f64;

    /// Whether the weight may also be negative, and then repels. See [`Signed`].
    #[inline]
    fn may_repel(&self) -> bool {
        false
    }
}

/// A weight that may be negative. The ends of a negative edge are *foes*, which repel each other.
///
/// To allow negative weights, wrap each weight in `Signed`. That works for every way of building a
/// [`Network`](crate::Network). Only the positive edges count for volumes, entropies and
/// connectedness, so a node without a positive edge is a community of its own. Two nodes may be
/// joined by edges of both signs, and then both edges count. The paper mode
/// ([`Options::paper`](crate::Options::paper)) and trackers do not accept negative weights.
///
/// ```
/// use codeseg::petgraph::graph::UnGraph;
/// use codeseg::{Detector, Options, Signed};
///
/// // The path 0 – 1 – 2 – 3 of friends would be one community, but for the foes.
/// let votes = UnGraph::<(), i32>::from_edges([(0, 1, 1), (1, 2, 1), (2, 3, 1), (0, 2, -1), (1, 3, -1)]);
/// let factions = votes.network_by(|edge| Signed(edge.weight()))?.partition(&Options::auto())?;
/// assert_eq!(factions.len(), 2);
/// # Ok::<(), codeseg::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signed<W>(pub W);

impl<W: Weight> Weight for Signed<W> {
    #[inline]
    fn to_weight(&self) -> f64 {
        self.0.to_weight()
    }

    #[inline]
    fn may_repel(&self) -> bool {
        true
    }
}

impl Weight for () {
    #[inline]
    fn to_weight(&self) -> f64 {
        1.0
    }
}

impl<W: Weight + ?Sized> Weight for &W {
    #[inline]
    fn to_weight(&self) -> f64 {
        W::to_weight(self)
    }

    #[inline]
    fn may_repel(&self) -> bool {
        W::may_repel(self)
    }
}

macro_rules! numeric_weights {
    ($($number:ty)*) => {$(
        impl Weight for $number {
            #[inline]
            fn to_weight(&self) -> f64 {
                self.as_()
            }
        }
    )*};
}

numeric_weights!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);

#[inline]
pub(crate) fn is_valid_weight(weight: f64) -> bool {
    weight >= 0.0 && weight.is_finite()
}

#[inline]
pub(crate) fn check_weight(source: usize, target: usize, given: impl Weight) -> Result<f64, Error> {
    let weight = given.to_weight();
    if is_valid_weight(if given.may_repel() { weight.abs() } else { weight }) {
        Ok(weight)
    } else {
        Err(Error::InvalidWeight { source, target, weight })
    }
}

/// The unit that a network measures weights in, so that their sums neither overflow nor vanish.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit(pub(crate) f64);

impl Unit {
    /// The largest power of two that is at most `heaviest`, but no less than `f64::MIN_POSITIVE`.
    /// Dividing by a power of two adds no rounding error.
    pub(crate) fn below(heaviest: f64) -> Self {
        let power = f64::from_bits(heaviest.to_bits() & f64::INFINITY.to_bits());
        Self(power.max(f64::MIN_POSITIVE))
    }

    /// Converts a positive weight of the caller's to this unit. The result never underflows to 0,
    /// so the edge stays an edge.
    pub(crate) fn measure(self, weight: f64) -> f64 {
        (weight / self.0).max(f64::MIN_POSITIVE)
    }

    /// Converts a weight in this unit back to the caller's weight.
    pub(crate) fn restore(self, measured: f64) -> f64 {
        measured * self.0
    }
}
