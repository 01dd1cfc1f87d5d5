//! The `stockfront` command.

fn main() -> std::process::ExitCode {
    stockfront::cli::run(std::env::args_os(), None).into()
}
