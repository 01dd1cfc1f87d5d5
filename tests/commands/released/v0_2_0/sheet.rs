//! `stockfront::sheet` in 0.2.0. Written by `scripts/pin_api.py`. Never edit it.

use stockfront::sheet as _;
use stockfront::*;

mod Datum_ {
    use super::*;

    fn _parts<'a>(it: sheet::Datum<'a>) {
        match it {
            sheet::Datum::Missing => {}
            sheet::Datum::Text(field_0) => {
                let _: &'a str = field_0;
            }
            sheet::Datum::Number(field_0) => {
                let _: f64 = field_0;
            }
            sheet::Datum::Flag(field_0) => {
                let _: bool = field_0;
            }
            sheet::Datum::Date(field_0) => {
                let _: i32 = field_0;
            }
            sheet::Datum::Duration(field_0) => {
                let _: f64 = field_0;
            }
            _ => {}
        }
    }
    fn _traits_0<'a>(
        it: sheet::Datum<'a>,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + Copy
    + std::fmt::Debug
    + PartialEq {
        it
    }
}

mod Frame_ {
    use super::*;

    fn _supertraits(it: impl sheet::Frame) -> impl Sized {
        it
    }
    fn _object(it: &dyn sheet::Frame) {}
    struct Least;
    impl sheet::Frame for Least {
        fn name(self: &Self) -> &str {
            unimplemented!()
        }
        fn columns(self: &Self) -> &[String] {
            unimplemented!()
        }
        fn row_count(self: &Self) -> usize {
            unimplemented!()
        }
        fn cell(self: &Self, row: usize, column: usize) -> sheet::Datum<'_> {
            unimplemented!()
        }
    }
    struct Most;
    impl sheet::Frame for Most {
        fn name(self: &Self) -> &str {
            unimplemented!()
        }
        fn columns(self: &Self) -> &[String] {
            unimplemented!()
        }
        fn row_count(self: &Self) -> usize {
            unimplemented!()
        }
        fn cell(self: &Self, row: usize, column: usize) -> sheet::Datum<'_> {
            unimplemented!()
        }
    }
    fn name<'it, Own: sheet::Frame>(it: &'it Own) -> &'it str {
        sheet::Frame::name(it)
    }
    fn columns<'it, Own: sheet::Frame>(it: &'it Own) -> &'it [String] {
        sheet::Frame::columns(it)
    }
    fn row_count<'it, Own: sheet::Frame>(it: &'it Own) -> usize {
        sheet::Frame::row_count(it)
    }
    fn cell<'it, Own: sheet::Frame>(it: &'it Own, row: usize, column: usize) -> sheet::Datum<'it> {
        sheet::Frame::cell(it, row, column)
    }
}

mod Sheet_ {
    use super::*;

    fn _parts(it: sheet::Sheet) {
        match it {
            sheet::Sheet { .. } => {}
        }
    }
    fn _traits_0<'a>(
        it: sheet::Sheet,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + sheet::Frame
    + Clone
    + std::fmt::Debug
    + PartialEq {
        it
    }
    fn new(name: &str, columns: &[&str], rows: impl IntoIterator<Item = Vec<sheet::Cell>>) -> sheet::Sheet {
        sheet::Sheet::new(name, columns, rows)
    }
    fn name<'it>(it: &'it sheet::Sheet) -> &'it str {
        sheet::Sheet::name(it)
    }
    fn columns<'it>(it: &'it sheet::Sheet) -> &'it [String] {
        sheet::Sheet::columns(it)
    }
    fn rows<'it>(it: &'it sheet::Sheet) -> &'it [Vec<sheet::Cell>] {
        sheet::Sheet::rows(it)
    }
    fn write_csv<'it>(it: &'it sheet::Sheet, out: &mut dyn std::io::Write) -> std::io::Result<()> {
        sheet::Sheet::write_csv(it, out)
    }
}

mod Cell_ {
    use super::*;

    fn _parts(it: sheet::Cell) {
        match it {
            sheet::Cell::Empty => {}
            sheet::Cell::Text(field_0) => {
                let _: String = field_0;
            }
            sheet::Cell::Number(field_0) => {
                let _: f64 = field_0;
            }
            sheet::Cell::Flag(field_0) => {
                let _: bool = field_0;
            }
            _ => {}
        }
    }
    fn _traits_0<'a, T: Into<sheet::Cell>>(
        it: sheet::Cell,
    ) -> impl Send
    + Sync
    + Unpin
    + std::panic::UnwindSafe
    + std::panic::RefUnwindSafe
    + Clone
    + std::fmt::Debug
    + PartialEq
    + From<&'a str>
    + From<String>
    + From<f64>
    + From<usize>
    + From<Periods>
    + From<Cost>
    + From<bool>
    + From<Option<T>> {
        it
    }
}

fn write_xlsx(sheets: &[sheet::Sheet], out: &mut dyn std::io::Write) -> std::io::Result<()> {
    sheet::write_xlsx(sheets, out)
}
