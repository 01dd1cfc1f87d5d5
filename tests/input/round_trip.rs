//! Whatever we write, we read back unchanged.

use std::collections::HashSet;
use std::fs::File;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use stockfront::input::{self, ReadOptions};
use stockfront::network::Instance;
use stockfront::sheet;

use super::{Outcome, load_bytes};
use crate::common;

const STAGES: usize = 6;

const TRAPS: [&str; 36] = [
    "=A1",
    "'=A1",
    "+1",
    "-",
    "@x",
    "007",
    "7.0",
    "1e3",
    "1,500",
    "95%",
    "null",
    "~",
    "TRUE",
    "no",
    "2024-01-05",
    "#N/A",
    "#1",
    "a|b",
    "a\\",
    "\\|",
    "|",
    "a,b",
    "a;b",
    "\"",
    "=\"7\"",
    "a: b",
    "*a",
    "<<",
    "id",
    "from",
    "to",
    "_x0041_",
    "a\r\nb",
    "a\tb",
    "<&>",
    "Total",
];

/// Text without spaces around it, which reading drops.
fn text() -> impl Strategy<Value = String> {
    let is_space = |character: char| character.is_whitespace() || "\u{200b}\u{feff}".contains(character);
    let any_text = prop::collection::vec(any::<char>(), 1..6).prop_map(String::from_iter);
    prop_oneof![prop::sample::select(&TRAPS[..]).prop_map(str::to_owned), "[ -~]{1,5}", any_text]
        .prop_map(move |text| text.trim_matches(is_space).to_owned())
        .prop_filter("empty", |text| !text.is_empty())
}

fn amount() -> impl Strategy<Value = f64> {
    prop_oneof![0.0..1e15, 0.0..1e-12, (0..9999).prop_map(|thousandths| f64::from(thousandths) / 1e3)]
}

prop_compose! {
    /// A network that mixes the model's features, with awkward text and numbers.
    fn instance()(
        seed in any::<u64>(),
        is_practical in any::<bool>(),
        labels in prop::array::uniform3(prop::option::of(text())),
        ids in prop::array::uniform6(text()).prop_filter("equal", |ids| HashSet::<_>::from_iter(ids).len() == STAGES),
        name in prop::option::of(text()),
        source in prop::option::of(text()),
        costs in prop::array::uniform6(amount()),
        rate in prop::option::of(amount()),
    ) -> Instance {
        let network = if is_practical { common::practice::network(seed) } else { common::random::network(seed, STAGES) };
        let mut instance = network.instance().clone();
        let [item, location, group] = labels;
        let first = &mut instance.stages[0];
        (first.item, first.location, first.group) = (item, location, group);
        (first.unit_cost, first.current_safety_stock) = (rate, rate);
        // With three decimals, as in 1.125, the point could be taken for a thousands separator.
        for stage in instance.stages.iter_mut().filter(|stage| stage.has_random_time()) {
            stage.time_values.iter_mut().flatten().for_each(|time| *time += 0.125);
        }
        let rename = |id: &mut String| *id = ids[id[1..].parse::<usize>().unwrap()].clone();
        for (stage, cost) in instance.stages.iter_mut().zip(costs) {
            rename(&mut stage.id);
            (stage.holding_cost, stage.added_cost) = if rate.is_some() { (None, Some(cost)) } else { (Some(cost), None) };
        }
        instance.arcs.iter_mut().flat_map(|arc| [&mut arc.from, &mut arc.to]).for_each(rename);
        for stream in &mut instance.returns {
            rename(&mut stream.to);
            stream.by_product_of.iter_mut().chain(stream.demand_of.iter_mut().flatten()).for_each(rename);
        }
        instance.customer_returns.iter_mut().flat_map(|returns| &mut returns.recycle_to).for_each(rename);
        instance.correlations.iter_mut().flat_map(|correlation| &mut correlation.between).for_each(rename);
        (instance.name, instance.source, instance.holding_rate) = (name, source, rate);
        instance
    }
}

fn through(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Outcome {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    load_bytes("n", bytes)
}

fn instance_of(outcome: Outcome) -> Instance {
    outcome.unwrap_or_else(|error| panic!("{error}")).network.instance().clone()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn yaml(instance in instance()) {
        prop_assert_eq!(instance_of(through(|out| input::write_yaml(&instance, out))), instance);
    }

    #[test]
    fn json(instance in instance()) {
        let mut bytes = Vec::new();
        input::write_json(&instance, &mut bytes).unwrap();
        prop_assert_eq!(&serde_json::from_slice::<Instance>(&bytes).unwrap(), &instance);
        prop_assert_eq!(instance_of(load_bytes("n", bytes)), instance);
    }

    #[test]
    fn xlsx(instance in instance()) {
        prop_assert_eq!(instance_of(through(|out| sheet::write_xlsx(&input::to_sheets(&instance)?, out))), instance);
    }

    #[test]
    fn csv(instance in instance()) {
        let folder = tempfile::tempdir().unwrap();
        for sheet in input::to_sheets(&instance).unwrap() {
            sheet.write_csv(&mut File::create(folder.path().join(format!("{}.csv", sheet.name()))).unwrap()).unwrap();
        }
        prop_assert_eq!(instance_of(input::load(folder.path(), &ReadOptions::default())), instance);
    }
}
