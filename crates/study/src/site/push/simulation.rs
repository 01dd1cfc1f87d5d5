//! Simulates net stock less the order-up-to level, the *offset*, which does not depend on that level.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, Poisson};
use rayon::prelude::*;

use super::PushSite;
use crate::site::error::{SiteError, require, short};
use crate::site::numeric::snap;

/// Independent runs. Their spread gives the confidence intervals.
const RUNS: u64 = 20;
/// The most cycles that one run may need to forget its start.
const MOST_WARM_UP: f64 = 5e6;
/// With fewer demands in all, a run may see none.
const FEWEST_DEMANDS: f64 = 200.0;

/// How to simulate. The same settings give the same result on any number of threads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Simulation {
    /// The seed of the random numbers.
    pub seed: u64,
    /// The review cycles to measure, from 100 to 10,000,000. They are shared among 20 runs.
    pub cycles: u64,
}

impl Default for Simulation {
    fn default() -> Self {
        Self { seed: 1, cycles: 200_000 }
    }
}

impl Simulation {
    pub(super) fn run(self, site: &PushSite) -> Result<Vec<Offsets>, SiteError> {
        let in_range = (100..=10_000_000).contains(&self.cycles);
        require("the number of cycles", self.cycles as f64, in_range, "from 100 to 10000000")?;
        let demands = self.cycles as f64 * site.review_period.0 * site.demand_rate;
        if demands < FEWEST_DEMANDS {
            return Err(SiteError::CannotSimulate(format!(
                "{} cycles hold about {} demands, and {FEWEST_DEMANDS} are needed; simulate more cycles",
                self.cycles,
                short(demands)
            )));
        }
        let warm_up = warm_up(site)?;
        let run = |number| {
            let mut random = ChaCha8Rng::seed_from_u64(self.seed);
            random.set_stream(number);
            let mut run = Run::new(site, random);
            (0..warm_up).for_each(|_| run.cycle(drop));
            let mut descents = Vec::new();
            (0..self.cycles.div_ceil(RUNS)).for_each(|_| run.cycle(|descent| descents.push(descent)));
            Offsets::new(&descents)
        };
        Ok((0..RUNS).into_par_iter().map(run).collect())
    }
}

/// The cycles until the pipelines are full and the surplus of returns has settled.
fn warm_up(site: &PushSite) -> Result<u64, SiteError> {
    let (demand, returns, review) = (site.demand_rate, site.return_rate, site.review_period.0);
    let filling = site.longest_time() / review + 2.0;
    // The surplus is a random walk held above zero, whose memory lasts about variance / drift² steps.
    let settling =
        if returns > 0.0 { 10.0 * (demand + returns) / ((demand - returns).powi(2) * review) } else { 0.0 };
    let cycles = (filling + settling).ceil();
    if cycles <= MOST_WARM_UP {
        return Ok(cycles as u64);
    }
    let cause =
        if filling > settling { "the lead times are too long" } else { "returns are too close to demand" };
    Err(SiteError::CannotSimulate(format!(
        "{cause} for this review period: stock needs {} cycles to settle, and the most is {MOST_WARM_UP}",
        short(cycles)
    )))
}

/// A Poisson count whose mean may be zero.
struct Count(Option<Poisson<f64>>);

impl Count {
    fn new(mean: f64) -> Self {
        Self(Poisson::new(mean).ok())
    }

    fn draw(&self, random: &mut ChaCha8Rng) -> i64 {
        self.0.map_or(0, |poisson| poisson.sample(random) as i64)
    }
}

/// The batches on their way from one source, the oldest first.
struct Pipeline {
    batches: VecDeque<i64>,
    /// When in a cycle a batch arrives, as a share of the cycle.
    phase: f64,
}

impl Pipeline {
    fn new(lead_cycles: f64) -> Self {
        let cycles = snap(lead_cycles);
        Self { batches: vec![0; cycles as usize].into(), phase: cycles.fract() }
    }
}

/// A part of the cycle with no delivery after its start.
struct Stretch {
    start: f64,
    share: f64,
    demand: Count,
}

/// How the offset fell, one unit at a time, during a stretch.
struct Descent {
    from: i64,
    to: i64,
    share: f64,
}

