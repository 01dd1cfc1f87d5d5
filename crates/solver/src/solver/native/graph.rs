//! The factor graph: times as variables, costs and rules as factors, and the cost shifted between them.
//!
//! Each variable shifts cost into each of its factors: the *dual* variables, a number for each of
//! its values. Shifting changes no plan's total. Every factor with its duals is kept at 0 or more, so
//! the sum of what is left at the variables, each at its least, bounds every plan from below.

use std::ops::{Range, RangeInclusive};

use super::factor::{Kind, Scratch, Side, Value};
use super::penalty::Penalty;
use super::settings::Settings;
use super::variable::{Link, Variable};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    /// A variable, and the place of the factor among its links.
    Free {
        variable: u32,
        link: u32,
    },
    Fixed(Value),
}

#[derive(Clone)]
pub struct Factor<'a> {
    pub kind: Kind<'a>,
    /// A constant cost: the duals of ends that have since been fixed.
    pub offset: f64,
    /// What cycle inequalities add to the messages. It is no part of the cost.
    pub penalty: Option<Box<Penalty>>,
    ends: Range<u32>,
}

/// What a new factor's end is tied to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Time {
    Variable(usize),
    Fixed(Value),
}

/// Variables are in the order of the passes, which is that of the supply chain.
#[derive(Clone, Default)]
pub struct Graph<'a> {
    pub variables: Vec<Variable>,
    pub factors: Vec<Factor<'a>>,
    ends: Vec<End>,
}

impl End {
    pub fn variable(self) -> Option<usize> {
        match self {
            Self::Free { variable, .. } => Some(variable as usize),
            Self::Fixed(_) => None,
        }
    }

    /// Its value where each variable has `value(variable)`.
    pub fn value(self, value: impl Fn(usize) -> Value) -> Value {
        match self {
            Self::Free { variable, .. } => value(variable as usize),
            Self::Fixed(value) => value,
        }
    }
}

impl<'a> Graph<'a> {
    /// Adds a factor, with duals of 0. No variable may stand at two of its ends.
    pub fn add_factor(&mut self, kind: Kind<'a>, offset: f64, times: &[Time]) {
        let (factor, start) = (self.factors.len() as u32, self.ends.len() as u32);
        let others = || {
            times.iter().filter_map(|&time| if let Time::Variable(other) = time { Some(other) } else { None })
        };
        for (end, &time) in times.iter().enumerate() {
            self.ends.push(match time {
                Time::Fixed(value) => End::Fixed(value),
                Time::Variable(index) => {
                    let (earlier, later) =
                        (others().any(|other| other < index), others().any(|other| other > index));
                    let link =
                        self.variables[index].add_link(Link { factor, end: end as u16, earlier, later });
                    End::Free { variable: index as u32, link: link as u32 }
                }
            });
        }
        self.factors.push(Factor { kind, offset, penalty: None, ends: start..self.ends.len() as u32 });
    }

    /// The graph of `members`, which ascend, and the factors that `inside` picks, with their
    /// duals. Those factors have no free end elsewhere. `own_costs` gives each member's own costs.
    pub fn extract(
        &self,
        members: &[usize],
        inside: impl Fn(usize) -> bool,
        own_costs: impl Fn(&Variable, &mut Vec<f64>),
        places: &mut [u32],
    ) -> Self {
        let mut part = Self::default();
        let mut scratch = Vec::new();
        let mut factors = Vec::new();
        for (place, &member) in members.iter().enumerate() {
            places[member] = place as u32;
            let old = &self.variables[member];
            let links = old.links.iter().filter(|link| inside(link.factor as usize));
            let count = links.clone().count();
            let mut own = Vec::with_capacity((1 + count) * old.values.len());
            own_costs(old, &mut own);
            part.variables.push(Variable::new(old.id, old.values.clone(), own));
            factors.extend(
                links
                    .map(|link| link.factor as usize)
                    .filter(|&factor| self.free_ends(factor).min() == Some(member)),
            );
        }
        let mut times = Vec::new();
        for factor in factors {
            times.clear();
            times.extend(self.ends(factor).iter().map(|&end| match end {
                End::Free { variable, .. } => Time::Variable(places[variable as usize] as usize),
                End::Fixed(value) => Time::Fixed(value),
            }));
            part.add_factor(self.factors[factor].kind, self.factors[factor].offset, &times);
            for (&end, &time) in self.ends(factor).iter().zip(&times) {
                if let (End::Free { variable, link }, Time::Variable(new)) = (end, time) {
                    let new = &mut part.variables[new];
                    new.dual_mut(new.links.len() - 1)
                        .copy_from_slice(self.variables[variable as usize].dual(link as usize));
                }
            }
        }
        for variable in &mut part.variables {
            variable.update_minimum(&mut scratch);
        }
        part
    }

