//! Fewer order factors for arcs that run from many suppliers to the same many customers.
//!
//! Such a block of `m * n` arcs becomes `m + n` through a *hub*: the time by which all of its
//! suppliers have delivered. That also removes the short cycles of the block, which tightens the
//! bound. The blocks are found greedily, as in the graph compression of Feder and Motwani (1995).

use std::cmp::Reverse;

use super::settings::Settings;

/// Takes the blocks out of `waits`, each of which lists the suppliers of one customer, ascending.
/// Suppliers are numbered below `count`, and the hubs from there. Returns the suppliers of each hub.
pub fn extract(waits: &mut [Vec<usize>], count: usize, settings: &Settings) -> Vec<Vec<usize>> {
    let mut customers = vec![Vec::new(); count];
    for (wait, suppliers) in waits.iter().enumerate() {
        suppliers.iter().for_each(|&supplier| customers[supplier].push(wait));
    }
    let mut visits_left = settings.hub_visits_per_arc * waits.iter().map(Vec::len).sum::<usize>();
    let mut queue: Vec<usize> = (0..count).filter(|&supplier| customers[supplier].len() > 1).collect();
    queue.sort_by_key(|&supplier| (customers[supplier].len(), Reverse(supplier)));
    let mut hubs = Vec::new();
    while let Some(supplier) = queue.pop().filter(|_| visits_left > 0) {
        visits_left =
            visits_left.saturating_sub(customers[supplier].iter().map(|&wait| waits[wait].len()).sum());
        let Some(block) = best_block(supplier, waits, &customers, settings) else { continue };
        let hub = customers.len();
        for &wait in &block.customers {
            waits[wait].retain(|other| block.suppliers.binary_search(other).is_err());
            waits[wait].push(hub);
        }
        for &member in &block.suppliers {
            customers[member].retain(|wait| block.customers.binary_search(wait).is_err());
        }
        customers.push(block.customers);
        hubs.push(block.suppliers);
        queue.extend([hub, supplier]);
    }
    hubs
}

/// Each of the suppliers is an input of each of the customers. Both ascend.
struct Block {
    suppliers: Vec<usize>,
    customers: Vec<usize>,
}

/// The block around `supplier` that saves the most factors.
fn best_block(
    supplier: usize,
    waits: &[Vec<usize>],
    customers: &[Vec<usize>],
    settings: &Settings,
) -> Option<Block> {
    let mut others: Vec<usize> = customers[supplier].iter().flat_map(|&wait| &waits[wait]).copied().collect();
    others.sort_unstable();
    let shares = others.chunk_by(|a, b| a == b).filter(|same| same.len() > 1 && same[0] != supplier);
    let mut partners: Vec<(Reverse<usize>, usize)> =
        shares.map(|same| (Reverse(same.len()), same[0])).collect();
    partners.sort_unstable();
    partners.dedup_by_key(|partner| partner.0);
    let block = |&(_, partner): &(Reverse<usize>, usize)| {
        let shared = common(&customers[supplier], &customers[partner]);
        let suppliers =
            shared[1..].iter().fold(waits[shared[0]].clone(), |so_far, &wait| common(&so_far, &waits[wait]));
        Block { suppliers, customers: shared }
    };
    let saving = |block: &Block| (block.suppliers.len() - 1) * (block.customers.len() - 1);
    partners.iter().take(settings.hub_partners).map(block).max_by_key(saving)
}

fn common(a: &[usize], b: &[usize]) -> Vec<usize> {
    a.iter().copied().filter(|item| b.binary_search(item).is_ok()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_goes_through_one_hub_and_the_other_arcs_stay() {
        let mut waits = [vec![0, 1, 2], vec![0, 1, 2, 3], vec![0, 1, 2, 4], vec![2, 3]];
        assert_eq!(extract(&mut waits, 5, &Settings::default()), [[0, 1, 2]]);
        assert_eq!(waits, [vec![5], vec![3, 5], vec![4, 5], vec![2, 3]]);
    }
}
