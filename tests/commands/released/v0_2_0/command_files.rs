//! `stockfront::command::files` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::command::files as _;
use stockfront::*;

fn extension(path: &std::path::Path) -> String {
    command::files::extension(path)
}

fn check<'a>(
    inputs: &[&std::path::Path],
    outputs: impl IntoIterator<Item = &'a std::path::Path>,
) -> Result<(), command::Error> {
    command::files::check(inputs, outputs)
}

fn is_stdout(path: &std::path::Path) -> bool {
    command::files::is_stdout(path)
}

fn folder_of(path: &std::path::Path) -> &std::path::Path {
    command::files::folder_of(path)
}

fn write(
    path: &std::path::Path,
    content: impl FnOnce(&mut dyn std::io::Write) -> std::io::Result<()>,
) -> Result<(), command::Error> {
    command::files::write(path, content)
}
