//! `generate`: shapes, sizes and seeds.

use std::collections::HashMap;

use stockfront::generate::{Costs, Recipe, Shape};
use stockfront::network::{Distribution, Instance};

use crate::common::stockfront;

const SHAPES: [Shape; 6] =
    [Shape::Serial, Shape::Assembly, Shape::Distribution, Shape::Tree, Shape::Layered, Shape::Dense];

fn draw(recipe: &Recipe) -> Instance {
    recipe.network().unwrap_or_else(|error| panic!("{recipe:?}: {error}")).instance().clone()
}

/// The most inputs and the most customers of any stage.
fn degrees(instance: &Instance) -> [usize; 2] {
    let (mut inputs, mut customers) = (HashMap::new(), HashMap::new());
    for arc in &instance.arcs {
        *inputs.entry(&arc.to).or_insert(0) += 1;
        *customers.entry(&arc.from).or_insert(0) += 1;
    }
    [inputs, customers].map(|counts| counts.into_values().max().unwrap())
}

#[test]
fn each_shape_has_its_arcs() {
    let forks = [[false, false], [true, false], [false, true], [true, true], [true, true], [true, true]];
    let arcs = [199, 199, 199, 199, 260, 1000];
    for ((shape, forks), arcs) in SHAPES.into_iter().zip(forks).zip(arcs) {
        let instance = draw(&Recipe::new(shape, 200));
        assert_eq!((instance.stages.len(), instance.returns.len()), (200, 10), "{shape:?}");
        assert_eq!(instance.arcs.len(), arcs, "{shape:?}");
        assert_eq!(degrees(&instance).map(|most| most > 1), forks, "{shape:?}");
    }
}

#[test]
fn every_recipe_gives_a_valid_network_whose_costs_rise() {
    for (seed, shape) in (0..150).zip(SHAPES.into_iter().cycle()) {
        let mut recipe = Recipe::new(shape, 1 + seed as usize % 37);
        (recipe.seed, recipe.layers) = (seed, 1 + seed as usize % recipe.stages.min(6));
        (recipe.returns, recipe.density) = ([0.0, 0.3, 1.0][seed as usize % 3], (seed % 4) as f64);
        let instance = draw(&recipe);
        let cost =
            |id: &String| instance.stages.iter().find(|stage| stage.id == *id).unwrap().holding_cost.unwrap();
        assert!(instance.arcs.iter().all(|arc| cost(&arc.from) < cost(&arc.to)), "{recipe:?}");
        recipe.costs = Costs::Cumulative;
        assert_eq!(draw(&recipe).arcs, instance.arcs);
    }
}

#[test]
fn practical_keys_go_with_every_shape_and_move_nothing_else() {
    for (seed, shape) in (0..40).zip(SHAPES.into_iter().cycle()) {
        let mut recipe = Recipe::new(shape, 60);
        (recipe.seed, recipe.returns) = (seed, 0.1);
        let ideal = draw(&recipe);
        let practice = &mut recipe.practice;
        (practice.random_times, practice.reviews, practice.lots, practice.transport) = (0.5, 0.3, 0.3, 0.3);
        practice.fill_rate = (seed % 3 > 0).then_some(0.98);
        practice.distribution = Some(Distribution::ALL[seed as usize % 4]);
        let real = draw(&recipe);
        assert_eq!(real.returns, ideal.returns);
        for (real, ideal) in real.stages.iter().zip(&ideal.stages) {
            assert_eq!((real.demand, real.holding_cost), (ideal.demand, ideal.holding_cost));
        }
        assert!(real.stages.iter().any(|stage| stage.time_values.is_some()), "{recipe:?}");
        assert!(real.stages.iter().any(|stage| stage.review_period.is_some()), "{recipe:?}");
        assert!(real.stages.iter().any(|stage| stage.order_quantity.is_some()), "{recipe:?}");
        assert!(real.arcs.iter().any(|arc| arc.time.is_some()), "{recipe:?}");
    }
}

#[test]
fn the_seed_decides_the_file() {
    let file = |seed: &str| {
        stockfront().args(["generate", "--seed", seed]).assert().success().get_output().stdout.clone()
    };
    assert_eq!(file("7"), file("7"));
    assert_ne!(file("7"), file("8"));
    stockfront().args(["solve", "-"]).write_stdin(file("7")).assert().success();
}

#[test]
fn settings_out_of_range_are_refused() {
    for (arguments, message) in [
        ("--stages 0", "stages is 0"),
        ("--stages 100001", "give 1 to 100000"),
        ("--returns 1.5", "a share from 0 to 1"),
        ("--density -1", "density is -1"),
        ("--density NaN", "density is NaN"),
        ("--layers 41", "give 1 to 40"),
        ("--lots 2", "the share of lots is 2"),
        ("--fill-rate 1", "the fill rate is 1"),
        ("--max-time 0", "the longest time is 0"),
        ("--shape tree --layers 3", "--shape layered only"),
        ("--shape tree --density 3", "--shape layered and dense only"),
        ("--shape serial --stages 5000", "too deep"),
    ] {
        let outcome = stockfront().arg("generate").args(arguments.split(' ')).assert().code(2);
        let said = String::from_utf8_lossy(&outcome.get_output().stderr);
        assert!(said.contains(message), "{arguments}: {said}");
    }
}