    pub fn ends(&self, factor: usize) -> &[End] {
        &self.ends[self.places(factor)]
    }

    /// The places of a factor's ends among those of all factors.
    pub fn places(&self, factor: usize) -> Range<usize> {
        let ends = &self.factors[factor].ends;
        ends.start as usize..ends.end as usize
    }

    pub fn range(&self, end: End) -> RangeInclusive<Value> {
        match end {
            End::Free { variable, .. } => self.variables[variable as usize].range(),
            End::Fixed(value) => value..=value,
        }
    }

    /// Whether a factor has the ends of a stage, and so may have a cost; the others are only rules.
    pub fn is_stage(&self, factor: usize) -> bool {
        self.factors[factor].kind.span().is_some()
    }

    pub fn free_ends(&self, factor: usize) -> impl Iterator<Item = usize> + Clone {
        self.ends(factor).iter().filter_map(|end| end.variable())
    }

    /// A factor as seen from `variable`, which is one of its ends.
    pub fn link(&self, factor: usize, variable: usize) -> Link {
        let place = self.ends(factor).iter().find_map(|&end| match end {
            End::Free { link, .. } if end.variable() == Some(variable) => Some(link as usize),
            _ => None,
        });
        self.variables[variable].links[place.expect("the variable is an end of the factor")]
    }

    /// The variables that share a factor with this one, itself among them.
    pub fn neighbours(&self, variable: usize) -> impl Iterator<Item = usize> {
        self.variables[variable].links.iter().flat_map(|link| self.free_ends(link.factor as usize))
    }

    /// Cuts a variable that has one value left from one of its factors, which keeps the dual.
    pub fn fix_end(&mut self, variable: usize, link: usize) {
        let variable = &self.variables[variable];
        let Link { factor, end, .. } = variable.links[link];
        let factor = &mut self.factors[factor as usize];
        factor.offset += variable.dual(link)[0];
        self.ends[factor.ends.start as usize + usize::from(end)] = End::Fixed(variable.values[0]);
    }

