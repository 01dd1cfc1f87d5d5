//! The JSON files that stockpyl's `save_instance` writes, read as its module `gsm_tree` reads them.

use std::collections::{HashMap, HashSet};

use stockfront_model::message;
use stockfront_model::network::keys::Part;
use stockfront_model::network::{near_miss, some_ids};
use stockfront_model::remedy::Setting;

use super::lift_default_limit;
use crate::files::yaml::{Node, Shape, Tree};
use crate::meaning::draft::Draft;
use crate::meaning::entry::Entry;
use crate::meaning::options::ReadOptions;
use crate::meaning::yaml::reading;
use crate::rows::given::Given;
use crate::sheet::read::{Unreadable, quote};

/// Each attribute of a node, and the key that it stands for.
const KEYS: [(&str, &str); 5] = [
    ("processing_time", "time"),
    ("local_holding_cost", "holding_cost"),
    ("external_inbound_cst", "inbound_service_time"),
    ("external_outbound_cst", "max_service_time"),
    ("demand_bound_constant", "safety_factor"),
];

/// Attributes of stockpyl's other models, which its guaranteed-service model passes over as well.
const UNUSED: [&str; 5] =
    ["shipment_lead_time", "order_lead_time", "stockout_cost", "in_transit_holding_cost", "revenue"];

/// Whether `text` is a JSON object with `instances` among its first keys.
pub(crate) fn recognises(text: &str) -> bool {
    let head = text[..text.floor_char_boundary(200)].trim_start();
    let before_list = head.split_once('[').map_or("", |(before, _)| before);
    let key = before_list.trim_end().strip_suffix(':').unwrap_or_default();
    head.starts_with('{') && key.trim_end().ends_with(r#""instances""#)
}

pub(crate) fn read(text: &str, options: &ReadOptions, draft: &mut Draft) -> Result<(), Unreadable> {
    let Some(file) = Tree::new(text).next_node()? else { return Ok(()) };
    let instance = choose(items(&file, "instances"), options.instance.as_deref())?;
    let name = text_of(instance, "name").unwrap_or_default();
    let nodes = network_nodes(instance).map_err(|cause| {
        let message = format!(
            "the instance {} is no guaranteed-service network: {cause}; choose another, or change it in stockpyl",
            quote(name)
        );
        Unreadable::at(instance.at.line, message)
    })?;
    draft.set_name(name.to_owned());
    let unused: Vec<_> =
        UNUSED.into_iter().filter(|name| nodes.iter().any(|node| is_set(node, name))).collect();
    if !unused.is_empty() {
        draft
            .warnings
            .add_general(format!("the guaranteed-service model does not use {}", unused.join(", ")));
    }
    let ids = ids(nodes);
    // stockpyl gives a node without a safety factor that of the first last stage that has one, else 1.
    let ends = nodes.iter().filter(|node| neighbours(node, "successor").is_empty());
    let factor = ends.filter_map(|node| text_of(node, "demand_bound_constant")?.parse().ok()).next();
    for node in nodes {
        draft_stage(node, &ids, factor.unwrap_or(1.0), draft);
        for supplier in neighbours(node, "predecessor") {
            let mut arc = Entry::new(Part::Arcs, supplier.at);
            arc.replace("from", id(Some(supplier), &ids));
            arc.replace("to", id(field(node, "index"), &ids));
            draft.add(arc);
        }
    }
    Ok(())
}

/// The value of an attribute, unless it is null. Versions differ in which have an underscore in front.
fn field<'n, 'a>(object: &'n Node<'a>, name: &str) -> Option<&'n Node<'a>> {
    let Shape::Map(pairs) = &object.shape else { return None };
    let named =
        pairs.iter().filter(|(key, _)| key.text().is_some_and(|key| key.trim_start_matches('_') == name));
    named.map(|(_, value)| value).find(|value| !matches!(value.shape, Shape::Null))
}

fn text_of<'n>(object: &'n Node<'_>, name: &str) -> Option<&'n str> {
    field(object, name)?.text()
}

fn items<'n, 'a>(object: &'n Node<'a>, name: &str) -> &'n [Node<'a>] {
    if let Some(Node { shape: Shape::List(items), .. }) = field(object, name) { items } else { &[] }
}

/// Whether an attribute has a value other than 0.
fn is_set(object: &Node<'_>, name: &str) -> bool {
    field(object, name).is_some_and(|value| value.text().is_none_or(|text| text.parse() != Ok(0.0)))
}

/// The indices of a node's predecessors or successors.
fn neighbours<'n, 'a>(node: &'n Node<'a>, kind: &str) -> &'n [Node<'a>] {
    let indices = items(node, &format!("{kind}_indices"));
    if indices.is_empty() { items(node, &format!("{kind}s")) } else { indices }
}

