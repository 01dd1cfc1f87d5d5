//! Åström's recursion against numerical integration, and the model against Zhou and Disney's tables.

use std::f64::consts::PI;

use crate::common::assert_close;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use stockfront::Periods;
use stockfront::site::SiteError;
use stockfront::site::bullwhip::{BullwhipSite, variance_ratio};

fn site(tp: f64, tr: f64, return_fraction: f64) -> BullwhipSite {
    BullwhipSite { tp: Periods(tp), tr: Periods(tr), return_fraction }
}

#[test]
fn table_1_matches_to_the_printed_digits() {
    for (ti, tw, tp, tr, fraction, printed) in [
        (4.0, 4.0, 8.0, 4.0, 0.3, "4.56"),
        (4.0, 8.0, 8.0, 4.0, 0.3, "3.96"),
        (8.0, 8.0, 8.0, 8.0, 0.3, "6.69"),
        (8.0, 16.0, 16.0, 8.0, 0.6, "5.28"),
        (16.0, 16.0, 16.0, 32.0, 0.6, "12.16"),
        (16.0, 32.0, 16.0, 32.0, 0.6, "11.73"),
        (32.0, 32.0, 4.0, 16.0, 0.9, "6.48"),
        (32.0, 4.0, 4.0, 16.0, 0.9, "6.99"),
    ] {
        let variances = site(tp, tr, fraction).variances(Periods(ti), Periods(tw)).unwrap();
        assert_eq!(format!("{:.2}", variances.inventory_variance), printed);
    }
}

/// Table 2 was rounded twice, to six significant digits and then to five decimals: the paper's own
/// equation 50 gives 0.7835749, and the table prints 0.78358.
fn as_printed(value: f64) -> String {
    let rounded = if value < 1.0 { ((value * 1e6).round() / 10.0).round() / 1e5 } else { value };
    format!("{rounded:.5}")
}

#[test]
fn the_best_gain_without_returns_matches_equation_50() {
    for tp in [0.0f64, 0.5, 3.0, 40.0] {
        let root = (1.0 + tp * tp).sqrt() - tp;
        let ti = (root + (1.0 + 2.0 * tp * root).sqrt()) / 2.0;
        assert_close(site(tp, tp, 0.0).optimize(None).unwrap().ti.0, ti, 1e-8, tp);
    }
}

#[test]
fn table_2_matches_to_the_printed_digits() {
    let row = |fraction| {
        let best = site(3.0, 3.0, fraction).optimize(None).unwrap();
        [best.ti.0, best.inventory_variance, best.bullwhip, best.sum()].map(as_printed).join(" ")
    };
    let printed = [
        "0.78358 2.20244 0.63810 2.84054",
        "0.91202 1.85687 0.50223 2.35909",
        "1.08774 1.58095 0.38139 1.96234",
        "1.33731 1.37959 0.27705 1.65663",
        "1.68504 1.26006 0.19428 1.45433",
        "1.94631 1.22411 0.15581 1.37992",
    ];
    assert_eq!([0.0, 0.2, 0.4, 0.6, 0.8, 1.0].map(row), printed);
}

/// A polynomial with random roots in the left half-plane, times `last`.
fn with_stable_roots(random: &mut ChaCha8Rng, last: &[f64]) -> Vec<f64> {
    let mut polynomial = last.to_vec();
    for _ in 0..random.random_range(1..=4) {
        let (decay, frequency): (f64, f64) = (random.random_range(0.2..3.0), random.random_range(0.0..3.0));
        let pair = vec![1.0, 2.0 * decay, decay * decay + frequency * frequency];
        let factor = if random.random() { pair } else { vec![1.0, decay] };
        let term = |power: usize| -> f64 {
            let terms = factor.iter().enumerate().take(power + 1);
            terms.map(|(shift, a)| a * polynomial.get(power - shift).unwrap_or(&0.0)).sum()
        };
        polynomial = (0..polynomial.len() + factor.len() - 1).map(term).collect();
    }
    polynomial
}

/// Parseval's integral of the squared gain over all frequencies, with frequency = tan(angle).
fn integrate(numerator: &[f64], denominator: &[f64]) -> f64 {
    let squared_size = |polynomial: &[f64], frequency: f64| {
        let (real, imaginary) =
            polynomial.iter().fold((0.0, 0.0), |(re, im), c| (c - im * frequency, re * frequency));
        real * real + imaginary * imaginary
    };
    let gain = |step: u32| {
        let frequency = (PI / 2.0 * (f64::from(step) + 0.5) / 4000.0).tan();
        squared_size(numerator, frequency) / squared_size(denominator, frequency)
            * (1.0 + frequency * frequency)
    };
    (0..4000).map(gain).sum::<f64>() / 8000.0
}

