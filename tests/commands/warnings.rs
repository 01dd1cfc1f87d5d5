//! Doubts and remedies, as every command shows them.

use super::Scratch;

/// A lane that is listed twice, and `idle` stages that feed no demand.
fn doubtful(idle: usize) -> String {
    let idle: String =
        (0..idle).map(|n| format!("  - {{id: idle{n}, time: 0, holding_cost: 1}}\n")).collect();
    format!(
        "defaults: {{service_level: 0.95}}
stages:
  - {{id: hub, time: 2, holding_cost: 1}}
  - {{id: east, time: 1, holding_cost: 2, demand: {{mean: 9, sd: 2}}}}
{idle}arcs: [{{from: hub, to: east}}, {{from: hub, to: east}}]"
    )
}

#[test]
fn every_command_shows_the_doubts_once() {
    let scratch = Scratch::new();
    scratch.write("n.yaml", &doubtful(1));
    for arguments in [
        "solve n.yaml -o plan.json",
        "front n.yaml",
        "verify n.yaml",
        "check n.yaml",
        "convert n.yaml",
        "evaluate n.yaml plan.json",
        "simulate n.yaml --periods 10",
        "export n.yaml -o m.lp",
        "report n.yaml -o r.html",
        "bench n.yaml --solver native",
    ] {
        let err = scratch.exits(0, arguments).err;
        for doubt in [r#""hub" -> "east" is repeated"#, r#""idle0" feeds no demand"#] {
            assert_eq!(err.matches(doubt).count(), 1, "{arguments}\n{err}");
        }
        assert!(err.contains("n.yaml, line 5"), "{arguments}\n{err}");
        assert_eq!(scratch.exits(0, &format!("{arguments} --quiet")).err, "");
    }
    let page = scratch.read("r.html");
    assert!(page.contains("is repeated") && page.contains("feeds no demand"));
}

#[test]
fn many_doubts_of_a_kind_are_one_line_but_for_check() {
    let scratch = Scratch::new();
    scratch.write("n.yaml", &doubtful(300));
    let err = scratch.exits(0, "solve n.yaml").err;
    assert_eq!(err.lines().count(), 2, "{err}");
    assert!(err.contains(r#"(likewise 299 more: "idle1", "idle2", "idle3", ...)"#), "{err}");
    assert!(scratch.exits(0, "check n.yaml").err.contains(r#""idle40" feeds no demand"#));
}

#[test]
fn remedies_are_options_and_users_text_is_not() {
    let scratch = Scratch::new();
    scratch.refuses("export instances/minner-1.yaml --nonlinear -o m.mps", "with --nonlinear use");
    scratch.refuses("solve '`gap`.yaml'", "`gap`.yaml");
    scratch.write("n.yaml", &doubtful(1).replace("idle0", "'`time_step = auto`'"));
    assert!(scratch.exits(0, "solve n.yaml").err.contains("\"`time_step = auto`\" feeds no demand"));
}

/// The reference front of electronics.yaml falls at each of its 53 limits.
#[test]
fn a_wide_gap_changes_neither_the_range_nor_what_efficient_means() {
    let scratch = Scratch::new();
    for gap in [0.05, 0.5] {
        let front = scratch.json(0, &format!("front instances/electronics.yaml --gap {gap}"));
        let points = front["points"].as_array().unwrap();
        let mut least = f64::INFINITY;
        for point in points {
            let cost = point["cost"].as_f64().unwrap();
            assert_eq!(
                point["efficient"],
                cost < least * (1.0 - 1e-9),
                "gap {gap}, limit {}",
                point["limit"]
            );
            least = least.min(cost);
        }
        assert_eq!(points.last().unwrap()["efficient"], true);
        let longer = scratch.json(0, &format!("front instances/electronics.yaml --gap {gap} --to 52"));
        let costs = longer["points"].as_array().unwrap().iter().map(|point| point["cost"].as_f64().unwrap());
        assert_eq!(costs.fold(f64::INFINITY, f64::min), least, "gap {gap}");
    }
}
