//! Which stock formula each stage gets, and with which figures.

use std::collections::HashMap;
use std::sync::Arc;

use super::node::{Node, Stream};
use crate::quantity::{Grid, Steps};
use crate::stock::{Cover, Intake, Joint, Maker, Moment, StockRule, StockTable, Target};

/// What keeps the stock of `stage` from [`StockRule::Windows`], in words that name the key.
pub(crate) fn beyond_windows(nodes: &[Node], stage: usize) -> Option<&'static str> {
    let node = &nodes[stage];
    let mut makers = node.streams.iter().filter_map(|stream| stream.by_product_of());
    if let Target::FillRate(_) = node.target {
        Some("a fill_rate")
    } else if !node.has_normal_cover() {
        Some("a distribution other than normal")
    } else if !node.time.is_fixed() {
        Some("a random time (time_sd or time_values)")
    } else if makers.any(|maker| !nodes[maker].time.is_fixed()) {
        Some("a by-product of a stage with a random time (time_sd or time_values)")
    } else if !node.batches.is_empty() {
        Some("batches from the stages it supplies (order_quantity or review_period)")
    } else {
        None
    }
}

/// Sets each stage's rule, once its flows, its target and its latest times are known.
pub(super) fn set_rules(nodes: &mut [Node], grid: Grid) {
    let mut alike: HashMap<Cover, Vec<usize>> = HashMap::new();
    for stage in 0..nodes.len() {
        if beyond_windows(nodes, stage).is_none() {
            nodes[stage].stock = StockRule::Windows;
        } else if nodes[stage].streams.is_empty() {
            alike.entry(nodes[stage].cover(grid)).or_default().push(stage);
        } else {
            nodes[stage].stock = StockRule::Any(Arc::new(joint(nodes, stage, grid)));
        }
    }
    for (cover, stages) in alike {
        let count = stages.iter().map(|&stage| net_service_count(&nodes[stage])).max().unwrap_or_default();
        let table = Arc::new(StockTable::new(cover, count));
        for stage in stages {
            nodes[stage].stock = StockRule::Table(Arc::clone(&table));
        }
    }
}

/// How many values of `S - SI` the stage needs in any optimal plan.
fn net_service_count(node: &Node) -> usize {
    let shortest = node.net_service.least.max(Steps::ZERO - node.latest_inbound);
    (node.net_service.most - shortest).0.max(0) as usize + 1
}

fn joint(nodes: &[Node], stage: usize, grid: Grid) -> Joint {
    let (node, makers) = (&nodes[stage], nodes[stage].other_makers(stage));
    let arrival = |stream: &Stream| match stream.by_product_of().map(|of| makers.binary_search(&of)) {
        None => Moment::Outside(stream.time),
        Some(Ok(k)) => Moment::Maker(k, stream.time),
        Some(Err(_)) => Moment::Own(stream.time),
    };
    let maker = |&of: &usize| Maker::new(of, nodes[of].time.clone(), nodes[of].latest_inbound);
    Joint::new(Intake {
        stage,
        step: grid.step().0,
        time: node.time.clone(),
        safety_factor: node.safety_factor(),
        batches: node.batches.clone(),
        supplies: &node.supplies,
        arrivals: std::iter::once(Moment::Order).chain(node.streams.iter().map(arrival)).collect(),
        makers: makers.iter().map(maker).collect(),
        latest_service: node.latest_service,
        net_service_count: net_service_count(node),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::{Distribution, Instance, Stage};

    #[test]
    fn stages_share_a_table_only_if_no_figure_of_their_stock_differs() {
        let shop = |id: &str| Stage::new(id, 4.0, 1.0).demand(3.0, 2.0).fill_rate(0.95);
        let stages = [
            shop("first"),
            Stage { holding_cost: Some(7.0), ..shop("dearer") },
            shop("gamma").distribution(Distribution::Gamma),
            Stage { time: 3.0, ..shop("reviewed").review_period(1.0) },
            shop("lots").order_quantity(5.0),
            shop("late").time_sd(1.0),
            shop("stricter").fill_rate(0.99),
            shop("erratic").demand(3.0, 4.0),
        ];
        let network = stages.into_iter().fold(Instance::default(), Instance::stage).build().unwrap();
        let table = |node: &Node| match &node.stock {
            StockRule::Table(table) => Arc::as_ptr(table),
            other => panic!("{other:?} is no table"),
        };
        let tables: Vec<_> = network.nodes().iter().map(table).collect();
        assert_eq!(tables[0], tables[1]);
        for (place, table) in tables.iter().enumerate().skip(2) {
            assert!(!tables[..place].contains(table), "{} shares a table", network.id(place));
        }
    }
}
