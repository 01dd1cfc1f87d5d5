//! Requests: the same from JSON as from the command line, and checked in the library.

use serde::Serialize;
use serde_json::{Value, json};
use stockfront::command::request::{
    BenchRequest, BullwhipRequest, CheckRequest, CompareRequest, Control, EvaluateRequest, ExportRequest,
    FrontRequest, GenerateRequest, PushRequest, ReadRequest, ReorderRequest, ReportRequest, Request,
    SensitivityRequest, SimulateRequest, SolveRequest, VerifyRequest,
};
use stockfront::command::{Case, Error, Form};
use stockfront::remedy::Setting;

use super::Scratch;
use crate::common::path;

const MINNER: &str = "instances/minner-1.yaml";

fn request<R: Request>(options: Value) -> R {
    serde_json::from_value(options).unwrap()
}

fn minner() -> Case {
    ReadRequest::default().run(path(MINNER)).unwrap()
}

#[track_caller]
fn assert_same(scratch: &Scratch, arguments: &str, result: Result<impl Serialize, Error>) {
    assert_eq!(serde_json::to_value(result.unwrap()).unwrap(), scratch.json(0, arguments));
}

#[test]
fn a_request_in_json_gives_what_its_command_prints() {
    let (scratch, case, control) = (Scratch::new(), minner(), Control::default());
    let of = |command: &str| format!("{command} {MINNER}");

    let solve: SolveRequest = request(json!({"service_time": 2, "solver": "enumerate", "by": "item"}));
    assert_same(
        &scratch,
        &of("solve --service-time 2 --solver enumerate --by item"),
        solve.run(&case, &control),
    );
    let front: FrontRequest = request(json!({"from": 1, "to": 3, "gap": 0.01, "threads": 3}));
    assert_same(&scratch, &of("front --from 1 --to 3 --gap 0.01"), front.run(&case, &control));
    let simulate: SimulateRequest = request(json!({"periods": 300, "distribution": "per-stage"}));
    assert_same(&scratch, &of("simulate --periods 300"), simulate.run(&case, &control));

    scratch.exits(0, &of("solve -o plan.json"));
    let evaluate: EvaluateRequest = request(json!({"plan": scratch.path("plan.json")}));
    assert_same(&scratch, &(of("evaluate") + " plan.json"), evaluate.run(&case));

    let read: ReadRequest =
        request(json!({"set": ["*.time+=1"], "time_step": "auto", "without_returns": "all"}));
    let changed = SolveRequest::default().run(&read.run(path(MINNER)).unwrap(), &control);
    assert_same(&scratch, &of("solve --set '*.time+=1' --time-step auto --without-returns all"), changed);
}

#[test]
fn json_and_the_command_line_have_the_same_defaults() {
    let (scratch, case, control) = (Scratch::new(), minner(), Control::default());
    let sensitivity: SensitivityRequest = request(json!({}));
    assert_same(&scratch, &format!("sensitivity {MINNER}"), sensitivity.run(&case, &control));
    let simulate: SimulateRequest = request(json!({}));
    assert_same(&scratch, &format!("simulate {MINNER}"), simulate.run(&case, &control));
    let mut drawn = Vec::new();
    request::<GenerateRequest>(json!({})).run().unwrap().write(Form::Yaml, &mut drawn).unwrap();
    assert_eq!(String::from_utf8(drawn).unwrap(), scratch.exits(0, "generate").out);
}

#[test]
fn every_request_refuses_an_unknown_field() {
    #[track_caller]
    fn assert_refuses<R: Request>(mut options: Value) {
        request::<R>(options.clone());
        options["timelimit"] = 1.into();
        let error = serde_json::from_value::<R>(options).err().expect("the field was accepted");
        assert!(error.to_string().contains("unknown field `timelimit`"), "{error}");
    }
    let job = json!({"solver": "microlp", "formulation": "paper", "time_limit": 1});
    assert_refuses::<SolveRequest>(job.clone());
    assert_refuses::<FrontRequest>(job.clone());
    assert_refuses::<VerifyRequest>(job.clone());
    assert_refuses::<CompareRequest>(job.clone());
    assert_refuses::<SensitivityRequest>(job.clone());
    assert_refuses::<SimulateRequest>(job.clone());
    assert_refuses::<ReportRequest>(job);
    assert_refuses::<ExportRequest>(json!({"output": "m.lp", "to": 2}));
    assert_refuses::<EvaluateRequest>(json!({"all": true}));
    assert_refuses::<CheckRequest>(json!({"service_time": 1}));
    assert_refuses::<ReadRequest>(json!({"dates": "dmy", "charset": "latin1"}));
    assert_refuses::<GenerateRequest>(json!({"shape": "tree"}));
    assert_refuses::<ReorderRequest>(json!({"optimize": true}));
    assert_refuses::<BullwhipRequest>(json!({"tp": 3, "tr": 3, "return_fraction": 0.3}));
    assert_refuses::<PushRequest>(json!({
        "demand_rate": 10, "return_rate": 4, "manufacturing_time": 4, "remanufacturing_time": 2,
        "review_period": 5, "holding_cost": 1
    }));
}

