//! Folders of CSV files as people and programs save them.

use stockfront::input::{self, Decimal, ReadOptions};

use super::{Outcome, assert_faults, assert_reads_as, load_bytes};

const CLEAN: &str = "stages:
  - {id: Köln, time: 2, holding_cost: 1.5}
  - {id: 007, time: 3, holding_cost: 4, demand: {mean: 1500, sd: 20}, service_level: 0.95}
arcs:
  - {from: Köln, to: 007}";
const STAGES: &str = "id,time,holding_cost,demand_mean,demand_sd,service_level
Köln,2,1.5,,,
007,3,4,1500,20,0.95
";
const ARCS: &str = "from,to\nKöln,007\n";

fn folder_with(files: &[(&str, &[u8])], options: &ReadOptions) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        std::fs::write(folder.path().join(name), content).unwrap();
    }
    input::load(folder.path(), options)
}

fn stages(content: impl AsRef<[u8]>) -> Outcome {
    folder_with(&[("stages.csv", content.as_ref()), ("arcs.csv", ARCS.as_bytes())], &ReadOptions::default())
}

fn changed(from: &str, to: &str) -> Outcome {
    assert!(STAGES.contains(from));
    stages(STAGES.replacen(from, to, 1))
}

fn with_file(name: &str, content: &str) -> Outcome {
    let files = [("stages.csv", STAGES), ("arcs.csv", ARCS), (name, content)];
    folder_with(&files.map(|(name, content)| (name, content.as_bytes())), &ReadOptions::default())
}

fn with_column(heading: &str, value: &str) -> Outcome {
    stages(STAGES.replacen('\n', &format!(",{heading}\n"), 1).replace("0.95", &format!("0.95,{value}")))
}

#[track_caller]
fn assert_clean(outcome: Outcome) {
    assert_reads_as(outcome, CLEAN, &[]);
}

#[test]
fn byte_order_marks_and_utf_16() {
    let marked = format!("\u{feff}{STAGES}");
    assert_clean(stages(&marked));
    for text in [&*marked, STAGES] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_clean(stages(text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()));
        }
    }
}

#[test]
fn windows_code_pages() {
    let warning = "line 2: the file is not UTF-8, and was read as windows-1252, which gives \"Köln\"";
    assert_reads_as(stages(encoding_rs::WINDOWS_1252.encode(STAGES).0), CLEAN, &[warning]);

    let [stages, arcs] = [STAGES, ARCS]
        .map(|text| encoding_rs::WINDOWS_1250.encode(&text.replace("Köln", "Łódź")).0.into_owned());
    let mut options = ReadOptions::default();
    options.charset = Some("windows-1250".parse().unwrap());
    let outcome = folder_with(&[("stages.csv", &stages), ("arcs.csv", &arcs)], &options);
    assert_reads_as(outcome, &CLEAN.replace("Köln", "Łódź"), &[]);
}

#[test]
fn other_scripts_show_their_code_page() {
    for (encoding, id) in
        [(encoding_rs::WINDOWS_1251, "Склад в Москве"), (encoding_rs::SHIFT_JIS, "東京の倉庫")]
    {
        let [stages, arcs] =
            [STAGES, ARCS].map(|text| encoding.encode(&text.replace("Köln", id)).0.into_owned());
        let outcome = folder_with(&[("stages.csv", &stages), ("arcs.csv", &arcs)], &ReadOptions::default());
        assert_reads_as(outcome, &CLEAN.replace("Köln", id), &[encoding.name(); 2]);
    }
}

#[test]
fn a_stray_byte_does_not_garble_utf_8() {
    let bytes = [b"caf\xe9\n", STAGES.replace("Köln", "Łódź").as_bytes()].concat();
    assert_faults(stages(bytes), &["line 1: the text here is not valid UTF-8"]);
}

#[test]
fn accents_may_be_composed_in_one_file_and_not_in_another() {
    let decomposed = "Ko\u{308}ln";
    assert_reads_as(changed("Köln", decomposed), &CLEAN.replace("Köln", decomposed), &[]);
}

#[test]
fn an_id_may_be_exported_as_a_decimal_number_in_one_file() {
    let stages = STAGES.replace("Köln", "4").replace("007", "5.0");
    let files = [("stages.csv", stages.as_bytes()), ("arcs.csv", b"from,to\n4.0,5")];
    let outcome = folder_with(&files, &ReadOptions::default());
    assert_reads_as(outcome, &CLEAN.replace("Köln", "4").replace("007", "5.0"), &[]);
}