fn choose<'n, 'a>(instances: &'n [Node<'a>], wanted: Option<&str>) -> Result<&'n Node<'a>, Unreadable> {
    let name = |instance: &'n Node<'a>| text_of(instance, "name").unwrap_or_default();
    let is_wanted =
        |instance: &&'n Node<'a>| wanted.map_or(instances.len() == 1, |wanted| name(instance) == wanted);
    if let Some(instance) = instances.iter().find(is_wanted) {
        return Ok(instance);
    }
    let names: Vec<_> =
        instances.iter().filter(|instance| network_nodes(instance).is_ok()).map(name).collect();
    let problem = match wanted {
        Some(wanted) => format!("the file has no instance {}", quote(wanted)),
        None => format!("the file holds {} instances", instances.len()),
    };
    let close = wanted.and_then(|wanted| near_miss(wanted, names.iter().copied()));
    Err(Unreadable::new(match close.or(names.first().copied()) {
        Some(example) => message![
            problem,
            "; its guaranteed-service networks are ",
            some_ids(names.iter().copied(), ", "),
            "; choose one, as in ",
            Setting::Instance.to(example)
        ],
        None => message![
            problem,
            ", and no guaranteed-service network; save one with a processing_time at each node"
        ],
    }))
}

/// The nodes of an instance, or why it is no guaranteed-service network.
fn network_nodes<'n, 'a>(instance: &'n Node<'a>) -> Result<&'n [Node<'a>], String> {
    let data = field(instance, "data").filter(|data| !items(data, "nodes").is_empty());
    let data = data.ok_or("it holds the parameters of another model, and no nodes")?;
    if items(data, "products").iter().any(|product| text_of(product, "is_dummy") != Some("true")) {
        return Err("it has products".to_owned());
    }
    let nodes = items(data, "nodes");
    match nodes.iter().find_map(|node| Some((node, obstacle(node)?))) {
        Some((node, obstacle)) => {
            let name = text_of(node, "name").or(text_of(node, "index")).unwrap_or_default();
            Err(format!("node {} has {obstacle}", quote(name)))
        }
        None => Ok(nodes),
    }
}

/// What a node has, or lacks, that keeps it from being a stage.
fn obstacle(node: &Node<'_>) -> Option<String> {
    let needed =
        ["processing_time", "local_holding_cost"].into_iter().find(|name| field(node, name).is_none());
    let foreign =
        ["order_capacity", "local_holding_cost_function"].into_iter().find(|name| is_set(node, name));
    let demand = field(node, "demand_source").and_then(|source| text_of(source, "type"));
    let has_units = field(node, "units_required")
        .is_some_and(|units| units.text().is_none_or(|text| text.parse() != Ok(1.0)));
    if let Some(name) = needed {
        Some(format!("no {name}"))
    } else if let Some(name) = foreign.or(has_units.then_some("units_required")) {
        Some(format!("a value for {name}"))
    } else if field(node, "disruption_process").is_some_and(|process| is_set(process, "random_process_type"))
    {
        Some("a disruption_process".to_owned())
    } else {
        demand
            .filter(|&kind| kind != "N")
            .map(|kind| format!("a demand_source of type {}, which is not normal", quote(kind)))
    }
}

/// The id for each index: the nodes' names if no two are alike, and else the indices themselves.
fn ids<'n>(nodes: &'n [Node<'_>]) -> HashMap<&'n str, &'n str> {
    let named = |node: &'n Node<'_>| {
        let index = text_of(node, "index")?;
        Some((index, text_of(node, "name").filter(|name| !name.trim().is_empty()).unwrap_or(index)))
    };
    let ids: HashMap<_, _> = nodes.iter().filter_map(named).collect();
    if ids.values().collect::<HashSet<_>>().len() == ids.len() { ids } else { HashMap::new() }
}

fn id(index: Option<&Node<'_>>, ids: &HashMap<&str, &str>) -> Given {
    let index = index.and_then(Node::text);
    index.map_or(Given::Absent, |index| Given::Text(ids.get(index).unwrap_or(&index).trim().to_owned()))
}

fn draft_stage(node: &Node<'_>, ids: &HashMap<&str, &str>, default_factor: f64, draft: &mut Draft) {
    let mut stage = Entry::new(Part::Stages, node.at);
    stage.replace("id", id(field(node, "index"), ids));
    let mut copy = |object: &Node<'_>, name: &str, path: &str| {
        if let Some((value, number)) = field(object, name).zip(Part::Stages.key_number(path)) {
            draft.set(&mut stage, number, value.at, reading(value, &Part::Stages.keys()[number]));
        }
    };
    KEYS.into_iter().for_each(|(name, path)| copy(node, name, path));
    if let Some(source) = field(node, "demand_source") {
        copy(source, "mean", "demand.mean");
        copy(source, "standard_deviation", "demand.sd");
    }
    if stage.get("demand.sd").is_some() {
        stage.fill("demand.mean", Given::Number(0.0));
    }
    stage.fill("safety_factor", Given::Number(default_factor));
    lift_default_limit(&mut stage);
    draft.add(stage);
}
