//! The `site` commands: their formats, plots and errors.

use serde_json::Value;

const PUSH: &str = "push --demand-rate 10 --return-rate 4 --manufacturing-time 4 --remanufacturing-time 2 \
                    --review-period 5 --holding-cost 0.8 --returned-holding-cost 0.4 --backorder-cost 16";
const REORDER: &str = "reorder instances/site/wang-koo.yaml";
const BULLWHIP: &str = "bullwhip --ti 4 --tw 8 --tp 8 --tr 4 --return-fraction 0.3";

fn site(arguments: &str) -> assert_cmd::Command {
    let mut command = crate::common::stockfront();
    command.arg("site").args(arguments.split_whitespace());
    command
}

fn stdout(command: &mut assert_cmd::Command) -> String {
    String::from_utf8(command.assert().success().get_output().stdout.clone()).unwrap()
}

fn json(arguments: &str) -> Value {
    serde_json::from_str(&stdout(site(arguments).args(["--format", "json"]))).unwrap()
}

#[test]
fn push_gives_the_cost_of_every_level_that_it_names() {
    let result = json(&format!("{PUSH} --level -5,200"));
    assert_eq!([&result["upper_bound"], &result["lower_bound"]], [97, 46]);
    assert!(result["best_level"].as_i64().unwrap().abs_diff(82) <= 1, "the paper found 82");
    let levels = result["levels"].as_array().unwrap();
    let at = |level: &Value| levels.iter().find(|each| each["level"] == *level).unwrap();
    assert_eq!(at(&result["best_level"])["cost"], result["cost"]);
    let named =
        ["upper_bound", "lower_bound", "heuristic_1", "heuristic_2", "heuristic_3"].map(|name| &result[name]);
    for level in named.into_iter().chain([&200.into()]) {
        let [low, cost, high] =
            ["cost_low", "cost", "cost_high"].map(|name| at(level)[name].as_f64().unwrap());
        assert!(low < cost && cost < high && cost >= result["cost"].as_f64().unwrap());
    }
}

#[test]
fn push_does_not_depend_on_the_threads() {
    let on = |threads| stdout(site(PUSH).args(["--format", "csv"]).env("RAYON_NUM_THREADS", threads));
    assert_eq!(on("1"), on("3"));
}

#[test]
fn reorder_flags_change_the_cost_in_the_right_order() {
    let cost = |flags| json(&format!("{REORDER} {flags}"))["schemes"][0]["total_cost"].as_f64().unwrap();
    let costs = ["--optimize", "--optimize --paper-safety-factor", ""].map(cost);
    assert!(costs[0] < costs[1] && costs[1] < costs[2], "{costs:?}");
}

#[test]
fn bullwhip_reports_the_gain_that_it_finds() {
    let result = json("bullwhip --tp 3 --tr 3 --return-fraction 0.4 --optimize");
    for (name, printed) in
        [("ti", 1.08774), ("tw", 1.08774), ("inventory_variance", 1.58095), ("bullwhip", 0.38139)]
    {
        crate::common::assert_close(result[name].as_f64().unwrap(), printed, 5e-6, name);
    }
}

#[test]
fn every_model_writes_a_table_sheets_and_a_plot() {
    let folder = tempfile::tempdir().unwrap();
    let (plot, workbook) = (folder.path().join("plot.svg"), folder.path().join("result.xlsx"));
    for (arguments, word, column, label) in [
        (PUSH, "heuristic 3", "cost_high", "heuristic 3"),
        (REORDER, "5713425.00", "total_cost", "Recycled material"),
        (BULLWHIP, "3.96", "inventory_variance", "Tr = 16"),
    ] {
        assert!(stdout(&mut site(arguments)).contains(word));
        let csv = stdout(site(arguments).args(["--format", "csv"]));
        assert!(csv.lines().next().unwrap().split(',').any(|name| name == column));
        site(arguments).arg("--plot").arg(&plot).arg("-o").arg(&workbook).assert().success();
        assert!(std::fs::read(&workbook).unwrap().starts_with(b"PK"));
        let svg = std::fs::read_to_string(&plot).unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert!(document.descendants().any(|node| node.text().is_some_and(|text| text.trim() == label)));
    }
}

#[test]
fn scheme_names_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let (file, plot) = (folder.path().join("schemes.yaml"), folder.path().join("plot.svg"));
    let schemes = std::fs::read_to_string(crate::common::path("instances/site/wang-koo.yaml")).unwrap();
    std::fs::write(&file, schemes.replace("name: original", r#"name: "=1<b>\e""#)).unwrap();
    assert!(stdout(site("reorder").arg(&file).arg("--plot").arg(&plot)).contains(r"=1<b>\u{1b}"));
    assert!(std::fs::read_to_string(plot).unwrap().contains(r"=1&lt;b&gt;\u{1b}"));
    assert!(stdout(site("reorder --format csv").arg(&file)).contains("\n'=1<b>"));
    site("reorder").arg(&file).arg("-o").arg(&file).assert().code(2);
}

#[test]
fn inputs_outside_a_model_exit_with_2_and_say_why() {
    for (arguments, message) in [
        (PUSH.replace("--return-rate 4", "--return-rate 10"), "returns are at or above demand"),
        (PUSH.replace("cost 16", "cost 4"), "too low for any safety factor: it is 4, but must be above 4"),
        (PUSH.replace("period 5", "period -5"), "the review period is -5, but must be above 0"),
        (format!("{PUSH} --backorder-cost-per-day 1"), "cannot be used with"),
        (format!("{PUSH} --cycles 0"), "the number of cycles is 0"),
        (PUSH.replace("10 --return-rate 4", "1e-9 --return-rate 0"), "simulate more cycles"),
        (BULLWHIP.replace("--ti 4", "--ti -4"), "unstable, so its variance has no bound: ti is -4"),
        (BULLWHIP.replace("--tw 8", "--tw -8"), "unstable"),
        (BULLWHIP.replace("--ti 4", "--ti 0"), "ti is 0"),
        (BULLWHIP.replace("0.3", "30"), "the return fraction is 30, but must be from 0 to 1"),
        (format!("{BULLWHIP} --plot plot.png"), ".svg"),
        ("reorder missing.yaml".to_owned(), "missing.yaml"),
        ("reorder instances/electronics.yaml".to_owned(), "instances/electronics.yaml"),
    ] {
        let output = site(&arguments).assert().code(2).get_output().clone();
        let error = String::from_utf8(output.stderr).unwrap();
        assert!(error.contains(message) && output.stdout.is_empty(), "{arguments}: {error}");
    }
}
