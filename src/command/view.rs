//! How much of a result its tables show.

use serde::Deserialize;

use super::{Case, Error};
use crate::analysis::Label;
use crate::remedy::Setting;
use crate::text::printable;

/// A table for reading with more rows than this no longer fits a screen.
const MOST_WHOLE: usize = 50;
/// It then shows this many.
pub(super) const SHORT: usize = 20;

/// How to show the stages of a result. Its JSON and its sheets always hold them all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Output"))]
#[serde(default)]
#[non_exhaustive]
pub struct View {
    /// Sum stock, stock value and cost by this label of the stages
    #[cfg_attr(feature = "cli", arg(long, value_name = "LABEL"))]
    pub by: Option<Label>,
    /// Show every row of a long table; for compare, every change, in CSV too
    #[cfg_attr(feature = "cli", arg(long))]
    pub all: bool,
}

impl View {
    /// Whether it suits a network, which can be asked before any work.
    ///
    /// # Errors
    ///
    /// If no stage has the label to sum by. Without items, each stage is its own.
    pub fn check(self, case: &Case) -> Result<(), Error> {
        match self.by {
            Some(by) if by != Label::Item && !Label::stated_in(case.network()).contains(&by) => {
                Err(Error::Refused(format!(
                    "{}: no stage has a {by} to sum by; give the stages one, or leave out {}",
                    printable(&case.label()),
                    Setting::By.to(by)
                )))
            }
            _ => Ok(()),
        }
    }

    /// How many of a table's rows the text shows.
    pub(super) fn shown(self, rows: usize) -> usize {
        if self.all || rows <= MOST_WHOLE { rows } else { SHORT }
    }
}

/// What stands for the stages without the label to sum by.
pub(super) const UNLABELLED: &str = "(none)";
