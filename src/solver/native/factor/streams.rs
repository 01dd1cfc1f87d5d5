//! Messages of a stage that takes return streams.
//!
//! Once the makers of its by-products are fixed, the variance is a part that depends on `SI` plus
//! a part that depends on `S`, so the innermost loop is one addition and one square root. Where the
//! makers have too many combinations, their values are taken in blocks, and each term at its least
//! over a block. The message is then a lower bound, which becomes exact as the ranges narrow.

use std::ops::Range;

use super::{Side, Value, cheaper, least};
use crate::network::Network;
use crate::plan::{Decision, Event, StageCost, VARIANCE_NOISE};
use crate::quantity::Steps;

const INBOUND: usize = 0;
const SERVICE: usize = 1;
const FIRST_MAKER: usize = 2;

/// The most table entries that one message visits, unless `SI` and `S` alone have more.
const MOST_ENTRIES: f64 = 2e6;
/// Setting up a combination of makers takes about as long as this many entries.
const ENTRIES_PER_COMBINATION: usize = 40;

/// `weight * |x_own + offset - x_maker|`, where a missing end counts as 0.
#[derive(Clone, Copy, Debug)]
struct Distance {
    weight: f64,
    own: usize,
    maker: Option<usize>,
    offset: f64,
}

#[derive(Debug)]
pub struct Streams {
    rate: f64,
    time: Value,
    most_coverage: Value,
    /// The other stages whose by-products this one takes; their `SI` are the ends from 2 on.
    pub makers: Vec<usize>,
    /// The ends of makers that this stage supplies. Holding `S <= SI` of those arcs in here, and
    /// not in a factor beside this one, tightens the bound.
    customers: Vec<usize>,
    /// The variance is `constant + slope * (SI - S)` plus the distances.
    constant: f64,
    slope: f64,
    distances: Vec<Distance>,
}

/// Working memory for one message.
#[derive(Default)]
pub struct Table {
    /// For each end, the values of its current block.
    blocks: Vec<Range<usize>>,
    /// The parts of the variance that depend on `SI` and on `S`.
    parts: [Vec<f64>; 2],
    least_by_service: Vec<f64>,
}

impl Streams {
    pub fn new(network: &Network, stage: usize) -> Self {
        let (node, cost) = (&network.nodes()[stage], StageCost::new(network, stage));
        let mut makers: Vec<usize> = node
            .streams
            .iter()
            .filter_map(|stream| stream.by_product_of())
            .filter(|&maker| maker != stage)
            .collect();
        makers.sort_unstable();
        makers.dedup();
        let end = |event: Event| {
            event.decision.map(|decision| match decision {
                Decision::Service(_) => SERVICE,
                Decision::Inbound(of) => {
                    makers.binary_search(&of).map_or(INBOUND, |index| FIRST_MAKER + index)
                }
            })
        };
        let (mut constant, mut slope, mut distances) = (0.0, 0.0, Vec::new());
        for term in cost.terms() {
            let (weight, offset) = (term.weight, term.a.offset - term.b.offset);
            match (end(term.a), end(term.b)) {
                // The stage's own arrivals never come before its service time.
                (Some(INBOUND), Some(SERVICE)) => {
                    (constant, slope) = (constant + weight * offset, slope + weight)
                }
                (Some(own), maker) if maker.is_none_or(|maker| own < maker) => {
                    distances.push(Distance { weight, own, maker, offset })
                }
                (maker, Some(own)) if maker != Some(own) => {
                    distances.push(Distance { weight, own, maker, offset: -offset })
                }
                _ => constant += weight * offset.abs(),
            }
        }
        let supplies = |maker: usize| node.outputs.iter().any(|link| link.stage == maker);
        let customers =
            (FIRST_MAKER..).zip(&makers).filter(|&(_, &maker)| supplies(maker)).map(|(end, _)| end).collect();
        let most_coverage = node.max_coverage.unwrap_or(Steps::UNLIMITED).0;
        Self {
            rate: cost.rate(),
            time: node.time.0,
            most_coverage,
            makers,
            customers,
            constant,
            slope,
            distances,
        }
    }

