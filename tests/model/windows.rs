//! The closed-form variance against the windows that the papers write out case by case.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use stockfront::Periods;
use stockfront::network::{Arc, Instance, Return, Stage};
use stockfront::plan::{Plan, Problem};

use crate::common::assert_close;

/// A flow in one period, as its multiples of the gross demand, the by-product and the recycled stream.
type Mix = [f64; 3];
/// A flow, added up from one time to another.
type Window = (Mix, f64, f64);

const D: Mix = [1.0, 0.0, 0.0];
const R: Mix = [0.0, 1.0, 0.0];
const RR: Mix = [0.0, 0.0, 1.0];
/// Eq. 30.
const Q: Mix = [1.0, -1.0, -1.0];
const NOTHING: Mix = [0.0; 3];

fn less(flow: Mix, others: &[Mix]) -> Mix {
    std::array::from_fn(|i| flow[i] - others.iter().map(|other| other[i]).sum::<f64>())
}

/// The service time, and the lead times of the regular order, the by-product and the recycled stream.
#[derive(Clone, Copy, Debug)]
struct Times {
    s: f64,
    r: f64,
    bp: f64,
    rec: f64,
}

/// Minner (2001), section 3.2, cases 1 to 3.
fn minner(Times { s, r, bp, .. }: Times) -> Vec<Vec<Window>> {
    vec![
        vec![(D, s, r), (R, r, bp)],
        vec![(D, s, bp), (Q, bp, r)],
        vec![(less(NOTHING, &[R]), bp, s), (Q, s, r)],
    ]
}

/// Farahinejad and Gholamian, A.1 to A.12.
fn appendix(Times { s, r, bp, rec }: Times) -> Vec<Vec<Window>> {
    let (d, minus) = (|others: &[Mix]| less(D, others), |others: &[Mix]| less(NOTHING, others));
    vec![
        vec![(D, s, r), (d(&[Q]), r, bp), (d(&[Q, R]), bp, rec)],
        vec![(D, s, r), (d(&[Q]), r, rec), (d(&[Q, RR]), rec, bp)],
        vec![(D, s, rec), (d(&[RR]), rec, r), (d(&[RR, Q]), r, bp)],
        vec![(minus(&[RR]), rec, s), (d(&[RR]), s, r), (d(&[RR, Q]), r, bp)],
        vec![(D, s, bp), (d(&[R]), bp, r), (d(&[R, Q]), r, rec)],
        vec![(D, s, bp), (d(&[R]), bp, rec), (d(&[R, RR]), rec, r)],
        vec![(D, s, rec), (d(&[RR]), rec, bp), (d(&[RR, R]), bp, r)],
        vec![(minus(&[RR]), rec, s), (d(&[RR]), s, bp), (d(&[RR, R]), bp, r)],
        vec![(minus(&[R]), bp, s), (d(&[R]), s, r), (d(&[R, Q]), r, rec)],
        vec![(minus(&[R]), bp, s), (d(&[R]), s, rec), (d(&[R, RR]), rec, r)],
        vec![(minus(&[R]), bp, rec), (minus(&[R, RR]), rec, s), (d(&[R, RR]), s, r)],
        vec![(minus(&[RR]), rec, bp), (minus(&[RR, R]), bp, s), (d(&[RR, R]), s, r)],
    ]
}

/// A stage that supplies the customers a and b, and takes a by-product of a maker that supplies b.
struct Trial {
    times: Times,
    /// The mixes' three flows, each as its multiples of the demands of a and b.
    flows: [[f64; 2]; 3],
    sds: [f64; 2],
    rho: f64,
    safety_stock: f64,
    base_stock: f64,
}

const MEANS: [f64; 2] = [90.0, 40.0];
const SAFETY_FACTOR: f64 = 1.7;

