//! Networks as planners type them, through the binary. `expected.json` has each one's right result,
//! from a separate implementation of the model.

use serde_json::Value;

use crate::commands::run;
use crate::common::{assert_close, path};

#[test]
fn each_has_its_result() {
    let folder = path("tests/data/field");
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
    assert_eq!(cases.len(), 9);
    for case in &cases {
        let words: Vec<_> =
            case["run"].as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect();
        let (code, out, errors) = run(&folder, &format!("{} --format json", words.join(" ")), "");
        assert_eq!(i64::from(code), case["exit"].as_i64().unwrap_or(0), "{case}: {errors}");
        assert!(errors.contains(case["says"].as_str().unwrap_or_default()), "{case}: {errors}");
        if let Some(cost) = case["cost"].as_f64() {
            let result: Value = serde_json::from_str(&out).unwrap();
            assert_eq!(result["status"], "optimal", "{case}");
            assert_close(result["cost"].as_f64().unwrap(), cost, 1e-8, case);
        }
    }
}
