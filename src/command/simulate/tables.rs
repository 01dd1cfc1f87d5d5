//! A simulation's result as a table to read, and as sheets.

use super::Record;
use crate::sheet::{Cell, Sheet};
use crate::simulate::StageService;
use crate::text::Align::{Left, Right};
use crate::text::{self, count, decimals_for, number};

pub(super) fn text(record: &Record) -> String {
    let service = &record.service;
    let scaled = match (record.scale_stock, record.stated_stock) {
        (1.0, false) => String::new(),
        (1.0, true) => ", with the stock that its file states".to_owned(),
        (factor, false) => format!(", with {factor} times its safety stock"),
        (factor, true) => format!(", with {factor} times the safety stock that its file states"),
    };
    let heading = format!(
        "The plan with cost {} and service time {}{scaled}\n{} of {} demand, seed {}\n",
        number(record.cost.0),
        record.service_time,
        count(service.periods as usize, "period"),
        service.distribution,
        service.seed,
    );
    if service.stages.is_empty() {
        return heading;
    }
    // The others receive each unit just as it is due.
    let exposed = |stage: &&StageService| {
        stage.net_stock_sd > 0.0 || stage.safety_stock != 0.0 || stage.service_level < 1.0
    };
    let shown: Vec<&StageService> = service.stages.iter().filter(exposed).collect();
    let decimals = decimals_for(100.0 * shown.iter().map(|stage| stage.mean_stock).fold(0.0, f64::max));
    let percent = |share: f64| format!("{:.2}%", 100.0 * share);
    let row = |stage: &&StageService| {
        vec![
            stage.id.clone(),
            percent(stage.target_service_level),
            percent(stage.service_level),
            format!("{} to {}", percent(stage.service_level_low), percent(stage.service_level_high)),
            percent(stage.fill_rate),
            format!("{:.decimals$}", stage.safety_stock),
            format!("{:.decimals$}", stage.mean_stock),
            if stage.meets_target { "met" } else { "missed" }.to_owned(),
        ]
    };
    let columns = [
        ("stage", Left),
        ("target", Right),
        ("achieved", Right),
        ("interval", Right),
        ("fill rate", Right),
        ("safety stock", Right),
        ("mean stock", Right),
        ("verdict", Left),
    ];
    if shown.is_empty() {
        return format!("{heading}\nNo stage needs stock, and none was ever short.\n");
    }
    let table = text::table(&columns, &shown.iter().map(row).collect::<Vec<_>>());
    let verdict = match shown.iter().filter(|stage| !stage.meets_target).count() {
        0 => "No stage misses its target".to_owned(),
        missed => format!("The target is missed at {missed} of {}", count(shown.len(), "stage")),
    };
    let confidence = (1e8 * service.confidence).round() / 1e6;
    let others = match service.stages.len() - shown.len() {
        0 => String::new(),
        others => format!("Not listed: {} with no need of stock, never short.\n", count(others, "stage")),
    };
    format!(
        "{heading}\n{table}\n{verdict}; the intervals hold together with {confidence}% confidence.\n{others}"
    )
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
    ];
    let row = |stage: &StageService| {
        vec![
            stage.id.as_str().into(),
            stage.target_service_level.into(),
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
        ]
    };
    Sheet::new("service", &columns, stages.iter().map(row))
}

pub(super) fn summary(record: &Record) -> Sheet {
    let service = &record.service;
    let facts: [(&str, Cell); 11] = [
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
        ("distribution", service.distribution.to_string().to_lowercase().into()),
        ("confidence", service.confidence.into()),
    ];
    let (columns, cells): (Vec<&str>, Vec<Cell>) = facts.into_iter().unzip();
    Sheet::new("summary", &columns, [cells])
}
