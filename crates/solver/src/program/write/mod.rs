//! Programs as files that other solvers read.
//!
//! ```
//! # mod stockfront { pub use {stockfront_input::*, stockfront_model::*, stockfront_solver::*}; }
//! # std::env::set_current_dir("../..").unwrap();
//! use stockfront::formulation::ModelOptions;
//! use stockfront::plan::Problem;
//! use stockfront::program::write::{Export, Format};
//! use stockfront::solver::{Budget, linear_model};
//!
//! let network = stockfront::input::read("instances/minner-1.yaml")?;
//! let model = linear_model(Problem::new(&network, None), &ModelOptions::default(), &Budget::default())?;
//! let mut file = Vec::new();
//! Export::new(model.program(), &network).write(Format::Lp, &mut file)?;
//! assert!(String::from_utf8(file)?.contains("Subject To"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod gams;
mod lp;
mod mps;
mod nl;
mod text;

use std::io::{self, BufWriter, Write};
use std::path::Path;

use stockfront_model::digest::digest;
use stockfront_model::network::Network;

use super::{Column, ColumnId, Domain, Names, Program, Row, Sense};

/// The name of the objective.
const OBJECTIVE: &str = "cost";

/// How the name of the column that is fixed at 1 begins.
#[doc(hidden)]
pub const MARKER_PREFIX: &str = "one_";

/// A file format for programs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// CPLEX LP. Each square root becomes a quadratic row.
    Lp,
    /// Free MPS, for linear programs only.
    Mps,
    /// AMPL's `.nl`, as text. It holds no names: see [`Export::write_column_names`].
    Nl,
    /// GAMS. Once solved, the model writes a solution file that `stockfront::plan_file` reads.
    Gams,
}

impl Format {
    /// The format that the ending `.lp`, `.mps`, `.nl` or `.gms` stands for.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "lp" => Some(Self::Lp),
            "mps" => Some(Self::Mps),
            "nl" => Some(Self::Nl),
            "gms" => Some(Self::Gams),
            _ => None,
        }
    }
}

/// A program, ready to be written.
///
/// Its files have one more column than the program, fixed at 1. That column carries the objective's
/// constant, which readers disagree on, and its name ties a solution file to the network. It
/// comes after the times in every format, so a solution that names it has lost none of them.
#[derive(Clone, Debug)]
pub struct Export<'a> {
    program: &'a Program,
    one: Column,
    /// Some readers refuse a file without rows.
    spare_row: Option<Row>,
    /// What the labels in the names stand for.
    legend: Vec<String>,
    /// How many of the first columns are the times that make up a plan.
    time_count: usize,
}

impl<'a> Export<'a> {
    /// `program` must be a model of `network`.
    pub fn new(program: &'a Program, network: &Network) -> Self {
        let names = Names::new(network);
        let stages = 0..network.nodes().len();
        let respelled = stages.clone().filter(|&stage| names.label(stage) != network.id(stage));
        Self {
            legend: respelled
                .map(|stage| {
                    format!("{} stands for the stage \"{}\".", names.label(stage), network.id(stage))
                })
                .collect(),
            time_count: 2 * stages.len(),
            ..Self::with_marker(program, Markers::new(network, &names).current)
        }
    }

    /// For a solution that is read back by position, not by name.
    pub(crate) fn unmarked(program: &'a Program) -> Self {
        Self::with_marker(program, "one".to_owned())
    }

    fn with_marker(program: &'a Program, name: String) -> Self {
        let spare_row = program.rows.is_empty().then(|| Row {
            name: "unit".to_owned(),
            terms: vec![(ColumnId(program.columns.len()), 1.0)],
            sense: Sense::Equal,
            right_side: 1.0,
        });
        let (domain, cost) = (Domain::Continuous, program.constant);
        let one = Column { name, domain, lower: 1.0, upper: 1.0, cost, start: Some(1.0) };
        Self { program, one, spare_row, legend: Vec::new(), time_count: 0 }
    }

    /// Writes the program.
    ///
    /// # Errors
    ///
    /// Those of `out`, or [`io::ErrorKind::InvalidInput`] for square roots in MPS.
    pub fn write(&self, format: Format, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        match format {
            Format::Lp => lp::write(self, &mut out),
            Format::Mps => mps::write(self, &mut out),
            Format::Nl => nl::write(self, &mut out),
            Format::Gams => gams::write(self, &mut out),
        }?;
        out.flush()
    }

    /// Writes the `.col` file that belongs beside an `.nl` file.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_column_names(&self, out: impl Write) -> io::Result<()> {
        write_lines(nl::column_order(self).into_iter().map(|id| self.name(id)), out)
    }

    /// Writes the `.row` file that belongs beside an `.nl` file.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_row_names(&self, out: impl Write) -> io::Result<()> {
        write_lines(self.rows().iter().map(|row| row.name.as_str()).chain([OBJECTIVE]), out)
    }

    /// The fixed column comes last.
    fn columns(&self) -> impl Iterator<Item = &Column> + Clone {
        self.program.columns.iter().chain([&self.one])
    }

    fn times(&self) -> impl Iterator<Item = &Column> {
        self.columns().take(self.time_count)
    }

    fn column_count(&self) -> usize {
        self.program.columns.len() + 1
    }

    fn column(&self, id: ColumnId) -> &Column {
        self.program.columns.get(id.0).unwrap_or(&self.one)
    }

    fn name(&self, id: ColumnId) -> &str {
        &self.column(id).name
    }

    fn rows(&self) -> &[Row] {
        if self.spare_row.is_some() { self.spare_row.as_slice() } else { &self.program.rows }
    }

    /// The number of rows that each column appears in.
    fn column_lengths(&self) -> Vec<usize> {
        let mut lengths = vec![0; self.column_count()];
        for (column, _) in self.rows().iter().flat_map(|row| &row.terms) {
            lengths[column.0] += 1;
        }
        lengths
    }

    /// The times, the columns with a cost, and those that a reader would otherwise never meet.
    fn leading_columns(&self) -> impl Iterator<Item = &Column> {
        let others = self.columns().zip(self.column_lengths()).skip(self.time_count);
        let charged = others.filter(|(column, length)| column.cost != 0.0 || *length == 0);
        self.times().chain(charged.map(|(column, _)| column))
    }

    fn write_notes(&self, comment: char, out: &mut impl Write) -> io::Result<()> {
        self.program.notes.iter().chain(&self.legend).try_for_each(|note| text::comment(comment, note, out))
    }
}

/// The names of the fixed column. They change with whatever gives the other names and their values
/// a meaning: the stage behind each label, and the time step.
#[doc(hidden)]
pub struct Markers {
    pub current: String,
    /// In the exports of release 0.1.0, whose LP files have it before the times.
    pub first_release: String,
}

impl Markers {
    pub fn new(network: &Network, names: &Names) -> Self {
        let stage = |stage| digest(format!("{} {}", names.label(stage), network.id(stage)).as_bytes());
        let step = digest(&network.time_step().0.to_le_bytes());
        let digits = (0..network.nodes().len()).map(stage).fold(step, u64::wrapping_add) as u32;
        let name = |digits: u32| format!("{MARKER_PREFIX}{digits:08x}");
        Self { current: name(!digits), first_release: name(digits) }
    }
}

fn write_lines<'a>(mut lines: impl Iterator<Item = &'a str>, out: impl Write) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    lines.try_for_each(|line| writeln!(out, "{line}"))?;
    out.flush()
}
