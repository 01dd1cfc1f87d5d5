//! `stockfront::program::write` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::program::write as _;
use stockfront::*;

mod Format_ {
    use super::*;

    fn _parts(it: program::write::Format) {
        match it {
            program::write::Format::Lp => {}
            program::write::Format::Mps => {}
            program::write::Format::Nl => {}
            program::write::Format::Gams => {}
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: program::write::Format,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq
    + Eq
    + std::hash::Hash {
        it
    }
    fn of_path(path: impl AsRef<std::path::Path>) -> Option<program::write::Format> {
        program::write::Format::of_path(path)
    }
}

mod Export_ {
    use super::*;

    fn _parts<'a>(it: program::write::Export<'a>) {
        match it {
            program::write::Export { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: program::write::Export<'a>,
    ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug
    {
        it
    }
    fn new<'a>(program: &'a program::Program, network: &network::Network) -> program::write::Export<'a> {
        program::write::Export::new(program, network)
    }
    fn write<'it, 'a>(
        it: &'it program::write::Export<'a>,
        format: program::write::Format,
        out: impl std::io::Write,
    ) -> std::io::Result<()> {
        program::write::Export::write(it, format, out)
    }
    fn write_column_names<'it, 'a>(
        it: &'it program::write::Export<'a>,
        out: impl std::io::Write,
    ) -> std::io::Result<()> {
        program::write::Export::write_column_names(it, out)
    }
    fn write_row_names<'it, 'a>(
        it: &'it program::write::Export<'a>,
        out: impl std::io::Write,
    ) -> std::io::Result<()> {
        program::write::Export::write_row_names(it, out)
    }
}
