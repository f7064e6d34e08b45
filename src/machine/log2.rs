//! A logarithm that inlines, and gives the same bits on every platform, as the system's need not.

use std::f64::consts::{LN_2, LOG2_E, TAU};

const FRACTION_BITS: u32 = 52;
const TABLE_BITS: u32 = 8;
const STEPS: usize = 1 << TABLE_BITS;

/// The reciprocal and the logarithm of 1 + step / `STEPS`.
static TABLE: [(f64, f64); STEPS] = {
    let mut table = [(0.0, 0.0); STEPS];
    let mut step = 0;
    while step < STEPS {
        let x = 1.0 + step as f64 / STEPS as f64;
        // ln x = 2 (z + z³/3 + z⁵/5 + …)
        let z = (x - 1.0) / (x + 1.0);
        let mut series = 0.0;
        let mut odd = 41.0;
        while odd > 0.0 {
            series = series * z * z + 1.0 / odd;
            odd -= 2.0;
        }
        table[step] = (1.0 / x, 2.0 * z * series * LOG2_E);
        step += 1;
    }
    table
};

/// The base-2 logarithm of a finite `x` of 0 or more, within about 10⁻¹⁵ of the rounded value.
///
/// 0 and subnormal numbers give about −1023, so a term whose leading factor is 0 is 0.
#[inline(always)]
pub(crate) fn log2(x: f64) -> f64 {
    const REST_BITS: u32 = FRACTION_BITS - TABLE_BITS;
    let bits = x.to_bits();
    let exponent = ((bits >> FRACTION_BITS) & 0x7ff) as i32 - 1023;
    let (reciprocal, log) = TABLE[(bits >> REST_BITS) as usize % STEPS];
    let rest = f64::from_bits(1f64.to_bits() | (bits & ((1 << REST_BITS) - 1))) - 1.0;
    let r = rest * reciprocal;
    let square = r * r;
    let low = LOG2_E - r * (LOG2_E / 2.0);
    let high = (LOG2_E / 3.0 - r * (LOG2_E / 4.0)) + square * (LOG2_E / 5.0);
    (f64::from(exponent) + log) + r * (low + square * high)
}

/// At most [`log2`] of `x`, and less than 0.09 below: the chord between two powers of two.
#[inline(always)]
pub(crate) fn rough_log2(x: f64) -> f64 {
    (x.to_bits() as i64 - 1f64.to_bits() as i64) as f64 / (1u64 << FRACTION_BITS) as f64
}

/// At least log₂(1 + `x`), for an `x` of 0 or more: the lower of the tangent at 0 and the raised chord.
#[inline(always)]
pub(crate) fn log2_1p_at_most(x: f64) -> f64 {
    (LOG2_E * x).min(rough_log2(1.0 + x) + 0.09)
}

/// 2ˣ for an `x` from 0 to 1023, as precise as [`log2`].
pub(crate) fn exp2(x: f64) -> f64 {
    /// Further terms of the series are too small to change the sum.
    const TERMS: u32 = 18;
    let whole = x as u64;
    let exponent = (x - whole as f64) * LN_2;
    let mut series = 1.0;
    for term in (1..=TERMS).rev() {
        series = 1.0 + series * exponent / f64::from(term);
    }
    series * f64::from_bits((1023 + whole) << FRACTION_BITS)
}

/// log₂ n! for a whole number `n`.
pub(crate) fn log_factorial(n: f64) -> f64 {
    /// From here on, Stirling's series with three terms is right to 10⁻¹².
    const FIRST_BY_STIRLING: f64 = 20.0;
    if n < FIRST_BY_STIRLING {
        return log2((1..=n as u64).product::<u64>() as f64);
    }
    let series = (1.0 / 12.0 - (1.0 / 360.0 - 1.0 / 1260.0 / (n * n)) / (n * n)) / n;
    n * log2(n) + log2(TAU * n) / 2.0 + (series - n) * LOG2_E
}

#[cfg(test)]
mod tests {
    use super::{exp2, log2, log2_1p_at_most};

    #[test]
    fn agrees_with_the_system_over_the_whole_range() {
        let mut x = f64::MIN_POSITIVE;
        while x.is_finite() {
            let allowed = 2e-15 + x.log2().abs() * 2.0 * f64::EPSILON;
            assert!((log2(x) - x.log2()).abs() <= allowed, "log2({x})");
            assert!(log2_1p_at_most(x) >= x.ln_1p() * std::f64::consts::LOG2_E, "log2(1 + {x})");
            x *= 1.003;
        }
    }

    #[test]
    fn the_power_agrees_with_the_system() {
        for x in (0..4000).map(|step| f64::from(step) / 97.0) {
            assert!((exp2(x) / x.exp2() - 1.0).abs() <= 4.0 * f64::EPSILON, "exp2({x})");
        }
    }

    #[test]
    fn is_exact_on_powers_of_two_and_finite_at_zero() {
        assert_eq!([log2(0.25), log2(1.0), log2(1024.0)], [-2.0, 0.0, 10.0]);
        assert_eq!([log2(0.0), log2(-0.0)], [-1023.0; 2]);
    }
}
