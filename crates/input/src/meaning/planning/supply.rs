//! Follows the supply of the pairs with demand: each is made, moved or bought.

use std::collections::{BTreeSet, HashMap};

use stockfront_model::network::{MAX_ARCS, MAX_STAGES, some_ids};

use super::bills::{Bills, Component};
use super::catalogue::{Catalogue, Pair};
use super::lanes::Lanes;
use crate::remark::Position;
use crate::remark::log::{DiagnosticKind, Log, Stop, fault, warning};
use crate::rows::planning::typed::Row;
use crate::sheet::read::quote;

const NO_LANE: DiagnosticKind =
    fault("supply is move, but no lane brings the item", "pair", "add a lane, or change supply");
const NO_BILL: DiagnosticKind =
    warning("supply is make, but there is no bill, so the item has no inputs", "pair", "");
const APPLIED: DiagnosticKind = warning(
    "bills without a location are applied where no lane brings their parent",
    "location",
    "the setting make_at names the locations where they hold",
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Made,
    Moved,
    Bought,
}

pub(crate) struct Input {
    pub pair: Pair,
    pub units: f64,
    /// The row of the bill or the lane.
    pub at: Position,
}

/// A pair that some demand needs.
pub(crate) struct Supplied<'a> {
    pub pair: Pair,
    pub way: Way,
    pub inputs: Vec<Input>,
    /// The slowest of its lanes.
    pub lane: Option<&'a Row>,
    /// The row that first asked for it.
    pub needed_at: Position,
}

pub(crate) struct Rules<'a> {
    pub catalogue: &'a Catalogue,
    pub bills: &'a Bills,
    pub lanes: &'a Lanes,
    /// The locations where bills without a location hold, if the settings name them.
    pub make_at: Option<Vec<usize>>,
}

impl<'a> Rules<'a> {
    /// Every pair that the `sold` ones need, each after its inputs.
    pub fn follow(
        &self,
        sold: impl Iterator<Item = (Pair, Position)>,
        log: &mut Log,
    ) -> Result<Vec<Supplied<'a>>, Stop> {
        let (mut done, mut arcs) = (Vec::new(), 0);
        let mut is_done: HashMap<Pair, bool> = HashMap::new();
        let mut applied = BTreeSet::new();
        // The pairs whose inputs are being followed, each with the number of those that are.
        let mut path: Vec<(Supplied<'a>, usize)> = Vec::new();
        for first in sold {
            let mut next = Some(first);
            loop {
                match next.map(|(pair, at)| (pair, at, is_done.get(&pair))) {
                    Some((pair, at, None)) => {
                        let supplied = self.supply(pair, at, &mut applied, log);
                        is_done.insert(pair, false);
                        arcs += supplied.inputs.len();
                        path.push((supplied, 0));
                    }
                    Some((pair, at, Some(false))) => return Err(log.fail(at, self.cycle(&path, pair))),
                    _ => {}
                }
                if is_done.len() > MAX_STAGES || arcs > MAX_ARCS {
                    let message = format!(
                        "the demand needs more than the limit of {MAX_STAGES} pairs of an item and a location, or {MAX_ARCS} links between them; split the tables by groups of items"
                    );
                    return Err(log.fail(Position::NONE, message));
                }
                let Some((supplied, followed)) = path.last_mut() else { break };
                next = supplied.inputs.get(*followed).map(|input| (input.pair, input.at));
                *followed += 1;
                if let Some((supplied, _)) = path.pop_if(|_| next.is_none()) {
                    is_done.insert(supplied.pair, true);
                    done.push(supplied);
                }
            }
        }
        log.go_on().map(|()| done)
    }

