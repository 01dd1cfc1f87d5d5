//! The pairs that have demand, from a history or as a table states it.

use std::collections::{BTreeMap, BTreeSet};

use super::demand::Estimated;
use crate::meaning::planning::catalogue::{Catalogue, Pair};
use crate::meaning::planning::lanes::Lanes;
use crate::remark::Position;
use crate::remark::log::{DiagnosticKind, Log, Stop, doubt, fault, warning};
use crate::rows::given::Given;
use crate::rows::planning::typed::Row;

const NOWHERE: DiagnosticKind =
    fault("there are several locations, and demand does not say at which it is", "item", "give its location");
const IN_ITEMS: DiagnosticKind = fault(
    "there are several locations, so a demand in items has no place",
    "item",
    "move it to item_locations",
);
const HALF: DiagnosticKind =
    fault("a demand needs both demand_mean and demand_sd", "pair", "give the other, or a history");
const NO_LANE: DiagnosticKind = warning(
    "no lane names a location with demand, so its items are made or bought there",
    "location",
    "correct its name, or add a lane",
);
pub(super) const STATED: DiagnosticKind =
    doubt("a demand that a table states is used in place of the history's", "pair", "");

/// The demand of one pair.
#[derive(Default)]
pub(crate) struct Sale {
    /// Its `demand.mean` and `demand.sd`.
    pub values: Row,
    pub figures: Option<Estimated>,
}

/// The demand of each pair. What a table states beats the `figures` of the history.
pub(super) fn sales(
    figures: impl Iterator<Item = (Pair, Estimated)>,
    catalogue: &Catalogue,
    lanes: &Lanes,
    log: &mut Log,
) -> Result<BTreeMap<Pair, Sale>, Stop> {
    const KEYS: [&str; 2] = ["demand.mean", "demand.sd"];
    let locations = catalogue.locations.count();
    let mut sales: BTreeMap<Pair, Sale> = BTreeMap::new();
    for (pair, estimated) in figures {
        let (demand, at) = (&estimated.demand, estimated.at);
        if pair.location.is_none() && locations > 0 {
            log.count_as(NOWHERE, at.cell(at.line, 0), || catalogue.describe(pair));
        }
        let mut values = Row { at: at.cell(at.line, 0), cells: Vec::new() };
        values.set(KEYS[0], Given::Number(demand.mean), at);
        values.set(KEYS[1], Given::Number(demand.sd), at);
        sales.insert(pair, Sale { values, figures: Some(estimated) });
    }
    for (&pair, row) in &catalogue.rows {
        let stated: Vec<_> = KEYS.into_iter().filter_map(|key| row.get(key)).collect();
        let Some(at) = stated.first().map(|cell| cell.at) else { continue };
        if pair.location.is_none() && locations > 1 {
            log.count_as(IN_ITEMS, at, || catalogue.describe(pair));
            continue;
        }
        let pair = Pair { location: pair.location.or((locations == 1).then_some(0)), ..pair };
        let sale = sales.entry(pair).or_default();
        sale.values.at = row.at;
        stated.into_iter().for_each(|cell| sale.values.set(cell.key, cell.given.clone(), cell.at));
        if sale.figures.is_some() {
            log.count_as(STATED, at, || catalogue.describe(pair));
        } else if sale.values.cells.len() < KEYS.len() {
            log.count_as(HALF, at, || catalogue.describe(pair));
        }
    }
    let mut unnamed = BTreeSet::new();
    for (pair, sale) in sales.iter().filter(|_| lanes.locations > 0) {
        if let Some(location) =
            pair.location.filter(|&location| location >= lanes.locations && unnamed.insert(location))
        {
            let names = &catalogue.locations;
            log.count_as(NO_LANE, sale.values.at, || {
                names.with_nearest(names.name(location), lanes.locations)
            });
        }
    }
    log.go_on()?;
    if sales.is_empty() {
        let message = "no known item has demand; add a history, or give demand_mean and demand_sd in item_locations or items";
        return Err(log.fail(Position::NONE, message));
    }
    Ok(sales)
}