#[test]
fn the_recursion_matches_numerical_integration_on_random_stable_systems() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..500 {
        let scale = random.random_range(0.1..10.0) * if random.random() { 1.0 } else { -1.0 };
        let denominator = with_stable_roots(&mut random, &[scale]);
        let terms = random.random_range(1..denominator.len());
        let numerator: Vec<f64> = (0..terms).map(|_| random.random_range(-5.0..5.0)).collect();
        let ratio = variance_ratio(&numerator, &denominator).unwrap() / integrate(&numerator, &denominator);
        assert_close(ratio, 1.0, 1e-10, format_args!("{numerator:?} / {denominator:?}"));
    }
}

#[test]
fn one_unstable_root_among_stable_ones_is_reported() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for unstable in [&[1.0, -0.1][..], &[1.0, 0.0], &[1.0, -0.02, 4.0]].repeat(100) {
        let denominator = with_stable_roots(&mut random, unstable);
        assert!(
            matches!(variance_ratio(&[1.0], &denominator), Err(SiteError::Unstable(_))),
            "{denominator:?}"
        );
    }
    assert!(matches!(variance_ratio(&[1.0], &[1.0, 0.0, 1.0]), Err(SiteError::Unstable(_))));
}

#[test]
fn functions_without_a_variance_are_refused() {
    for (numerator, denominator) in
        [(&[1.0, 1.0][..], &[1.0, 2.0][..]), (&[1.0], &[0.0]), (&[], &[]), (&[f64::NAN], &[1.0, 1.0])]
    {
        assert!(matches!(variance_ratio(numerator, denominator), Err(SiteError::BadTransferFunction(_))));
    }
    assert_eq!(variance_ratio(&[0.0, 0.0, 1.0], &[0.0, 1.0, 2.0]), Ok(0.25));
}

#[test]
fn special_cases_match_the_papers_closed_forms() {
    let (ti, tw) = (4.0, 7.0);
    for (tp, tr) in [(3.0, 5.0), (0.0, 5.0), (3.0, 0.0), (0.0, 0.0)] {
        let plain = site(tp, tr, 0.0).variances(Periods(ti), Periods(tw)).unwrap();
        let variance = (tp * tw * tw + ti * (tp + tw) * (tp + tw)) / (2.0 * tw * (tp + tw));
        assert_close(plain.inventory_variance, variance, 1e-12, "equation 28");
        assert_close(plain.bullwhip, tw * (ti + tp) / (2.0 * ti * ti * (tp + tw)), 1e-12, "equation 39");
        let matched = site(tp, tr, 0.6).variances(Periods(ti), Periods(ti)).unwrap();
        assert_close(matched.bullwhip, (0.16 * ti + tr) / (2.0 * ti * (ti + tr)), 1e-12, "equation 40");
    }
}

#[test]
fn no_other_gain_beats_the_best() {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    for _ in 0..100 {
        let site = site(
            random.random_range(0.0..30.0),
            random.random_range(0.0..30.0),
            random.random_range(0.0..1.0),
        );
        let tw = random.random::<bool>().then(|| Periods(random.random_range(0.1..30.0)));
        let best = site.optimize(tw).unwrap();
        assert_eq!(best.tw, tw.unwrap_or(best.ti));
        for factor in [0.01, 0.5, 0.999, 1.001, 2.0, 100.0] {
            let ti = Periods(factor * best.ti.0);
            assert!(site.variances(ti, tw.unwrap_or(ti)).unwrap().sum() > best.sum(), "{site:?}, {best:?}");
        }
    }
}

#[test]
fn full_returns_have_a_best_gain_only_if_tp_squared_is_above_2() {
    // Equation 51, with the 4 that it lacks under the root.
    for tp in [1.5f64, 3.0, 10.0] {
        let ti = tp * (3.0 + (1.0 + 4.0 * tp * tp).sqrt()) / (2.0 * (tp * tp - 2.0));
        assert_close(site(tp, tp, 1.0).optimize(None).unwrap().ti.0, ti, 1e-6, tp);
    }
    for tp in [0.0, 1.0, 1.4] {
        assert!(matches!(site(tp, tp, 1.0).optimize(None), Err(SiteError::NoBestGain(_))), "{tp}");
    }
}
