//! The simulation's time: periods, cut into parts wherever a lead time ends within one.
//!
//! With a lead time of 2.25, what is ordered in the first three quarters of a period arrives two
//! periods later, and the rest three. Each part gets draws of its own: shares of one draw would be
//! perfectly correlated, and understate the variance.

use super::SimulationError;
use crate::network::{Network, Stream};
use crate::plan::Plan;

/// Cuts closer than this are one cut, moved by rounding.
pub(super) const SAME_MOMENT: f64 = 1e-9;
/// The most numbers that a simulation may hold: 2 GiB.
const MOST_NUMBERS: f64 = (1u64 << 28) as f64;
/// The numbers that a block should take, so that it stays near the processor.
const BLOCK_NUMBERS: usize = 1 << 20;

/// How long after a demand its consequences reach a stage's stock, in periods.
pub(super) struct LeadTimes {
    /// Until the demand must be shipped.
    pub service: f64,
    /// Until the regular order arrives.
    pub order: f64,
    /// Until each return stream arrives.
    pub streams: Vec<f64>,
}

impl LeadTimes {
    pub fn of_stages(network: &Network, plan: &Plan) -> Vec<Self> {
        let periods = |steps: f64| network.grid().fractional_periods(steps).0;
        let regular = |stage: usize| plan.times().lead_time(network, stage).as_f64();
        let returned = |stream: &Stream| periods(stream.by_product_of().map_or(0.0, regular) + stream.time);
        (network.nodes().iter().enumerate())
            .map(|(stage, node)| Self {
                service: periods(plan.times().service[stage].as_f64()),
                order: periods(regular(stage)),
                streams: node.streams.iter().map(returned).collect(),
            })
            .collect()
    }

    fn all(&self) -> impl Iterator<Item = f64> {
        self.streams.iter().copied().chain([self.service, self.order])
    }

    pub fn longest(&self) -> f64 {
        self.all().fold(0.0, f64::max)
    }

    /// Net stocks this many periods apart have no draw in common.
    pub fn memory(&self) -> u64 {
        ((self.longest() - self.all().fold(f64::INFINITY, f64::min)).ceil() as u64).max(1)
    }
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
    pub fn new(network: &Network, stages: &[LeadTimes]) -> Result<Self, SimulationError> {
        let mut cuts: Vec<f64> = (stages.iter().flat_map(LeadTimes::all))
            .map(|time| time.ceil() - time)
            .filter(|cut| (SAME_MOMENT..1.0 - SAME_MOMENT).contains(cut))
            .chain([0.0, 1.0])
            .collect();
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|later, kept| *later - *kept < SAME_MOMENT);
        let parts = cuts.len() - 1;
        let series = 3 * stages.len() + network.stream_count();
        let block = (BLOCK_NUMBERS / (series * parts).max(1)).clamp(64, 1024);

        let longest = stages.iter().map(LeadTimes::longest).fold(0.0, f64::max);
        let in_series = series as f64 * (parts * block) as f64;
        let in_pipelines: f64 = stages.iter().map(|times| times.longest() + times.service).sum();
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
        Ok(Self { cuts, block, warm_up: longest.ceil() as u64 })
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
        vec![0.0; (self.cuts.len() - 1) * self.block]
    }
}
