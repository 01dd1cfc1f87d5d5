//! The files of other programs for the guaranteed-service model.

pub(crate) mod snc;
pub(crate) mod stockpyl;

use stockfront_model::network::MAX_HORIZON;

use super::entry::Entry;
use crate::rows::given::Given;

/// In both programs a stage with demand may quote any time unless it has a limit, where ours must
/// then quote 0. No lead time can exceed the limit that it gets.
fn lift_default_limit(stage: &mut Entry) {
    if stage.get("demand.mean").is_some() {
        stage.fill("max_service_time", Given::Number(MAX_HORIZON as f64));
    }
}
