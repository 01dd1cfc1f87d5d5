//! The random stage times, which the literature that benchmarks on the chains leaves out.

use stockfront_model::message;
use stockfront_model::network::keys::{Key, Part, simplified};
use stockfront_model::remedy::Setting;

use crate::meaning::draft::Draft;
use crate::meaning::entry::Entry;
use crate::meaning::options::{ReadOptions, StageTimes};
use crate::remark::Position;
use crate::rows::given::Given;
use crate::rows::scalar::{Reading, list};

/// The data set rounds the mean and deviation that it states, by less than this share of the mean.
const ROUNDING: f64 = 0.01;

pub(super) fn are_wanted(options: &ReadOptions) -> bool {
    options.stage_times == Some(StageTimes::Random)
}

/// One number of a stage's listed times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Slot {
    Value(u32),
    Probability(u32),
}

impl Slot {
    /// `StageTime_2_v` and `StageTime_2_p`, or in the workbook `stageTime_2` and `stageTime_%_2`.
    pub fn named(name: &str) -> Option<Self> {
        let word = simplified(name.rsplit('@').next()?);
        let rest = word.strip_prefix("stagetime")?;
        let number = rest.trim_end_matches(['v', 'p']).parse().ok()?;
        Some(if name.contains('%') || rest.ends_with('p') {
            Self::Probability(number)
        } else {
            Self::Value(number)
        })
    }

    fn key_number(self) -> usize {
        let path = if matches!(self, Self::Value(_)) { "time_values" } else { "time_probabilities" };
        Part::Stages.key_number(path).unwrap_or_default()
    }

    /// The key by which its number is read.
    pub fn key(self) -> Key {
        let list = Part::Stages.keys()[self.key_number()];
        list.item().unwrap_or(list)
    }
}

/// Gives a stage its listed times, which win over its stated mean and deviation.
pub(super) fn set_listed(stage: &mut Entry, mut slots: Vec<(Slot, Position, Reading)>, draft: &mut Draft) {
    slots.retain(|(.., reading)| *reading != Ok(Given::Absent));
    slots.sort_by_key(|&(slot, ..)| slot);
    for same in slots.chunk_by(|a, b| a.0.key_number() == b.0.key_number()) {
        let (slot, at, _) = same[0];
        draft.set(stage, slot.key_number(), at, list(same.iter().map(|(.., reading)| reading.clone())));
    }
    let Some(values) = stage.numbers("time_values") else { return };
    let probabilities = stage.numbers("time_probabilities").unwrap_or(vec![1.0]);
    let expected = |of: &dyn Fn(f64) -> f64| -> f64 {
        values.iter().zip(&probabilities).map(|(&value, probability)| probability * of(value)).sum()
    };
    let mean = expected(&|value| value);
    let sd = expected(&|value| (value - mean).powi(2)).sqrt();
    let stated = [("mean", stage.number("time"), mean), ("deviation", stage.number("time_sd"), sd)];
    let disagreement = |(name, stated, listed): (&str, Option<f64>, f64)| {
        let stated = stated.filter(|stated| (stated - listed).abs() > ROUNDING * mean)?;
        Some(format!("a {name} of {listed:.2}, not the stated {stated}"))
    };
    let disagreements: Vec<_> = stated.into_iter().filter_map(disagreement).collect();
    if !disagreements.is_empty() {
        let id = stage.text("id").unwrap_or_default();
        let message =
            format!("stage {id:?}: its listed times are used, and have {}", disagreements.join(", and "));
        draft.warnings.add(Part::Stages, "time_values", stage.at, message);
    }
    stage.replace("time", Given::Number(mean));
    stage.replace("time_sd", Given::Absent);
}

/// Unless the random times are wanted, takes their deviations away and says so.
pub(super) fn settle(options: &ReadOptions, draft: &mut Draft) {
    if are_wanted(options) {
        draft.tolerates_newer = false;
        return;
    }
    draft.unread.retain(|cell| cell.path != "time_sd");
    let mut count = 0;
    for stage in draft.entries_mut(Part::Stages) {
        count += usize::from(stage.number("time_sd").is_some_and(|sd| sd > 0.0));
        stage.replace("time_sd", Given::Absent);
    }
    if count > 0 && options.stage_times.is_none() {
        let stages = if count == 1 { "stage" } else { "stages" };
        draft.warnings.add_general(message![
            format!("stage-time variability is not modelled, and {count} {stages} had it; "),
            "the mean times are used, unless you give ",
            Setting::StageTimes.to("random")
        ]);
    }
}