    fn ends(&self) -> Range<usize> {
        0..FIRST_MAKER + self.makers.len()
    }

    pub fn cost(&self, value: impl Fn(usize) -> Value) -> f64 {
        let coverage = value(INBOUND) + self.time - value(SERVICE);
        if !(0..=self.most_coverage).contains(&coverage)
            || self.customers.iter().any(|&end| value(SERVICE) > value(end))
        {
            return f64::INFINITY;
        }
        let range = |end: usize| (f64::from(value(end)), f64::from(value(end)));
        let distances: f64 = self
            .distances
            .iter()
            .map(|distance| distance.least(range(distance.own), distance.maker.map(range)))
            .sum();
        let variance = self.constant + self.slope * f64::from(value(INBOUND) - value(SERVICE)) + distances;
        let latest = self.ends().map(&value).max().unwrap_or_default();
        if variance > self.noise(latest) { self.rate * variance.sqrt() } else { 0.0 }
    }

    /// What rounding can leave of a variance of 0, with no end later than `latest`.
    fn noise(&self, latest: Value) -> f64 {
        let latest = f64::from(latest);
        let distances: f64 = self
            .distances
            .iter()
            .map(|distance| distance.weight.abs() * (latest + distance.offset.abs()))
            .sum();
        0.1 * VARIANCE_NOISE * (self.constant.abs() + self.slope.abs() * latest + distances)
    }

    pub fn too_wide(&self, count: impl Fn(usize) -> usize) -> Option<usize> {
        let makers = self.ends().skip(FIRST_MAKER);
        let combinations: f64 = makers.clone().map(|end| count(end) as f64).product();
        makers
            .max_by_key(|&end| count(end))
            .filter(|_| combinations > most_combinations(count(INBOUND), count(SERVICE)))
    }

    /// The number of values in a block of each end.
    fn block_sizes(&self, sides: &[Side<'_>]) -> Vec<usize> {
        let count = |end: usize| sides[end].values.len();
        let mut sizes: Vec<usize> =
            self.ends().map(|end| if end < FIRST_MAKER { count(end) } else { 1 }).collect();
        while let Some(end) =
            self.too_wide(|end| if end < FIRST_MAKER { count(end) } else { count(end).div_ceil(sizes[end]) })
        {
            sizes[end] += sizes[end].div_ceil(2);
        }
        sizes
    }

    pub fn message<'s>(
        &self,
        side: &dyn Fn(usize) -> Side<'s>,
        target: usize,
        out: &mut [f64],
        table: &mut Table,
    ) {
        let sides: Vec<Side<'s>> = self.ends().map(side).collect();
        let sizes = self.block_sizes(&sides);
        let latest = sides.iter().filter_map(|side| side.values.last().copied()).max().unwrap_or_default();
        let noise = self.noise(latest);
        let block = |end: usize, start: usize| start..(start + sizes[end]).min(sides[end].values.len());
        table.blocks.clear();
        table.blocks.extend(self.ends().map(|end| block(end, 0)));
        out.fill(f64::INFINITY);
        loop {
            self.split_variance(&sides, noise, table);
            self.visit(&sides, target, out, table);
            // The next combination of blocks, as an odometer turns.
            let Some(end) = self.ends().find(|&end| table.blocks[end].end < sides[end].values.len()) else {
                return;
            };
            table.blocks[end] = block(end, table.blocks[end].end);
            for earlier in 0..end {
                table.blocks[earlier] = block(earlier, 0);
            }
        }
    }

