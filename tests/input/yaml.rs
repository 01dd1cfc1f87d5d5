//! YAML and JSON: the ways to write an instance, and the ways to get it wrong.

use stockfront::input::{self, ReadOptions};
use stockfront::network::Returns;

use super::{Outcome, assert_faults, assert_reads_as, assert_remarks, load_bytes};

const CLEAN: &str = "defaults: {service_level: 0.95}
stages:
  - {id: Köln, time: 2, holding_cost: 1.5}
  - {id: 7, time: 3, holding_cost: 4, demand: {mean: 10, sd: 2}}
arcs:
  - {from: Köln, to: 7}
";

fn load(text: impl AsRef<[u8]>) -> Outcome {
    load_bytes("n.yaml", text)
}

fn changed(from: &str, to: &str) -> Outcome {
    assert!(CLEAN.contains(from));
    load(CLEAN.replacen(from, to, 1))
}

#[test]
fn spellings_of_the_same_instance() {
    for (from, to) in [
        ("0.95", "95%"),
        ("0.95", "'0.95'"),
        ("1.5", "15e-1"),
        ("1.5", "'1,5'"),
        ("id: 7", "id: '7'"),
        ("id: 7", "id: ' 7 '"),
        ("time: 2", "time: 2.0, max_coverage: null"),
        ("arcs:", "returns:\narcs:"),
        ("defaults", "---\n$schema: instance.schema.json\ndefaults"),
        ("to: 7}\n", "to: 7}\n...\n---\n"),
    ] {
        assert_reads_as(changed(from, to), CLEAN, &[]);
    }
}

#[test]
fn marks_line_ends_and_character_sets() {
    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| -> Vec<u8> {
        format!("{mark}{CLEAN}").encode_utf16().flat_map(bytes).collect()
    };
    for bytes in [
        format!("\u{feff}{CLEAN}").into_bytes(),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
    ] {
        assert_reads_as(load(bytes), CLEAN, &[]);
    }
    let latin = encoding_rs::WINDOWS_1252.encode(CLEAN).0;
    assert_reads_as(load(latin), CLEAN, &["line 3: the file is not UTF-8, and was read as windows-1252"]);
}

#[test]
fn json_is_read_however_it_is_laid_out() {
    let instance = input::from_yaml(CLEAN).unwrap().instance().clone();
    let pretty = serde_json::to_string_pretty(&instance).unwrap();
    let compact = serde_json::to_string(&instance).unwrap();
    for text in [pretty.replace("  ", "\t"), pretty, compact.replace('ö', "\\u00f6"), compact] {
        assert_reads_as(load(text), CLEAN, &[]);
    }
    let network = changed("defaults", "name: \"\\ud83d\\ude9a\\/\"\ndefaults").unwrap().network;
    assert_eq!(network.name(), Some("🚚/"));
}

#[test]
fn ids_are_text() {
    for id in ["007", "7.0", "1e3", "0x1F", "no", "true", "2024-01-05", "1_000", ".inf"] {
        let network = load(CLEAN.replace("Köln", id)).unwrap().network;
        assert_eq!(network.instance().stages[0].id, id);
    }
}

#[test]
fn aliases_and_merged_keys() {
    let text = "defaults: {service_level: 0.95}
stages:
  - &base {id: &first Köln, time: 2, holding_cost: 1.5}
  - {id: 7, <<: [{time: 3}, *base], holding_cost: 4, demand: {mean: 10, sd: 2}}
arcs: &arcs [{from: *first, to: 7}]";
    assert_reads_as(load(text), CLEAN, &[]);
    assert_faults(load("stages: &a [*a]"), &["line 1: the alias stands within its own anchor"]);
}

#[test]
fn keys_are_merged_at_the_top_level_too() {
    let rest = CLEAN.replace("defaults: {service_level: 0.95}\n", "");
    for merged in
        ["{defaults: {service_level: 0.95}, arcs: []}", "[{defaults: {service_level: 0.95}}, {defaults: {}}]"]
    {
        assert_reads_as(load(format!("<<: {merged}\n{rest}")), CLEAN, &[]);
        assert_reads_as(load(format!("{rest}<<: {merged}")), CLEAN, &[]);
    }
    assert_reads_as(load(format!("<<:\n  {}", CLEAN.replace('\n', "\n  "))), CLEAN, &[]);
    assert_faults(load(format!("<<: 3\n{CLEAN}")), &["line 1: << merges only mappings"]);
}

/// The forms that YAML 1.1 and 1.2 give to numbers, dates, flags and nothing.
#[test]
fn other_readers_get_text_as_text_and_numbers_as_numbers() {
    let mut instance = input::from_yaml(CLEAN).unwrap().instance().clone();
    instance.stages[0].holding_cost = Some(1e-10);
    for text in
        ["2024", "0", "-1", "1.5", "1e3", "0x1F", "1:30", "2024-01-05", "no", "Null", "NaN", "inf", "~"]
    {
        (instance.name, instance.stages[1].group) = (Some(text.to_owned()), Some(text.to_owned()));
        let mut yaml = Vec::new();
        input::write_yaml(&instance, &mut yaml).unwrap();
        let yaml = String::from_utf8(yaml).unwrap();
        for part in
            [format!("name: {text:?}"), format!("group: {text:?}"), "id: \"7\"".into(), "1.0e-10".into()]
        {
            assert!(yaml.contains(&part), "{part} in {yaml}");
        }
    }
}

