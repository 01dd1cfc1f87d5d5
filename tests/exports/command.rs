//! `stockfront export`: its files, and what it refuses.

use std::collections::HashSet;

use super::outside::Outside::Cbc;
use super::{Desk, assert_holds, awkward_network};
use crate::common::{self, assert_close};

#[test]
fn a_range_gives_a_file_for_each_limit() {
    let desk = Desk::minner();
    desk.run("export", "--from 1 --to 5 --step 2 -o m.mps", 0);
    let files = ["m-1.mps", "m-3.mps", "m-5.mps"];
    assert_eq!(desk.files(), files);
    if Cbc.is_installed() {
        for (limit, objective) in [1, 3, 5].into_iter().zip(Cbc.solve(&files.map(|file| desk.path(file)))) {
            assert_close(objective, desk.cost("solve", &format!("--service-time {limit}")), 1e-7, limit);
        }
    }
}

#[test]
fn an_open_range_ends_where_the_front_does() {
    let desk = Desk::minner();
    desk.run("export", "--from 0 --nonlinear -o m.nl", 0);
    let limits = desk.run("front", "--format csv", 0).0.lines().count() - 1;
    let names = |limit| ["col", "nl", "row"].map(|ending| format!("m-{limit}.{ending}"));
    assert_eq!(HashSet::<String>::from_iter(desk.files()), (0..limits).flat_map(names).collect());
}

#[test]
fn a_limit_without_a_plan_gets_no_file() {
    let desk = Desk::with("tests/data/cases/half-steps.yaml");
    assert_holds(&desk.run("export", "--service-time 0 -o m.lp", 3).1, "no plan exists");
    desk.run("export", "--to 1 -o m.lp", 3);
    assert_holds(&desk.run("export", "--from 1 --to 2 -o m.lp", 0).1, "m-1.lp is not written");
    assert_eq!(desk.files(), ["m-1.5.lp", "m-2.lp"]);
}

#[test]
fn what_cannot_be_written_is_refused() {
    let desk = Desk::minner();
    for (arguments, remedy) in [
        ("-o m.txt", "use .lp, .mps, .nl or .gms"),
        ("-o m.mps --nonlinear", "use .nl, .gms or .lp"),
        ("-o m.nl --nonlinear --formulation indexed", "use --formulation compact"),
        ("-o m.nl --nonlinear --breakpoints 5", "leave out"),
        ("-o m.lp --service-time 1 --to 3", "cannot be used with"),
        ("-o nowhere/m.lp", "no folder nowhere"),
        ("-o m.lp --breakpoints 4000000000", "number of --breakpoints"),
    ] {
        assert_holds(&desk.run("export", arguments, 2).1, remedy);
    }
    assert!(desk.files().is_empty());
}

/// Built, this model would take terabytes.
#[test]
fn a_model_too_large_to_be_useful_is_refused_before_it_is_built() {
    let desk = Desk::new(
        "defaults: {safety_factor: 2}
stages:
  - {id: a, time: 1000, holding_cost: 1}
  - {id: b, time: 1000, holding_cost: 2}
  - {id: c, time: 1000, holding_cost: 3, demand: {mean: 9, sd: 3}}
arcs: [{from: a, to: b}, {from: b, to: c}]
returns:
  - {to: b, by_product_of: c, fraction: 0.1, time: 7}
  - {to: b, by_product_of: a, fraction: 0.1, time: 3}",
    );
    let error = desk.run("export", "--formulation indexed -o m.lp", 2).1;
    assert_holds(&error, "coefficients");
    assert_holds(&error, "--formulation compact");
    assert!(desk.files().is_empty());
}

