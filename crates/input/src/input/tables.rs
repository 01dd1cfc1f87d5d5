//! Runs the steps for tables: the sheets of a workbook, the CSV files of a folder, or frames in memory.

use std::path::Path;

use stockfront_model::network::keys::{Part, simplified};
use stockfront_model::network::some_ids;

use crate::files::book::{Book, Source};
use crate::files::folder;
use crate::files::topic::Topic;
use crate::meaning::draft::Draft;
use crate::meaning::options::ReadOptions;
use crate::meaning::table::{Rows, columns_of, read_rows};
use crate::network::planning::Planning;
use crate::remark::{Halt, Position};
use crate::rows::heading::{claim, slip};
use crate::sheet::Frame;
use crate::sheet::read::{Decoder, Workbook, quote};

/// Tables that are plainly meant for people, and so are passed over without a warning.
const FOR_PEOPLE: [&str; 3] = ["notes", "readme", "help"];

pub(super) fn read_folder(folder: &Path, options: &ReadOptions, draft: &mut Draft) -> Result<(), Halt> {
    let files = folder::files(folder, &mut draft.faults, &mut draft.warnings)?;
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

pub(super) fn read_workbook(
    workbook: &mut Workbook<'_>,
    file: &str,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(), Halt> {
    read_book(Book::new(Source::Workbook(workbook, file)), options, draft)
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
        match slip(name, &absent) {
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
