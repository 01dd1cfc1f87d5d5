//! The tables of a plan: labels, other stock, sums, and the short table of a large plan.

use serde_json::json;

use super::{Scratch, assert_numbers, texts};

#[test]
fn results_carry_labels_values_and_the_span_of_the_cost() {
    let scratch = Scratch::with_mill();
    let solution = scratch.json(0, "solve mill.yaml");
    assert_eq!(solution["cost_per"], "year");
    assert_eq!(texts(&solution["stages"], "location"), ["plant", "plant", "north", ""]);
    assert_numbers(&solution["stages"], "stock_value", &[0.0, 80.0, 192.0, 256.0]);
    let table = scratch.exits(0, "solve mill.yaml").out;
    assert!(table.contains("cost 264.000 per year") && table.contains("worth 528.000"), "{table}");
    assert!(scratch.exits(0, "front mill.yaml").out.contains("cost per year"));
    let csv = scratch.exits(0, "solve mill.yaml --format csv").out;
    assert!(csv.lines().next().unwrap().ends_with(",status,item,location,stock_value"), "{csv}");
}

#[test]
fn other_stock_is_shown_where_a_network_has_it() {
    let scratch = Scratch::with_mill();
    let lots = "solve mill.yaml --set south.order_quantity=50";
    let csv = scratch.exits(0, &format!("{lots} --format csv")).out;
    // Half a lot, and 16 periods of 20 units.
    assert!(csv.contains(",early_stock,cycle_stock,pipeline_stock,") && csv.contains(",0,25,320,"), "{csv}");
    assert!(scratch.exits(0, lots).out.contains("cycle  pipeline"));
    let plain = scratch.exits(0, "solve instances/minner-1.yaml --format csv").out;
    assert!(plain.lines().next().unwrap().ends_with(",synchronised_with,status"), "{plain}");
}

#[test]
fn a_plan_with_every_column_is_read_back() {
    let scratch = Scratch::with_mill();
    let network = "mill.yaml --set south.time_sd=1 --set '*.group=1,500'";
    let cost = scratch.json(0, &format!("solve {network}"))["cost"].clone();
    for file in ["plan.csv", "plan.json --by item", "plan.xlsx --by item"] {
        scratch.exits(0, &format!("solve {network} -o {file}"));
        assert_eq!(scratch.json(0, &format!("evaluate {network} {file}"))["cost"], cost);
    }
}

#[test]
fn stages_are_summed_by_a_label() {
    let scratch = Scratch::with_mill();
    let sums = &scratch.json(0, "solve mill.yaml --by location")["sums"];
    assert_eq!((&sums[0]["name"], &texts(sums, "name")[1..]), (&json!(null), &["north", "plant"][..]));
    assert_numbers(sums, "stages", &[1.0, 1.0, 2.0]);
    assert_numbers(sums, "safety_stock", &[32.0, 24.0, 40.0]);
    assert_numbers(sums, "stock_value", &[256.0, 192.0, 80.0]);
    assert_numbers(sums, "cost", &[128.0, 96.0, 40.0]);
    let csv = scratch.exits(0, "solve mill.yaml --by item --format csv").out;
    assert_eq!(
        csv,
        "item,stages,safety_stock,stock_value,cost,status\nsteel,3,96,528,264,optimal\nore,1,0,0,0,optimal\n"
    );
    scratch.refuses("solve mill.yaml --by group", "no stage has a group to sum by");
}

#[test]
fn a_large_plan_shows_its_costliest_stages_and_how_to_see_all() {
    let scratch = Scratch::new();
    scratch.exits(0, "generate --stages 60 --shape tree --returns 0 -o large.yaml");
    let stages = scratch.json(0, "solve large.yaml")["stages"].as_array().unwrap().clone();
    let cost = |stage: &&serde_json::Value| stage["cost"].as_f64().unwrap();
    let costliest = stages.iter().max_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap()["id"].as_str().unwrap();
    let short = scratch.exits(0, "solve large.yaml").out;
    let rows: Vec<&str> = short.lines().skip_while(|line| !line.starts_with("stage ")).skip(1).collect();
    assert!(rows[0].starts_with(&format!("{costliest} ")) && rows[20].is_empty(), "{short}");
    assert!(
        short.contains("20 costliest of 60 stages") && short.contains("--all or --format csv"),
        "{short}"
    );
    scratch.exits(0, "solve large.yaml -o plan.txt");
    let all = scratch.exits(0, "solve large.yaml --all").out;
    assert!(all.lines().count() > 60 && all == scratch.read("plan.txt"));
}
