//! Each kind's message against trying every combination of values.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use stockfront_model::network::{Arc, Distribution, Instance, Network, Return, Stage};
use stockfront_model::plan::{Model, Shape};

use super::*;

/// The messages to `target`, and the exact ones, for random subsets of `0..horizon` at each end.
fn messages(
    kind: Kind<'_>,
    ends: usize,
    target: usize,
    horizon: Value,
    rng: &mut ChaCha8Rng,
) -> Vec<(f64, f64)> {
    let unbroken = horizon < 13 && rng.random_bool(0.5);
    let mut subset = |_| match unbroken {
        true => {
            (rng.random_range(0..horizon)..horizon).take(rng.random_range(1..=horizon as usize)).collect()
        }
        false => (0..horizon).filter(|&value| value == horizon / 2 || rng.random_bool(0.7)).collect(),
    };
    let values: Vec<Vec<Value>> = (0..ends).map(&mut subset).collect();
    let costs: Vec<Vec<f64>> =
        values.iter().map(|values| values.iter().map(|_| rng.random_range(-4.0..4.0)).collect()).collect();
    let mut out = vec![0.0; values[target].len()];
    kind.message(
        |end| Side { values: &values[end], costs: &costs[end] },
        target,
        &mut out,
        &mut Scratch::default(),
    );

    let mut exact = vec![f64::INFINITY; out.len()];
    let mut at = vec![0; ends];
    loop {
        let others: f64 = (0..ends).filter(|&end| end != target).map(|end| costs[end][at[end]]).sum();
        exact[at[target]] = exact[at[target]].min(others + kind.cost(|end| values[end][at[end]]));
        let Some(end) = (0..ends).find(|&end| at[end] + 1 < values[end].len()) else { break };
        at[end] += 1;
        at[..end].fill(0);
    }
    out.into_iter().zip(exact).collect()
}

fn assert_exact(kind: Kind<'_>, ends: usize, horizon: Value) {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for round in 0..60 {
        for (message, exact) in messages(kind, ends, round % ends, horizon, &mut rng) {
            assert!(
                message == exact || (message - exact).abs() < 1e-9,
                "round {round}: {message}, not {exact}"
            );
        }
    }
}

fn melting(streams: impl IntoIterator<Item = Return>) -> Instance {
    let instance = Instance::default()
        .service_level(0.9)
        .stage(Stage::new("melt", 2.0, 0.1))
        .stage(Stage::new("cast", 1.0, 2.0))
        .stage(Stage::new("finish", 3.0, 3.0).demand(100.0, 20.0))
        .arc(Arc::new("melt", "cast"))
        .arc(Arc::new("cast", "finish"));
    streams.into_iter().fold(instance, Instance::stream)
}

fn melting_with(streams: impl IntoIterator<Item = Return>) -> Streams {
    let network = Network::new(melting(streams)).unwrap();
    let model = Model::new(&network);
    let Shape::Streams { rate } = model.terms()[0].shape() else { panic!("no streams") };
    Streams::new(&model, &model.terms()[0], rate)
}

fn melt_shop() -> Streams {
    melting_with([
        Return::by_product("melt", "cast", 0.2, 1.5),
        Return::by_product("melt", "finish", 0.1, 0.0),
        Return::by_product("melt", "melt", 0.1, 1.0),
        Return::independent("melt", 5.0, 4.0, 3.0),
    ])
}

fn high_effort() -> Effort {
    let mut effort = Effort::LEAST;
    while effort.raise() {}
    effort
}

#[test]
fn order_and_maximum_are_exact() {
    assert_exact(Kind::Order(0), 2, 12);
    assert_exact(Kind::Order(3), 2, 12);
    assert_exact(Kind::Maximum, 3, 9);
}

#[test]
fn coverage_is_exact_with_and_without_a_limit() {
    for (rate, most) in [(0.0, 1000), (0.4, 1000), (3.0, 1000), (2.0, 6), (2.0, 0)] {
        assert_exact(Kind::Coverage(Coverage { rate, time: 3, most }), 2, 40);
    }
}

