//! Where tables come from: the CSV files of a folder, the sheets of a workbook, or frames in memory.

use std::path::PathBuf;

use stockfront_model::diagnostic::Message;

use super::folder::stem;
use crate::remark::Origin;
use crate::sheet::Frame;
use crate::sheet::read::{
    Decoder, Expansion, Stream, Table, Unreadable, Workbook, frame_table, read_csv, read_file,
};

/// Named tables, which are read when they are asked for.
pub(crate) struct Book<'a, 'b> {
    pub names: Vec<String>,
    source: Source<'a, 'b>,
    spent: Expansion,
}

pub(crate) enum Source<'a, 'b> {
    Folder(Vec<PathBuf>, Decoder),
    /// A workbook, and the name of its file.
    Workbook(&'a mut Workbook<'b>, &'a str),
    Frames(&'a [&'a dyn Frame]),
}

/// A table, and if its character set had to be guessed, the line and the warning.
type Opened<T> = Result<(T, Option<(u32, Message)>), Unreadable>;

impl<'a, 'b> Book<'a, 'b> {
    pub(crate) fn new(source: Source<'a, 'b>) -> Self {
        let names = match &source {
            Source::Folder(files, _) => files.iter().map(|file| stem(file)).collect(),
            Source::Workbook(workbook, _) => workbook.names(),
            Source::Frames(frames) => frames.iter().map(|frame| frame.name().to_owned()).collect(),
        };
        Self { names, source, spent: Expansion::default() }
    }

    /// What holds a table here.
    pub fn noun(&self) -> &'static str {
        match self.source {
            Source::Folder(..) => "CSV file",
            Source::Workbook(..) => "sheet",
            Source::Frames(_) => "table",
        }
    }

    pub fn origin(&self, index: usize) -> Origin {
        let name = self.names[index].clone();
        match &self.source {
            Source::Folder(files, _) => Origin::Csv { file: files[index].display().to_string() },
            Source::Workbook(_, file) => Origin::Sheet { file: (*file).to_owned(), sheet: name },
            Source::Frames(frames) => Origin::Frame { name, columns: frames[index].columns().to_vec() },
        }
    }

    /// A whole table. `is_heading` helps to find what separates the fields of a CSV file.
    pub fn table(&mut self, index: usize, is_heading: impl Fn(&str) -> bool) -> Opened<Table> {
        match &mut self.source {
            Source::Folder(files, decoder) => {
                let bytes = read_file(&files[index])?;
                let decoded = decoder.decode(&bytes)?;
                Ok((read_csv(&decoded.text, is_heading, &mut self.spent)?, decoded.guess))
            }
            Source::Workbook(workbook, _) => Ok((workbook.table(&self.names[index], &mut self.spent)?, None)),
            Source::Frames(frames) => Ok((frame_table(frames[index], usize::MAX, &mut self.spent)?, None)),
        }
    }

    /// As [`table`](Self::table), for one that may be too long to hold.
    pub fn stream(&mut self, index: usize, is_heading: impl Fn(&str) -> bool) -> Opened<Stream<'a>> {
        match &mut self.source {
            Source::Folder(files, decoder) => Stream::of_file(&files[index], decoder, is_heading),
            Source::Workbook(..) => Ok((Stream::of_table(self.table(index, is_heading)?.0), None)),
            Source::Frames(frames) => Ok((Stream::of_frame(frames[index])?, None)),
        }
    }
}