    /// Fills `table.parts` for the current blocks.
    fn split_variance(&self, sides: &[Side<'_>], noise: f64, table: &mut Table) {
        let Table { blocks, parts, .. } = table;
        let range = |end: usize| {
            (
                f64::from(sides[end].values[blocks[end].start]),
                f64::from(sides[end].values[blocks[end].end - 1]),
            )
        };
        let among_makers = self.distances.iter().filter(|distance| distance.own >= FIRST_MAKER);
        let shared: f64 =
            among_makers.map(|distance| distance.least(range(distance.own), distance.maker.map(range))).sum();
        for (end, start, slope) in
            [(INBOUND, self.constant + shared - noise, self.slope), (SERVICE, 0.0, -self.slope)]
        {
            parts[end].clear();
            parts[end].extend(sides[end].values.iter().map(|&value| start + slope * f64::from(value)));
            for distance in self.distances.iter().filter(|distance| distance.own == end) {
                let maker = distance.maker.map(range);
                for (part, &value) in parts[end].iter_mut().zip(sides[end].values) {
                    *part += distance.least((f64::from(value), f64::from(value)), maker);
                }
            }
        }
    }

    /// Lowers `out` by every allowed pair of `SI` and `S`, with the makers in their current blocks.
    fn visit(&self, sides: &[Side<'_>], target: usize, out: &mut [f64], table: &mut Table) {
        let Table { blocks, parts, least_by_service } = table;
        let makers = self.ends().skip(FIRST_MAKER).filter(|&end| end != target);
        let base: f64 = makers.map(|end| least(&sides[end].costs[blocks[end].clone()])).sum();
        let cap = self
            .customers
            .iter()
            .map(|&end| sides[end].values[blocks[end].end - 1])
            .min()
            .unwrap_or(Value::MAX);
        let inbound = sides[INBOUND];
        let allowed = sides[SERVICE].values.partition_point(|&service| service <= cap);
        let service =
            Side { values: &sides[SERVICE].values[..allowed], costs: &sides[SERVICE].costs[..allowed] };
        let (after, before) = (self.most_coverage - self.time, self.time);
        if target == INBOUND {
            return self.sweep(
                service,
                &parts[SERVICE],
                base,
                (inbound.values, &parts[INBOUND]),
                (-before, after),
                out,
            );
        }
        let to_service = |out: &mut [f64]| {
            self.sweep(
                inbound,
                &parts[INBOUND],
                base,
                (service.values, &parts[SERVICE]),
                (-after, before),
                out,
            )
        };
        if target == SERVICE {
            return to_service(out);
        }
        least_by_service.clear();
        least_by_service.resize(allowed, f64::INFINITY);
        to_service(least_by_service);
        let best = least_by_service
            .iter()
            .zip(service.costs)
            .map(|(rest, own)| rest + own)
            .fold(f64::INFINITY, cheaper);
        for out in &mut out[blocks[target].clone()] {
            *out = cheaper(*out, best);
        }
    }

    /// For each value `x` of `from`, lowers `out` at the values from `x + window.0` to `x + window.1`.
    fn sweep(
        &self,
        from: Side<'_>,
        from_parts: &[f64],
        base: f64,
        (values, parts): (&[Value], &[f64]),
        window: (Value, Value),
        out: &mut [f64],
    ) {
        let (mut start, mut end) = (0, 0);
        for ((value, cost), &from_part) in from.iter().zip(from_parts) {
            while values.get(start).is_some_and(|&next| next < value + window.0) {
                start += 1;
            }
            while values.get(end).is_some_and(|&next| next <= value + window.1) {
                end += 1;
            }
            let height = base + cost;
            for (out, part) in out[start..end].iter_mut().zip(&parts[start..end]) {
                let variance = from_part + part;
                *out = cheaper(*out, height + self.rate * if variance > 0.0 { variance } else { 0.0 }.sqrt());
            }
        }
    }
}

fn most_combinations(inbound: usize, service: usize) -> f64 {
    (MOST_ENTRIES / (inbound * service + ENTRIES_PER_COMBINATION) as f64).max(1.0)
}

impl Distance {
    /// The least that the term can be with its ends in these ranges.
    #[inline]
    fn least(&self, own: (f64, f64), maker: Option<(f64, f64)>) -> f64 {
        let maker = maker.unwrap_or_default();
        let (low, high) = (own.0 + self.offset - maker.1, own.1 + self.offset - maker.0);
        let length =
            if self.weight < 0.0 { -cheaper(low, -high) } else { -cheaper(cheaper(-low, high), 0.0) };
        self.weight * length
    }
}