struct Run {
    random: ChaCha8Rng,
    returns: Count,
    stretches: Vec<Stretch>,
    /// Of new units, and of remanufactured ones.
    pipelines: [Pipeline; 2],
    offset: i64,
    /// The inventory position less the order-up-to level.
    surplus: i64,
}

impl Run {
    fn new(site: &PushSite, random: ChaCha8Rng) -> Self {
        let review = site.review_period.0;
        let pipelines =
            [site.manufacturing_time, site.remanufacturing_time].map(|time| Pipeline::new(time.0 / review));
        let mut cuts = vec![0.0, pipelines[0].phase, pipelines[1].phase, 1.0];
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        let stretch = |ends: &[f64]| {
            let share = ends[1] - ends[0];
            Stretch { start: ends[0], share, demand: Count::new(site.demand_rate * review * share) }
        };
        let stretches = cuts.windows(2).map(stretch).collect();
        Self {
            random,
            returns: Count::new(site.return_rate * review),
            stretches,
            pipelines,
            offset: 0,
            surplus: 0,
        }
    }

    fn cycle(&mut self, mut record: impl FnMut(Descent)) {
        let returned = self.returns.draw(&mut self.random);
        let ordered = (-self.surplus - returned).max(0);
        self.surplus += ordered + returned;
        self.pipelines[0].batches.push_back(ordered);
        self.pipelines[1].batches.push_back(returned);
        for stretch in &self.stretches {
            for pipeline in self.pipelines.iter_mut().filter(|pipeline| pipeline.phase == stretch.start) {
                self.offset += pipeline.batches.pop_front().unwrap_or_default();
            }
            let demand = stretch.demand.draw(&mut self.random);
            record(Descent { from: self.offset, to: self.offset - demand, share: stretch.share });
            self.offset -= demand;
            self.surplus -= demand;
        }
    }
}

/// How one run's time was spread over the offsets.
#[derive(Clone, Debug)]
pub(super) struct Offsets {
    lowest: i64,
    /// The mean of `(x - offset)⁺`, for each `x` from the lowest offset to the highest.
    deficits: Vec<f64>,
}

impl Offsets {
    fn new(descents: &[Descent]) -> Self {
        let lowest = descents.iter().map(|descent| descent.to).min().unwrap_or_default();
        let highest = descents.iter().map(|descent| descent.from).max().unwrap_or_default();
        let duration: f64 = descents.iter().map(|descent| descent.share).sum();
        // Given their number, Poisson demands fall evenly in time, so a descent is expected to stay equally
        // long at each value. Taking that expectation saves drawing the times, and lowers the variance.
        let mut changes = vec![0.0; (highest - lowest + 2) as usize];
        for &Descent { from, to, share } in descents {
            let stay = share / duration / (from - to + 1) as f64;
            changes[(to - lowest) as usize] += stay;
            changes[(from - lowest + 1) as usize] -= stay;
        }
        changes.pop();
        let (mut at, mut at_or_below, mut deficit) = (0.0, 0.0, 0.0);
        for entry in &mut changes {
            at += *entry;
            *entry = deficit;
            at_or_below += at;
            deficit += at_or_below;
        }
        Self { lowest, deficits: changes }
    }

    fn highest(&self) -> i64 {
        self.lowest + self.deficits.len() as i64 - 1
    }

    /// From the highest level that never has stock to the lowest that always has.
    pub fn levels(&self) -> RangeInclusive<i64> {
        -self.highest()..=1 - self.lowest
    }

    /// The mean number of units that wait.
    pub fn backlog(&self, level: i64) -> f64 {
        let empty_at = level.saturating_neg().max(self.lowest);
        let listed = empty_at.min(self.highest());
        self.deficits[(listed - self.lowest) as usize] + (empty_at as f64 - listed as f64)
    }

    /// The mean serviceable stock.
    pub fn on_hand(&self, level: i64) -> f64 {
        // Net stock rises with the level, one for one, from a level at which it is all backlog.
        let empty = -self.highest();
        let level = level.max(empty);
        ((level as f64 - empty as f64) - self.backlog(empty) + self.backlog(level)).max(0.0)
    }

    /// The share of time without stock, which is also the share of Poisson demand that has to wait.
    pub fn out_of_stock(&self, level: i64) -> f64 {
        let level = level.max(-self.highest());
        (self.backlog(level - 1) - self.backlog(level)).clamp(0.0, 1.0)
    }
}
