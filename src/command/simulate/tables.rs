//! A simulation's result as a table to read, and as sheets.

use super::Record;
use crate::command::{Case, View};
use crate::remedy::Setting;
use crate::sheet::{Cell, Sheet};
use crate::simulate::{StageService, TimeDraws};
use crate::text::Align::{Left, Right};
use crate::text::{self, count, decimals_for, number};

/// The column that says what a target is a share of. It is left out where that is always periods.
const KIND: usize = 1;
const PERIODS: &str = "periods";

/// The share that a stage's target is about.
struct Judged {
    kind: &'static str,
    target: f64,
    achieved: f64,
    interval: [f64; 2],
}

impl Judged {
    fn of(stage: &StageService) -> Self {
        if let Some(target) = stage.target_fill_rate {
            let interval = [stage.fill_rate_low, stage.fill_rate_high];
            return Self { kind: "units", target, achieved: stage.fill_rate, interval };
        }
        let interval = [stage.cycle_service_level_low, stage.cycle_service_level_high];
        let by_period = interval == [stage.service_level_low, stage.service_level_high];
        let kind = if by_period { PERIODS } else { "cycles" };
        Self { kind, target: stage.target_service_level, achieved: stage.cycle_service_level, interval }
    }

    fn surplus(&self) -> f64 {
        self.achieved - self.target
    }
}

fn heading(record: &Record) -> String {
    let service = &record.service;
    let scaled = match (record.scale_stock, record.stated_stock) {
        (1.0, false) => String::new(),
        (1.0, true) => ", with the stock that its file states".to_owned(),
        (factor, false) => format!(", with {factor} times its safety stock"),
        (factor, true) => format!(", with {factor} times the safety stock that its file states"),
    };
    let times = match service.times {
        TimeDraws::Held => ", each random time held for a run of orders",
        TimeDraws::EachOrder => ", a random time for each order",
        _ => "",
    };
    format!(
        "The plan with cost {} and service time {}{scaled}\n{} of {} demand{times}, seed {}\n",
        number(record.cost.0),
        record.service_time,
        count(service.periods as usize, "period"),
        service.distribution,
        service.seed,
    )
}

pub(super) fn text(case: &Case, record: &Record, view: View) -> String {
    let (service, heading) = (&record.service, heading(record));
    if service.stages.is_empty() {
        return heading;
    }
    // The others receive each unit just as it is due.
    let is_exposed = |stage: &&StageService| {
        stage.net_stock_sd > 0.0 || stage.safety_stock != 0.0 || stage.service_level < 1.0
    };
    let mut exposed: Vec<&StageService> = service.stages.iter().filter(is_exposed).collect();
    if exposed.is_empty() {
        return format!("{heading}\nNo stage needs stock, and none was ever short.\n");
    }
    let (rows, mut omitted) = (view.shown(exposed.len()), String::new());
    if rows < exposed.len() {
        exposed.sort_by(|a, b| Judged::of(a).surplus().total_cmp(&Judged::of(b).surplus()));
        omitted = format!(
            "These {rows} of {} stages do worst against their targets; {} shows all.\n",
            exposed.len(),
            case.word(Setting::All)
        );
    }
    let verdict = match exposed.iter().filter(|stage| !stage.meets_target).count() {
        0 => "No stage misses its target".to_owned(),
        missed => format!("The target is missed at {missed} of {}", count(exposed.len(), "stage")),
    };
    let confidence = (1e8 * service.confidence).round() / 1e6;
    let others = match service.stages.len() - exposed.len() {
        0 => String::new(),
        others => format!("Not listed: {} with no need of stock, never short.\n", count(others, "stage")),
    };
    format!(
        "{heading}\n{}\n{verdict}; the intervals hold together with {confidence}% confidence.\n{omitted}{others}",
        table(&exposed[..rows])
    )
}

fn table(shown: &[&StageService]) -> String {
    let decimals = decimals_for(100.0 * shown.iter().map(|stage| stage.mean_stock).fold(0.0, f64::max));
    let percent = |share: f64| format!("{:.2}%", 100.0 * share);
    let names_kinds = shown.iter().any(|stage| Judged::of(stage).kind != PERIODS);
    let row = |stage: &&StageService| {
        let Judged { kind, target, achieved, interval: [low, high] } = Judged::of(stage);
        let mut cells = vec![
            stage.id.clone(),
            kind.to_owned(),
            percent(target),
            percent(achieved),
            format!("{} to {}", percent(low), percent(high)),
            percent(stage.fill_rate),
            format!("{:.decimals$}", stage.safety_stock),
            format!("{:.decimals$}", stage.mean_stock),
            if stage.meets_target { "met" } else { "missed" }.to_owned(),
        ];
        if !names_kinds {
            cells.remove(KIND);
        }
        cells
    };
    let mut columns = vec![
        ("stage", Left),
        ("measure", Left),
        ("target", Right),
        ("achieved", Right),
        ("interval", Right),
        ("fill rate", Right),
        ("safety stock", Right),
        ("mean stock", Right),
        ("verdict", Left),
    ];
    if !names_kinds {
        columns.remove(KIND);
    }
    text::table(&columns, &shown.iter().map(row).collect::<Vec<_>>())
}

pub(super) fn sheet(stages: &[StageService]) -> Sheet {
    let columns = [
        "id",
        "target_service_level",
        "service_level",
        "service_level_low",
        "service_level_high",
        "meets_target",
        "fill_rate",
        "mean_stock",
        "mean_backlog",
        "net_stock_sd",
        "safety_stock",
        "base_stock",
        "cycle_service_level",
        "cycle_service_level_low",
        "cycle_service_level_high",
        "target_fill_rate",
        "fill_rate_low",
        "fill_rate_high",
        "mean_early_stock",
    ];
    let row = |stage: &StageService| {
        vec![
            stage.id.as_str().into(),
            if stage.target_fill_rate.is_some() { Cell::Empty } else { stage.target_service_level.into() },
            stage.service_level.into(),
            stage.service_level_low.into(),
            stage.service_level_high.into(),
            stage.meets_target.into(),
            stage.fill_rate.into(),
            stage.mean_stock.into(),
            stage.mean_backlog.into(),
            stage.net_stock_sd.into(),
            stage.safety_stock.into(),
            stage.base_stock.into(),
            stage.cycle_service_level.into(),
            stage.cycle_service_level_low.into(),
            stage.cycle_service_level_high.into(),
            stage.target_fill_rate.map_or(Cell::Empty, Cell::from),
            stage.fill_rate_low.into(),
            stage.fill_rate_high.into(),
            stage.mean_early_stock.into(),
        ]
    };
    Sheet::new("service", &columns, stages.iter().map(row))
}

pub(super) fn summary(record: &Record) -> Sheet {
    let service = &record.service;
    let facts: [(&str, Cell); 12] = [
        ("status", record.status.to_string().into()),
        ("cost", record.cost.into()),
        ("service_time", record.service_time.into()),
        ("stated_stock", record.stated_stock.into()),
        ("scale_stock", record.scale_stock.into()),
        ("periods", (service.periods as f64).into()),
        ("warm_up", (service.warm_up as f64).into()),
        ("complete", service.complete.into()),
        // As text: a spreadsheet's numbers have too few digits for every seed.
        ("seed", service.seed.to_string().into()),
        ("distribution", service.distribution.name().into()),
        ("confidence", service.confidence.into()),
        ("times", service.times.name().into()),
    ];
    let (columns, cells): (Vec<&str>, Vec<Cell>) = facts.into_iter().unzip();
    Sheet::new("summary", &columns, [cells])
}
