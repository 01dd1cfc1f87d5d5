//! Every choice that steers the search. None can make a bound untrue or a plan infeasible.
//!
//! *Work* is counted in values of a simple message, of some nanoseconds each. The constants that remain
//! elsewhere are no choices: they say how much work a step is, or what floating point can resolve.

use super::factor::Value;
use super::memory::{self, Memory};

/// Declares each setting once, with its default beside its reason.
macro_rules! settings {
    ($($(#[$doc:meta])* $name:ident: $type:ty = $default:expr,)*) => {
        #[derive(Clone, Copy)]
        pub struct Settings {
            $($(#[$doc])* pub $name: $type,)*
        }

        impl Default for Settings {
            fn default() -> Self {
                Self { $($name: $default,)* }
            }
        }
    };
}

settings! {
    /// What it shares with the other solves that run.
    memory: &'static Memory = &memory::OF_THE_PROCESS,
    /// Whether every part counts as hard, so that tests reach that search on small networks.
    sets_all_aside: bool = false,

    // The search.
    /// A graph is reduced again once this share of its variables have one value left.
    fixed_to_reduce: f64 = 0.2,
    /// The same, where the bound has stalled.
    fixed_to_reduce_if_stalled: f64 = 0.02,
    /// A dive that leaves less than this share of the gap lets passes prune again.
    dive_pays: f64 = 0.7,
    /// In a part of this many variables, the few messages that are only lower bounds would hold up many
    /// costly rounds. They get more effort once the first rounds have moved the bulk of the cost.
    large_part: usize = 2000,
    /// Those first rounds.
    rounds_before_refining: usize = 10,
    /// The work before a part counts as hard: about a tenth of a second, in which dives, repairs and branches
    /// finish any real chain's part.
    least_patience: u64 = 20_000_000,

    // The graph.
    /// For each supplier, so many of those that share the most customers with it are tried as its partner.
    hub_partners: usize = 3,
    /// The search for blocks ends after so many visits for each arc. Real chains need under a tenth of that.
    hub_visits_per_arc: usize = 200,
    /// With no more inexact factors than this, splitting their ranges is quicker than refining their messages.
    few_inexact_factors: usize = 2,

    // Passes.
    /// At 1, momentum would never die down.
    most_momentum: f64 = 0.95,
    /// The bound has stalled once this many rounds close no more than `stall_share` of the gap.
    stall_rounds: usize = 10,
    stall_share: f64 = 0.05,
    /// A level with fewer costs takes under a tenth of a millisecond, which does not pay for waking a thread.
    least_level_size: usize = 10_000,

    // Dives, repairs and branches.
    /// Keeps the recursion within a thread's stack.
    deepest: usize = 300,
    /// Each step of a dive narrows this share of the variables.
    dive_share: f64 = 0.02,
    /// A dive leaves this share of the gap unexplored.
    dive_tolerance: f64 = 0.02,
    /// Graphs with fewer variables are split at once.
    least_to_repair: usize = 40,
    /// A cluster with a greater share of the variables is no easier than the whole.
    largest_cluster: f64 = 0.25,
    /// A value stops being a serious rival at this share of the gap above the cheapest.
    close_rival: f64 = 0.05,

    // Turns on hard parts.
    /// The work of a turn for each cost in the hard parts: enough for some rounds of soft minima.
    turn_work_per_cost: u64 = 300,
    /// But no more than takes about a third of a second, so that plans are exchanged often.
    most_turn_work: u64 = 50_000_000,
    /// Depth-first search takes a time that is exponential in the gap. It is tried where the gap is at most
    /// the mean cost of this many variables, as in a dense network of a hundred stages.
    widest_depth_first_gap: f64 = 35.0,
    /// For this work, ten seconds or so, it gets `eagerness` times the work of another task, and then that share of it.
    eager_work: u64 = 2_500_000_000,
    eagerness: u64 = 3,
    /// It is never eager where that gap times the part's variables is above this, as each node is then too slow.
    most_eager_size: f64 = 9000.0,
    /// It starts again once a cheaper plan has closed this share of the gap that it started with.
    worth_a_restart: f64 = 0.02,

    // Branch and cut.
    /// The nodes that one step takes. It is fixed so that the search does not depend on the threads.
    nodes_per_step: usize = 4,
    /// A node is split once a step closes no more than this share of its gap.
    node_stall_share: f64 = 0.03,
    /// Before that, a depth-first search gets this share of a step's work, which finishes an easy node.
    depth_first_share: f64 = 0.2,
    /// All nodes inherit the root's inequalities, so it has this many steps before it counts as stalled.
    steps_at_the_root: usize = 5,
    /// The rounds of hard minima that turn the soft ones into a bound. More add little.
    hard_rounds: usize = 6,

    // Soft minima.
    /// Temperatures are in units of the gap for each factor. Soft minima lose about that much at each.
    first_temperature: f64 = 0.2,
    lowest_temperature: f64 = 0.01,
    /// The temperature falls by this factor after a round that gains less than `calm` of it for each factor.
    cooling: f64 = 0.95,
    calm: f64 = 0.1,
    /// The sweeps of a round. Together they take about as long as building its distributions.
    sweeps: usize = 20,
    /// A value is likely if its slack is at most this many temperatures: its odds are then 1 in 400 or better.
    likely_slack: f64 = 6.0,
    /// A distribution grows with the square of this, and more groups hardly raise the bound.
    most_groups: usize = 12,

    // Cycle inequalities.
    /// Until the marginals roughly agree, the inequalities that they break mean nothing.
    rounds_before_cycles: usize = 10,
    /// An inequality whose multiplier stays 0 for longer is dropped.
    most_idle_rounds: usize = 2,
    /// A threshold makes a bit if this much mass lies between it and the last one, and as much above it.
    bit_mass: f64 = 0.05,
    /// An edge that counts with a greater chance is seldom part of a broken inequality.
    longest_edge: f64 = 0.35,
    /// A longer cycle is broken by too little to be worth a multiplier.
    longest_cycle: f32 = 0.95,
    /// Each edge is this much longer than its chance, which favours short cycles: they converge faster.
    hop: f32 = 0.02,
    /// The share of the bits from which one round searches. Cycles last, so the rounds add up.
    searched_bits: f64 = 0.05,
    /// A search settles so many bits, looks at so many of its shortest cycles, and keeps so many.
    bits_settled: usize = 300,
    cycles_seen: usize = 100,
    cycles_kept: usize = 5,
    /// A cycle is kept if more than this share of its edges are in none that was kept before.
    new_edges: f64 = 0.5,

    // The primal search.
    /// A method that finds nothing keeps this share of its work, down to `least_work_share` of the full.
    fading: f64 = 0.8,
    least_work_share: f64 = 0.1,
    /// The share of restarts from a rounded relaxation. The others start from the earliest times, for variety.
    hinted_restarts: f64 = 0.7,
    /// A restart goes on while each turn closes this share of its distance to the best plan.
    restart_pace: f64 = 0.1,
    /// That distance counts as at least this share of the cost, so that a restart at the best plan ends too.
    restart_distance: f64 = 1e-3,
    /// In a neighbourhood a time moves by at most this many steps, or to the ends of its range. Wider
    /// ranges are mostly delays that no good plan has, and make messages slow.
    neighbourhood_reach: Value = 64,
    /// Some hundredths of a second: many quick neighbourhoods find more than a few large ones.
    neighbourhood_work: u64 = 2_000_000,
    /// The variables of the first neighbourhood. The size adapts within a few dozen.
    first_neighbourhood: f64 = 50.0,
    /// A neighbourhood grows or shrinks by this factor, down to `smallest_neighbourhood` variables.
    neighbourhood_growth: f64 = 1.1,
    smallest_neighbourhood: f64 = 8.0,
    /// Gains below this share of a neighbourhood's cost are not worth a proof that there are none.
    neighbourhood_tolerance: f64 = 1e-5,
    /// The chance that a region grows across a rule with slack, which a larger move would use up.
    across_slack: f64 = 0.3,
    /// The size of a kick is drawn evenly on a logarithmic scale, up to this many variables.
    largest_kick: f64 = 60.0,
    /// A descent under concave costs ends after a few steps. Under others it could go round in circles.
    most_descent_steps: usize = 12,

    // Tightening.
    /// The work for the plan, and as much for the passes: a few seconds each. Unlike a clock, it gives the
    /// same ranges on every machine.
    narrowing_work: u64 = 1_000_000_000,
}
