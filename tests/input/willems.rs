//! The three forms of Willems' data set.

use stockfront::input::{self, ReadOptions, StageTimes};

use super::commands::run;
use super::{assert_faults, assert_reads_as, fixture, load_bytes, optimum};
use crate::common::{assert_close, data, expected};

const WORKBOOK: &str = "willems/MSOM-06-038-R2.xlsx";

/// A made-up chain in the data set's forms.
pub const XML: &str = r#"<?xml version="1.0" encoding="utf-8" ?>
<chain company="05">
  <stages>
    <stage stageName="R&amp;D" stageCost="3" stageTime="4" stDevStageTime="1.5" StageTime_1_v="2" xPos="1" />
    <stage stageName="Shop" stageCost="0" stageTime="0" avgDemand="9" stDevDemand="2" serviceLevel="0.9" maxServiceTime="1" />
  </stages>
  <arcs><arc from="R&amp;D" to="Shop" /></arcs>
</chain>"#;
pub const CSV: &str = "/chain,,,,,,,,,,
/@company,/arcs/arc/@from,/arcs/arc/@to,/stages/stage/@avgDemand,/stages/stage/@maxServiceTime,/stages/stage/@serviceLevel,\
/stages/stage/@stageCost,/stages/stage/@stageName,/stages/stage/@stageTime,/stages/stage/@stDevDemand,/stages/stage/@stDevStageTime
5,R&D,Shop,,,,,,,,
5,,,,,,3,R&D,4,,1.5
5,,,9,1,0.9,0,Shop,0,2,";
const YAML: &str = "name: Willems chain 05
stages:
  - {id: R&D, time: 4, added_cost: 3}
  - {id: Shop, time: 0, added_cost: 0, demand: {mean: 9, sd: 2}, service_level: 0.9, max_service_time: 1}
arcs: [{from: R&D, to: Shop}]";

fn with_chain(chain: u32) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.chain = Some(chain);
    options
}

#[test]
fn xml_and_csv_give_the_instance_and_count_the_variable_times() {
    for text in [XML, CSV, &CSV.replace(',', ";").replace('.', ",")] {
        assert_reads_as(load_bytes("5", text), YAML, &["variability is not modelled, and 1 stage had it"]);
    }
}

fn with_times(times: StageTimes) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.stage_times = Some(times);
    options
}

