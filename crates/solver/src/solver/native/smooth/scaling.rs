//! Block coordinate ascent on the smoothed dual, by scaling the factors' distributions.
//!
//! The best duals of one variable make all its factors agree on its marginal, at the geometric mean
//! of theirs (Hazan and Shashua, 2010). The best multiplier of a cycle inequality makes it hold with
//! equality, or is 0. Each step goes beyond the best, as in over-relaxed Sinkhorn iterations
//! (Thibault, Chizat, Dossal and Papadakis, 2021). All costs here are in units of the temperature.

use super::cycles::Cycle;
use super::gibbs::Distribution;
use super::groups::Groups;
use crate::solver::native::graph::Graph;

/// A short step goes this share beyond the best. From 1 on, it would not converge.
const OVERSHOOT: f64 = 0.8;
/// A step this long overshoots by half as much as a short one. With 3, no step lowers the dual.
const LONG_STEP: f64 = 3.0;
/// No step is longer, which keeps the masses within the range of a float.
const LONGEST_STEP: f64 = 30.0;

pub struct Scaling {
    pub distributions: Vec<Distribution>,
    /// For each variable: its factors' distributions, and its axis in each.
    pub ports: Vec<Vec<(usize, usize)>>,
    /// For each variable, port and group: how far the dual has fallen.
    falls: Vec<Vec<f64>>,
    /// The links of each cycle inequality.
    cycles: Vec<Vec<Link>>,
    /// How far the smoothed dual has risen.
    pub gain: f64,
    pub work: u64,
    marginals: Vec<f64>,
    steps: Vec<f64>,
    means: Vec<(f64, f64)>,
}

/// An edge of a cycle, on the groups of a distribution.
struct Link {
    distribution: usize,
    low: [usize; 2],
    /// Which of the two [sides](Distribution::sides) counts towards the inequality.
    counted: usize,
    /// The mass on each side, at the last look.
    sides: [f64; 2],
}

impl Scaling {
    /// The `distributions` ascend by factor, and include those of the `cycles`.
    pub fn new(
        graph: &Graph<'_>,
        groups: &[Groups],
        distributions: Vec<Distribution>,
        cycles: &[Cycle],
    ) -> Self {
        let mut ports = vec![Vec::new(); groups.len()];
        for (index, distribution) in distributions.iter().enumerate() {
            for (place, axis) in distribution.axes.iter().enumerate() {
                ports[axis.variable].push((index, place));
            }
        }
        let links = |cycle: &Cycle| {
            let links = cycle.edges.iter().map(|edge| {
                let distribution = distributions.partition_point(|other| other.factor < edge.factor);
                let low = [0, 1].map(|side| {
                    let variable = distributions[distribution].axes[side].variable;
                    groups[variable].up_to(edge.thresholds[side], &graph.variables[variable].values)
                });
                Link { distribution, low, counted: usize::from(edge.counts_opposite), sides: [0.0; 2] }
            });
            links.collect()
        };
        Self {
            falls: ports
                .iter()
                .zip(groups)
                .map(|(ports, groups)| vec![0.0; ports.len() * groups.count()])
                .collect(),
            cycles: cycles.iter().map(links).collect(),
            distributions,
            ports,
            gain: 0.0,
            work: 0,
            marginals: Vec::new(),
            steps: Vec::new(),
            means: Vec::new(),
        }
    }

    /// One step for each variable, and for each cycle's multiplier, which is in units of cost.
    pub fn sweep(&mut self, cycles: &mut [Cycle], temperature: f64) {
        for variable in 0..self.ports.len() {
            self.agree(variable);
        }
        for (index, cycle) in cycles.iter_mut().enumerate() {
            let step = self.enforce(index, cycle.multiplier / temperature, cycle.laps);
            cycle.multiplier = (cycle.multiplier + temperature * step).max(0.0);
        }
    }

    /// Moves the graph's duals by all steps so far.
    pub fn apply(&self, graph: &mut Graph<'_>, groups: &[Groups], temperature: f64) {
        for (index, variable) in graph.variables.iter_mut().enumerate() {
            let falls = self.falls[index].chunks(groups[index].count());
            for (&(distribution, axis), falls) in self.ports[index].iter().zip(falls) {
                let dual = variable.dual_mut(self.distributions[distribution].axes[axis].link);
                for (group, fall) in falls.iter().enumerate() {
                    dual[groups[index].places(group)].iter_mut().for_each(|dual| *dual -= temperature * fall);
                }
            }
        }
    }

