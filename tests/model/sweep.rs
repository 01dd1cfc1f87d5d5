//! The front: its range, its marks, the published fronts, and solvers that break down.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use stockfront::front::{Front, Sweep};
use stockfront::network::{Arc, Instance, Network, Returns, Stage};
use stockfront::solver::{Budget, Enumeration, Native, Session, Solution, SolveError, Solver, Status, Stop};
use stockfront::{Cost, Periods};

use crate::common::{assert_close, expected, instance, proved, random};

fn run(sweep: Sweep, network: &Network) -> Front {
    sweep.run(network, &Native, &Budget::default()).unwrap()
}

fn limits(front: &Front) -> Vec<f64> {
    front.points.iter().map(|point| point.limit.0).collect()
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

#[test]
fn both_electronics_fronts_match_the_reference_and_table_4() {
    let internal =
        instance("electronics").instance().clone().without_returns(Returns::External).build().unwrap();
    let fronts = [
        (instance("electronics"), "electronics-front"),
        (instance("electronics-internal"), "electronics-internal-front"),
        (internal, "electronics-internal-front"),
    ];
    for (network, name) in fronts {
        let (front, rows) = (run(Sweep::default(), &network), expected(name));
        assert!(front.complete);
        assert_eq!((front.points.len(), rows.len()), (53, 53));
        for (point, row) in front.points.iter().zip(rows) {
            let (cost, context) = (point.solution.cost().unwrap().0, format!("{name} at {}", row[0]));
            assert_eq!(point.limit.to_string(), row[0]);
            assert_close(cost, row[1].parse().unwrap(), 1e-9, &context);
            let Ok(published) = row[2].parse::<f64>() else { continue };
            // The last internal value is misprinted as 3744.
            let published = if published == 3744.0 { 3774.0 } else { published };
            assert_close(
                cost,
                published,
                if name == "electronics-front" { 0.009 } else { 1.0 / published },
                &context,
            );
        }
    }
}

#[test]
fn the_plans_do_not_depend_on_the_threads() {
    for network in (0..10).map(|seed| random::network(seed, 25)).chain([instance("electronics")]) {
        let [one, three] = [1, 3].map(|threads| on_threads(threads, || run(Sweep::default(), &network)));
        assert!(one.points.iter().all(|point| point.solution.is_proved()));
        assert_eq!(one, three);
    }
}

#[test]
fn the_default_range_ends_at_the_first_limit_with_the_least_cost() {
    let mut flat = 0;
    for seed in 0..150 {
        let network = random::network(seed, 4);
        let (front, step) = (run(Sweep::default(), &network), network.time_step().0);
        let cost = |limit: f64| proved(&Enumeration, &network, Some(Periods(limit))).cost();
        let Some(Cost(least)) = cost(1000.0) else {
            assert!(front.is_infeasible(), "seed {seed}");
            continue;
        };
        assert!(front.complete && !front.is_infeasible(), "seed {seed}");
        let mut before = f64::INFINITY;
        for (index, point) in front.points.iter().enumerate() {
            let (now, context) = (
                cost(index as f64 * step).map_or(f64::INFINITY, |cost| cost.0),
                format!("seed {seed}, point {index}"),
            );
            assert_eq!(point.limit.0, index as f64 * step, "{context}");
            assert_eq!(point.solution.status() == Status::Infeasible, now.is_infinite(), "{context}");
            assert_eq!(point.efficient, now < before * (1.0 - 1e-7), "{context}");
            assert_eq!(now <= least * (1.0 + 1e-7), index + 1 == front.points.len(), "{context}");
            flat += usize::from(now.is_finite() && !point.efficient);
            before = now;
        }
    }
    assert!(flat > 0, "no front had a point that is not efficient");
}

/// No plan below a limit of 2, and no stock from a limit of 7.
fn chain() -> Network {
    let instance = Instance::default()
        .safety_factor(1.0)
        .stage(Stage::new("mill", 4.0, 1.0))
        .stage(Stage::new("shop", 3.0, 2.0).demand(10.0, 1.0).max_coverage(1.0))
        .arc(Arc::new("mill", "shop"));
    instance.build().unwrap()
}

#[test]
fn infeasible_limits_are_rows() {
    let front = run(Sweep::default(), &chain());
    assert!(front.complete && !front.is_infeasible());
    assert_eq!(limits(&front), [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
    let conflicts =
        front.points.iter().take_while(|point| point.solution.conflict().is_some() && !point.efficient);
    assert_eq!(conflicts.count(), 2);
    assert_eq!(front.efficient().next().unwrap().0, Periods(2.0));
    assert!(run(Sweep::between(Periods(0.0), Periods(1.0)), &chain()).is_infeasible());
}

fn sweep(from: Option<f64>, to: Option<f64>, step: Option<f64>) -> Sweep {
    let mut sweep = Sweep::default();
    (sweep.from, sweep.to, sweep.step) = (from.map(Periods), to.map(Periods), step.map(Periods));
    sweep
}

#[test]
fn a_given_range_is_kept() {
    let ranges: [(Sweep, &[f64]); 6] = [
        (Sweep::between(Periods(6.0), Periods(10.0)).with_step(Periods(2.0)), &[6.0, 8.0, 10.0]),
        (sweep(None, None, Some(3.0)), &[0.0, 3.0, 6.0, 9.0]),
        (sweep(Some(5.5), None, None), &[5.0, 6.0, 7.0]),
        (sweep(Some(20.0), None, Some(4.0)), &[20.0]),
        (sweep(None, Some(2.9), None), &[0.0, 1.0, 2.0]),
        (sweep(Some(8.5), Some(8.0), None), &[8.0]),
    ];
    for (sweep, expected) in ranges {
        let front = run(sweep, &chain());
        assert!(front.complete && limits(&front) == expected, "{sweep:?}: {:?}", limits(&front));
    }
    assert_eq!(run(ranges[0].0, &chain()).efficient().count(), 2);
}

#[test]
fn a_bad_range_is_refused() {
    let ranges = [
        (sweep(Some(5.0), Some(4.0), None), "from 5 to 4 is empty"),
        (sweep(Some(1e9), Some(2e9), None), "`from` is 1000000000, but no limit above"),
        (sweep(Some(-1.0), None, None), "`from` is -1"),
        (sweep(None, Some(f64::NAN), None), "`to` is NaN"),
        (sweep(None, None, Some(0.0)), "step is 0"),
        (sweep(None, None, Some(1.5)), "multiple of the time step 1"),
        (sweep(None, Some(1e12), None), "no limit above 7"),
    ];
    for (sweep, words) in ranges {
        let error = sweep.run(&chain(), &Native, &Budget::default()).unwrap_err();
        assert!(matches!(&error, SolveError::Refused(text) if text.contains(words)), "{error}");
    }
}

#[test]
fn progress_counts_every_limit() {
    let seen = Mutex::new(Vec::new());
    let note =
        |progress: stockfront::front::Progress| seen.lock().unwrap().push((progress.done, progress.total));
    sweep(None, Some(4.0), None).run_with_progress(&chain(), &Native, &Budget::default(), &note).unwrap();
    let mut seen = seen.into_inner().unwrap();
    seen.sort_unstable();
    assert_eq!(seen, (0..=5).map(|done| (done, 5)).collect::<Vec<_>>());
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Trouble {
    Failure,
    TimeOut,
    TimeOutWithPlan,
    Interrupt,
    Refusal,
}

/// Solves exactly, until it has done so `good` times.
struct Flaky {
    good: usize,
    trouble: Trouble,
    solves: AtomicUsize,
}

impl Solver for Flaky {
    fn name(&self) -> String {
        "flaky".to_owned()
    }

    fn session<'a>(&'a self, network: &'a Network) -> Box<dyn Session + 'a> {
        Box::new(FlakySession { solver: self, network })
    }
}

struct FlakySession<'a> {
    solver: &'a Flaky,
    network: &'a Network,
}

impl Session for FlakySession<'_> {
    fn solve(&mut self, limit: Option<Periods>, budget: &Budget) -> Result<Solution, SolveError> {
        let exact = Enumeration.solve(self.network, limit, &Budget::default())?;
        if self.solver.solves.fetch_add(1, Ordering::Relaxed) < self.solver.good {
            return Ok(exact);
        }
        let stopped = |plan, stop| Ok(Solution::new(plan, Cost(0.0), budget, Some(stop)));
        match self.solver.trouble {
            Trouble::Failure => Err(SolveError::Failed("broke".to_owned())),
            Trouble::Refusal => Err(SolveError::Refused("too large".to_owned())),
            Trouble::TimeOut => stopped(None, Stop::TimeLimit),
            Trouble::TimeOutWithPlan => stopped(exact.plan().cloned(), Stop::TimeLimit),
            Trouble::Interrupt => {
                budget.interrupt.raise();
                stopped(None, Stop::Interrupt)
            }
        }
    }
}

#[test]
fn a_solver_in_trouble_never_leaves_a_complete_front() {
    // Some stock is always needed here, so that a bound of 0 proves nothing.
    let mut capped = instance("minner-1").instance().clone();
    capped.stages[1].max_service_time = Some(0.0);
    let network = capped.build().unwrap();
    for sweep in [Sweep::default(), sweep(None, Some(4.0), None)] {
        let whole = run(sweep, &network);
        let needed = whole.points.len() + usize::from(sweep.to.is_none());
        for trouble in [Trouble::Failure, Trouble::TimeOut, Trouble::TimeOutWithPlan, Trouble::Interrupt] {
            for good in 0..=needed {
                let flaky = Flaky { good, trouble, solves: AtomicUsize::new(0) };
                let front = on_threads(1, || sweep.run(&network, &flaky, &Budget::default())).unwrap();
                let context = format!("{trouble:?} after {good} of {needed} solves");
                assert_eq!(front.complete, good == needed, "{context}");
                let proved = front.points.iter().filter(|point| point.solution.is_proved()).count();
                assert_eq!(proved, good.saturating_sub(needed - whole.points.len()), "{context}");
                for (point, exact) in front.points.iter().zip(&whole.points) {
                    assert_eq!(point.limit, exact.limit, "{context}");
                    assert!(!point.solution.contradicts(&exact.solution, &Budget::default()), "{context}");
                    assert_eq!(point.solution.stop().is_none(), point.solution.is_proved(), "{context}");
                }
            }
        }
    }
}

#[test]
fn a_point_out_of_time_takes_the_plan_of_a_smaller_limit() {
    let flaky = Flaky { good: 3, trouble: Trouble::TimeOut, solves: AtomicUsize::new(0) };
    let front =
        on_threads(1, || sweep(None, Some(3.0), None).run(&chain(), &flaky, &Budget::default())).unwrap();
    let [.., last_proved, stopped] = front.points.as_slice() else { panic!("{front:?}") };
    assert_eq!((stopped.solution.status(), stopped.efficient), (Status::Feasible, false));
    assert_eq!(stopped.solution.plan(), last_proved.solution.plan());
}

#[test]
fn a_refusal_is_an_error() {
    let flaky = Flaky { good: 2, trouble: Trouble::Refusal, solves: AtomicUsize::new(0) };
    let outcome = Sweep::default().run(&chain(), &flaky, &Budget::default());
    assert_eq!(outcome, Err(SolveError::Refused("too large".to_owned())));
}

#[test]
fn a_bound_above_the_plan_proves_nothing() {
    let budget = Budget::default();
    let plan = Native.solve(&chain(), Some(Periods(3.0)), &budget).unwrap().plan().cloned().unwrap();
    for bound in [1.001 * plan.cost().0, f64::INFINITY] {
        let solution = Solution::new(Some(plan.clone()), Cost(bound), &budget, None);
        assert_eq!((solution.status(), solution.bound()), (Status::Feasible, Some(Cost(0.0))));
    }
}
