//! All that reading has found, in a form for serde.

use serde::{Deserialize, Serialize};
use stockfront_model::diagnostic::{Message, Place, Severity};
use stockfront_model::network::{Instance, InvalidInstance, Network};

use super::Loaded;
use crate::meaning::places::Places;
use crate::meaning::planned::Planned;
use crate::remark::Remark;

/// A [`Loaded`] without what its network derives from the instance.
#[derive(Serialize, Deserialize)]
#[doc(hidden)]
pub struct PackedInput {
    instance: Instance,
    warnings: Vec<(Place, Message)>,
    places: Places,
    auto_step: bool,
    planned: Planned,
}

impl PackedInput {
    pub fn of(loaded: &Loaded) -> Self {
        let Loaded { network, warnings, places, auto_step, planned } = loaded;
        let parts = |warning: &Remark| {
            let warning = warning.diagnostic(Severity::Warning);
            (warning.place, warning.message)
        };
        Self {
            instance: network.instance().clone(),
            warnings: warnings.iter().map(parts).collect(),
            places: places.clone(),
            auto_step: *auto_step,
            planned: Planned::clone(planned),
        }
    }

    pub fn unpack(self) -> Result<Loaded, InvalidInstance> {
        let Self { instance, warnings, places, auto_step, planned } = self;
        let warnings = warnings.into_iter().map(|(place, message)| Remark::new(place, message));
        let network = Network::new(instance)?;
        Ok(Loaded { network, warnings: warnings.collect(), places, auto_step, planned: planned.into() })
    }
}
