//! Draws the processing times that are random.

use rand::{Rng, RngExt};
use rand_distr::{Distribution, StandardNormal};
use serde::Serialize;
use stockfront_model::network::{Network, Node};
use stockfront_model::stock::StageTime;

use super::lead_times::{LeadTime, LeadTimes};

/// A normal time is drawn within this many deviations, which leaves out two draws in a billion.
const REACH: f64 = 6.0;
/// A time is held for at least this many orders.
const ORDERS_IN_RUN: f64 = 20.0;

/// How a simulation treated the processing times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TimeDraws {
    /// No time is random.
    Fixed,
    /// Each drawn time held for a run of orders, so that none overtook another.
    Held,
    /// Each order had a time of its own.
    EachOrder,
}

impl TimeDraws {
    /// The name that JSON gives it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fixed => "fixed",
            Self::Held => "held",
            Self::EachOrder => "each_order",
        }
    }
}

/// A random processing time, in periods and without the review period.
pub(super) enum RandomTime {
    Normal {
        mean: f64,
        sd: f64,
    },
    /// Rising times, each with its probability.
    Listed(Vec<(f64, f64)>),
}

impl RandomTime {
    pub fn of_stages(network: &Network) -> Vec<Option<Self>> {
        let periods = |steps: f64| network.grid().fractional_periods(steps).0;
        let of_stage = |node: &Node| match &node.time {
            StageTime::Fixed(_) => None,
            &StageTime::Normal { mean, sd } => {
                Some(Self::Normal { mean: periods(mean) - node.review_period, sd: periods(sd) })
            }
            StageTime::Listed(times) => {
                let own =
                    |&(time, share): &(f64, f64)| ((periods(time) - node.review_period).max(0.0), share);
                Some(Self::Listed(times.iter().map(own).collect()))
            }
        };
        network.nodes().iter().map(of_stage).collect()
    }

    /// The mean of a normal time.
    pub fn normal_mean(&self) -> Option<f64> {
        match self {
            Self::Normal { mean, .. } => Some(*mean),
            Self::Listed(_) => None,
        }
    }

    /// The shortest and the longest draw.
    pub fn range(&self) -> [f64; 2] {
        match self {
            Self::Normal { mean, sd } => [(mean - REACH * sd).max(0.0), mean + REACH * sd],
            Self::Listed(times) => [times[0].0, times[times.len() - 1].0],
        }
    }

    fn draw(&self, rng: &mut impl Rng) -> f64 {
        let [shortest, longest] = self.range();
        match self {
            Self::Normal { mean, sd } => {
                let standard: f64 = StandardNormal.sample(rng);
                (mean + sd * standard).max(shortest).min(longest)
            }
            Self::Listed(times) => {
                let mut left: f64 = rng.random();
                let drawn = times.iter().find(|(_, share)| {
                    left -= share;
                    left < 0.0
                });
                drawn.map_or(longest, |&(time, _)| time)
            }
        }
    }

    /// The periods for which a draw holds: whole review cycles, and longer than any order takes.
    fn run(&self, node: &Node) -> u64 {
        let cycle = node.review_period.max(1.0);
        (cycle * (self.range()[1] / cycle).ceil().max(ORDERS_IN_RUN)).round() as u64
    }
}

/// The processing times in force in each period of the current block.
pub(super) struct Draws {
    /// Each stage with a random time, and the periods for which a draw holds.
    random: Vec<(usize, RandomTime, u64)>,
    /// By stage; empty where the time is fixed.
    series: Vec<Vec<f64>>,
    pub kind: TimeDraws,
}

impl Draws {
    pub fn new(network: &Network, times: Vec<Option<RandomTime>>, each_order: bool, block: usize) -> Self {
        let series = times.iter().map(|time| vec![0.0; if time.is_some() { block } else { 0 }]).collect();
        let with_run = |(stage, time): (usize, Option<RandomTime>)| {
            let run = if each_order { 1 } else { time.as_ref()?.run(&network.nodes()[stage]) };
            Some((stage, time?, run))
        };
        let random: Vec<_> = times.into_iter().enumerate().filter_map(with_run).collect();
        let kind = match each_order {
            _ if random.is_empty() => TimeDraws::Fixed,
            true => TimeDraws::EachOrder,
            false => TimeDraws::Held,
        };
        Self { random, series, kind }
    }

    /// Draws the block that begins at `start`. Every stage begins a run at `first_measured`.
    pub fn draw(&mut self, start: u64, first_measured: u64, rng: &mut impl Rng) {
        for (stage, time, run) in &self.random {
            let series = &mut self.series[*stage];
            let mut held = series[series.len() - 1];
            for (period, value) in (start..).zip(series) {
                if period == 0 || period.abs_diff(first_measured).is_multiple_of(*run) {
                    held = time.draw(rng);
                }
                *value = held;
            }
        }
    }

    /// The times of a stage that has a random one.
    pub fn of(&self, stage: usize) -> &[f64] {
        &self.series[stage]
    }

    /// `lead` in a period of the block.
    pub fn lead_time(&self, lead: LeadTime, period: usize) -> f64 {
        lead.fixed + lead.plus_time_of.map_or(0.0, |stage| self.series[stage][period])
    }

    /// The longest that one draw bears on a stage's stock; 0 if none does.
    pub fn longest_run(&self, times: &LeadTimes) -> u64 {
        let run = |stage| self.random[self.random.partition_point(|(other, ..)| *other < stage)].2;
        times.supplies().filter_map(|lead| lead.plus_time_of).map(run).max().unwrap_or(0)
    }
}