    /// The bill that holds at the location of `pair` in particular.
    fn local_bill(&self, pair: Pair) -> Option<&'a Vec<Component>> {
        let is_named = self.make_at.iter().flatten().any(|&location| Some(location) == pair.location);
        self.bills.get(&pair).or_else(|| self.general_bill(pair).filter(|_| is_named))
    }

    fn general_bill(&self, pair: Pair) -> Option<&'a Vec<Component>> {
        self.bills.get(&Pair { location: None, ..pair })
    }

    /// `applied` collects the locations where a general bill holds for lack of a lane.
    fn supply(
        &self,
        pair: Pair,
        needed_at: Position,
        applied: &mut BTreeSet<usize>,
        log: &mut Log,
    ) -> Supplied<'a> {
        let catalogue = self.catalogue;
        let rows = [catalogue.of_pair(pair), catalogue.of_item(pair.item)];
        let stated =
            rows.into_iter().flatten().find_map(|row| Some((row.text("supply")?, row.place("supply"))));
        let (mut choice, stated_at) = stated.unwrap_or(("any", needed_at));
        // An item master says how an item is first obtained, and not that it never moves.
        if rows[0].is_none_or(|row| row.text("supply").is_none()) && self.is_moved_anyway(pair, choice) {
            choice = "move";
        }
        let mut supplied = Supplied { pair, way: Way::Bought, inputs: Vec::new(), lane: None, needed_at };
        let may_make = matches!(choice, "make" | "any");
        let mut bill = self.local_bill(pair).filter(|_| may_make);
        if bill.is_none() && !matches!(choice, "make" | "buy") {
            let has = |location| {
                let there = Pair { location: Some(location), ..pair };
                self.local_bill(there).is_some() || catalogue.of_pair(there).is_some()
            };
            let sources = self.lanes.sources(pair, has, catalogue, log);
            let time = |row: &Row, key| row.number(key).unwrap_or(0.0);
            let slower = |one: &&Row, other: &&Row| {
                time(one, "time")
                    .total_cmp(&time(other, "time"))
                    .then(time(one, "time_sd").total_cmp(&time(other, "time_sd")))
            };
            supplied.lane = sources.iter().map(|(lane, _)| &lane.row).max_by(slower);
            for (lane, units) in sources {
                supplied.inputs.push(Input {
                    pair: Pair { location: Some(lane.from), ..pair },
                    units,
                    at: lane.row.at,
                });
                supplied.way = Way::Moved;
            }
        }
        if bill.is_none()
            && supplied.way != Way::Moved
            && (choice == "make" || may_make && self.make_at.is_none())
        {
            bill = self.general_bill(pair);
            if let (Some(bill), Some(location), "any") = (bill, pair.location, choice)
                && applied.insert(location)
            {
                log.count_as(APPLIED, bill[0].at.cell(0, 0), || quote(catalogue.locations.name(location)));
            }
        }
        match (bill, choice) {
            (Some(bill), _) => {
                let input = |part: &Component| Input {
                    pair: Pair { item: part.item, ..pair },
                    units: part.units,
                    at: part.at,
                };
                (supplied.way, supplied.inputs) = (Way::Made, bill.iter().map(input).collect());
            }
            (None, "make") => {
                supplied.way = Way::Made;
                log.count_as(NO_BILL, stated_at, || catalogue.describe(pair));
            }
            (None, "move") if supplied.way != Way::Moved => {
                log.count_as(NO_LANE, stated_at, || catalogue.describe(pair))
            }
            _ => {}
        }
        supplied
    }

    fn is_moved_anyway(&self, pair: Pair, choice: &str) -> bool {
        matches!(choice, "make" | "buy") && self.local_bill(pair).is_none() && self.lanes.bring(pair)
    }

    /// The fault of a `path` whose last pair needs `again`, which is on it.
    fn cycle(&self, path: &[(Supplied<'_>, usize)], again: Pair) -> String {
        let on_cycle =
            path.iter().map(|(supplied, _)| supplied).skip_while(|supplied| supplied.pair != again);
        let mut pairs: Vec<Pair> = on_cycle.map(|supplied| supplied.pair).chain([again]).collect();
        pairs.reverse();
        let catalogue = self.catalogue;
        if pairs.iter().all(|pair| pair.item == again.item)
            && path.last().is_some_and(|(last, _)| last.way == Way::Moved)
        {
            let locations: Vec<_> =
                pairs.iter().filter_map(|pair| Some(catalogue.locations.name(pair.location?))).collect();
            return format!(
                "the lanes {} form a cycle for the item {}; remove one, or give supply as make or buy in item_locations where the item starts",
                some_ids(locations.into_iter(), " -> "),
                quote(catalogue.items.name(again.item))
            );
        }
        let items = some_ids(pairs.iter().map(|pair| catalogue.items.name(pair.item)), " -> ");
        format!(
            "the bills form a cycle, in which {items} each go into the next; remove a row, or give one of them the supply buy"
        )
    }
}
