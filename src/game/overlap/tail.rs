//! The upper tail of the binomial distribution, by the crate's own logarithm.

use crate::machine::{log_factorial, log2};

/// The logarithm of the probability of `hits` or more in `trials`, each with this `chance`.
///
/// Both counts must be whole numbers, and `hits` must be above the mean. The terms of the sum then
/// decrease, and at most about 8 · √`hits` of them affect the result.
pub(super) fn log_tail(hits: f64, trials: f64, chance: f64) -> f64 {
    let odds = chance / (1.0 - chance);
    let mut so_far = hits;
    let mut term = 1.0;
    let mut sum = 1.0;
    while so_far < trials && term > f64::EPSILON * sum {
        term *= (trials - so_far) * odds / (so_far + 1.0);
        so_far += 1.0;
        sum += term;
    }
    let misses = trials - hits;
    let orders = log_factorial(trials) - log_factorial(hits) - log_factorial(misses);
    orders + hits * log2(chance) + misses * log2(1.0 - chance) + log2(sum)
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::log_tail;

    #[test]
    fn is_the_exact_sum_in_whole_numbers() {
        // With a chance of 1/4, the tail is Σ C(n, i) · 3ⁿ⁻ⁱ over 4ⁿ.
        for trials in 1..=60_u32 {
            let mut orders = 1_u128;
            let mut sum = 0_u128;
            for hits in (trials / 4 + 1..=trials).rev() {
                sum += orders * 3_u128.pow(trials - hits);
                orders = orders * u128::from(hits) / u128::from(trials - hits + 1);
                let exact = (sum as f64).log2() - 2.0 * f64::from(trials);
                assert_abs_diff_eq!(
                    log_tail(hits.into(), trials.into(), 0.25),
                    exact,
                    epsilon = 1e-11
                );
            }
        }
    }

    /// The same tail without factorials: computes each term from its neighbour, and divides the
    /// tail's terms by the sum of all terms.
    fn by_all_terms(hits: usize, trials: usize, chance: f64) -> f64 {
        let ratio =
            |i: usize| ((trials - i) as f64 / (i + 1) as f64 * chance / (1.0 - chance)).log2();
        let mode = (trials as f64 * chance) as usize;
        let mut logs = vec![0.0; trials + 1];
        for i in mode..trials {
            logs[i + 1] = logs[i] + ratio(i);
        }
        for i in (0..mode).rev() {
            logs[i] = logs[i + 1] - ratio(i);
        }
        let log_sum = |logs: &[f64], largest: f64| {
            largest + logs.iter().map(|log| (log - largest).exp2()).sum::<f64>().log2()
        };
        log_sum(&logs[hits..], logs[hits]) - log_sum(&logs, 0.0)
    }

    #[test]
    fn is_the_sum_of_all_terms_far_out_and_at_a_million_trials() {
        for (hits, trials, chance) in [
            (2, 1_000_000, 1e-12),
            (5, 1_000_000, 1e-6),
            (1_100, 1_000_000, 1e-3),
            (500_001, 1_000_000, 0.5),
            (503_000, 1_000_000, 0.5),
            (900_000, 1_000_000, 0.01),
            (999_999, 1_000_000, 0.9999),
            (1_000_000, 1_000_000, 0.3),
            (400, 500, 1e-200),
        ] {
            let exact = by_all_terms(hits, trials, chance);
            let found = log_tail(hits as f64, trials as f64, chance);
            assert_abs_diff_eq!(found, exact, epsilon = 1e-7 + 1e-12 * exact.abs());
        }
    }
}
