//! A linear cost under difference constraints, solved again and again as the cost changes.
//!
//! `min Σ slope[v] * x[v]` under rules `x[to] - x[from] >= lag` is the dual of a minimum-cost flow:
//! the times are the potentials, and each rule carries a flow, which is positive only while the
//! rule is tight. A changed slope leaves an excess at its variable. The primal-dual method (Ahuja,
//! Magnanti and Orlin, 1993, section 9.8) sends that to the nearest taker, and moves the times that
//! are in the way. The times keep every rule throughout, and a local change takes local work.

use crate::solver::native::factor::Value;

/// `x[to] - x[from] >= lag`.
#[derive(Clone, Copy)]
pub struct Rule {
    pub from: usize,
    pub to: usize,
    pub lag: Value,
}

/// A rule, seen from one of its variables.
#[derive(Clone, Copy)]
struct Arc {
    here: u32,
    there: u32,
    rule: u32,
    lag: Value,
    /// 1 if the rule keeps `here` from rising, and -1 if from falling.
    blocks: Value,
}

/// An optimum of the linear program and of its dual.
#[derive(Clone)]
pub struct Basis {
    /// The times, and last the *origin*: a time that is always 0, and takes or gives any flow.
    pub times: Vec<Value>,
    flows: Vec<i64>,
}

pub struct Flow {
    pub basis: Basis,
    /// The variables that have moved since this was last emptied; some more than once.
    pub moved: Vec<u32>,
    /// The arcs visited.
    pub work: u64,
    arcs: Vec<Vec<Arc>>,
    /// Inflow less outflow less slope. Whole numbers leave no crumbs to route.
    excess: Vec<i64>,
    unbalanced: Vec<usize>,
    /// The search for a taker: the variables reached, the arc to each, and the slack arcs that leave them.
    reached: Vec<u32>,
    reached_by: Vec<Option<Arc>>,
    slack_arcs: Vec<Arc>,
}

impl Flow {
    /// `times` keep the `rules`, in which the variable after the last is the origin. Each variable has
    /// a rule with the origin in either direction. All slopes start at 0.
    pub fn new(times: &[Value], rules: &[Rule]) -> Self {
        let count = times.len() + 1;
        let mut arcs = vec![Vec::new(); count];
        for (rule, &Rule { from, to, lag }) in (0..).zip(rules) {
            arcs[from].push(Arc { here: from as u32, there: to as u32, rule, lag, blocks: 1 });
            arcs[to].push(Arc { here: to as u32, there: from as u32, rule, lag, blocks: -1 });
        }
        Self {
            basis: Basis { times: [times, &[0]].concat(), flows: vec![0; rules.len()] },
            moved: Vec::new(),
            work: rules.len() as u64,
            arcs,
            excess: vec![0; count],
            unbalanced: Vec::new(),
            reached: Vec::new(),
            reached_by: vec![None; count],
            slack_arcs: Vec::new(),
        }
    }

    pub fn add_slope(&mut self, variable: usize, change: i64) {
        if change != 0 {
            self.excess[variable] -= change;
            self.unbalanced.push(variable);
        }
    }

    /// Moves the times to an optimum. Returns false, and is of no more use, if `stopped` says so first.
    pub fn optimise(&mut self, stopped: impl Fn() -> bool) -> bool {
        /// Reading the clock takes as long as a few arcs.
        const WORK_BETWEEN_CLOCKS: u64 = 100_000;
        let mut next_clock = self.work + WORK_BETWEEN_CLOCKS;
        while let Some(source) = self.unbalanced.pop() {
            while self.excess[source] != 0 {
                let direction = self.excess[source].signum() as Value;
                let taker = self.find_taker(source, direction);
                self.augment(source, taker, direction);
            }
            if self.work >= next_clock {
                next_clock = self.work + WORK_BETWEEN_CLOCKS;
                if stopped() {
                    return false;
                }
            }
        }
        true
    }

    fn origin(&self) -> usize {
        self.excess.len() - 1
    }

    fn slack(&self, arc: Arc) -> Value {
        let times = &self.basis.times;
        arc.blocks * (times[arc.there as usize] - times[arc.here as usize]) - arc.lag
    }

