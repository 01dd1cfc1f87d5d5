//! Arguments and printing. Each command has a module with its `Args`: its [request](crate::command::request),
//! and where the network comes from and the result goes.

mod bench;
mod check;
mod compare;
mod console;
mod convert;
mod evaluate;
mod example;
mod exit;
mod export;
mod files;
mod front;
mod front_plot;
mod generate;
mod init;
mod job;
mod monitor;
mod network_args;
mod output;
mod report;
mod schema;
mod sensitivity;
mod signals;
mod simulate;
mod site;
mod solve;
mod verify;

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::{LazyLock, OnceLock};

use clap::{CommandFactory, Parser, Subcommand};
use stockfront::solver::SolverName;

use exit::Exit;

/// Decides where a supply chain with returns should hold safety stock
#[derive(Parser)]
#[command(version = version(), max_term_width = 100, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Print no progress and no warnings
    #[arg(long, short, global = true, display_order = 900)]
    quiet: bool,
}

const EXAMPLES: &str = "Examples:
  stockfront example electronics -o electronics.yaml
  stockfront front electronics.yaml
  stockfront solve electronics.yaml --service-time 10";

#[derive(Subcommand)]
enum Command {
    Front(front::Args),
    Solve(solve::Args),
    Compare(compare::Args),
    Sensitivity(sensitivity::Args),
    Report(report::Args),
    Simulate(simulate::Args),
    Evaluate(evaluate::Args),
    Verify(verify::Args),
    Check(check::Args),
    Convert(convert::Args),
    Init(init::Args),
    Example(example::Args),
    Generate(generate::Args),
    Export(export::Args),
    Bench(Box<bench::Args>),
    Site(site::Args),
    Schema(schema::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  stockfront completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// How to start this command again: a program, and its first arguments.
pub type Launcher = (PathBuf, &'static [&'static str]);

static LAUNCHER: OnceLock<Launcher> = OnceLock::new();

/// Runs the command, once in a process, and gives its exit code. The first argument is its name.
/// It needs a `launcher` where the process is another program, such as Python.
pub fn run(arguments: impl IntoIterator<Item = OsString>, launcher: Option<Launcher>) -> u8 {
    if let Some(launcher) = launcher {
        LAUNCHER.get_or_init(|| launcher);
    }
    let cli = Cli::parse_from(arguments);
    console::set_quiet(cli.quiet);
    exit::finish(match cli.command {
        Command::Front(args) => args.run(),
        Command::Solve(args) => args.run(),
        Command::Compare(args) => args.run(),
        Command::Sensitivity(args) => args.run(),
        Command::Report(args) => args.run(),
        Command::Simulate(args) => args.run(),
        Command::Evaluate(args) => args.run(),
        Command::Verify(args) => args.run(),
        Command::Check(args) => args.run(),
        Command::Convert(args) => args.run(),
        Command::Init(args) => args.run(),
        Command::Example(args) => args.run(),
        Command::Generate(args) => args.run(),
        Command::Export(args) => args.run(),
        Command::Bench(args) => args.run(),
        Command::Site(args) => args.run(),
        Command::Schema(args) => args.run(),
        Command::Completions { shell } => completions(shell),
    })
}

/// What `--version` prints after the program's name.
fn version() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| {
        let with_version = |solver: SolverName| Some(format!("{solver} {}", solver.version().ok()?));
        let linked: Vec<String> =
            [SolverName::Highs, SolverName::Microlp].into_iter().filter_map(with_version).collect();
        format!("{}\nsolvers built in: native, enumerate, {}", env!("CARGO_PKG_VERSION"), linked.join(", "))
    });
    &TEXT
}

fn completions(shell: clap_complete::Shell) -> anyhow::Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "stockfront", &mut script);
    files::write(None, |out| out.write_all(&script))?;
    Ok(Exit::Done)
}