    /// The message of a factor to one end. `side` says how the factor sees a variable, given the
    /// variable and the place of the factor among its links.
    #[inline]
    pub fn message<'s>(
        &'s self,
        link: Link,
        side: impl Fn(usize, usize) -> Side<'s>,
        out: &mut Vec<f64>,
        scratch: &mut Scratch,
    ) {
        let (factor, ends) = (&self.factors[link.factor as usize], self.ends(link.factor as usize));
        let side = |end: usize| match &ends[end] {
            End::Free { variable, link } => side(*variable as usize, *link as usize),
            End::Fixed(value) => Side::fixed(value),
        };
        let target = usize::from(link.end);
        out.resize(side(target).values.len(), 0.0);
        if let Some(penalty) = &factor.penalty {
            let is_other = |&end: &usize| end != target && ends[end].variable().is_some();
            let other = (0..ends.len()).find(is_other).expect("a factor with a penalty has two variables");
            let mut row = std::mem::take(&mut scratch.row);
            let plain = |some: Side<'s>, out: &mut [f64]| {
                factor.kind.message(|end| if end == other { some } else { side(end) }, target, out, scratch);
            };
            penalty.message(
                usize::from(target > other),
                side(target).values,
                side(other),
                plain,
                out,
                &mut row,
            );
            scratch.row = row;
        } else {
            factor.kind.message(side, target, out, scratch);
        }
        if factor.offset != 0.0 {
            out.iter_mut().for_each(|cost| *cost += factor.offset);
        }
    }

    /// A variable's values with its dual in one of its factors.
    pub fn with_dual(&self, variable: usize, link: usize) -> Side<'_> {
        let variable = &self.variables[variable];
        Side { values: &variable.values, costs: variable.dual(link) }
    }

    /// The end to split if the factor's messages are only lower bounds.
    pub fn too_wide(&self, factor: usize) -> Option<usize> {
        let ends = self.ends(factor);
        let values = |end: usize| match &ends[end] {
            End::Free { variable, .. } => &self.variables[*variable as usize].values,
            End::Fixed(value) => std::slice::from_ref(value),
        };
        ends[self.factors[factor].kind.too_wide(values)?].variable()
    }

    /// Spends more effort on the factors whose messages are only lower bounds, unless they are so few
    /// that splitting their ranges is quicker. Returns whether any took it.
    pub fn refine(&mut self, settings: &Settings) -> bool {
        let wide: Vec<usize> =
            (0..self.factors.len()).filter(|&factor| self.too_wide(factor).is_some()).collect();
        let mut refined = false;
        for &factor in wide.iter().filter(|_| wide.len() > settings.few_inexact_factors) {
            if let Kind::Streams(_, effort) | Kind::General(_, effort) = &mut self.factors[factor].kind {
                refined |= effort.raise();
            }
        }
        refined
    }

    /// The cost of a factor where each variable has `value(variable)`.
    pub fn factor_cost(&self, factor: usize, value: impl Fn(usize) -> Value) -> f64 {
        let ends = self.ends(factor);
        self.factors[factor].kind.cost(|end| ends[end].value(&value)) + self.factors[factor].offset
    }

    /// The cost of an assignment; infinite if it breaks a rule or uses a value that is gone.
    pub fn cost(&self, assignment: &[Value]) -> f64 {
        let own: f64 = self
            .variables
            .iter()
            .zip(assignment)
            .map(|(variable, &value)| variable.own().cost_of(value))
            .sum();
        own + (0..self.factors.len())
            .map(|factor| self.factor_cost(factor, |variable| assignment[variable]))
            .sum::<f64>()
    }

    /// No assignment costs less.
    pub fn bound(&self) -> f64 {
        self.variables.iter().map(|variable| variable.minimum).sum()
    }

    /// The number of costs held, which is what memory and the time of a pass grow with.
    pub fn size(&self) -> usize {
        self.variables.iter().map(Variable::size).sum()
    }

    /// The share of the variables that have one value left.
    pub fn fixed_share(&self) -> f64 {
        let fixed = self.variables.iter().filter(|variable| variable.values.len() == 1);
        fixed.count() as f64 / self.variables.len() as f64
    }

    /// The connected groups of the variables that `member` picks, over the factors that `joins` picks.
    pub fn groups(&self, member: impl Fn(usize) -> bool, joins: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.variables.len()];
        let mut groups = Vec::new();
        for first in (0..seen.len()).filter(|&variable| member(variable)) {
            if std::mem::replace(&mut seen[first], true) {
                continue;
            }
            let (mut group, mut next) = (vec![first], 0);
            while let Some(&variable) = group.get(next) {
                next += 1;
                let factors = self.variables[variable]
                    .links
                    .iter()
                    .map(|link| link.factor as usize)
                    .filter(|&factor| joins(factor));
                let reached =
                    factors.flat_map(|factor| self.free_ends(factor)).filter(|&other| member(other));
                group.extend(reached.filter(|&other| !std::mem::replace(&mut seen[other], true)));
            }
            group.sort_unstable();
            groups.push(group);
        }
        groups
    }
}
