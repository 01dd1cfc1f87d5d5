//! YAML files, and JSON files, which are YAML too. The lists are read an entry at a time.

use granit_parser::Event;
use stockfront_model::network::keys::{Key, Kind, Part, simplified};
use stockfront_model::network::near_miss;

use super::draft::Draft;
use super::entry::Entry;
use crate::files::yaml::{MERGE_KEY, Node, Shape, Tree, merge};
use crate::remark::Position;
use crate::rows::given::Given;
use crate::rows::scalar::{self, Reading, from_markup};
use crate::sheet::read::{Unreadable, quote, trim};

/// Editors find the JSON Schema through this key.
const SCHEMA_KEY: &str = "$schema";

pub(crate) fn read(text: &str, draft: &mut Draft) -> Result<(), Unreadable> {
    let mut tree = Tree::new(text);
    let remedy = "an instance has the keys stages and arcs, and `stockfront init` writes an example";
    match tree.next_value()? {
        Some((Event::MappingStart { .. }, _)) => {}
        Some((_, at)) => {
            let message = format!("this is not a key, a colon, a plain space and a value; {remedy}");
            return Err(Unreadable::at(at.line, message));
        }
        None => return Err(Unreadable::new(format!("the file is empty; {remedy}"))),
    }
    let mut settings = Fields::new(Part::Settings, Position::NONE);
    let outcome = top_level(&mut tree, &mut settings, draft);
    if outcome.is_ok() && !settings.groups.iter().any(|&(name, _)| name == Part::Stages.name()) {
        draft.faults.add_general(format!("stages is missing; {remedy}"));
        draft.incomplete = true;
    }
    draft.add(settings.entry);
    outcome?;
    tree.end()
}

fn top_level(tree: &mut Tree<'_>, settings: &mut Fields, draft: &mut Draft) -> Result<(), Unreadable> {
    let (mut keys, mut merged) = (Vec::new(), Vec::new());
    while let Some(key) = tree.next_node()? {
        let Some((event, at)) = tree.next_value()? else { break };
        if key.text() == Some(MERGE_KEY) {
            merged.push(tree.node(event, at)?);
            continue;
        }
        let name = settings.top_name(&key, draft);
        match name.map(|name| (name, Part::list(name))) {
            Some((name, Some(part))) if settings.is_first(name, key.at, draft) => {
                list(tree, (event, at), part, draft)?;
            }
            Some((name, None)) => settings.set(name, key.at, &tree.node(event, at)?, draft),
            _ => drop(tree.node(event, at)?),
        }
        keys.push(key);
    }
    for (key, value) in merge(&keys, merged)? {
        match settings.top_name(&key, draft).map(|name| (name, Part::list(name))) {
            Some((name, Some(part))) if settings.is_first(name, key.at, draft) => {
                entries(&value, part, draft)
            }
            Some((name, None)) => settings.set(name, key.at, &value, draft),
            _ => {}
        }
    }
    Ok(())
}

fn list<'a>(
    tree: &mut Tree<'a>,
    (event, at): (Event<'a>, Position),
    part: Part,
    draft: &mut Draft,
) -> Result<(), Unreadable> {
    if matches!(event, Event::SequenceStart { .. }) && event.anchor_id().is_none() {
        while let Some(node) = tree.next_node()? {
            entry(&node, part, draft);
        }
        return Ok(());
    }
    entries(&tree.node(event, at)?, part, draft);
    Ok(())
}

fn entries(list: &Node<'_>, part: Part, draft: &mut Draft) {
    match &list.shape {
        Shape::Null => {}
        Shape::List(nodes) => nodes.iter().for_each(|node| entry(node, part, draft)),
        _ => {
            let message =
                format!("{} must be a list; begin each entry with a dash: - {}", part.name(), sample(part));
            draft.faults.add(part, "", list.at, message);
            draft.incomplete = true;
        }
    }
}

fn entry(node: &Node<'_>, part: Part, draft: &mut Draft) {
    match &node.shape {
        Shape::Null => {}
        Shape::Map(pairs) => {
            let mut fields = Fields::new(part, node.at);
            fields.set_all(pairs, "", draft);
            draft.add(fields.entry);
        }
        _ => {
            let message =
                format!("each entry of {} needs keys and values, as in {}", part.name(), sample(part));
            draft.faults.add(part, "", node.at, message);
            draft.incomplete |= part == Part::Stages;
        }
    }
}

fn sample(part: Part) -> &'static str {
    match part {
        Part::Stages => "{id: a, time: 2, holding_cost: 1}",
        Part::Arcs => "{from: a, to: b}",
        Part::Returns => "{to: a, by_product_of: b, fraction: 0.1, time: 2}",
        Part::Correlations => "{between: [a, b], rho: 0.3}",
        Part::Settings => "{name: Pumps}",
    }
}

/// An entry whose keys are being read.
struct Fields {
    entry: Entry,
    /// The groups and lists met so far.
    groups: Vec<(&'static str, Position)>,
}

impl Fields {
    fn new(part: Part, at: Position) -> Self {
        Self { entry: Entry::new(part, at), groups: Vec::new() }
    }

    /// Reads the keys of the entry itself, or those of one of its groups.
    fn set_all(&mut self, pairs: &[(Node<'_>, Node<'_>)], group: &'static str, draft: &mut Draft) {
        for (key, value) in pairs {
            if let Some(path) = self.name(key, group, draft) {
                self.set(path, key.at, value, draft);
            }
        }
    }

