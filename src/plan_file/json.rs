//! The JSON of `solve`, `evaluate` and `front`.

use serde::Deserialize;
use serde_json::Value;

use super::entries::{Content, Entry};
use super::{StatedStock, Unreadable};
use crate::quantity::Periods;

#[derive(Deserialize)]
struct File {
    stages: Option<Vec<Stage>>,
    points: Option<Vec<Point>>,
}

#[derive(Deserialize)]
struct Point {
    limit: Periods,
    stages: Vec<Stage>,
}

#[derive(Deserialize)]
struct Stage {
    id: Value,
    inbound_service_time: Option<Periods>,
    service_time: Periods,
    safety_stock: Option<f64>,
    base_stock: Option<f64>,
}

pub(super) fn entries(text: &str) -> Result<Content, Unreadable> {
    let not_a_plan = |cause: &dyn std::fmt::Display| {
        Unreadable(format!("{cause}; a plan in JSON has `stages`, each with an `id` and a `service_time`"))
    };
    match serde_json::from_str(text).map_err(|cause| not_a_plan(&cause))? {
        File { stages: Some(stages), .. } => Ok(Content::Plan(plan(stages))),
        File { points: Some(points), .. } => {
            Ok(Content::Front(points.into_iter().map(|point| (point.limit, plan(point.stages))).collect()))
        }
        _ => Err(not_a_plan(&"it has neither `stages` nor `points`")),
    }
}

fn plan(stages: Vec<Stage>) -> Vec<Entry> {
    let entry = |(number, stage): (usize, Stage)| Entry {
        place: format!("entry {number} of `stages`"),
        id: stage.id.as_str().map_or_else(|| stage.id.to_string(), str::to_owned),
        inbound: stage.inbound_service_time,
        service: stage.service_time,
        stock: StatedStock { safety_stock: stage.safety_stock, base_stock: stage.base_stock },
    };
    (1..).zip(stages).map(entry).collect()
}
