//! Remedies: which setting to change, and to what.
//!
//! The library does not know how its caller spells a setting, so a [diagnostic](crate::diagnostic) holds
//! its remedies as data, for the caller to word as options or keywords. Where an error is a plain string,
//! they stand in it in a neutral form, between backticks, which a caller can [list](named_in) or [word](reword).
//!
//! ```
//! # use stockfront_model as stockfront;
//! use stockfront::remedy::{self, Setting};
//!
//! let message = format!("times were rounded up; {} keeps them", Setting::TimeStep.to("auto"));
//! assert_eq!(message, "times were rounded up; `time_step = auto` keeps them");
//! assert_eq!(remedy::named_in(&message), [Setting::TimeStep.to("auto")]);
//!
//! let keyword = |remedy: &remedy::Remedy| {
//!     format!("{}={:?}", remedy.setting.name(), remedy.value.as_deref().unwrap_or_default())
//! };
//! assert_eq!(remedy::reword(&message, keyword), r#"times were rounded up; time_step="auto" keeps them"#);
//! ```
//!
//! Messages put users' own text in double quotes, and nothing in double quotes is a remedy.

use std::fmt;
use std::ops::Range;

use serde::{Serialize, Serializer};

macro_rules! settings {
    ($($setting:ident $name:literal,)*) => {
        /// Something that a caller can choose.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Setting {
            $(#[doc = concat!("The setting `", $name, "`.")] $setting,)*
        }

        impl Setting {
            /// Every setting.
            pub const ALL: &[Self] = &[$(Self::$setting,)*];

            /// Its name, in lower case with underscores.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$setting => $name,)*
                }
            }
        }
    };
}

// The command line's option is the name with dashes.
settings! {
    // Reading a network.
    Chain "chain",
    Charset "charset",
    Column "column",
    Dates "dates",
    Decimal "decimal",
    DemandAt "demand_at",
    HoldingRate "holding_rate",
    Instance "instance",
    Set "set",
    StageTimes "stage_times",
    TimeStep "time_step",
    WithoutReturns "without_returns",
    // Limits and budgets.
    From "from",
    Gap "gap",
    ServiceTime "service_time",
    Step "step",
    TimeLimit "time_limit",
    To "to",
    // Solvers and models.
    BigM "big_m",
    Breakpoints "breakpoints",
    Encoding "encoding",
    Formulation "formulation",
    Nonlinear "nonlinear",
    Relax "relax",
    Solver "solver",
    Tighten "tighten",
    // Single commands.
    All "all",
    By "by",
    Candidates "candidates",
    Cycles "cycles",
    Format "format",
    Front "front",
    Reprice "reprice",
    Targets "targets",
    Distribution "distribution",
    History "history",
    Plan "plan",
    // Generating a network.
    Density "density",
    Layers "layers",
    Shape "shape",
    // The single-site models.
    BackorderCost "backorder_cost",
    BackorderCostPerDay "backorder_cost_per_day",
    Optimize "optimize",
    Ti "ti",
}

impl Setting {
    /// The remedy of giving this setting `value`.
    pub fn to(self, value: impl fmt::Display) -> Remedy {
        Remedy { setting: self, value: Some(value.to_string()) }
    }
}

/// A setting that a message names, with the value that it recommends.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Remedy {
    /// The setting to change.
    pub setting: Setting,
    /// `None` where the message says in words what to do with the setting.
    pub value: Option<String>,
}

/// How a caller words a remedy. `Remedy::to_string` keeps the neutral form.
pub type Wording = fn(&Remedy) -> String;

impl From<Setting> for Remedy {
    fn from(setting: Setting) -> Self {
        Self { setting, value: None }
    }
}

impl Serialize for Setting {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.name())
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.setting.name();
        match self.value.as_deref() {
            None => self.setting.fmt(f),
            Some(value) if is_plain(value) => write!(f, "`{name} = {value}`"),
            Some(value) => write!(f, "`{name} = {}`", serde_json::Value::from(value)),
        }
    }
}

/// Whether a value needs no quotes, in a message or in a shell.
#[doc(hidden)]
pub fn is_plain(value: &str) -> bool {
    !value.is_empty() && value.chars().all(|c| c.is_ascii_alphanumeric() || "_-+.,=/:@".contains(c))
}

/// The remedies in the text of an error or a warning, in order.
pub fn named_in(message: &str) -> Vec<Remedy> {
    find(message).into_iter().map(|(_, remedy)| remedy).collect()
}

/// The text of an error or a warning, with each remedy as `word` gives it.
pub fn reword(message: &str, word: impl Fn(&Remedy) -> String) -> String {
    let mut reworded = message.to_owned();
    for (place, remedy) in find(message).into_iter().rev() {
        reworded.replace_range(place, &word(&remedy));
    }
    reworded
}

/// Each remedy in a text, after the span of its neutral form.
pub(crate) fn find(message: &str) -> Vec<(Range<usize>, Remedy)> {
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(skipped) = message[at..].find(['"', '`']) {
        at += skipped;
        let rest = &message[at..];
        if let Some((remedy, length)) = leading_remedy(rest) {
            found.push((at..at + length, remedy));
            at += length;
        } else {
            at += quoted_length(rest).unwrap_or(1);
        }
    }
    found
}

/// The remedy that `text` starts with, and the length of its neutral form.
fn leading_remedy(text: &str) -> Option<(Remedy, usize)> {
    let inner = text.strip_prefix('`')?;
    let (name, rest) = inner.split_at(inner.find([' ', '`'])?);
    let setting = *Setting::ALL.iter().find(|setting| setting.name() == name)?;
    let remedy = match rest.strip_prefix(" = ") {
        None => setting.into(),
        Some(value) => match quoted_length(value) {
            Some(length) => setting.to(serde_json::from_str::<String>(&value[..length]).ok()?),
            None => setting.to(value.split_once('`')?.0),
        },
    };
    let neutral = remedy.to_string();
    text.starts_with(&neutral).then_some((remedy, neutral.len()))
}

/// The length of the text in double quotes that `text` starts with. No such text spans lines.
fn quoted_length(text: &str) -> Option<usize> {
    let mut characters = text.strip_prefix('"')?.char_indices();
    loop {
        match characters.next()? {
            (at, '"') => return Some(at + 2),
            (_, '\n') => return None,
            (_, '\\') => drop(characters.next()),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::diagnostic::Message;

    proptest! {
        #[test]
        fn a_remedy_survives_any_value_and_any_quoted_text(
            value in "[a-z`\"\\\\ =é\n]{0,8}",
            id in "(`gap`|`solver = cbc`|[`\"\\\\ é\n]){0,6}",
        ) {
            let remedy = Setting::Column.to(&value);
            let message = format!("stage {id:?}: give {remedy}, or a larger {}, for {id:?}", Setting::Gap);
            prop_assert_eq!(named_in(&message), [remedy, Setting::Gap.into()]);
            prop_assert_eq!(Message::decode(&message).to_string(), message.clone());
            let reworded = reword(&message, |remedy| remedy.setting.name().to_uppercase());
            prop_assert_eq!(reworded, format!("stage {id:?}: give COLUMN, or a larger GAP, for {id:?}"));
        }
    }

    #[test]
    fn other_text_in_backticks_is_no_remedy() {
        assert_eq!(named_in("`stages`, `gap =`, `gap = a b`, `gap wide`, `apt install cbc` and `gap"), []);
        assert_eq!(named_in("5\" pipes.yaml: raise `gap`"), [Setting::Gap.into()]);
    }
}
