//! Own methods: the two examples, and scripts that go wrong in each way.

use nix::unistd::Pid;
use serde_json::Value;

use super::{Desk, assert_holds, finish, json};
use crate::common::{self, assert_close, process};

/// The runs of a campaign with these more `methods`, by the name of their method.
fn campaign(desk: &Desk, arguments: &str, methods: &[String], code: i32) -> (Vec<Value>, String) {
    let mut command = desk.process(&format!("{arguments} --solver native -o runs.jsonl --by run"));
    command.args(methods.iter().flat_map(|method| ["--method", method]));
    let table = finish(command, code).0;
    (desk.runs("runs.jsonl"), table)
}

#[test]
fn the_examples_prove_networks_of_every_kind() {
    let Some(python) = common::python() else { return };
    let desk = Desk::new();
    let cases = [
        "cases/case-3",
        "cases/case-9",
        "cases/half-steps",
        "practice/practice-3",
        "practice/practice-9",
        "practice/practice-17",
    ];
    for (index, case) in cases.iter().enumerate() {
        std::fs::copy(common::path(&format!("tests/data/{case}.yaml")), desk.path(&format!("c{index}.yaml")))
            .unwrap();
    }
    let method = |name: &str| {
        let script = common::path(&format!("examples/methods/with_{name}.py"));
        format!(
            "{name}={}",
            shlex::try_join([python.get_program().to_str().unwrap(), script.to_str().unwrap()]).unwrap()
        )
    };
    let files = "1.yaml c0.yaml c1.yaml c2.yaml c3.yaml c4.yaml c5.yaml --service-time 3";
    let (runs, table) = campaign(&desk, files, &["pyomo", "toulbar2"].map(method), 0);
    assert_eq!(runs.len(), 21);
    for [native, own @ ..] in runs.as_chunks::<3>().0 {
        for run in own {
            assert!(run["ending"] == "solved" && run["status"] == native["status"], "{table}");
            assert_close(
                run["cost"].as_f64().unwrap_or(0.0),
                native["cost"].as_f64().unwrap_or(0.0),
                1e-7,
                &table,
            );
        }
    }
}

#[test]
fn each_way_to_go_wrong_is_marked_and_the_campaign_goes_on() {
    let desk = Desk::new();
    desk.write("two.yaml", "defaults: {safety_factor: 1}\nstages:\n- {id: '$(touch hacked)', time: 4, holding_cost: 3}\n- {id: b, time: 5, holding_cost: 3, demand: {mean: 9, sd: 1}}\narcs: [{from: '$(touch hacked)', to: b}]");
    // The optimum is 9, at the times 0, 4, 4, 0. The times 0, 0, 0, 0 cost 12.7.
    let answers = [
        ("right", r#"{"times": [0, 4, 4, 0], "bound": 9}"#, "solved", ""),
        ("heuristic", r#"{"times": [0, 0, 0, 0]}"#, "unproved", ""),
        ("broken", r#"{"times": [0, 4, 0, 0]}"#, "failed", "not a plan"),
        ("fraction", r#"{"times": [0, 0.5, 4, 0]}"#, "failed", "variable 1 is 0.5"),
        ("short", r#"{"times": [0]}"#, "failed", "1 times"),
        ("boaster", r#"{"times": [0, 4, 4, 0], "bound": 10}"#, "failed", "bound 10 is wrong"),
        ("liar", r#"{"times": [0, 0, 0, 0], "bound": 12}"#, "unproved", ""),
        ("misspelt", r#"{"time": []}"#, "failed", "unknown field \"time\""),
        ("empty", "{}", "failed", "no times"),
    ];
    let mut methods = Vec::new();
    for (name, answer, ..) in answers {
        desk.write(name, answer);
        methods.push(format!(r#"{name}=sh -c 'cp {name} "$2"' sh"#));
    }
    methods.push("silent=sh -c 'echo no licence; exit 3'".to_owned());
    methods.push("endless=sh -c 'sleep 100 & echo $! > child; wait'".to_owned());
    methods.push(r#"anytime=sh -c 'cp heuristic "$2"; cp "$1" problem.json; exec sleep 100' sh"#.to_owned());
    let (runs, table) = campaign(&desk, "two.yaml --time-limit 1", &methods, 1);

    let others = [
        ("silent", "", "failed", "no licence"),
        ("endless", "", "killed", "no answer"),
        ("anytime", "", "time_limit", ""),
    ];
    for (name, _, ending, reason) in answers.into_iter().chain(others) {
        let run = runs.iter().find(|run| run["own"]["name"] == name).unwrap();
        assert_eq!((&run["ending"], &run["format"]), (&ending.into(), &2.into()), "{name}\n{table}");
        assert_holds(run["reason"].as_str().unwrap_or_default(), reason);
    }
    assert_holds(&table, "liar says that no plan costs less than 12, but native has one for 9");
    assert!(!desk.path("hacked").exists());
    let child = Pid::from_raw(desk.read("child").trim().parse().unwrap());
    assert!(!process::runs(child), "its child still runs");

    let problem = json(&desk.read("problem.json"));
    assert_eq!(
        problem["rules"],
        json(r#"[{"from":1,"to":0,"lag":-4}, {"from":1,"to":2,"lag":0}, {"from":3,"to":2,"lag":0}]"#)
    );
    assert_eq!(
        (&problem["costs"][1]["table"]["first"], &problem["costs"][1]["table"]["values"][0]),
        (&(-4).into(), &9.0.into())
    );
}

#[test]
fn a_method_that_cannot_run_is_refused_before_the_campaign() {
    let desk = Desk::new();
    for (method, why) in
        [("mine", "NAME=COMMAND"), ("highs=sh", "name of a solver"), ("mine=./absent", "not found")]
    {
        assert_holds(&desk.bench(&format!("1.yaml --method {method}"), 2).1, why);
    }
}
