//! A network with the changes of `--set` made.

mod edit;

use stockfront_model::diagnostic::Message;
use stockfront_model::network::Network;
use stockfront_model::network::keys::{Part, TARGET};
use stockfront_model::remedy::Setting;

use super::Loaded;
use crate::meaning::change::{Change, refusal};
use crate::meaning::places::Places;
use crate::remark::{InputError, Remark};

/// A pattern can make one slip at every stage.
const MOST_FAULTS: usize = 5;

/// A copy of `network` with the changes made, in order.
fn changed_network(
    network: &Network,
    changes: &[Change],
    auto_step: &mut bool,
) -> Result<Network, InputError> {
    let mut instance = network.instance().clone();
    for change in changes {
        change.apply(&mut instance, auto_step).map_err(|why| refusal(&change.text, why))?;
    }
    let place = match changes {
        [only] => Setting::Set.to(only),
        _ => Setting::Set.into(),
    };
    Network::new(if *auto_step { instance.auto_time_step() } else { instance }).map_err(|invalid| {
        let more = invalid.faults.len().saturating_sub(MOST_FAULTS);
        let messages =
            invalid.faults.into_iter().take(MOST_FAULTS).map(|fault| Message::decode(&fault.message));
        let messages = messages.chain((more > 0).then(|| format!("{more} more faults are not shown").into()));
        let faults = messages.map(|message| Remark::on_setting(place.clone(), message));
        InputError { faults: faults.collect(), warnings: Vec::new() }
    })
}

/// A warning for each new default target that stages with demand overrule.
fn overruled(network: &Network, changes: &[Change]) -> Vec<Remark> {
    let stages = network.instance().stages.iter().filter(|stage| stage.demand.is_some());
    let own =
        stages.filter(|stage| stage.service_level.or(stage.safety_factor).or(stage.fill_rate).is_some());
    let own = own.count();
    let remark = |change: &Change| {
        let key = change.key_in(Part::Settings).ok().filter(|_| change.target.is_none() && own > 0)?;
        let name = (key.one_of == Some(TARGET)).then(|| key.name())?;
        let message = format!(
            "it does not reach the stages with demand that have a target of their own ({own}); *.{name} changes every stage"
        );
        Some(Remark::on_setting(Setting::Set.to(change), message))
    };
    changes.iter().filter_map(remark).collect()
}

impl Loaded {
    /// A copy with the changes made, and with the warnings of the new network.
    #[doc(hidden)]
    pub fn changed(&self, changes: &[Change]) -> Result<Self, InputError> {
        let mut auto_step = self.auto_step;
        let network = changed_network(&self.network, changes, &mut auto_step)?;
        let outdated = self.place(self.network.adjustments());
        let mut warnings = self.warnings.clone();
        warnings.retain(|warning| !outdated.contains(warning));
        warnings.extend(self.place(network.adjustments()));
        warnings.extend(overruled(&network, changes));
        Ok(Self { network, warnings, auto_step, ..self.clone() })
    }

    /// Makes the changes that [`replace_settings`](crate::meaning::change::replace_settings) has left.
    pub(super) fn with_other_changes(mut self, changes: &[Change]) -> Result<Self, InputError> {
        let (made, others): (Vec<_>, Vec<_>) = changes.iter().cloned().partition(Change::replaces_setting);
        if !others.is_empty() {
            self = self.changed(&others)?;
        }
        self.warnings.extend(overruled(&self.network, &made));
        Ok(self)
    }

    /// A network that has no file. `name` stands for it in messages.
    #[doc(hidden)]
    pub fn without_file(network: Network, name: &str) -> Self {
        let places = Places::new(name);
        let mut loaded =
            Self { network, warnings: Vec::new(), places, auto_step: false, planned: Default::default() };
        loaded.warnings = loaded.place(loaded.network.adjustments());
        loaded
    }
}
