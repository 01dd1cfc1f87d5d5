//! A long CSV file, split into records on one thread while another uses them. Each takes about half the time.

use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};

use super::delimited::records;
use super::long_text::LongText;
use super::{Record, Unreadable};

/// No line is this long, so a row that goes on for longer began with a stray quote.
const LONGEST_ROW: usize = 4 << 20;
/// The blocks that may wait to be used.
const BLOCKS_AHEAD: usize = 2;

/// The records of one block, with their lines. Batches go round, so that their memory is reused.
#[derive(Default)]
struct Batch {
    records: Vec<(u32, csv::StringRecord)>,
    count: usize,
}

impl Batch {
    fn take(&mut self, line: u32, fields: &mut csv::StringRecord) {
        if self.count == self.records.len() {
            self.records.push(Default::default());
        }
        let slot = &mut self.records[self.count];
        slot.0 = line;
        std::mem::swap(&mut slot.1, fields);
        self.count += 1;
    }
}

/// Visits the records in order, up to the first fault of the file or of `visit`.
pub(super) fn read_ahead(
    file: &LongText,
    delimiter: u8,
    mut visit: impl FnMut(Record<'_>) -> Result<(), Unreadable>,
) -> Result<(), Unreadable> {
    let ((filled, to_use), (used, to_fill)) = (sync_channel(BLOCKS_AHEAD), channel());
    std::thread::scope(|scope| {
        let splitter = scope.spawn(move || split(file, delimiter, &to_fill, &filled));
        for batch in to_use {
            for (line, fields) in &batch.records[..batch.count] {
                visit(Record::Line(*line, fields))?;
            }
            // After the last block nobody takes it back.
            let _ = used.send(batch);
        }
        splitter.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn split(
    file: &LongText,
    delimiter: u8,
    to_fill: &Receiver<Batch>,
    filled: &SyncSender<Batch>,
) -> Result<(), Unreadable> {
    let (mut blocks, mut text, mut line) = (file.blocks()?, String::new(), 1);
    loop {
        let is_last = blocks.append_to(&mut text)?;
        let mut batch = Batch { count: 0, ..to_fill.try_recv().unwrap_or_default() };
        let outcome = records(&text, delimiter, line, is_last, |line, fields| {
            batch.take(line, fields);
            Ok(())
        });
        let is_wanted = filled.send(batch).is_ok();
        let (done, next_line) = outcome?;
        if is_last || !is_wanted {
            return Ok(());
        }
        text.drain(..done);
        line = next_line;
        if text.len() > LONGEST_ROW {
            return Err(Unreadable::at(line, "the row does not end; close the quote that it opens"));
        }
    }
}
