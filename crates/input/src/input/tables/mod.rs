//! Instances as tables: the sheets of a workbook, the CSV files of a folder, or frames in memory.

mod book;
pub(super) mod cell;
mod choice;
mod folder;
mod heading;
mod layout;
mod rows;
mod unit;
mod write;

use std::path::Path;

use stockfront_model::network::keys::{Part, simplified};
use stockfront_model::network::some_ids;

pub(super) use book::Book;
pub(super) use choice::{Chosen, missing_column};
pub use choice::{ColumnChoice, UnknownColumn};
pub(super) use folder::is_csv;
pub use folder::is_table;
pub(super) use heading::{Headings, SETTING_COLUMNS, claim, doubtful_claim, slip};
pub(super) use layout::{is_shifted, is_total_name};
pub(super) use rows::read_under;
pub use write::to_sheets;

use super::ReadOptions;
use super::draft::Draft;
use super::planning::{Planning, Topic};
use super::remark::{Halt, Origin, Position};
use crate::sheet::Frame;
use crate::sheet::read::{Decimal, Decoder, Expansion, Notation, Table, Workbook, quote, read_csv};
use book::Source;
use rows::{Rows, columns_of};

/// Tables that are plainly meant for people, and so are passed over without a warning.
const FOR_PEOPLE: [&str; 3] = ["notes", "readme", "help"];

pub(super) fn read_folder(folder: &Path, options: &ReadOptions, draft: &mut Draft) -> Result<(), Halt> {
    let files = folder::files(folder, draft)?;
    read_book(Book::new(Source::Folder(files, Decoder::new(options.charset))), options, draft)
}

