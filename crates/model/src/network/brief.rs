//! Many doubts of one kind, as one.

use std::collections::HashMap;
use std::mem::{Discriminant, discriminant};

use super::{Fault, Item, Network};

/// Up to this many doubts of a kind are each shown in full.
const MOST_IN_FULL: usize = 2;
/// Of more, the first is shown in full, and this many others by name.
const NAMED: usize = 3;

impl Network {
    /// The [doubts](Self::doubts), with many of one kind as one that gives their number and examples.
    pub fn brief_doubts(&self) -> Vec<Fault> {
        let mut kinds: Vec<Vec<Fault>> = Vec::new();
        let mut numbers = HashMap::new();
        for doubt in self.doubts() {
            let number = *numbers.entry(kind(&doubt)).or_insert(kinds.len());
            kinds.resize_with(kinds.len().max(number + 1), Vec::new);
            kinds[number].push(doubt);
        }
        for doubts in kinds.iter_mut().filter(|doubts| doubts.len() > MOST_IN_FULL) {
            let others = doubts.split_off(1);
            let names: Vec<String> =
                others.iter().take(NAMED).map(|doubt| self.name_of(doubt.item)).collect();
            let more = if others.len() > NAMED { ", ..." } else { "" };
            doubts[0].message += &format!(" (likewise {} more: {}{more})", others.len(), names.join(", "));
        }
        kinds.concat()
    }

    fn name_of(&self, item: Item) -> String {
        let instance = self.instance();
        match item {
            Item::Settings => "the settings".to_owned(),
            Item::Stage(stage) => format!("{:?}", instance.stages[stage].id),
            Item::Arc(arc) => format!("{:?} -> {:?}", instance.arcs[arc].from, instance.arcs[arc].to),
            Item::Return(stream) => format!("return {}", stream + 1),
            Item::Correlation(pair) => format!("correlation {}", pair + 1),
        }
    }
}

/// Doubts are of one kind if they are about the same key and end in the same remedy, but for names and numbers.
fn kind(doubt: &Fault) -> (Discriminant<Item>, &'static str, String) {
    let remedy = doubt.message.rsplit("; ").next().unwrap_or_default();
    let unquoted = remedy.split('"').step_by(2).flat_map(str::chars);
    (discriminant(&doubt.item), doubt.key, unquoted.filter(|character| character.is_alphabetic()).collect())
}