    /// Searches breadth-first over the arcs that can carry flow. Whenever they are used up, all that
    /// was reached moves in `direction` until another rule is tight.
    fn find_taker(&mut self, source: usize, direction: Value) -> usize {
        for variable in self.reached.drain(..) {
            self.reached_by[variable as usize] = None;
        }
        self.slack_arcs.clear();
        self.reached.push(source as u32);
        // Any arc marks the source as reached; paths end before they would use it.
        self.reached_by[source] = Some(self.arcs[source][0]);
        let mut next = 0;
        loop {
            while let Some(&here) = self.reached.get(next) {
                next += 1;
                self.work += self.arcs[here as usize].len() as u64;
                for place in 0..self.arcs[here as usize].len() {
                    let arc = self.arcs[here as usize][place];
                    let blocks = arc.blocks == direction;
                    if blocks && self.slack(arc) > 0 {
                        self.slack_arcs.push(arc);
                    } else if (blocks || self.basis.flows[arc.rule as usize] > 0)
                        && self.reach(arc, direction)
                    {
                        return arc.there as usize;
                    }
                }
            }
            self.shift_reached(direction);
            for place in 0..self.slack_arcs.len() {
                let arc = self.slack_arcs[place];
                if self.slack(arc) == 0 && self.reach(arc, direction) {
                    return arc.there as usize;
                }
            }
        }
    }

    /// Follows an arc, and says whether it leads to a taker.
    #[inline]
    fn reach(&mut self, arc: Arc, direction: Value) -> bool {
        let there = arc.there as usize;
        if self.reached_by[there].is_some() {
            return false;
        }
        self.reached_by[there] = Some(arc);
        self.reached.push(arc.there);
        there == self.origin() || self.excess[there] * i64::from(direction) < 0
    }

    fn shift_reached(&mut self, direction: Value) {
        self.work += self.slack_arcs.len() as u64;
        self.slack_arcs.retain(|arc| self.reached_by[arc.there as usize].is_none());
        let room = self.slack_arcs.iter().map(|&arc| self.slack(arc)).min().expect("each time has a range");
        for &variable in &self.reached {
            self.basis.times[variable as usize] += direction * room;
        }
        self.moved.extend(&self.reached);
    }

    /// Sends as much as the path from `source` to `taker` can carry.
    fn augment(&mut self, source: usize, taker: usize, direction: Value) {
        let path = std::iter::successors(self.reached_by[taker], |arc| {
            self.reached_by[arc.here as usize].filter(|_| arc.here as usize != source)
        });
        let wanted = if taker == self.origin() { i64::MAX } else { self.excess[taker].abs() };
        let against = path.clone().filter(|arc| arc.blocks != direction);
        let amount = against
            .map(|arc| self.basis.flows[arc.rule as usize])
            .fold(wanted.min(self.excess[source].abs()), i64::min);
        for arc in path {
            self.basis.flows[arc.rule as usize] += i64::from(arc.blocks * direction) * amount;
        }
        self.excess[source] -= i64::from(direction) * amount;
        if taker != self.origin() {
            self.excess[taker] += i64::from(direction) * amount;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn each_optimum_is_that_of_enumeration() {
        const COUNT: usize = 5;
        const VALUES: Value = 4;
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for _ in 0..100 {
            let mut rules = Vec::new();
            for from in 0..COUNT {
                rules.push(Rule { from: COUNT, to: from, lag: 0 });
                rules.push(Rule { from, to: COUNT, lag: 1 - VALUES });
                let others = [1, rng.random_range(2..COUNT)].map(|ahead| (from + ahead) % COUNT);
                rules.extend(others.map(|to| Rule { from, to, lag: rng.random_range(-2..=0) }));
            }
            let keeps = |x: &[Value]| rules.iter().all(|rule| x[rule.to] - x[rule.from] >= rule.lag);
            let digits = |code: Value| (0..=COUNT as u32).map(|v| code / VALUES.pow(v) % VALUES).collect();
            let all: Vec<Vec<Value>> = (0..VALUES.pow(COUNT as u32)).map(digits).collect();
            let (mut flow, mut slopes) = (Flow::new(&[0; COUNT], &rules), [0; COUNT]);
            for _ in 0..10 {
                for variable in [0; 3].map(|_| rng.random_range(0..COUNT)) {
                    let change = rng.random_range(-9..=9);
                    slopes[variable] += change;
                    flow.add_slope(variable, change);
                }
                assert!(flow.optimise(|| false) && keeps(&flow.basis.times));
                let cost = |x: &[Value]| slopes.iter().zip(x).map(|(c, &x)| c * i64::from(x)).sum::<i64>();
                let least = all.iter().filter(|x| keeps(x)).map(|x| cost(x)).min();
                assert_eq!(Some(cost(&flow.basis.times)), least);
            }
        }
    }
}
