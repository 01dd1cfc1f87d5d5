//! Reading a network from a file, and writing an instance to one.
//!
//! The forms are YAML, JSON, a workbook (xlsx, xls, ods), a folder of CSV files, the XML, CSV
//! and workbook of Willems (2008), stockpyl's JSON and snc's text files. A file's content, not its
//! name, says which it is. Tables hold stages and arcs, or a planner's items, lanes, bills and history.
//!
//! ```
//! let error = stockfront::input::from_yaml("stages: [{id: a, tmie: 2}]").unwrap_err();
//! assert!(error.to_string().contains(r#"line 1, column 18: unknown key "tmie"; did you mean "time"?"#));
//! ```

mod change;
mod draft;
mod entry;
mod newer;
mod packed;
mod peers;
mod places;
mod planning;
mod remark;
mod scalar;
mod schema;
mod spelling;
mod starter;
mod tables;
mod units;
mod value;
mod willems;
mod write;
#[doc(hidden)]
pub mod yaml;

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use stockfront_model::network::keys::Part;
use stockfront_model::network::{DemandAt, Network, Returns};
use stockfront_model::quantity::Periods;
use stockfront_model::remedy::Setting;
use stockfront_model::text::count;

pub use crate::sheet::read::{Charset, Decimal, MAX_FILE_SIZE, UnknownCharset};
pub use change::Change;
#[doc(hidden)]
pub use packed::PackedInput;
pub use planning::{DateOrder, History, Series, Sourcing};
pub use remark::{InputError, Remark, TableCell};
#[doc(hidden)]
pub use schema::json_schema;
#[doc(hidden)]
pub use starter::{STARTER, notes};
pub use tables::{ColumnChoice, UnknownColumn};
#[doc(hidden)]
pub use tables::{is_table, to_sheets};
pub use value::load_value;
pub use write::{write_json, write_yaml};

use crate::sheet::Frame;
use crate::sheet::read::{Decoder, Unreadable, Workbook, read_bytes, read_file};
use draft::Draft;
use places::Places;
use planning::Planned;
use remark::{Halt, Position, Remarks};

/// How to read a file, and changes to make to its instance.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Replaces the file's time step.
    pub time_step: Option<Periods>,
    /// Replaces it by the [automatic](stockfront_model::network::Instance::auto_time_step) step, unless `time_step` is given.
    pub auto_time_step: bool,
    /// Replaces the file's choice of the stages that keep their demand.
    pub demand_at: Option<DemandAt>,
    /// Whether processing times vary. By default they do as the file says, except in Willems' files.
    pub stage_times: Option<StageTimes>,
    /// Leaves out these returns.
    pub without_returns: Option<Returns>,
    /// Replaces the file's holding rate.
    pub holding_rate: Option<f64>,
    /// The chain to read from Willems' workbook.
    pub chain: Option<u32>,
    /// The name of the instance to read from a file of stockpyl.
    pub instance: Option<String>,
    /// The decimal mark of numbers that tables hold as text. By default the numbers show it.
    pub decimal: Option<Decimal>,
    /// The character set of text without a byte-order mark. By default UTF-8, else a guess.
    pub charset: Option<Charset>,
    /// Which column of a table is which, where the headings do not say.
    pub columns: Vec<ColumnChoice>,
    /// Whether day or month comes first in dates. By default the dates of each column show it.
    pub dates: Option<DateOrder>,
    /// Changes to make to the network, in order.
    pub changes: Vec<Change>,
}

/// What to do with processing times that vary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum StageTimes {
    /// Use their deviations and listed values.
    Random,
    /// Fix each at its mean.
    Mean,
}

/// A network, with what there is to say about its file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The network.
    pub network: Network,
    /// What was rounded, guessed or left unread.
    pub warnings: Vec<Remark>,
    places: Places,
    /// The time step follows the times.
    auto_step: bool,
    /// Shared, since a history can be large and a scenario is a copy.
    planned: Arc<Planned>,
}

impl Loaded {
    /// The [doubts](Network::doubts) about the network, with their places in the file, and those about
    /// its history. For planning tables, many doubts of one kind are one.
    pub fn doubts(&self) -> Vec<Remark> {
        let of_network =
            if self.places.has_pairs { self.network.brief_doubts() } else { self.network.doubts() };
        [self.history_doubts(), self.place(of_network)].concat()
    }

    /// What makes the figures from the history doubtful, in one line for each kind.
    #[doc(hidden)]
    pub fn history_doubts(&self) -> Vec<Remark> {
        let place = |(at, message): &(_, String)| self.places.origins.remark(None, *at, message.clone());
        self.planned.doubts.iter().map(place).collect()
    }

    /// The [brief doubts](Network::brief_doubts), and only the number of those about the history.
    #[doc(hidden)]
    pub fn brief_doubts(&self) -> Vec<Remark> {
        let of_history = self.planned.doubts.first().map(|&(at, _)| {
            let doubts = count(self.planned.doubts.len(), "doubt");
            self.places.origins.remark(
                None,
                at.cell(0, 0),
                format!("a check shows {doubts} about these figures"),
            )
        });
        of_history.into_iter().chain(self.place(self.network.brief_doubts())).collect()
    }

    /// The recorded demand, if the input has a history.
    pub fn history(&self) -> Option<&History> {
        self.planned.history.as_ref()
    }

    /// How the items at each location are supplied; empty unless the input is planning tables.
    pub fn sourcing(&self) -> &[Sourcing] {
        &self.planned.sourcing
    }

    /// Gives each of `faults` its place in the file.
    #[doc(hidden)]
    pub fn place(&self, faults: Vec<stockfront_model::network::Fault>) -> Vec<Remark> {
        let mut remarks = Remarks::default();
        self.places.locate(faults, &mut remarks);
        remarks.placed(&self.places.origins)
    }
}

