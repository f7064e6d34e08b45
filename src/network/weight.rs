//! Weights: the edge types that stand for one, the values that are valid, and their unit.

use num_traits::AsPrimitive;

use crate::error::Error;

/// An edge type that stands for a weight: any primitive number, or `()` for 1.
///
/// For other edge types, implement this or pass a closure to
/// [`Detector::network_by`](crate::Detector::network_by).
pub trait Weight {
    /// The weight. It must be finite and 0 or more; an edge of weight 0 is no edge.
    fn to_weight(&self) -> f64;
}

impl Weight for () {
    fn to_weight(&self) -> f64 {
        1.0
    }
}

impl<W: Weight + ?Sized> Weight for &W {
    fn to_weight(&self) -> f64 {
        W::to_weight(self)
    }
}

macro_rules! numeric_weights {
    ($($number:ty)*) => {$(
        impl Weight for $number {
            fn to_weight(&self) -> f64 {
                self.as_()
            }
        }
    )*};
}

numeric_weights!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);

pub(crate) fn is_valid_weight(weight: f64) -> bool {
    weight >= 0.0 && weight.is_finite()
}

#[inline]
pub(crate) fn check_weight(source: usize, target: usize, weight: f64) -> Result<f64, Error> {
    match is_valid_weight(weight) {
        true => Ok(weight),
        false => Err(Error::InvalidWeight { source, target, weight }),
    }
}

/// The unit that a network measures weights in, so that their sums neither overflow nor vanish.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit(pub(crate) f64);

impl Unit {
    /// The power of two next below `heaviest`. Dividing by it is exact.
    pub(crate) fn below(heaviest: f64) -> Self {
        let power = f64::from_bits(heaviest.to_bits() & f64::INFINITY.to_bits());
        Self(power.max(f64::MIN_POSITIVE))
    }

    /// A positive weight in this unit. However light it is, it stays an edge.
    pub(crate) fn measure(self, weight: f64) -> f64 {
        (weight / self.0).max(f64::MIN_POSITIVE)
    }

    /// Back to the caller's weights.
    pub(crate) fn restore(self, measured: f64) -> f64 {
        measured * self.0
    }
}
