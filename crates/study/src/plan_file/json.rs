//! The JSON of `solve`, `evaluate` and `front`.

use serde::Deserialize;
use serde_json::{Map, Value};
use stockfront_model::quantity::Periods;

use super::entries::{Content, Entry};
use super::field::{self, BASE_STOCK, INBOUND, ORDER_DELAY, SAFETY_STOCK};
use super::{StatedStock, Unreadable};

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
    #[serde(alias = "stage")]
    id: Value,
    #[serde(alias = "inbound")]
    inbound_service_time: Option<Periods>,
    order_delay: Option<Periods>,
    #[serde(alias = "service")]
    service_time: Periods,
    safety_stock: Option<f64>,
    base_stock: Option<f64>,
    #[serde(flatten)]
    others: Map<String, Value>,
}

impl Stage {
    fn slip(&self) -> Option<String> {
        let absent = [
            self.inbound_service_time.is_none().then_some(INBOUND),
            self.order_delay.is_none().then_some(ORDER_DELAY),
            self.safety_stock.is_none().then_some(SAFETY_STOCK),
            self.base_stock.is_none().then_some(BASE_STOCK),
        ];
        let absent: Vec<_> = absent.into_iter().flatten().collect();
        self.others.keys().find_map(|key| field::slip(key, &absent))
    }
}

pub(super) fn entries(text: &str) -> Result<Content, Unreadable> {
    let not_a_plan = |cause: &dyn std::fmt::Display| {
        Unreadable(format!("{cause}; a plan in JSON has stages, each with an id and a service_time"))
    };
    match serde_json::from_str(text).map_err(|cause| not_a_plan(&cause))? {
        File { stages: Some(stages), .. } => Ok(Content::Plan(plan(stages)?)),
        File { points: Some(points), .. } => {
            let plans = points.into_iter().map(|point| Ok((point.limit, plan(point.stages)?)));
            plans.collect::<Result<_, _>>().map(Content::Front)
        }
        _ => Err(not_a_plan(&"it has neither `stages` nor `points`")),
    }
}

fn plan(stages: Vec<Stage>) -> Result<Vec<Entry>, Unreadable> {
    let entry = |(number, stage): (usize, Stage)| {
        let place = format!("entry {number} of `stages`");
        if let Some(slip) = stage.slip() {
            return Err(Unreadable(format!("{place}: unknown key {slip}")));
        }
        Ok(Entry {
            place,
            id: stage.id.as_str().map_or_else(|| stage.id.to_string(), str::to_owned),
            inbound: stage.inbound_service_time,
            order_delay: stage.order_delay,
            service: stage.service_time,
            stock: StatedStock { safety_stock: stage.safety_stock, base_stock: stage.base_stock },
        })
    };
    (1..).zip(stages).map(entry).collect()
}