pub(super) fn read_frames(
    frames: &[&dyn Frame],
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(), Halt> {
    read_book(Book::new(Source::Frames(frames)), options, draft)
}

fn read_book(mut book: Book<'_, '_>, options: &ReadOptions, draft: &mut Draft) -> Result<(), Halt> {
    let mut planning = Planning::new(&book, options);
    let mut tables = Vec::new();
    for (part, index) in choose(&book, &planning, draft) {
        draft.places.origins.set(part, book.origin(index));
        let is_heading = |field: &str| claim(field, columns_of(part)).is_some();
        let (mut table, guess) = book.table(index, is_heading).map_err(|cause| Halt(Some(part), cause))?;
        if let Some((line, warning)) = guess {
            draft.warnings.add(part, "", Position::new(line, 0), warning);
        }
        if part == Part::Settings {
            planning.take_settings(&mut table, book.origin(index), draft);
        }
        tables.push((part, table));
    }
    let choices = planning.choices(options);
    let found: Vec<_> =
        tables.iter().filter_map(|(part, table)| Rows::new(*part, table, &choices, draft)).collect();
    found.iter().for_each(|rows| rows.check_rest(draft));
    read_rows(&found, options, draft);
    planning.read(&mut book, options, draft);
    Ok(())
}

pub(super) fn csv_table(text: &str, part: Part, spent: &mut Expansion) -> Result<Table, Halt> {
    read_csv(text, |field| claim(field, columns_of(part)).is_some(), spent)
        .map_err(|cause| Halt(Some(part), cause))
}

pub(super) fn read_workbook(
    workbook: &mut Workbook<'_>,
    file: &str,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(), Halt> {
    read_book(Book::new(Source::Workbook(workbook, file)), options, draft)
}

/// The cells of the named sheets.
pub(super) fn sheets(
    workbook: &mut Workbook<'_>,
    file: &str,
    names: &[(Part, &str)],
    draft: &mut Draft,
) -> Result<Vec<(Part, Table)>, Halt> {
    let mut spent = Expansion::default();
    let table = |&(part, name): &(Part, &str)| {
        draft.places.origins.set(part, Origin::Sheet { file: file.to_owned(), sheet: name.to_owned() });
        Ok((part, workbook.table(name, &mut spent).map_err(|cause| Halt(Some(part), cause))?))
    };
    names.iter().map(table).collect()
}

/// Which table of `book` holds each part. Reports those that hold none and are not for `planning`.
fn choose(book: &Book<'_, '_>, planning: &Planning, draft: &mut Draft) -> Vec<(Part, usize)> {
    let (names, noun) = (&book.names, book.noun());
    let holders =
        |part: Part| (0..names.len()).filter(move |&index| Part::table(&names[index]) == Some(part));
    let (mut chosen, mut absent) = (Vec::new(), Vec::new());
    for part in Part::ALL {
        let (name, mut holders) = (part.name(), holders(part));
        match (holders.next(), holders.next()) {
            (Some(index), None) => chosen.push((part, index)),
            (Some(first), Some(second)) => {
                let (first, second) = (quote(&names[first]), quote(&names[second]));
                draft
                    .faults
                    .add_general(format!("the {noun}s {first} and {second} both hold {name}; keep one"));
                draft.incomplete = true;
            }
            (None, _) if matches!(part, Part::Stages | Part::Arcs) && planning.is_network => {}
            (None, _) if matches!(part, Part::Stages | Part::Arcs) => {
                let found = some_ids(names.iter().map(String::as_str), ", ");
                let among = if found.is_empty() { found } else { format!(" among {found}") };
                let other = if part == Part::Stages {
                    ", or give planning tables such as items and history"
                } else {
                    ""
                };
                draft.faults.add_general(format!(
                    "there is no {noun} named {name}{among}; add it, or rename one{other}"
                ));
                draft.incomplete |= part == Part::Stages;
            }
            (None, _) => absent.push(name.to_owned()),
        }
    }
    let lacks = |topic: &Topic| planning.is_network && planning.found.iter().all(|(found, _)| found != topic);
    absent.extend(Topic::ALL.iter().filter(|topic| lacks(topic)).map(|topic| topic.name().to_owned()));
    for (index, name) in names.iter().enumerate() {
        if Part::table(name).is_some() || planning.found.iter().any(|&(_, found)| found == index) {
            continue;
        }
        let unused = format!("the {noun} {} is not used", quote(name));
        match heading::slip(name, &absent) {
            Some(slip) if slip.is_certain => {
                draft.faults.add_general(format!(
                    "unknown {noun} {}; did you mean {:?}?",
                    quote(name),
                    slip.meant
                ));
            }
            Some(slip) => draft.warnings.add_general(format!("{unused}; did you mean {:?}?", slip.meant)),
            None if FOR_PEOPLE.contains(&simplified(name).as_str()) => {}
            None => draft.warnings.add_general(unused),
        }
    }
    chosen
}

/// Reads the columns that we know, and passes over the others in silence.
pub(super) fn read_known_columns(tables: &[(Part, &Table)], options: &ReadOptions, draft: &mut Draft) {
    let found: Vec<_> =
        tables.iter().filter_map(|&(part, table)| Rows::new(part, table, &[], draft)).collect();
    read_rows(&found, options, draft);
}

fn read_rows(tables: &[Rows<'_>], options: &ReadOptions, draft: &mut Draft) {
    let shown_by = |tables: &[&Rows<'_>], by_newer: bool| {
        let numerals = tables.iter().flat_map(|rows| rows.numerals(|key| key.is_newer == by_newer));
        Notation::shown_by(numerals.map(|(text, _)| text))
    };
    draft.tolerates_newer = true;
    for rows in tables {
        // Files with different separators were saved under different conventions.
        let alike: Vec<_> =
            tables.iter().filter(|other| other.table.delimiter == rows.table.delimiter).collect();
        let notation = options.decimal.map(Notation::Stated);
        let notation = notation.or_else(|| shown_by(&[rows], false)).or_else(|| shown_by(&alike, false));
        // Newer columns may settle what the others leave open, but must not change what they mean.
        let fallback =
            match (rows.table.delimiter, shown_by(&[rows], true).or_else(|| shown_by(&alike, true))) {
                (_, Some(point @ Notation::Shown(Decimal::Point))) => point,
                (Some(b','), _) => Notation::Plain,
                (_, shown) => shown.unwrap_or(Notation::Unknown),
            };
        rows.read(notation.unwrap_or(fallback), draft);
    }
}
