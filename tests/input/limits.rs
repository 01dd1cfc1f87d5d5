//! Inputs beyond the limits are refused, however small the file that stands for them.

use stockfront::input::{self, MAX_FILE_SIZE, ReadOptions};
use stockfront::network::MAX_STAGES;

use super::workbooks::{archive, ods};
use super::{assert_faults, load_bytes, willems};

#[test]
fn a_file_that_is_too_large() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(MAX_FILE_SIZE + 1).unwrap();
    let outcome = input::load(file.path(), &ReadOptions::default());
    assert_faults(outcome, &["the limit is 256 MiB, and the file has 257 MiB"]);
}

#[test]
fn an_endless_stream() {
    let outcome = input::load_from(std::io::repeat(b' '), "a pipe", &ReadOptions::default());
    assert_faults(outcome, &["a pipe: the limit is 256 MiB"]);
}

#[test]
fn too_many_stages() {
    let text = |count: usize| {
        let stages: String =
            (0..count).map(|id| format!("- {{id: {id}, time: 1, holding_cost: 1}}\n")).collect();
        format!(
            "stages:\n{stages}- {{id: shop, time: 1, holding_cost: 1, safety_factor: 2, demand: {{mean: 1, sd: 1}}}}"
        )
    };
    assert_eq!(input::from_yaml(&text(MAX_STAGES - 1)).unwrap().instance().stages.len(), MAX_STAGES);
    assert_faults(
        load_bytes("n.yaml", text(MAX_STAGES)),
        &["there are 100001 stages, and the limit is 100000"],
    );
}

#[test]
fn aliases_that_multiply() {
    let level = |level: usize| format!(", &a{} [{}]", level + 1, format!("*a{level}, ").repeat(10));
    let text = format!("name: [&a0 x{}]", (0..12).map(level).collect::<String>());
    assert_faults(load_bytes("n.yaml", text), &["line 1: with every alias and repeat written out"]);
    let text = format!("name: [&a {}{}]", "x".repeat(1 << 20), ", *a".repeat(300));
    assert_faults(load_bytes("n.yaml", text), &["the limit of 256 MiB of text"]);
}

#[test]
fn deep_nesting() {
    assert_faults(load_bytes("n.yaml", format!("name: {}", "[".repeat(100_000))), &["not valid YAML"]);
    assert_faults(load_bytes("n.yaml", format!("name:\n{}", "- ".repeat(100_000))), &["not valid YAML"]);
    assert_faults(
        load_bytes("n.xml", format!("<chain>{}", "<stages>".repeat(100_000))),
        &["nested too deep"],
    );
}

#[test]
fn xml_entities() {
    let text = r#"<!DOCTYPE chain [<!ENTITY a "xx"><!ENTITY b "&a;&a;">]><chain company="&b;"/>"#;
    assert_faults(load_bytes("n.xml", text), &["line 1: the file declares XML entities"]);
}

#[test]
fn a_workbook_that_unpacks_too_far() {
    let blanks = vec![b' '; MAX_FILE_SIZE as usize + 1];
    let outcome = load_bytes("n.xlsx", archive([("xl/sharedStrings.xml", &blanks[..])]));
    assert_faults(outcome, &["unpacked, the workbook exceeds the limit of 256 MiB"]);
}

#[test]
fn too_many_columns() {
    for start in ["", "\"a\nb\""] {
        let text = format!("{}\n{start}{}", willems::CSV, ",".repeat(20_000));
        assert_faults(load_bytes("n.csv", text), &["line 6: the line exceeds the limit of 16384 columns"]);
    }
}

#[test]
fn cells_that_repeat() {
    let rows = r#"<table:table-row table:number-rows-repeated="1000000">
        <table:table-cell table:number-columns-repeated="16000"><text:p>x</text:p></table:table-cell></table:table-row>"#;
    assert_faults(ods(rows), &["sheet arcs: with every alias and repeat written out"]);
}