#[test]
fn line_ends() {
    for end in ["\r\n", "\r", "\r\r\n"] {
        assert_clean(stages(STAGES.replace('\n', end)));
    }
    assert_clean(stages(STAGES.trim_end()));
}

#[test]
fn separators() {
    for separator in [";", "\t", "|", ", ", " ; "] {
        assert_clean(stages(STAGES.replace(',', separator)));
    }
    assert_clean(stages(format!("sep=;\n{}", STAGES.replace(',', ";"))));
    assert_clean(stages(STAGES.replace('\n', ",\n")));
    assert_clean(changed("1.5,,,", "1.5"));
}

#[test]
fn decimal_commas_and_thousands() {
    let german = STAGES.replace(',', ";").replace('.', ",");
    assert_clean(stages(&german));
    assert_clean(changed("1500", "1 500"));
    assert_clean(changed("1500", "\"1,500.00\""));
    assert_reads_as(stages(german.replace("1500", "1.500")), CLEAN, &["cell D3: \"1.500\" is read as 1500"]);
    assert_reads_as(changed("1500", "\"1,500\""), CLEAN, &["cell D3: \"1,500\" is read as 1500"]);
}

#[test]
fn a_mark_without_a_clue_needs_the_option() {
    let text = STAGES.replace(',', ";").replace("1.5", "1,500").replace("0.95", "95%");
    assert_faults(stages(&text), &["line 2, cell C2: holding_cost is \"1,500\", which can mean 1500 or 1.5"]);
    let mut options = ReadOptions::default();
    options.decimal = Some(Decimal::Comma);
    assert_clean(folder_with(&[("stages.csv", text.as_bytes()), ("arcs.csv", ARCS.as_bytes())], &options));
}

#[test]
fn a_file_with_another_separator_gives_no_clue() {
    let german = STAGES.replace(',', ";").replace('.', ",");
    let files = [("stages.csv", german.as_bytes()), ("arcs.csv", "from,to,units\nKöln,007,1.125".as_bytes())];
    let network = folder_with(&files, &ReadOptions::default()).unwrap().network;
    assert_eq!(network.instance().arcs[0].units, Some(1.125));
}

#[test]
fn percent_and_currency_signs() {
    assert_clean(changed("0.95", "95%"));
    assert_clean(changed("1.5", "$1.50"));
    assert_clean(stages(STAGES.replace("service_level", "Service level (%)").replace("0.95", "95")));
    assert_faults(changed("0.95", "95"), &["cell F3: stage \"007\": service_level is 95; give a share"]);
    assert_faults(changed("Köln,2", "Köln,2%"), &["cell B2: time is \"2%\", but it is not a share"]);
    let returns = "to,by_product_of,time,fraction %\nKöln,007,1,0.5";
    assert_faults(with_file("returns.csv", returns), &["cell D2: fraction is 0.5 under a heading with %"]);
}