/// Reads the network in a file, or in a folder of CSV files.
///
/// # Errors
///
/// If the file cannot be read, or is not a valid instance: every fault, each with its place.
pub fn read(path: impl AsRef<Path>) -> Result<Network, InputError> {
    load(path, &ReadOptions::default()).map(|loaded| loaded.network)
}

/// As [`read`], with options, and keeps the warnings.
///
/// # Errors
///
/// As [`read`].
pub fn load(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded, InputError> {
    let path = path.as_ref();
    let name = path.display().to_string();
    let mut draft = Draft::new(&name);
    let outcome = if path.is_dir() {
        no_chain(options)
            .and(no_instance(options))
            .and_then(|()| tables::read_folder(path, options, &mut draft))
    } else {
        read_content(read_file(path), &name, options, &mut draft)
    };
    draft.finish(outcome, options)
}

/// As [`load`], from a stream such as standard input. `name` stands for it in messages.
///
/// # Errors
///
/// As [`read`].
pub fn load_from(source: impl Read, name: &str, options: &ReadOptions) -> Result<Loaded, InputError> {
    let mut draft = Draft::new(name);
    let outcome = read_content(read_bytes(source), name, options, &mut draft);
    draft.finish(outcome, options)
}

/// As [`load`], from tables in memory, each named as its sheet would be. `name` stands for all of them.
/// Messages count their rows from 0.
///
/// ```
/// use stockfront::input::{ReadOptions, load_frames};
/// use stockfront::sheet::Sheet;
///
/// let columns = ["item", "time", "unit_cost", "demand_mean", "demand_sd", "service_level"];
/// let row = vec!["bolt".into(), 4.0.into(), 0.2.into(), 50.0.into(), 9.0.into(), 0.95.into()];
/// let loaded = load_frames(&[&Sheet::new("items", &columns, [row])], "the tables", &ReadOptions::default())?;
/// assert_eq!(loaded.sourcing()[0].bought, 1);
/// # Ok::<(), stockfront::input::InputError>(())
/// ```
///
/// # Errors
///
/// As [`read`].
pub fn load_frames(frames: &[&dyn Frame], name: &str, options: &ReadOptions) -> Result<Loaded, InputError> {
    let mut draft = Draft::new(name);
    let outcome = no_chain(options)
        .and(no_instance(options))
        .and_then(|()| tables::read_frames(frames, options, &mut draft));
    draft.finish(outcome, options)
}

/// Reads a network from YAML or JSON text.
///
/// # Errors
///
/// If the text is not a valid instance.
pub fn from_yaml(text: &str) -> Result<Network, InputError> {
    load_from(text.as_bytes(), "the text", &ReadOptions::default()).map(|loaded| loaded.network)
}

fn read_content(
    bytes: Result<Vec<u8>, Unreadable>,
    name: &str,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(), Halt> {
    let bytes = bytes?;
    if Workbook::recognises(&bytes) {
        no_instance(options)?;
        let mut workbook = Workbook::open(&bytes)?;
        if !willems::chains(&workbook).is_empty() {
            no_tables(options)?;
            return willems::read_workbook(&mut workbook, name, options, draft);
        }
        no_chain(options)?;
        return tables::read_workbook(&mut workbook, name, options, draft);
    }
    no_chain(options)?;
    no_tables(options)?;
    let decoded = Decoder::new(options.charset).decode(&bytes)?;
    if let Some((line, warning)) = decoded.guess {
        draft.warnings.add(Part::Settings, "", Position::new(line, 0), warning);
    }
    let text = &*decoded.text;
    if peers::stockpyl::recognises(text) {
        return Ok(peers::stockpyl::read(text, options, draft)?);
    }
    no_instance(options)?;
    // YAML may begin with the merge key.
    if text.trim_start().strip_prefix('<').is_some_and(|rest| !rest.starts_with('<')) {
        Ok(willems::read_xml(text, options, draft)?)
    } else if peers::snc::recognises(text) {
        peers::snc::read(text, name, options, draft)
    } else if willems::is_csv(text) {
        willems::read_csv(text, name, options, draft)
    } else if tables::is_csv(Path::new(name)) {
        let message = "one table is not a network; name the folder that holds stages.csv and arcs.csv, or items.csv and history.csv";
        Err(Unreadable::new(message).into())
    } else {
        Ok(yaml::read(text, draft)?)
    }
}

fn no_chain(options: &ReadOptions) -> Result<(), Halt> {
    let Some(chain) = options.chain else { return Ok(()) };
    let message = format!(
        "{} chooses from Willems' workbook, which this is not; leave it out",
        Setting::Chain.to(chain)
    );
    Err(Unreadable::new(message).into())
}

fn no_tables(options: &ReadOptions) -> Result<(), Halt> {
    let given = [
        (!options.columns.is_empty()).then(|| Setting::Column.into()),
        options.dates.map(|_| Setting::Dates.into()),
        options
            .changes
            .iter()
            .find(|change| change.planning_setting().is_some())
            .map(|change| Setting::Set.to(change)),
    ];
    let Some(remedy) = given.into_iter().flatten().next() else { return Ok(()) };
    Err(Unreadable::new(format!("{remedy} is for your own tables, in a workbook or a folder; leave it out"))
        .into())
}

fn no_instance(options: &ReadOptions) -> Result<(), Halt> {
    let Some(name) = &options.instance else { return Ok(()) };
    let message = format!(
        "{} chooses from a file of stockpyl, which this is not; leave it out",
        Setting::Instance.to(name)
    );
    Err(Unreadable::new(message).into())
}
