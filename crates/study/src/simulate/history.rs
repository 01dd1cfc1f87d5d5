//! Customer demand drawn from recorded buckets.
//!
//! Simulated time is laid out in buckets, and each takes its demands from one recorded bucket, drawn at
//! random: the same one for all stages, which keeps what they have in common.

use rand::{Rng, RngExt};
use rand_distr::{Beta, Binomial, Distribution};
use stockfront_model::quantity::Periods;

use super::calendar::{Calendar, SAME_MOMENT};

/// Whole units are dealt out at random, which makes their variance about their mean at least. So a demand
/// whose variance is below this share of its mean is cut into fractions instead.
const STEADIEST_UNITS: f64 = 0.5;
/// More units than this in a bucket are as good as a fluid.
const MOST_UNITS: f64 = 1e9;

/// The demands recorded in consecutive buckets of time, such as weeks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct History {
    /// The length of a bucket.
    pub bucket: Periods,
    /// For each stage, in the order of the instance, its demand in each bucket. All end with the same
    /// bucket, so a stage that was launched later has fewer, and one without a history has none.
    pub demands: Vec<Vec<f64>>,
}

impl History {
    /// See the fields.
    pub fn new(bucket: Periods, demands: Vec<Vec<f64>>) -> Self {
        Self { bucket, demands }
    }

    pub(super) fn fits(&self, stages: usize) -> bool {
        // A period is drawn bucket by bucket, and a year has fewer hours than this.
        const MOST_BUCKETS_IN_PERIOD: f64 = 1e4;
        (1.0 / MOST_BUCKETS_IN_PERIOD..f64::INFINITY).contains(&self.bucket.0)
            && self.demands.len() == stages
            && self.demands.iter().flatten().all(|demand| demand.is_finite())
    }
}

/// How a bucket's total is spread over its time, which the record does not tell.
///
/// Even shares would hide all variation from a stock that covers less than a bucket. Dirichlet shares give
/// the pieces the variance of independent demands that add up to the buckets.
#[derive(Clone, Copy)]
enum Split {
    Even,
    /// Dirichlet shares with this concentration per bucket: the pieces of a gamma total are gamma.
    Fluid(f64),
    /// Each unit falls into a piece by such shares: the pieces of a negative binomial total are such too.
    Units(f64),
}

impl Split {
    fn of(buckets: &[f64]) -> Self {
        let count = buckets.len() as f64;
        let mean = buckets.iter().sum::<f64>() / count;
        let variance = buckets.iter().map(|demand| (demand - mean).powi(2)).sum::<f64>() / count;
        let whole = buckets.iter().all(|demand| demand.fract() == 0.0 && (0.0..MOST_UNITS).contains(demand));
        if mean <= 0.0 || variance == 0.0 {
            Self::Even
        } else if whole && variance >= STEADIEST_UNITS * mean {
            Self::Units(mean * mean / (variance - mean).max(0.0))
        } else {
            Self::Fluid(mean * mean / variance)
        }
    }

    /// What falls into `piece` of the units `left` in its bucket.
    fn take(self, left: f64, piece: &Piece, rng: &mut impl Rng) -> f64 {
        if piece.rest == 0.0 || left == 0.0 {
            return left;
        }
        let even = piece.length / (piece.length + piece.rest);
        let mut share =
            |concentration: f64| match Beta::new(concentration * piece.length, concentration * piece.rest) {
                Ok(beta) if concentration.is_finite() => beta.sample(rng),
                _ => even,
            };
        match self {
            Self::Even => left * even,
            Self::Fluid(concentration) => left * share(concentration),
            Self::Units(concentration) => {
                let units = Binomial::new(left as u64, share(concentration));
                units.map_or(0.0, |units| units.sample(rng) as f64)
            }
        }
    }
}

/// The time that a bucket has in common with a part of a period. Lengths are shares of a bucket.
struct Piece {
    /// The part's place in a series.
    place: usize,
    length: f64,
    /// What follows it in the bucket.
    rest: f64,
    /// For the first piece of a bucket.
    drawn: Option<Drawn>,
}

/// A recorded bucket, counted back from the last.
#[derive(Clone, Copy)]
struct Drawn {
    age: usize,
    /// From 0 to 1: where a stage that was launched after that bucket draws among its own instead.
    instead: f64,
}

impl Drawn {
    fn demand(self, buckets: &[f64]) -> f64 {
        let own = (self.instead * buckets.len() as f64) as usize;
        buckets[buckets.len() - 1 - if self.age < buckets.len() { self.age } else { own }]
    }
}

/// A stage with a history.
struct Recorded<'a> {
    stage: usize,
    buckets: &'a [f64],
    split: Split,
    /// The units of the current bucket that are still to come.
    left: f64,
}

/// Draws the demands of the stages that have a history.
pub(super) struct Replay<'a> {
    stages: Vec<Recorded<'a>>,
    /// In periods.
    bucket: f64,
    /// The buckets of the longest record.
    span: usize,
    /// The share of the current bucket that is still to come.
    rest: f64,
}

impl<'a> Replay<'a> {
    pub fn new(history: &'a History) -> Self {
        let stages: Vec<Recorded<'a>> = (history.demands.iter().enumerate())
            .filter(|(_, buckets)| !buckets.is_empty())
            .map(|(stage, buckets)| Recorded { stage, buckets, split: Split::of(buckets), left: 0.0 })
            .collect();
        let span = stages.iter().map(|stage| stage.buckets.len()).max().unwrap_or(1);
        Self { stages, bucket: history.bucket.0, span, rest: 0.0 }
    }

    /// Overwrites the series of each of the stages.
    pub fn draw(&mut self, series: &mut [Vec<f64>], calendar: &Calendar, rng: &mut impl Rng) {
        let pieces = self.pieces(calendar, rng);
        for recorded in &mut self.stages {
            let series = &mut series[recorded.stage];
            series.fill(0.0);
            for piece in &pieces {
                if let Some(drawn) = piece.drawn {
                    recorded.left = drawn.demand(recorded.buckets);
                }
                let taken = recorded.split.take(recorded.left, piece, rng);
                recorded.left -= taken;
                series[piece.place] += taken;
            }
        }
    }

    /// The pieces of the next block, in the order of time.
    fn pieces(&mut self, calendar: &Calendar, rng: &mut impl Rng) -> Vec<Piece> {
        let (mut pieces, noise) = (Vec::new(), SAME_MOMENT / self.bucket.max(1.0));
        for period in 0..calendar.block {
            for (part, periods) in calendar.lengths().enumerate() {
                let mut unfilled = periods / self.bucket;
                while unfilled > noise {
                    let drawn = (self.rest == 0.0).then(|| {
                        self.rest = 1.0;
                        Drawn { age: rng.random_range(0..self.span), instead: rng.random() }
                    });
                    let length = if unfilled < self.rest - noise { unfilled } else { self.rest };
                    unfilled -= length;
                    self.rest -= length;
                    pieces.push(Piece {
                        place: part * calendar.block + period,
                        length,
                        rest: self.rest,
                        drawn,
                    });
                }
            }
        }
        pieces
    }
}