#[test]
fn names_show_the_stage_and_the_role_and_suit_every_reader() {
    let desk = Desk::new(&awkward_network());
    for formulation in ["paper", "compact", "indexed"] {
        for ending in ["lp", "mps", "gms", "nl"] {
            desk.run("export", &format!("--formulation {formulation} -o m.{ending}"), 0);
            let text = desk.read(&format!("m.{ending}"));
            assert!(text.is_ascii() && text.lines().all(|line| line.len() < 255), "{formulation} {ending}");
        }
        let names = desk.read("m.col") + &desk.read("m.row");
        let mut seen = HashSet::new();
        for name in names.lines() {
            let plain = name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
            let start = name.starts_with(|first: char| first.is_alphabetic() && !"eE".contains(first));
            assert!(plain && start && name.len() <= 63 && seen.insert(name.to_lowercase()), "{name}");
        }
        assert!(
            ["s_007", "si_raw_stock", "s_koln_sud_dong"].iter().all(|name| seen.contains(*name)),
            "{names}"
        );
        assert_holds(&desk.read("m.lp"), "raw_stock_2 stands for the stage \"raw stock\"");
    }
}

/// No GAMS is at hand, so this holds its model to the LP file, which real solvers have read.
#[test]
fn the_gams_model_has_the_rows_and_bounds_of_the_lp_file() {
    let desk = Desk::new(&awkward_network());
    desk.run("export", "--formulation paper --breakpoints 3 -o m.lp", 0);
    desk.run("export", "--formulation paper --breakpoints 3 -o m.gms", 0);
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let (lp, gams) = (desk.read("m.lp"), desk.read("m.gms"));
    let between = |text: &'_ str, start: &str, end: &str| {
        text.split_once(start).unwrap().1.split_once(end).unwrap().0.to_owned()
    };
    let mut equations = between(&gams, "defcost.. cost =e= 0", "Model stockfront");
    for (theirs, ours) in [("..", ":"), ("=l=", "<="), ("=g=", ">="), ("=e=", "="), ("*", ""), (";", "")] {
        equations = equations.replace(theirs, ours);
    }
    // The LP file's objective starts with the times, at no cost.
    let rows = between(&lp, "\n cost:", "\nBounds").replace("Subject To", "");
    let last_time = rows.rsplit_once("+ 0 S_").unwrap().1;
    assert_eq!(squeezed(&equations), squeezed(last_time.split_once(' ').unwrap().1));
    for bounds in between(&lp, "\nBounds\n", "\nGenerals").lines() {
        let [lower, name, upper] = bounds.trim().split(" <= ").collect::<Vec<_>>()[..] else {
            panic!("{bounds}")
        };
        assert_holds(&gams, &format!("\n{name}.lo = {lower}; {name}.up = {upper};"));
    }
    for (theirs, ours, end) in [("Integer", "Generals", "Binaries"), ("Binary", "Binaries", "End")] {
        let declared = between(&gams, &format!("\n{theirs} Variables"), ";");
        assert_eq!(squeezed(&declared), squeezed(&between(&lp, &format!("\n{ours}"), &format!("\n{end}"))));
    }
}

#[test]
fn the_largest_willems_chain_is_exported() {
    let Some(chain) = common::data("willems/38.xml") else { return };
    let desk = Desk::minner();
    common::stockfront().arg("export").arg(chain).arg("-o").arg(desk.path("m.mps")).assert().success();
    let model = desk.read("m.mps");
    let service_times: HashSet<&str> =
        model.split_whitespace().filter(|word| word.starts_with("S_")).collect();
    assert!(service_times.len() >= 2025 && model.ends_with("ENDATA\n"));
}

/// The breakpoints are fixed, because refined ones depend on the MILP solver that is built in.
#[test]
fn the_exports_in_models_are_current() {
    let desk = Desk::with("models/example.yaml");
    for (name, breakpoints) in [
        ("paper", " --breakpoints 3"),
        ("compact", " --breakpoints 3"),
        ("indexed", ""),
        ("layered", " --breakpoints 3"),
    ] {
        let options = format!("--formulation {name}{breakpoints}");
        desk.run("export", &format!("{options} -o m.lp"), 0);
        let kept = std::fs::read_to_string(common::path(&format!("models/{name}.lp"))).unwrap();
        assert!(
            desk.read("m.lp").lines().eq(kept.lines()),
            "renew it: stockfront export models/example.yaml {options} -o models/{name}.lp"
        );
    }
}