impl Trial {
    fn draw(rng: &mut ChaCha8Rng, recycles: bool) -> Self {
        let step = [1.0, 0.5, 0.25][rng.random_range(0..3)];
        let mut on_grid = |most: u32| step * f64::from(rng.random_range(0..=most));
        let (inbound, time, maker_inbound, maker_time) = (on_grid(6), on_grid(3), on_grid(3), on_grid(2));
        let s = on_grid(((inbound + time) / step) as u32);
        // Half of the return times are off the grid; the others bring ties.
        let (reuse, rec) = (on_grid(6) / 2.0, on_grid(16) / 2.0);
        let times = Times { s, r: inbound + time, bp: maker_inbound + maker_time + reuse, rec };
        let (units, fraction) = (rng.random_range(1.0..3.0), rng.random_range(0.1..0.9));
        let share = if recycles { rng.random_range(0.05..0.4) } else { 0.0 };
        let (sds, rho) = ([(); 2].map(|()| rng.random_range(1.0..20.0)), rng.random_range(-1.0..1.0));

        let mut instance = Instance::default()
            .time_step(step)
            .safety_factor(SAFETY_FACTOR)
            .stage(Stage::new("taker", time, 1.0))
            .stage(Stage::new("maker", maker_time, 1.0))
            .stage(Stage::new("a", 1.0, 1.0).demand(MEANS[0], sds[0]))
            .stage(Stage::new("b", 1.0, 1.0).demand(MEANS[1], sds[1]))
            .arc(Arc::new("taker", "a").units(units))
            .arc(Arc::new("taker", "b"))
            .arc(Arc::new("maker", "b").units(2.0))
            .correlation("a", "b", rho)
            .stream(Return::by_product("taker", "maker", fraction, reuse));
        if recycles {
            instance = instance.stream(Return::share_of_demand("taker", ["a", "b"], share, rec));
        }
        let network = instance.build().unwrap();
        let decided =
            [(inbound, s), (maker_inbound, 0.0), (s, 0.0), (s, 0.0)].map(|(a, b)| (Periods(a), Periods(b)));
        let plan = Plan::new(Problem::new(&network, None), &decided).unwrap();
        let taker = &plan.stages(&network)[0];
        let flows = [[units, 1.0], [0.0, 2.0 * fraction], [share, share]];
        Self { times, flows, sds, rho, safety_stock: taker.safety_stock, base_stock: taker.base_stock }
    }

    /// The mean and variance of windows that do not overlap.
    fn moments(&self, windows: &[Window]) -> (f64, f64) {
        windows.iter().fold((0.0, 0.0), |(mean, variance), &(mix, from, to)| {
            let [a, b] =
                [0, 1].map(|demand| (0..3).map(|flow| mix[flow] * self.flows[flow][demand]).sum::<f64>());
            let (x, y) = (a * self.sds[0], b * self.sds[1]);
            let length = to - from;
            (
                mean + length * (a * MEANS[0] + b * MEANS[1]),
                variance + length * (x * x + y * y + 2.0 * self.rho * x * y),
            )
        })
    }
}

/// A case applies where none of its windows runs backwards; at a tie several do.
fn check(cases: fn(Times) -> Vec<Vec<Window>>, recycles: bool) {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut met = std::collections::BTreeMap::new();
    for _ in 0..5000 {
        let trial = Trial::draw(&mut rng, recycles);
        let cases = cases(trial.times);
        let applies = |windows: &[Window]| windows.iter().all(|&(_, from, to)| from <= to);
        assert!(cases.iter().any(|windows| applies(windows)), "no case for {:?}", trial.times);
        for (case, windows) in (1..).zip(&cases) {
            *met.entry(case).or_insert(0) += usize::from(windows.iter().all(|&(_, from, to)| from < to));
            if applies(windows) {
                let (mean, variance) = trial.moments(windows);
                let (safety_stock, context) =
                    (SAFETY_FACTOR * variance.sqrt(), format!("case {case}, {:?}", trial.times));
                assert_close(trial.safety_stock, safety_stock, 1e-10, &context);
                assert_close(trial.base_stock, mean + safety_stock, 1e-10, &context);
            }
        }
    }
    assert!(met.values().all(|&count| count >= 10), "trials strictly inside each case: {met:?}");
}

#[test]
fn one_stream_gives_minners_three_cases() {
    check(minner, false);
}

#[test]
fn two_streams_give_the_twelve_cases_of_the_appendix() {
    check(appendix, true);
}
