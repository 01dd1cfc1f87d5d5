//! Errors and warnings as data: their severity, their place and their remedies.

use serde_json::json;
use stockfront::command::{self, Answer, Case, Engine, Error, PlanSource};
use stockfront::diagnostic::{Diagnostic, Item, Severity};
use stockfront::input::ReadOptions;
use stockfront::network::{Instance, Stage};
use stockfront::plan_file::PlanFile;
use stockfront::remedy::{Remedy, Setting};
use stockfront::simulate::Simulation;

use super::Scratch;

const SHOP: &str = "defaults: {safety_factor: 2}
stages:
  - {id: shop, time: 4, holding_cost: 1, demand: {mean: 9, sd: 2}}
";

fn load(scratch: &Scratch, name: &str) -> Result<Case, Error> {
    Case::load(scratch.path(name), &ReadOptions::default())
}

fn texts(diagnostics: &[Diagnostic]) -> Vec<String> {
    diagnostics.iter().map(Diagnostic::to_string).collect()
}

#[test]
fn a_fault_in_a_table_has_its_cell() {
    let scratch = Scratch::new();
    std::fs::create_dir(scratch.path("tables")).unwrap();
    scratch.write(
        "tables/stages.csv",
        "id,time,holding_cost,safety_factor,demand_mean,demand_sd\nshop,-4,1,2,9,2\n",
    );
    scratch.write("tables/arcs.csv", "from,to\n");
    let error = load(&scratch, "tables").unwrap_err();
    let [fault] = &error.diagnostics()[..] else { panic!("{error}") };
    assert_eq!((fault.severity, fault.to_string()), (Severity::Error, error.to_string()));
    let place = &fault.place;
    assert_eq!(
        (place.table.as_deref(), place.row, place.column.as_deref()),
        (Some("stages"), Some(2), Some("B"))
    );
}

#[test]
fn a_fault_in_an_instance_has_its_item_and_key() {
    let instance =
        Instance::default().safety_factor(2.0).stage(Stage::new("shop", -4.0, 1.0).demand(9.0, 2.0));
    let error = Error::from(instance.build().unwrap_err());
    let fault = &error.diagnostics()[0];
    assert_eq!((fault.place.item, fault.place.key), (Some(Item::Stage(0)), Some("time")));
    assert_eq!(error.worded(Remedy::to_string), error.to_string());
}

#[test]
fn a_warning_keeps_its_remedy_however_its_case_words_it() {
    let scratch = Scratch::new();
    scratch.write("shop.yaml", &SHOP.replace("time: 4", "time: 0.25"));
    let case = load(&scratch, "shop.yaml").unwrap().with_wording(|_| "the slider".to_owned());
    let solved = command::solve(&case, None, &Engine::default()).unwrap();
    assert!(solved.findings().network_warnings[0].message.contains("the slider takes it"));

    let warning = serde_json::to_value(&solved.findings().network_diagnostics()[0]).unwrap();
    assert_eq!(warning["severity"], "warning");
    assert_eq!(warning["remedies"], json!([{"setting": "time_step", "value": "auto"}]));
    assert!(warning["message"].as_str().unwrap().contains("`time_step = auto` takes it"));
}

#[test]
fn a_name_that_looks_like_a_remedy_is_none() {
    let scratch = Scratch::new();
    scratch.write("shop.yaml", SHOP);
    let mut plan = scratch.json(0, "solve shop.yaml");
    plan["stages"][0]["base_stock"] = 1.into();
    let file = PlanFile::from_reader(plan.to_string().as_bytes(), "`gap`.json").unwrap();
    let (case, mut simulation) = (load(&scratch, "shop.yaml").unwrap(), Simulation::default());
    simulation.periods = 10;
    let simulated =
        command::simulate(&case, PlanSource::File(&file), None, &simulation, &Engine::default()).unwrap();
    let findings = simulated.findings();
    assert_eq!(findings.diagnostics()[0].remedies(), [Setting::Reprice.into()]);
    assert_eq!(texts(findings.diagnostics()), findings.warnings);
}

#[test]
fn findings_have_their_errors_as_diagnostics() {
    let scratch = Scratch::new();
    scratch.write("shop.yaml", &SHOP.replace("time: 4", "time: 4, max_coverage: 1"));
    let solved = command::solve(&load(&scratch, "shop.yaml").unwrap(), None, &Engine::default()).unwrap();
    let findings = solved.findings();
    assert_eq!(findings.diagnostics()[0].severity, Severity::Error);
    assert_eq!(texts(findings.diagnostics()), findings.errors);
}