#[test]
fn random_times_are_read_when_asked_for() {
    let load = |text: &str, times| input::load_from(text.as_bytes(), "5", &with_times(times));
    assert_reads_as(load(XML, StageTimes::Mean), YAML, &[]);
    assert_reads_as(load(CSV, StageTimes::Random), &YAML.replace("time: 4", "time: 4, time_sd: 1.5"), &[]);

    let listed = YAML.replace("time: 4", "time_values: [2.5, 5.5], time_probabilities: [0.5, 0.5]");
    let attributes = r#"StageTime_2_p="0.5" StageTime_2_v="5.5" StageTime_1_p="0.5" StageTime_1_v="2.5""#;
    let xml = XML.replace(r#"StageTime_1_v="2""#, attributes);
    let headings =
        ["1_p", "1_v", "2_p", "2_v"].map(|slot| format!(",/stages/stage/@StageTime_{slot}")).concat();
    let csv = CSV
        .replace("@stDevStageTime", &format!("@stDevStageTime{headings}"))
        .replace("1.5", "1.5,0.5,2.5,0.5,5.5");
    for text in [xml, csv] {
        assert_reads_as(load(&text, StageTimes::Random), &listed, &[]);
        assert_reads_as(load(&text, StageTimes::Mean), YAML, &[]);
    }
    let fixed = YAML.replace("time: 4", "time_values: [2]");
    assert_reads_as(load(XML, StageTimes::Random), &fixed, &["have a mean of 2.00, not the stated 4"]);
    assert_faults(load(&CSV.replace("1.5", "x"), StageTimes::Random), &["time_sd is \"x\""]);
    assert!(load(&XML.replace("1.5", "x"), StageTimes::Mean).is_ok());
}

#[test]
fn the_workbook_has_the_random_times_of_the_xml() {
    let Some(workbook) = data(WORKBOOK) else { return };
    for (chain, disagreements) in [(1, 0), (3, 0), (8, 1), (12, 0)] {
        let mut options = with_times(StageTimes::Random);
        let xml = input::load(workbook.with_file_name(format!("{chain:02}.xml")), &options).unwrap();
        options.chain = Some(chain);
        let sheets = input::load(&workbook, &options).unwrap();
        let [first, second] = [&xml, &sheets].map(|form| &form.network.instance().stages);
        assert!(first.iter().any(|stage| stage.has_random_time()));
        for stage in first {
            let other = second.iter().find(|other| other.id == stage.id).unwrap();
            assert_eq!(
                (&stage.time_values, &stage.time_probabilities),
                (&other.time_values, &other.time_probabilities)
            );
            assert_close(stage.time_sd.unwrap_or(0.0), other.time_sd.unwrap_or(0.0), 1e-9, &stage.id);
        }
        for form in [xml, sheets] {
            let count =
                form.warnings.iter().filter(|warning| warning.message.contains("not the stated")).count();
            assert_eq!(count, disagreements, "{chain}");
        }
    }
}

#[test]
fn so_has_the_csv_and_convert_keeps_them_when_asked() {
    let Some(folder) = data("willems") else { return };
    for chain in ["01", "17"] {
        let times = |ending: &str, option: &str| -> Vec<_> {
            let yaml = run(&folder, &format!("convert {chain}.{ending}{option}"), "").1;
            let mut stages = input::from_yaml(&yaml).unwrap().instance().stages.clone();
            stages.retain(|stage| stage.has_random_time());
            stages.sort_by(|a, b| a.id.cmp(&b.id));
            stages
                .into_iter()
                .map(|stage| (stage.id, stage.time_sd, stage.time_values, stage.time_probabilities))
                .collect()
        };
        let random = times("xml", " --stage-times random");
        assert_eq!(times("csv", " --stage-times random"), random, "{chain}");
        assert!(chain != "01" || !random.is_empty());
        assert_eq!(times("csv", ""), [], "{chain}");
    }
}

#[test]
fn faults_have_their_lines() {
    let text = XML.replace("stageTime=\"4\"", "stageTime=\"x\"").replace("to=\"Shop", "to=\"Shpo");
    assert_faults(load_bytes("5.xml", text), &["5.xml, line 4: time is \"x\"", "line 7: to names \"Shpo\""]);
    assert_faults(
        load_bytes("5.csv", CSV.replace(",4,", ",-4,")),
        &["5.csv, line 4, cell I4: stage \"R&D\": time is -4"],
    );
    let cut = &XML[..XML.find("<arcs>").unwrap()];
    assert_faults(load_bytes("5.xml", cut), &["the file ends before </chain>"]);
}

#[test]
fn the_chain_must_be_named_and_be_there() {
    assert_faults(
        input::load(fixture("instance.xlsx"), &with_chain(1)),
        &["`chain = 1` chooses from Willems' workbook"],
    );
    let Some(workbook) = data(WORKBOOK) else { return };
    assert_faults(input::load(&workbook, &ReadOptions::default()), &["holds the chains 0 to 38; choose one"]);
    assert_faults(input::load(&workbook, &with_chain(39)), &["and no chain 39"]);
}

#[test]
fn every_chain_has_the_same_optimum_in_every_form() {
    let Some(workbook) = data(WORKBOOK) else { return };
    let optima = expected("willems-optima");
    assert_eq!(optima.len(), 38);
    for row in optima {
        let (chain, cost) = (&row[0], row[1].parse().unwrap());
        let file = |ending| {
            input::load(workbook.with_file_name(format!("{chain}.{ending}")), &ReadOptions::default())
        };
        let mut forms = vec![file("xml"), input::load(&workbook, &with_chain(chain.parse().unwrap()))];
        forms.extend(["01", "17"].contains(&chain.as_str()).then(|| file("csv")));
        let forms: Vec<_> = forms.into_iter().map(Result::unwrap).collect();
        for form in &forms {
            assert_close(optimum(&form.network), cost, 1e-7, chain);
            assert_eq!(form.network.name(), Some(format!("Willems chain {chain}").as_str()));
            assert_eq!(form.warnings.len(), forms[0].warnings.len(), "{chain}");
        }
    }
}
