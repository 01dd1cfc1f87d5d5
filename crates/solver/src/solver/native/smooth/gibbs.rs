//! A factor's Gibbs distribution over the groups of its variables: `exp(-cost / temperature)`,
//! where the cost includes the duals and is at its least within the groups.

use super::groups::Groups;
use crate::solver::native::factor::{cheaper, least};
use crate::solver::native::graph::{End, Graph};
use crate::solver::native::pass::Workspace;

/// No combination is less likely than `exp(-RAREST)`. That is far below what one round can revive,
/// and far above the numbers on which arithmetic slows down.
const RAREST: f64 = 200.0;

pub struct Distribution {
    pub factor: usize,
    pub axes: Vec<Axis>,
    /// The last axis varies fastest. The sum is 1.
    pub mass: Vec<f64>,
}

#[derive(Clone, Copy)]
pub struct Axis {
    pub variable: usize,
    /// The place of the factor among the variable's links.
    pub link: usize,
    pub groups: usize,
    /// The number of entries from one group to the next.
    stride: usize,
}

impl Distribution {
    pub fn new(
        graph: &Graph<'_>,
        factor: usize,
        groups: &[Groups],
        temperature: f64,
        space: &mut Workspace,
    ) -> Self {
        let axis = |end: &End| match *end {
            End::Free { variable, link } => {
                let (variable, link) = (variable as usize, link as usize);
                Some(Axis { variable, link, groups: groups[variable].count(), stride: 1 })
            }
            End::Fixed(_) => None,
        };
        let mut axes: Vec<Axis> = graph.ends(factor).iter().filter_map(axis).collect();
        let mut size = 1;
        for axis in axes.iter_mut().rev() {
            axis.stride = size;
            size *= axis.groups;
        }
        let (last, others) = axes.split_last().expect("a factor has a variable");
        let (target, mut costs) = (&graph.variables[last.variable], Vec::with_capacity(size));
        for entry in (0..size).step_by(last.groups) {
            let side = |variable: usize, link: usize| {
                let whole = graph.with_dual(variable, link);
                let axis = others.iter().find(|axis| axis.variable == variable);
                axis.map_or(whole, |axis| {
                    whole.slice(groups[variable].places(entry / axis.stride % axis.groups))
                })
            };
            graph.message(target.links[last.link], side, &mut space.message, &mut space.scratch);
            space.message.iter_mut().zip(target.dual(last.link)).for_each(|(cost, dual)| *cost += dual);
            costs.extend(
                (0..last.groups).map(|group| least(&space.message[groups[last.variable].places(group)])),
            );
        }
        let floor = cheaper(least(&costs), f64::MAX);
        let mut mass = costs;
        mass.iter_mut().for_each(|cost| *cost = (-cheaper((*cost - floor) / temperature, RAREST)).exp());
        let total: f64 = mass.iter().sum();
        mass.iter_mut().for_each(|mass| *mass /= total);
        Self { factor, axes, mass }
    }

    /// Writes the mass of each group of an axis into `out`.
    #[inline]
    pub fn marginal(&self, axis: usize, out: &mut [f64]) {
        let Axis { groups, stride, .. } = self.axes[axis];
        out.fill(f64::MIN_POSITIVE);
        for block in self.mass.chunks_exact(groups * stride) {
            if stride == 1 {
                out.iter_mut().zip(block).for_each(|(out, mass)| *out += mass);
            } else {
                out.iter_mut()
                    .zip(block.chunks_exact(stride))
                    .for_each(|(out, row)| *out += row.iter().sum::<f64>());
            }
        }
    }

    /// Multiplies the mass of each group of an axis.
    #[inline]
    pub fn scale(&mut self, axis: usize, by: &[f64]) {
        let Axis { groups, stride, .. } = self.axes[axis];
        for block in self.mass.chunks_exact_mut(groups * stride) {
            if stride == 1 {
                block.iter_mut().zip(by).for_each(|(mass, by)| *mass *= by);
            } else {
                for (row, by) in block.chunks_exact_mut(stride).zip(by) {
                    row.iter_mut().for_each(|mass| *mass *= by);
                }
            }
        }
    }

    /// With two axes, each cut after so many `low` groups: the mass on the same side of both cuts, and the rest.
    #[inline]
    pub fn sides(&self, low: [usize; 2]) -> [f64; 2] {
        let mut sides = [0.0; 2];
        for (index, row) in self.mass.chunks_exact(self.axes[1].groups).enumerate() {
            let (left, right) = row.split_at(low[1]);
            let is_high = usize::from(index >= low[0]);
            sides[is_high] += left.iter().sum::<f64>();
            sides[1 - is_high] += right.iter().sum::<f64>();
        }
        sides
    }

    /// Multiplies the two masses of [`sides`](Self::sides).
    #[inline]
    pub fn scale_sides(&mut self, low: [usize; 2], by: [f64; 2]) {
        for (index, row) in self.mass.chunks_exact_mut(self.axes[1].groups).enumerate() {
            let (left, right) = row.split_at_mut(low[1]);
            let is_high = usize::from(index >= low[0]);
            left.iter_mut().for_each(|mass| *mass *= by[is_high]);
            right.iter_mut().for_each(|mass| *mass *= by[1 - is_high]);
        }
    }
}
