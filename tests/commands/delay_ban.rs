//! A fill rate turns order delays off everywhere, and a solve says so where that raises the cost.

use stockfront::Periods;
use stockfront::command::{self, Answer, Case, Engine};
use stockfront::front::Sweep;
use stockfront::network::{Arc, Instance, Stage};

use crate::common::{assert_close, instance};

fn kiosk() -> Stage {
    Stage::new("kiosk", 2.0, 1.0).demand(20.0, 5.0).fill_rate(0.98)
}

/// The optimal cost, and the warning about the ban if there is one.
fn solve(instance: Instance) -> (f64, Option<String>) {
    let solved = command::solve(&Case::from(instance.build().unwrap()), None, &Engine::default()).unwrap();
    (solved.solution().cost().unwrap().0, warning(&solved))
}

fn warning(answer: &impl Answer) -> Option<String> {
    answer.findings().warnings.iter().find(|warning| warning.contains("no stage may order late")).cloned()
}

/// Minner's second example, in which a late order meets a return stream.
fn with_streams() -> Instance {
    instance("minner-2").instance().clone().order_delay(true)
}

/// A time so uncertain that a late order saves early stock.
fn without_streams() -> Instance {
    Instance::default()
        .stage(Stage::new("shop", 1.0, 1.0).time_sd(2.0).demand(100.0, 5.0).service_level(0.55))
}

#[test]
fn the_warning_gives_what_an_unconnected_part_would_save() {
    for part in [with_streams(), without_streams()] {
        let (delayed, banned) = (solve(part.clone()).0, solve(part.clone().order_delay(false)).0);
        let (cost, warning) = solve(part.stage(kiosk()));
        assert_close(cost, banned + solve(Instance::default().stage(kiosk())).0, 1e-9, "the released cost");
        let warning = warning.unwrap();
        let stated: f64 =
            warning.strip_prefix("the cost is ").unwrap().split(' ').next().unwrap().parse().unwrap();
        assert!(delayed < banned && warning.contains("stage \"kiosk\""), "{warning}");
        assert_close(stated, banned - delayed, 1e-4, warning);
    }
}

#[test]
fn a_front_names_the_first_limit_at_which_the_ban_costs() {
    let case = Case::from(with_streams().stage(kiosk()).build().unwrap());
    let mut sweep = Sweep::default();
    sweep.to = Some(Periods(2.0));
    let warning = warning(&command::front(&case, sweep, &Engine::default()).unwrap()).unwrap();
    assert!(warning.starts_with("the cost at a service time of 0 is"), "{warning}");
}

#[test]
fn there_is_no_warning_where_the_ban_is_accepted_or_free_or_needed() {
    let free = Instance::default()
        .stage(Stage::new("shop", 1.0, 1.0).time_sd(2.0).demand(100.0, 5.0).service_level(0.95));
    assert_eq!(solve(free.clone()).0, solve(free.clone().order_delay(false)).0);
    let connected = without_streams().stage(kiosk()).arc(Arc::new("shop", "kiosk"));
    for instance in [with_streams().order_delay(false).stage(kiosk()), free.stage(kiosk()), connected] {
        assert_eq!(solve(instance).1, None);
    }
}