#[test]
fn all_faults_come_in_one_run_and_none_twice() {
    let text = "time_stpe: 1
stages:
  - {id: casting, time: soon, holding_cots: -2}
  - {id: shop, time: -1, holding_cost: 3, service_level: 95, demand: {mean: 5}}
  - {id: shop, holding_cost: 3, holding_cost: 4}
arcs:
  - {from: castng, to: shop}
  - {to: shop}
correlations:
  - {between: [shop], rho: 0.5}";
    let expected = [
        r#"n.yaml, line 1, column 1: unknown key "time_stpe"; did you mean "time_step"?"#,
        r#"line 3, column 19: time is "soon", which is not a finite number"#,
        r#"line 3, column 31: unknown key "holding_cots"; did you mean "holding_cost"?"#,
        r#"line 3, column 31: stage "casting": holding_cost is -2"#,
        r#"line 4, column 5: stage "shop": demand.sd is missing"#,
        r#"line 4, column 16: stage "shop": time is -1"#,
        "line 4, column 43: stage \"shop\": service_level is 95",
        r#"line 5, column 5: stage "shop": time is missing"#,
        r#"line 5, column 6: the id "shop" is used twice"#,
        "line 5, column 33: holding_cost is given twice, here and on line 5",
        r#"line 7, column 6: from names "castng", which is not a stage; did you mean "casting"?"#,
        "line 8, column 5: from is missing",
        "line 10, column 6: between needs two stages and names 1",
    ];
    assert_faults(load(text), &expected);
}

#[test]
fn each_fault_names_its_place_and_cause() {
    for (from, to, fault) in [
        ("time: 2", "lead_time: 2", r#"line 3, column 16: unknown key "lead_time"; did you mean "time"?"#),
        ("time: 2", "time: 2, colour: red", "the keys here are id, time, holding_cost"),
        (
            "demand: {mean: 10, sd: 2}",
            "demand_mean: 10, demand: {sd: 2}",
            "did you mean demand: {mean: ...}?",
        ),
        ("1.5", "1,5", "unknown key \"5\"; if it is the end of a number, write a decimal point"),
        ("1.5", "'1,500'", "can mean 1500 or 1.5"),
        ("1.5", ".nan", "line 3, column 25: holding_cost is \".nan\", which is not a finite number"),
        ("1.5", "1e999", "holding_cost is inf"),
        ("1.5", "[1]", "holding_cost must be a single value"),
        ("{mean: 10, sd: 2}", "10", "demand needs keys and values: {mean: ..., sd: ...}"),
        ("{mean: 10, sd: 2}", "{}", "demand needs keys and values"),
        ("sd: 2}", "sd: 2}, demand: {mean: 1, sd: 1}", "demand is given twice"),
        (", demand: {mean: 10, sd: 2}", "", "n.yaml: no stage has demand"),
        ("arcs:", "arcs: []\narcs:", "line 6, column 1: arcs is given twice, here and on line 5"),
        ("  - {from", "  {from", "arcs must be a list"),
        ("{from: Köln, to: 7}", "Köln -> 7", "line 6, column 5: each entry of arcs needs keys and values"),
        ("to: 7}", "to: 7}\n  - {from: 7, to: Köln}", "line 7, column 5: the arcs form a cycle"),
        (
            "time: 3",
            "time: 30000",
            "line 4, column 13: stage \"7\": its lead time can reach 30002 time steps",
        ),
        ("defaults", "order_delay: maybe\ndefaults", "order_delay is \"maybe\"; give true or false"),
        ("to: 7}\n", "to: 7}\n---\nname: b\n", "line 8: a second document begins here"),
        ("to: 7}", "to: 7", "not valid YAML or JSON"),
    ] {
        assert_faults(changed(from, to), &[fault]);
    }
}

#[test]
fn what_is_no_instance_at_all() {
    assert_faults(load(""), &["n.yaml: the file is empty"]);
    assert_faults(load("id,time\na,1\n"), &["line 1: this is not a key, a colon"]);
    assert_faults(load("stages: []"), &["n.yaml: there are no stages"]);
    assert_faults(load("name: a"), &["n.yaml: stages is missing"]);
    assert_faults(load(b"\x89PNG\r\n\x1a\n\0\0\0\r"), &["neither text nor a workbook"]);
    assert_faults(load("<html></html>"), &["only Willems' <chain> is read"]);
    assert_faults(
        input::load("no/such.yaml", &ReadOptions::default()),
        &["no/such.yaml: there is no such file"],
    );
}

#[test]
fn an_unknown_format_is_the_only_fault() {
    assert_faults(load("nodes: []\nformat: 2"), &["line 2, column 1: format 2 is unknown"]);
}

#[test]
fn a_slip_in_every_entry_does_not_bury_another() {
    let stages: String =
        (0..500).map(|id| format!("  - {{id: s{id}, time: -1, holding_cost: 1}}\n")).collect();
    let faults = load(CLEAN.replace("arcs:", &(stages + "arcs:\n  - {from: x, to: 7}"))).unwrap_err().faults;
    assert_remarks(&faults[50..], &["line 504, column 16: the last of 450 more remarks on time", "line 506"]);
}

#[test]
fn places_survive_the_options() {
    let returns = "returns:\n  - {to: 7, mean: 1, sd: 1, time: 1}\n  - {to: 7, by_product_of: x, fraction: 0.1, time: 1}";
    let mut options = ReadOptions::default();
    options.without_returns = Some(Returns::External);
    let outcome = input::load_from(format!("{CLEAN}{returns}").as_bytes(), "n.yaml", &options);
    assert_faults(outcome, &["line 9, column 13: by_product_of names \"x\""]);
}
