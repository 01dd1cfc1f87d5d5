//! What `solve`, `front`, `verify` and `example` print.

use serde_json::{Value, json};

use super::Scratch;
use crate::common::{assert_close, path};

fn has_keys(object: &Value, keys: &[&str]) -> bool {
    keys.iter().all(|key| object.get(key).is_some())
}

const SOLUTION: [&str; 5] = ["status", "cost", "bound", "service_time", "stages"];
const STAGE: [&str; 7] =
    ["id", "inbound_service_time", "service_time", "coverage", "safety_stock", "base_stock", "cost"];

#[test]
fn minners_examples_have_their_optima_with_and_without_returns() {
    let scratch = Scratch::new();
    for (number, with, without) in [(1, 167.547, 160.301), (2, 58.861, 54.392), (3, 132.167, 133.233)] {
        for (option, optimum) in
            [("", with), ("--without-returns external", with), ("--without-returns all", without)]
        {
            let solution = scratch.json(0, &format!("solve instances/minner-{number}.yaml {option}"));
            assert_eq!(solution["status"], "optimal");
            assert_close(solution["cost"].as_f64().unwrap(), optimum, 5e-4 / optimum, number);
        }
    }
}

#[test]
fn the_table_of_example_1_shows_stage_2_synchronised() {
    let printed = Scratch::new().exits(0, "solve instances/minner-1.yaml");
    let marked: Vec<&str> = printed.out.lines().filter(|line| line.ends_with("by-product of 4")).collect();
    assert!(marked.len() == 1 && marked[0].starts_with("2 "), "{}", printed.out);
    assert!(printed.out.contains("Optimal: cost 167.547, service time 0"), "{}", printed.out);
    assert_eq!(printed.err, "");
}

#[test]
fn a_solution_in_json_has_the_promised_fields_and_minners_table_1() {
    let solution = Scratch::new().json(0, "solve instances/minner-1.yaml");
    let stages = solution["stages"].as_array().unwrap();
    assert!(has_keys(&solution, &SOLUTION) && stages.iter().all(|stage| has_keys(stage, &STAGE)));
    let column = |key: &str| stages.iter().map(|stage| stage[key].as_f64().unwrap()).collect::<Vec<_>>();
    assert_eq!(stages[0]["id"], "1");
    assert_eq!(column("coverage"), [0.0, 0.0, 2.0, 0.0, 6.0]);
    for (stock, published) in column("safety_stock").into_iter().zip([0.0, 0.0, 8.16, 0.0, 12.09]) {
        assert!((stock - published).abs() < 0.005, "{stock} against {published}");
    }
    assert_eq!(column("cost").iter().sum::<f64>(), solution["cost"], "the numbers keep full precision");
    assert_eq!(
        stages[1]["returns"][0],
        json!({"kind": "by_product", "by_product_of": "4", "lead_time": 4.0, "synchronised": true})
    );
}

#[test]
fn a_front_is_the_same_in_every_format_and_at_any_threads() {
    let (scratch, command) = (Scratch::new(), "front instances/electronics.yaml");
    let front = scratch.json(0, &format!("{command} --threads 1"));
    assert_eq!(front, scratch.json(0, &format!("{command} --threads 4")));
    assert_eq!(front["complete"], true);
    let points = front["points"].as_array().unwrap();
    assert!(
        points.iter().all(|point| has_keys(point, &SOLUTION) && has_keys(point, &["limit", "efficient"]))
    );

    let csv = scratch.exits(0, &format!("{command} --format csv")).out;
    let rows: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(rows[0], ["limit", "status", "service_time", "cost", "bound", "gap", "stopped", "efficient"]);
    assert_eq!(rows.len(), 1 + points.len());
    assert!(rows[1..].iter().zip(points).all(|(row, point)| row[3].parse::<f64>().unwrap() == point["cost"]));
    let table = scratch.exits(0, command).out;
    assert!(table.contains("Complete front: 53 points proved") && table.contains("251893.70"), "{table}");
}

#[test]
fn verify_compares_every_limit() {
    let scratch = Scratch::new();
    let result = scratch.json(0, "verify instances/minner-2.yaml");
    let front = scratch.json(0, "front instances/minner-2.yaml");
    assert_eq!((&result["solver"], &result["verified"]), (&json!("native"), &json!(true)));
    let points = result["points"].as_array().unwrap();
    assert_eq!(points.len(), front["points"].as_array().unwrap().len());
    assert!(points.iter().all(|point| point["verdict"] == "agree"));
    assert!(scratch.exits(0, "verify instances/minner-2.yaml --from 30.5").out.contains("1 of 1 limit"));
}

#[test]
fn verify_fails_without_a_proof_and_refuses_a_large_network() {
    let scratch = Scratch::new();
    let rough = scratch.json(1, "verify instances/minner-1.yaml --to 0 --solver microlp --breakpoints 2");
    assert_eq!((&rough["verified"], &rough["points"][0]["verdict"]), (&json!(false), &json!("not proved")));
    scratch.refuses("verify instances/electronics.yaml", "enumeration would face");
}

#[test]
fn every_instance_is_an_example_that_works_with_the_command_listed() {
    let scratch = Scratch::new();
    let list = scratch.exits(0, "example").out;
    for file in
        super::files_under(&path("instances")).iter().filter(|file| file.extension().unwrap() == "yaml")
    {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let row = list.lines().find(|line| line.starts_with(&format!("{name} "))).expect(name);
        let command = row.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).nth(1).unwrap();
        assert_eq!(scratch.exits(0, &format!("example {name}")).out, std::fs::read_to_string(file).unwrap());
        scratch.exits(0, &format!("example {name} -o copy.yaml"));
        scratch.exits(0, &format!("{command} copy.yaml"));
    }
    scratch.refuses("example electronic", "a similar value exists");
    scratch.refuses("example minner-1 -o minner.xlsx", "stockfront convert");
}

#[test]
fn users_text_cannot_steer_the_terminal() {
    let scratch = Scratch::new();
    let id = r#""a\e[31m\nb""#;
    let stage =
        format!("{{id: {id}, time: 1.5, holding_cost: 1, safety_factor: 1, demand: {{mean: 1, sd: 1}}}}");
    scratch.write("odd.yaml", &format!("{{name: {id}, stages: [{stage}], returns: [{{to: {id}, by_product_of: {id}, fraction: 0.1, time: 0}}]}}"));
    for command in ["solve", "front", "check"] {
        let printed = scratch.exits(0, &format!("{command} odd.yaml"));
        assert!(!(printed.out + &printed.err).contains('\x1b'), "{command}");
    }
}
