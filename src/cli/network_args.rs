//! The arguments that name a network and change it.

use std::io;
use std::path::{Path, PathBuf};

use stockfront::Periods;
use stockfront::command::Case;
use stockfront::input::{
    self, Change, Charset, ColumnChoice, DateOrder, Decimal, InputError, Loaded, ReadOptions, StageTimes,
};
use stockfront::network::{DemandAt, Returns};

use super::console::{as_option, warn};
use super::exit::bad_input;
use super::limit_args::{amount, time};

/// One network.
#[derive(clap::Args)]
pub struct NetworkArgs {
    /// The network: YAML, JSON, a workbook, a folder of CSV files, a file of Willems, stockpyl or snc, or - for standard input
    #[arg(help_heading = None)]
    pub file: PathBuf,

    #[command(flatten)]
    pub read: ReadArgs,
}

impl NetworkArgs {
    pub fn load(&self) -> anyhow::Result<Case> {
        self.read.load(&self.file)
    }

    /// Also gives the network without the changes of `--set`, if there are any and it is one.
    pub fn load_with_unchanged(&self) -> anyhow::Result<(Case, Option<Case>)> {
        let changes = self.read.changes()?;
        if changes.is_empty() {
            return Ok((self.load()?, None));
        }
        // Reading twice is slow for a history, and not possible for standard input.
        match self.read.case_with(&self.file, Vec::new()) {
            Ok(unchanged) if !changes.iter().any(Change::is_for_reading) => {
                let case = unchanged.changed(&changes)?;
                case.warnings().iter().for_each(warn);
                Ok((case, Some(unchanged)))
            }
            _ if self.file == Path::new("-") => {
                Err(bad_input("with these changes standard input would have to be read twice; name a file"))
            }
            unchanged => Ok((self.load()?, unchanged.ok())),
        }
    }
}

/// How to read any network.
#[derive(clap::Args)]
#[command(next_help_heading = "Network")]
pub struct ReadArgs {
    /// Change the network, as in casting.time=6, '*@north.demand.sd*=0.9' or defaults.service_level=0.98
    #[arg(long, value_name = "CHANGE", allow_hyphen_values = true)]
    set: Vec<String>,

    /// Leave out these return streams
    #[arg(long, value_name = "WHICH")]
    without_returns: Option<Returns>,

    /// Use this time step instead of the file's; auto takes the largest that keeps every time exact
    #[arg(long, value_name = "PERIODS|auto", value_parser = step, allow_negative_numbers = true)]
    time_step: Option<Step>,

    /// Which stages keep the demand that they state [default: as the file says, else all]
    #[arg(long, value_name = "STAGES")]
    demand_at: Option<DemandAt>,

    /// Whether processing times vary [default: random, but mean for Willems' files]
    #[arg(long, value_name = "KIND")]
    stage_times: Option<StageTimes>,

    /// Use this holding cost per unit of cumulative cost instead of the file's
    #[arg(long, value_name = "RATE", value_parser = amount, allow_negative_numbers = true)]
    holding_rate: Option<f64>,

    /// Read this chain of Willems' workbook
    #[arg(long, value_name = "NUMBER")]
    chain: Option<u32>,

    /// Read this instance of a file of stockpyl
    #[arg(long, value_name = "NAME")]
    instance: Option<String>,

    /// Say which column is which, as in history.quantity=OrderQty; may be repeated
    #[arg(long, value_name = "TABLE.COLUMN=HEADING")]
    column: Vec<ColumnChoice>,

    /// Whether day or month comes first in dates [default: as the dates of each column show]
    #[arg(long, value_name = "ORDER")]
    dates: Option<DateOrder>,

    /// The decimal mark in tables [default: as their numbers show]
    #[arg(long, value_name = "MARK")]
    decimal: Option<Decimal>,

    /// The character set of text files, such as windows-1250 [default: as the file shows]
    #[arg(long, value_name = "NAME")]
    charset: Option<Charset>,
}

#[derive(Clone, Copy)]
enum Step {
    Auto,
    Of(Periods),
}

fn step(text: &str) -> Result<Step, String> {
    if text.eq_ignore_ascii_case("auto") {
        return Ok(Step::Auto);
    }
    time(text).map(Step::Of).map_err(|cause| format!("{cause}, or auto"))
}

impl ReadArgs {
    /// Reads a network and prints its warnings.
    pub fn load(&self, file: &Path) -> anyhow::Result<Case> {
        let case = self.case(file)?;
        case.warnings().iter().for_each(warn);
        Ok(case)
    }

    /// Reads a network, and leaves its warnings to the caller.
    pub fn case(&self, file: &Path) -> anyhow::Result<Case> {
        self.case_with(file, self.changes()?)
    }

    fn changes(&self) -> Result<Vec<Change>, InputError> {
        self.set.iter().map(|change| change.parse()).collect()
    }

    fn case_with(&self, file: &Path, changes: Vec<Change>) -> anyhow::Result<Case> {
        Ok(Case::from(self.open(file, changes)?).with_path(file).with_wording(as_option))
    }

    fn open(&self, file: &Path, changes: Vec<Change>) -> anyhow::Result<Loaded> {
        let mut options = ReadOptions::default();
        options.changes = changes;
        match self.time_step {
            Some(Step::Auto) => options.auto_time_step = true,
            Some(Step::Of(step)) => options.time_step = Some(step),
            None => {}
        }
        options.demand_at = self.demand_at;
        options.stage_times = self.stage_times;
        options.instance.clone_from(&self.instance);
        options.without_returns = self.without_returns;
        options.holding_rate = self.holding_rate;
        options.chain = self.chain;
        options.columns.clone_from(&self.column);
        options.dates = self.dates;
        options.decimal = self.decimal;
        options.charset = self.charset;
        Ok(if file == Path::new("-") {
            input::load_from(io::stdin().lock(), "standard input", &options)?
        } else {
            input::load(file, &options)?
        })
    }
}
