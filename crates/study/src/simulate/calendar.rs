//! The simulation's time: periods, cut into parts wherever a lead time ends within one.
//!
//! With a lead time of 2.25, what is ordered in the first three quarters of a period arrives two
//! periods later, and the rest three. Each part gets draws of its own: shares of one draw would be
//! perfectly correlated, and understate the variance.

use stockfront_model::network::Network;

use super::SimulationError;
use super::batches::Review;
use super::lead_times::LeadTimes;
use super::times::RandomTime;

/// Cuts closer than this are one cut, moved by rounding.
pub(super) const SAME_MOMENT: f64 = 1e-9;
/// The most numbers that a simulation may hold: 2 GiB.
const MOST_NUMBERS: f64 = (1u64 << 28) as f64;
/// The numbers that a block should take, so that it stays near the processor.
const BLOCK_NUMBERS: usize = 1 << 20;

/// Listed times cut a period into at most this many parts, which bounds the work.
const MOST_LISTED_PARTS: usize = 8;
/// The same for normal times, and for listed ones that would need more.
const MOST_EVEN_PARTS: usize = 4;
/// A normal time ends within a part, where only the mean and the variance of the flow are right. So a
/// part should be small beside the mean time.
const PARTS_IN_NORMAL_TIME: f64 = 8.0;

/// A moment before the end of a period.
#[derive(Clone, Copy, Default)]
pub(super) struct Lookback {
    /// How many parts back the part that holds it begins.
    pub parts: usize,
    /// How far into that part it lies, as a share of its `length`.
    pub share: f64,
    pub length: f64,
}

/// `time`, rounded up unless it is a whole number but for rounding.
pub(super) fn whole_periods(time: f64) -> f64 {
    (time - SAME_MOMENT).ceil().max(0.0)
}

/// The cuts at which `times` begin if they end with a period, from 0 to 1.
fn cuts_for(times: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut cuts: Vec<f64> = (times.map(|time| time.ceil() - time))
        .filter(|cut| (SAME_MOMENT..1.0 - SAME_MOMENT).contains(cut))
        .chain([0.0, 1.0])
        .collect();
    cuts.sort_by(f64::total_cmp);
    cuts.dedup_by(|later, kept| *later - *kept < SAME_MOMENT);
    cuts
}

/// The times to cut at for the sake of random ones: each listed time, and even parts for normal times
/// or for too many listed ones.
fn random_values(stages: &[LeadTimes], random: &[Option<RandomTime>]) -> Vec<f64> {
    let even = |parts: usize| (1..parts).map(move |part| part as f64 / parts as f64);
    let listed: Vec<f64> = stages.iter().flat_map(|times| times.listed_values(random)).collect();
    if cuts_for(listed.iter().copied()).len() - 1 > MOST_LISTED_PARTS {
        return even(MOST_EVEN_PARTS).collect();
    }
    let shortest = random.iter().flatten().filter_map(RandomTime::normal_mean).fold(f64::INFINITY, f64::min);
    let parts = (PARTS_IN_NORMAL_TIME / shortest.abs()).ceil() as usize;
    // Halves and quarters are likely to be cuts already.
    even(parts.min(MOST_EVEN_PARTS).next_power_of_two()).chain(listed).collect()
}

/// Periods are simulated a block at a time. A *series* holds a flow for one block: the first part
/// of each period, then the second part of each, and so on.
pub(super) struct Calendar {
    /// Where each part begins and ends, from 0 to 1.
    cuts: Vec<f64>,
    /// The periods in a block.
    pub block: usize,
    /// The periods until every pipeline is full. From then on the start has no effect.
    pub warm_up: u64,
}

impl Calendar {
    pub fn new(
        network: &Network,
        stages: &[LeadTimes],
        random: &[Option<RandomTime>],
    ) -> Result<Self, SimulationError> {
        let cuts =
            cuts_for(stages.iter().flat_map(LeadTimes::fixed_values).chain(random_values(stages, random)));
        let parts = cuts.len() - 1;
        let series = 3 * stages.len() + network.stream_count();
        let block = (BLOCK_NUMBERS / (series * parts).max(1)).clamp(64, 1024);

        let longest = stages.iter().map(LeadTimes::longest).fold(0.0, f64::max);
        let in_series = series as f64 * (parts * block) as f64;
        let on_the_way = |times: &LeadTimes| {
            if times.is_random() || times.cycle < 1.0 {
                (times.longest() + block as f64) * (parts * (2 + times.streams.len())) as f64
            } else {
                times.longest() + times.service
            }
        };
        let in_pipelines: f64 = stages.iter().map(on_the_way).sum();
        if in_series + in_pipelines > MOST_NUMBERS {
            let size = (in_series + in_pipelines) * 8.0 / f64::from(1 << 30);
            let cause = if in_series > in_pipelines {
                format!(
                    "its times cut each period into {parts} parts; round the return times, or use a larger time step"
                )
            } else {
                format!("its lead times reach {longest} periods; state the times in longer periods")
            };
            return Err(SimulationError(format!(
                "simulating this network needs {size:.1} GiB, and the limit is 2: {cause}"
            )));
        }
        let gathering =
            stages.iter().filter_map(|times| times.review).map(Review::gathering).fold(0.0, f64::max);
        Ok(Self { cuts, block, warm_up: (longest + gathering).ceil() as u64 })
    }

    pub fn parts(&self) -> usize {
        self.cuts.len() - 1
    }

    /// The moment `time` before the end of a period.
    pub fn lookback(&self, time: f64) -> Lookback {
        let periods = whole_periods(time);
        let moment = periods - time;
        let part = self.cuts[1..self.parts()].partition_point(|&cut| cut <= moment + SAME_MOMENT);
        let (into, length) = (moment - self.cuts[part], self.cuts[part + 1] - self.cuts[part]);
        let share = if into > SAME_MOMENT { into / length } else { 0.0 };
        Lookback { parts: periods as usize * self.parts() - part, share, length }
    }

    /// The length of each part, in periods.
    pub fn lengths(&self) -> impl Iterator<Item = f64> {
        self.cuts.windows(2).map(|part| part[1] - part[0])
    }

    /// For each part, how many periods later what starts in it ends, if it takes `time`.
    pub fn delays(&self, time: f64) -> impl Iterator<Item = usize> {
        self.cuts.windows(2).map(move |part| (f64::midpoint(part[0], part[1]) + time) as usize)
    }

    /// A series of zeros.
    pub fn series(&self) -> Vec<f64> {
        vec![0.0; self.parts() * self.block]
    }
}