/// `options` has one without effect, which the command line spells as `arguments`.
#[track_caller]
fn assert_unused<R: Request>(scratch: &Scratch, options: Value, arguments: &str, setting: Setting) {
    let mut request: R = request(options);
    assert_eq!(request.check().unwrap_err().remedies()[0].setting, setting);
    let warnings = request.remove_unused();
    assert_eq!(Vec::from_iter(warnings.iter().map(|warning| warning.remedies()[0].setting)), [setting]);
    request.check().unwrap();
    scratch.refuses(arguments, &format!("error: --{} ", setting.name().replace('_', "-")));
}

#[test]
fn an_option_without_effect_is_refused_unless_it_is_removed() {
    let scratch = Scratch::new();
    scratch.exits(0, &format!("solve {MINNER} -o plan.json"));
    for (setting, value, argument) in [
        (Setting::Solver, json!("native"), "--solver native"),
        (Setting::Relax, json!(true), "--relax"),
        (Setting::Formulation, json!("paper"), "--formulation paper"),
        (Setting::Encoding, json!("logarithmic"), "--encoding logarithmic"),
        (Setting::Breakpoints, json!(4), "--breakpoints 4"),
        (Setting::BigM, json!(50), "--big-m 50"),
        (Setting::Tighten, json!(true), "--tighten"),
        (Setting::TimeLimit, json!(5), "--time-limit 5"),
        (Setting::Gap, json!(1e-7), "--gap 1e-7"),
    ] {
        let options = json!({"plan": "plan.json", setting.name(): value});
        let arguments = format!("simulate {MINNER} --plan plan.json {argument}");
        assert_unused::<SimulateRequest>(&scratch, options, &arguments, setting);
    }
    let arguments = format!("simulate {MINNER} --reprice");
    assert_unused::<SimulateRequest>(&scratch, json!({"reprice": true}), &arguments, Setting::Reprice);
    for (shape, setting) in
        [("tree", Setting::Layers), ("dense", Setting::Layers), ("serial", Setting::Density)]
    {
        let arguments = format!("generate --shape {shape} --{} 3", setting.name());
        assert_unused::<GenerateRequest>(
            &scratch,
            json!({"shape": shape, setting.name(): 3}),
            &arguments,
            setting,
        );
    }

    let nonlinear = format!("simulate {MINNER} --plan plan.json --periods 10 --nonlinear");
    assert!(scratch.exits(0, &nonlinear).err.contains("warning: --nonlinear cannot be used with --plan"));
}

#[test]
fn a_request_that_contradicts_itself_is_refused_before_any_file_is_read() {
    let scratch = Scratch::new();
    for (arguments, words) in [
        (
            "simulate missing.yaml --history --distribution gamma",
            "--distribution cannot be used with --history",
        ),
        ("simulate missing.yaml --scale-stock -1", "the factor on safety stock is -1"),
        (
            "export missing.yaml -o m.lp --service-time 1 --step 1",
            "--service-time cannot be used with a range",
        ),
        ("solve missing.yaml --solver native --relax", "cannot use --relax"),
        ("verify missing.yaml --gap 1", "--gap is 1"),
        ("compare missing.yaml --time-limit -1", "--time-limit is -1"),
        ("bench missing.yaml --time-limit -1", "--time-limit is -1"),
        ("check missing.yaml --service-time -1", "--service-time is -1"),
        ("site bullwhip --tp 3 --tr 3 --return-fraction 0.3", "the rule needs --ti"),
        ("generate --suite small --seed 2 -o suite", "cannot be used with"),
    ] {
        scratch.refuses(arguments, words);
    }
    assert_eq!(EvaluateRequest::default().check().unwrap_err().remedies(), [Setting::Plan.into()]);
}

#[test]
fn a_negative_figure_that_needs_the_network_is_refused_once_that_is_read() {
    let scratch = Scratch::with_mill();
    for arguments in [
        "front mill.yaml --from -1",
        "verify mill.yaml --to -1",
        "export mill.yaml -o m.lp --step -1",
        "convert mill.yaml --time-step -1",
        "convert mill.yaml --holding-rate -1",
        "bench mill.yaml --service-time -1",
    ] {
        scratch.refuses(arguments, "is -1");
    }
}

#[test]
fn a_benchmark_is_checked_before_it_starts() {
    let bench = |options| request::<BenchRequest>(options).check();
    let usual = json!({"suite": ["small-1"], "solver": ["native"], "shard": "1/2", "method": ["mine=true"]});
    assert!(bench(usual).is_ok());
    let refusal = bench(json!({"front": true, "service_time": [2]})).unwrap_err();
    assert_eq!(refusal.remedies(), [Setting::Front.into(), Setting::ServiceTime.into()]);
    Scratch::new()
        .refuses(&format!("bench {MINNER} --front --service-time 2"), "--front cannot be used with");
}
