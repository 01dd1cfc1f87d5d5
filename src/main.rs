//! The `stockfront` command.
#![allow(dead_code)]

mod cli;

fn main() -> std::process::ExitCode {
    cli::main()
}