    /// Reads the value of a key, or of a group such as `demand`.
    fn set(&mut self, path: &'static str, at: Position, value: &Node<'_>, draft: &mut Draft) {
        let (part, keys) = (self.entry.part, self.entry.part.keys());
        if let Some(number) = part.key_number(path) {
            return draft.set(&mut self.entry, number, at, reading(value, &keys[number]));
        }
        if !self.is_first(path, at, draft) {
            return;
        }
        let mut members = keys.iter().enumerate().filter(|(_, key)| key.group() == Some(path));
        match &value.shape {
            Shape::Null => {}
            Shape::Map(pairs) if !pairs.is_empty() || !members.clone().any(|(_, key)| key.required) => {
                self.set_all(pairs, path, draft);
            }
            _ => {
                let names = self.paths(path).into_iter().map(|path| format!("{}: ...", last_name(path)));
                let sample = names.collect::<Vec<_>>().join(", ");
                draft.faults.add(part, path, at, format!("{path} needs keys and values: {{{sample}}}"));
                members.by_ref().for_each(|(number, _)| self.entry.slot(number).given = Given::Faulty);
            }
        }
    }

    fn is_first(&mut self, group: &'static str, at: Position, draft: &mut Draft) -> bool {
        let Some((_, first)) = self.groups.iter().find(|&&(name, _)| name == group) else {
            self.groups.push((group, at));
            return true;
        };
        let message =
            format!("{group} is given twice, here and on line {}; join them or keep one", first.line);
        draft.faults.add(self.entry.part, group, at, message);
        draft.incomplete |= group == Part::Stages.name();
        false
    }

    fn top_name(&self, key: &Node<'_>, draft: &mut Draft) -> Option<&'static str> {
        (key.text() != Some(SCHEMA_KEY)).then(|| self.name(key, "", draft)).flatten()
    }

    /// The path of the key, group or list that `key` names within `group`. A slip is reported and
    /// then taken for what it nearly is, so that its value is checked too.
    fn name(&self, key: &Node<'_>, group: &'static str, draft: &mut Draft) -> Option<&'static str> {
        let (part, word) = (self.entry.part, trim(key.text().unwrap_or_default()));
        if let Some(key) = part.keys().iter().find(|key| group.is_empty() && key.path == word) {
            return Some(key.path);
        }
        let paths = self.paths(group);
        let named = |name: &str| paths.iter().copied().find(|&path| last_name(path) == name);
        if let Some(path) = named(word) {
            return Some(path);
        }
        let simple = simplified(word);
        let synonym = part.keys().iter().find(|key| key.rank(&simple).is_some()).map(|key| key.path);
        let close = near_miss(word, paths.iter().map(|path| last_name(path)));
        // `sd` is a letter from `id`, but more surely the demand's.
        let meant =
            close.filter(|name| synonym.is_none() || simplified(name) == simple).and_then(named).or(synonym);
        let remedy = match meant {
            Some(path) if paths.contains(&path) => format!("did you mean {:?}?", last_name(path)),
            Some(path) if !path.contains('.') => {
                let home = if part == Part::Settings { "the top level" } else { "the stage itself" };
                format!("move {path} out of {group}, to {home}")
            }
            Some(path) => format!("did you mean {}?", path.replace('.', ": {") + ": ...}"),
            None if word.starts_with(|first: char| first.is_ascii_digit()) => {
                "if it is the end of a number, write a decimal point and no thousands separator".to_owned()
            }
            None => {
                let names: Vec<_> = paths.iter().map(|path| last_name(path)).collect();
                format!("the keys here are {}", names.join(", "))
            }
        };
        draft.faults.add(part, "", key.at, format!("unknown key {}; {remedy}", quote(word)));
        meant.filter(|path| self.entry.get(path).is_none())
    }

    /// The paths of what may stand in `group`, or in the entry itself if that is empty.
    fn paths(&self, group: &str) -> Vec<&'static str> {
        let keys = self.entry.part.keys().iter();
        if !group.is_empty() {
            return keys.filter(|key| key.group() == Some(group)).map(|key| key.path).collect();
        }
        let mut paths: Vec<_> = keys.map(|key| key.group().unwrap_or(key.path)).collect();
        paths.dedup();
        if self.entry.part == Part::Settings {
            paths.extend(Part::ALL.into_iter().filter(|&part| part != Part::Settings).map(Part::name));
        }
        paths
    }
}

fn last_name(path: &str) -> &str {
    path.split_once('.').map_or(path, |(_, name)| name)
}

pub(super) fn reading(value: &Node<'_>, key: &Key) -> Reading {
    if let (Shape::List(items), Some(item)) = (&value.shape, key.item()) {
        return scalar::list(items.iter().map(|node| reading(node, &item)));
    }
    match &value.shape {
        Shape::Null => Ok(Given::Absent),
        Shape::Scalar(text) => from_markup(text, key),
        Shape::List(items) if key.kind == Kind::Ids => {
            let ids: Option<_> = items.iter().map(|item| Some(trim(item.text()?).to_owned())).collect();
            ids.map(Given::Ids).ok_or_else(|| "holds something that is not an id; write [a, b]".into())
        }
        _ if key.kind == Kind::Ids => Err("must be a list of ids; write [a, b]".into()),
        _ => Err("must be a single value; remove the brackets, or put text in quotes".into()),
    }
}