    /// The mass of each of a variable's groups; empty if none of its factors is smooth.
    pub fn marginal(&self, variable: usize) -> Vec<f64> {
        let Some(&(distribution, axis)) = self.ports[variable].first() else { return Vec::new() };
        let mut marginal = vec![0.0; self.distributions[distribution].axes[axis].groups];
        self.distributions[distribution].marginal(axis, &mut marginal);
        marginal
    }

    fn agree(&mut self, variable: usize) {
        /// A logarithm and an exponential take as long as this many values of a message.
        const WORK_PER_GROUP: usize = 4;
        /// So many entries of a distribution are summed and scaled in the time of one value.
        const ENTRIES_PER_WORK: usize = 3;
        let (ports, falls) = (&self.ports[variable], &mut self.falls[variable]);
        if ports.len() < 2 || falls.len() == ports.len() {
            return;
        }
        let groups = falls.len() / ports.len();
        self.marginals.resize(falls.len(), 0.0);
        for (&(distribution, axis), marginal) in ports.iter().zip(self.marginals.chunks_exact_mut(groups)) {
            let distribution = &self.distributions[distribution];
            distribution.marginal(axis, marginal);
            self.work += (WORK_PER_GROUP * groups + distribution.mass.len() / ENTRIES_PER_WORK) as u64;
        }
        self.steps.clear();
        self.steps.extend(self.marginals.iter().map(|mass| mass.ln()));
        // The steps of a group must add up to 0, so the longest sets the relaxation of all.
        self.means.clear();
        self.means.extend((0..groups).map(|group| {
            let logs = self.steps[group..].iter().step_by(groups);
            let (sum, least) = logs.fold((0.0, 0.0_f64), |(sum, least), &log| (sum + log, least.min(log)));
            let mean = sum / ports.len() as f64;
            let longest = mean - least;
            (mean, relaxation(longest).min(LONGEST_STEP / longest.abs()))
        }));
        let rows = self.steps.chunks_exact_mut(groups).zip(self.marginals.chunks_exact(groups));
        let mut shrunk = 0.0;
        for ((&(distribution, axis), falls), (steps, marginal)) in
            ports.iter().zip(falls.chunks_exact_mut(groups)).zip(rows)
        {
            let mut total = 0.0;
            for (((step, fall), mass), (mean, relaxation)) in
                steps.iter_mut().zip(falls).zip(marginal).zip(&self.means)
            {
                *step = relaxation * (mean - *step);
                *fall += *step;
                *step = step.exp();
                total += mass * *step;
            }
            let per_total = total.recip();
            steps.iter_mut().for_each(|step| *step *= per_total);
            self.distributions[distribution].scale(axis, steps);
            shrunk += total.ln();
        }
        self.gain -= shrunk;
    }

    /// Returns the step of the multiplier. A cycle that passes a factor `laps` times moves it that much more.
    fn enforce(&mut self, cycle: usize, multiplier: f64, laps: usize) -> f64 {
        /// Newton's method need not finish, as the next sweep goes on.
        const NEWTON_STEPS: usize = 2;
        /// A shorter step is not worth scaling the distributions for.
        const SHORTEST_STEP: f64 = 1e-3;
        for link in &mut self.cycles[cycle] {
            let distribution = &self.distributions[link.distribution];
            link.sides = distribution.sides(link.low);
            self.work += 8 + distribution.mass.len() as u64 / 3;
        }
        let mut step = 0.0_f64;
        for _ in 0..NEWTON_STEPS {
            let (by, mut sum, mut slope) = (step.exp(), 0.0, f64::MIN_POSITIVE);
            for link in &self.cycles[cycle] {
                let counted = by * link.sides[link.counted];
                let chance = counted / (counted + link.sides[1 - link.counted]);
                (sum, slope) = (sum + chance, slope + chance * (1.0 - chance));
            }
            step += ((1.0 - sum) / slope).clamp(-1.0, 1.0);
        }
        let step = (step * if laps == 1 { relaxation(step) } else { (laps as f64).recip() }).max(-multiplier);
        if step.abs() < SHORTEST_STEP && step != -multiplier || step == 0.0 {
            return 0.0;
        }
        let by = step.exp();
        self.gain += step;
        for link in &self.cycles[cycle] {
            let distribution = &mut self.distributions[link.distribution];
            let sides = if laps == 1 { link.sides } else { distribution.sides(link.low) };
            let total = by * sides[link.counted] + sides[1 - link.counted];
            let mut scales = [total.recip(); 2];
            scales[link.counted] *= by;
            distribution.scale_sides(link.low, scales);
            self.gain -= total.ln();
        }
        step
    }
}

/// The factor by which a step goes beyond the best.
fn relaxation(step: f64) -> f64 {
    1.0 + OVERSHOOT / (1.0 + step.abs() / LONG_STEP)
}