#[test]
fn headings_in_any_case_spacing_and_order() {
    let rows = &STAGES[STAGES.find('\n').unwrap()..];
    for headings in [
        "ID,TIME,HOLDING_COST,DEMAND_MEAN,DEMAND_SD,SERVICE_LEVEL",
        " Id ,Time,Holding Cost,demand.mean,demand-sd,serviceLevel",
        "Stage,Lead time,Carrying cost,Mean demand,Std dev,Target service level",
        "Name,Processing time (days),Holding cost [EUR],Demand per day,Demand (std. dev.),CSL",
        "stage_id,lead_time_days,\"Holding\ncost\",avg demand,standard deviation,service level",
    ] {
        assert_clean(stages(format!("{headings}{rows}")));
    }
    let reversed = STAGES.lines().map(|line| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n");
    assert_clean(stages(reversed.collect::<String>()));
}

#[test]
fn titles_comments_and_empty_rows() {
    assert_clean(stages(format!("Pumps; stages; as of May\n\nTime in days\n{STAGES}")));
    assert_clean(changed("007", "\n,,,,,\n   \n# the shop\n007"));
    assert_clean(changed("007", &format!("{}\n007", STAGES.lines().next().unwrap())));
    assert_clean(stages(STAGES.lines().map(|line| format!(",{line}\n")).collect::<String>()));
}

#[test]
fn rows_that_may_be_lost_or_unmeant_get_a_warning() {
    assert_reads_as(
        stages(format!("Bonn,1,1,,,\n{STAGES}")),
        CLEAN,
        &["line 1: this row is above the headings"],
    );
    assert_reads_as(
        stages(format!("{STAGES}Total,5,5.5,1500,20,")),
        CLEAN,
        &["the row \"Total\" adds up the others"],
    );
    let loaded = stages(format!("{STAGES}Total,5,2,,,")).unwrap();
    super::assert_remarks(&loaded.warnings, &["cell A4: the last row is read as a stage named \"Total\""]);
    let units = STAGES.replace("time", "time (days/weeks)");
    assert_reads_as(stages(units), CLEAN, &["names different units of time"]);
}

#[test]
fn spaces_and_quotes_around_ids() {
    for id in [" 007 ", "\u{a0}007", "\" 007\"", " \"007\"", "=\"007\""] {
        assert_clean(changed("007", id));
    }
}

#[test]
fn extra_columns_are_named() {
    assert_reads_as(with_column("Planner", "Ann"), CLEAN, &["cell G1: the column \"Planner\" is not used"]);
    assert_reads_as(with_column("Name", "Shop"), CLEAN, &["the column \"Name\" is not used"]);
    assert_reads_as(with_column("", "note"), CLEAN, &["column G has no heading"]);
}

#[test]
fn columns_that_are_misspelt_doubled_or_missing() {
    assert_faults(
        with_column("max_covrage", "3"),
        &["unknown column \"max_covrage\"; did you mean \"max_coverage\"?"],
    );
    assert_faults(with_column("Time", "3"), &["cell G1: the columns \"time\" and \"Time\" both mean time"]);
    assert_faults(changed("time", "when"), &["line 1: there is no column time among \"id\", \"when\""]);
    assert_faults(changed("holding_cost", "cost"), &["there is no column holding_cost or added_cost"]);
    assert_faults(changed("demand_sd", "spread"), &["there is no column demand_sd"]);
    assert_faults(stages("a,1,2\nb,2,3"), &["line 1: there is no row of headings"]);
}

#[test]
fn stray_separators_and_quotes_are_not_misread() {
    let faults = changed("Köln,2,1.5", "Köln,2,1,5").unwrap_err().to_string();
    assert!(faults.contains("line 2: the line has 7 fields under 6 headings"), "{faults}");
    assert_faults(changed("Köln", "\"Köln"), &["line 2: a quote is opened and not closed"]);
}

#[test]
fn the_faults_of_all_files_come_together() {
    let stages = STAGES.replace("1.5", "#REF!").replace(",3,", ",,");
    let files = [
        ("stages.csv", &*stages),
        ("arcs.csv", "from,to,units\nKöln,007,-1\nKoln,007,"),
        ("settings.csv", "key,value\ntime_stpe,1\norder_delay,2"),
    ];
    let outcome = folder_with(&files.map(|(name, text)| (name, text.as_bytes())), &ReadOptions::default());
    let expected = [
        "stages.csv, line 2, cell C2: holding_cost is the error #REF!",
        "stages.csv, line 3, cell B3: stage \"007\": time is missing",
        "arcs.csv, line 2, cell C2: arc \"Köln\" -> \"007\": units is -1",
        "arcs.csv, line 3, cell A3: from names \"Koln\", which is not a stage; did you mean \"Köln\"?",
        "settings.csv, line 2, cell A2: unknown key \"time_stpe\"; did you mean \"time_step\"?",
        "settings.csv, line 3, cell B3: order_delay is \"2\"; give true or false",
    ];
    assert_faults(outcome, &expected);
}

#[test]
fn settings_in_any_spelling() {
    let outcome =
        with_file("Settings.CSV", "Setting;Value\nName;1,5\nTime step;0,125\nOrder delay;FALSCH\nsource;");
    assert_reads_as(outcome, &format!("name: '1,5'\ntime_step: 0.125\norder_delay: false\n{CLEAN}"), &[]);
}

#[test]
fn the_files_of_a_folder() {
    assert_reads_as(with_file("returns.csv", ""), CLEAN, &["returns.csv: the table is empty"]);
    assert_clean(with_file("._stages.csv", "\0\u{5}"));
    assert_reads_as(with_file("plan.csv", "id"), CLEAN, &["the CSV file \"plan\" is not used"]);
    assert_faults(
        with_file("retruns.csv", "to"),
        &["unknown CSV file \"retruns\"; did you mean \"returns\"?"],
    );
    assert_faults(with_file("edges.csv", ARCS), &["\"arcs\" and \"edges\" both hold arcs"]);
    let alone = folder_with(&[("stages.csv", STAGES.as_bytes())], &ReadOptions::default());
    assert_faults(alone, &["there is no CSV file named arcs"]);
    assert_faults(load_bytes("stages.csv", STAGES), &["name the folder that holds stages.csv"]);
}
