//! The parts of a network that lose their order delays for the sake of another part.
//!
//! One stage that [could game](Node::could_game_delay) a late order turns `order_delay` off everywhere.

use petgraph::unionfind::UnionFind;

use super::node::Node;
use super::{MAX_HORIZON, Network, horizon, stock_rules};
use crate::quantity::Steps;
use crate::stock::Supplies;

/// What a network would be if the ban on late orders held only where it has a reason.
#[doc(hidden)]
pub struct DelayBan {
    /// The first stage that causes the ban.
    pub cause: usize,
    /// The stages of the parts that are connected to no such stage, and in which a late order may pay.
    pub bystanders: Vec<usize>,
    /// The network with order delays, in which only the bystanders cost anything.
    pub lifted: Network,
}

impl Network {
    /// `None` if there is no such ban, or no bystander, or delays would make the horizon too long.
    #[doc(hidden)]
    pub fn delay_ban(&self) -> Option<DelayBan> {
        let cause = self.nodes.iter().position(Node::could_game_delay);
        let cause = cause.filter(|_| self.instance.order_delay != Some(false))?;
        let is_bystander = self.bystanders();
        let bystanders: Vec<usize> = (0..self.nodes.len()).filter(|&stage| is_bystander[stage]).collect();
        if bystanders.is_empty() {
            return None;
        }
        let mut lifted = Self { order_delay: true, ..self.clone() };
        for (node, _) in lifted.nodes.iter_mut().zip(is_bystander).filter(|(_, is_bystander)| !is_bystander) {
            // It takes no time, and holds nothing.
            *node = Node {
                inputs: std::mem::take(&mut node.inputs),
                outputs: std::mem::take(&mut node.outputs),
                supplies: Supplies { means: vec![0.0], covariances: vec![0.0] },
                ..Node::default()
            };
        }
        horizon::set_latest_times(&mut lifted.nodes, self.grid, true);
        lifted.check_horizon().ok()?;
        stock_rules::set_rules(&mut lifted.nodes, self.grid);
        Some(DelayBan { cause, bystanders, lifted })
    }

    fn bystanders(&self) -> Vec<bool> {
        let mut parts = UnionFind::new(self.nodes.len());
        for (stage, node) in self.nodes.iter().enumerate() {
            for other in node.inputs.iter().map(|input| input.stage).chain(node.others_in_price(stage)) {
                parts.union(stage, other);
            }
        }
        let part_of = parts.into_labeling();
        let (mut is_banned, mut may_gain) = (vec![false; part_of.len()], vec![false; part_of.len()]);
        for (node, &part) in self.nodes.iter().zip(&part_of) {
            is_banned[part] |= node.could_game_delay();
        }
        for (node, &part) in self.nodes.iter().zip(&part_of).filter(|&(_, &part)| !is_banned[part]) {
            let waits_idly =
                || node.cover(self.grid).longest_idle_wait(Steps(MAX_HORIZON as i32)) > Steps::ZERO;
            may_gain[part] = may_gain[part] || !node.streams.is_empty() || waits_idly();
        }
        part_of.into_iter().map(|part| may_gain[part]).collect()
    }
}
