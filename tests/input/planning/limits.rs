//! Tables beyond the limits are refused before they fill the memory.

use stockfront::input::{self, ReadOptions};
use stockfront::sheet::{Datum, Frame};

use super::{assert_says, shop};

#[test]
fn a_history_of_over_4_gib_is_not_read() {
    let folder = shop().folder();
    let history = std::fs::File::options().append(true).open(folder.path().join("history.csv")).unwrap();
    history.set_len((4 << 30) + 1).unwrap();
    assert_says(&input::read(folder.path()).unwrap_err().faults, &["history.csv", "4 GiB", "4097 MiB"]);
}

struct Endless;

impl Frame for Endless {
    fn name(&self) -> &str {
        "history"
    }

    fn columns(&self) -> &[String] {
        &[]
    }

    fn row_count(&self) -> usize {
        50_000_001
    }

    fn cell(&self, _: usize, _: usize) -> Datum<'_> {
        unreachable!("the number of rows is enough to refuse the table")
    }
}

#[test]
fn a_history_of_over_50_million_rows_is_not_read() {
    let error = input::load_frames(&[&Endless], "the tables", &ReadOptions::default()).unwrap_err();
    assert_says(&error.faults, &["table history", "50000000 rows"]);
}

#[test]
fn an_open_quote_does_not_swallow_the_history() {
    shop().and("history", "2024-01-22,\"A,east,1\n2024-01-29,A,east,1").fails(&["line 5", "quote"]);
}
