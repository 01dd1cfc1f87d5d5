//! Messages of a stage whose cost is any function of its own times and of the `SI` of the stages whose
//! by-products it takes. They try every combination, with the makers' values in [`blocks`](super::blocks).

use stockfront_model::network::stock;
use stockfront_model::plan::Allowance;
use stockfront_model::quantity::Steps;

use super::blocks::{Blocks, FIRST_MAKER, INBOUND, SERVICE, widest_maker};
use super::{Effort, Side, Value, cheaper, least};

#[derive(Debug)]
pub struct Joint<'a> {
    pub rate: f64,
    pub stock: &'a stock::Joint,
    pub allowance: Allowance,
}

impl Joint<'_> {
    fn ends(&self) -> usize {
        FIRST_MAKER + self.stock.makers().len()
    }

    pub fn cost(&self, value: impl Fn(usize) -> Value) -> f64 {
        let (inbound, service) = (Steps(value(INBOUND)), Steps(value(SERVICE)));
        if !(self.allowance.least..=self.allowance.most).contains(&(service - inbound)) {
            return f64::INFINITY;
        }
        let exactly = |maker: usize| (Steps(value(FIRST_MAKER + maker)), Steps(value(FIRST_MAKER + maker)));
        self.rate * self.stock.least_held(inbound, service, exactly)
    }

    pub fn too_wide<'s>(&self, effort: Effort, values: impl Fn(usize) -> &'s [Value]) -> Option<usize> {
        let pairs = values(INBOUND).len() * values(SERVICE).len();
        widest_maker(self.ends(), effort.slices(pairs), |end| values(end).len())
    }

    pub fn message<'s>(
        &self,
        effort: Effort,
        side: &dyn Fn(usize) -> Side<'s>,
        target: usize,
        out: &mut [f64],
    ) {
        let sides: Vec<Side<'s>> = (0..self.ends()).map(side).collect();
        let pairs = sides[INBOUND].values.len() * sides[SERVICE].values.len();
        let mut blocks = Blocks::new(&sides, effort.slices(pairs));
        out.fill(f64::INFINITY);
        loop {
            self.lower(&sides, &blocks, target, out);
            if !blocks.advance() {
                return;
            }
        }
    }

    /// Lowers `out` by every pair of `SI` and `S`, with the makers in their current blocks.
    fn lower(&self, sides: &[Side<'_>], blocks: &Blocks, target: usize, out: &mut [f64]) {
        let makers = FIRST_MAKER..self.ends();
        let of_makers: f64 = makers
            .clone()
            .filter(|&end| end != target)
            .map(|end| least(&sides[end].costs[blocks.of(end)]))
            .sum();
        let range = |end: usize| {
            let values = &sides[end].values[blocks.of(end)];
            (Steps(values[0]), Steps(values[values.len() - 1]))
        };
        let ranges: Vec<(Steps, Steps)> = makers.map(range).collect();
        let services = sides[SERVICE].values;
        let mut least_of_all = f64::INFINITY;
        for (row, (inbound, inbound_cost)) in sides[INBOUND].iter().enumerate() {
            let first = services.partition_point(|service| service - inbound < self.allowance.least.0);
            let end = services.partition_point(|service| service - inbound <= self.allowance.most.0);
            for column in first..end {
                let held =
                    self.stock.least_held(Steps(inbound), Steps(services[column]), |maker| ranges[maker]);
                let (cost, service_cost) = (of_makers + self.rate * held, sides[SERVICE].costs[column]);
                match target {
                    INBOUND => out[row] = cheaper(out[row], cost + service_cost),
                    SERVICE => out[column] = cheaper(out[column], cost + inbound_cost),
                    _ => least_of_all = cheaper(least_of_all, cost + inbound_cost + service_cost),
                }
            }
        }
        if target >= FIRST_MAKER {
            out[blocks.of(target)].iter_mut().for_each(|out| *out = cheaper(*out, least_of_all));
        }
    }
}