#[test]
fn streams_are_exact_on_small_tables() {
    assert_exact(Kind::Streams(&melt_shop(), high_effort()), 4, 8);
}

/// One by-product, from small enough for the envelope to so large that variance falls with `SI`.
#[test]
fn streams_are_exact_with_one_maker() {
    for (maker, fraction, time) in [("cast", 0.1, 2.0), ("finish", 0.3, 1.5), ("finish", 0.8, 0.0)] {
        let stream = Return::by_product("melt", maker, fraction, time);
        assert_exact(Kind::Streams(&melting_with([stream]), high_effort()), 3, 16);
    }
    assert_exact(
        Kind::Streams(&melting_with([Return::independent("melt", 5.0, 30.0, 7.5)]), high_effort()),
        2,
        30,
    );
}

#[test]
fn streams_give_a_lower_bound_on_large_tables() {
    let one_maker = melting_with([Return::by_product("melt", "finish", 0.3, 1.5)]);
    for (streams, ends, horizon) in [(melt_shop(), 4, 36), (one_maker, 3, 160)] {
        for target in 0..ends {
            let kind = Kind::Streams(&streams, Effort::LEAST);
            let pairs = messages(kind, ends, target, horizon, &mut ChaCha8Rng::seed_from_u64(2));
            assert!(pairs.iter().all(|(message, exact)| *message <= exact + 1e-9), "end {target} of {ends}");
            let inexact = pairs.iter().any(|(message, exact)| *message < exact - 1e-3);
            assert!(inexact, "the table was small enough to be exact");
        }
    }
}

/// Short ranges try the pairs; long ones take the envelope where the table is concave.
#[test]
fn tables_are_exact_whatever_their_shape() {
    let stage = || Stage::new("shop", 6.0, 0.05).demand(3.0, 4.0).inbound_service_time(120.0);
    for (stage, has_concave_part) in [
        (stage().time_sd(1.5), true),
        (stage().listed_times([(1.0, 0.8), (9.5, 0.2)]), true),
        (stage().time_sd(1.5).max_coverage(20.0), true),
        (stage().fill_rate(0.98), true),
        (stage().distribution(Distribution::NegativeBinomial), false),
    ] {
        let network = Instance::default().service_level(0.9).stage(stage).build().unwrap();
        let model = Model::new(&network);
        let term = &model.terms()[0];
        let Shape::Table { rate, table } = term.shape() else { panic!("no table") };
        assert_eq!(table.concave_from < table.held.len() * 3 / 4, has_concave_part);
        for horizon in [12, 110] {
            assert_exact(Kind::Tabulated(&Tabulated::new(rate, table, model.span_of(term))), 2, horizon);
        }
    }
}

#[test]
fn a_joint_cost_is_exact_on_small_tables_and_a_bound_on_large_ones() {
    let streams =
        [Return::by_product("melt", "cast", 0.2, 1.5), Return::by_product("melt", "finish", 0.1, 0.0)];
    let mut instance = melting(streams);
    (instance.stages[0].time_sd, instance.stages[1].time_sd) = (Some(0.5), Some(0.3));
    let network = instance.build().unwrap();
    let model = Model::new(&network);
    let term = &model.terms()[0];
    let Shape::Any { rate, function } = term.shape() else { panic!("no joint cost") };
    let joint = General::new(rate, function, model.span_of(term));
    assert_exact(Kind::General(&joint, high_effort()), 4, 7);
    for target in 0..4 {
        let pairs =
            messages(Kind::General(&joint, Effort::LEAST), 4, target, 22, &mut ChaCha8Rng::seed_from_u64(2));
        assert!(pairs.iter().all(|(message, exact)| *message <= exact + 1e-9), "end {target}");
        assert!(pairs.iter().any(|(message, exact)| *message < exact - 1e-3), "end {target} was exact");
    }
}
