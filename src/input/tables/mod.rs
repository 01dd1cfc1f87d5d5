//! Instances as tables: the sheets of a workbook, or the CSV files of a folder.

pub(super) mod cell;
mod heading;
mod layout;
mod rows;
mod unit;
mod write;

use std::path::{Path, PathBuf};

use heading::claim;
pub use write::to_sheets;

use super::ReadOptions;
use super::draft::Draft;
use super::keys::{Part, simplified};
use super::remark::{Halt, Origin, Position};
use crate::network::some_ids;
use crate::sheet::read::{
    Decimal, Decoder, Expansion, Notation, Table, Unreadable, Workbook, quote, read_csv, read_file,
};
use rows::{Rows, columns_of};

/// Tables that are plainly meant for people, and so are passed over without a warning.
const FOR_PEOPLE: [&str; 3] = ["notes", "readme", "help"];

/// Whether the file's name ends as that of a CSV file does.
pub(super) fn is_csv(path: &Path) -> bool {
    path.extension()
        .is_some_and(|ending| ["csv", "tsv"].iter().any(|known| ending.eq_ignore_ascii_case(known)))
}

/// Whether a file of this name is one of the tables when its folder is read as a network.
pub fn is_table(path: &Path) -> bool {
    let is_text = is_csv(path) || path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("txt"));
    is_text && !is_hidden(path) && Part::table(&stem(path)).is_some()
}

/// Programs keep their locks and metadata beside a file, under names that begin like this.
fn is_hidden(path: &Path) -> bool {
    stem(path).starts_with(['.', '~'])
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

pub(super) fn read_folder(folder: &Path, options: &ReadOptions, draft: &mut Draft) -> Result<(), Halt> {
    let listing = folder.read_dir().and_then(|files| files.map(|file| Ok(file?.path())).collect());
    let mut files: Vec<PathBuf> =
        listing.map_err(|cause| Unreadable::new(format!("cannot read the folder: {cause}")))?;
    files.sort();
    check_endings(&files, draft);
    files.retain(|file| is_table(file) || is_csv(file) && !is_hidden(file));
    let names: Vec<_> = files.iter().map(|file| stem(file)).collect();
    let mut spent = Expansion::default();
    let mut decoder = Decoder::new(options.charset);
    let mut tables = Vec::new();
    for (part, index) in choose(&names, "CSV file", draft) {
        draft.places.origins.set(part, Origin::Csv { file: files[index].display().to_string() });
        let bytes = read_file(&files[index]).map_err(|cause| Halt(Some(part), cause))?;
        let decoded = decoder.decode(&bytes).map_err(|cause| Halt(Some(part), cause))?;
        if let Some((line, warning)) = decoded.guess {
            draft.warnings.add(part, "", Position::new(line, 0), warning);
        }
        tables.push((part, csv_table(&decoded.text, part, &mut spent)?));
    }
    read_tables(&tables, options, draft);
    Ok(())
}

/// Reports the files that have a table's name, but not the ending of a CSV file.
fn check_endings(files: &[PathBuf], draft: &mut Draft) {
    for file in files.iter().filter(|file| !is_table(file) && !is_hidden(file) && file.is_file()) {
        let Some(part) = Part::table(&stem(file)) else { continue };
        let name = quote(&file.file_name().unwrap_or_default().to_string_lossy());
        if files.iter().any(|other| is_table(other) && Part::table(&stem(other)) == Some(part)) {
            draft
                .warnings
                .add_general(format!("the file {name} is not used; only the CSV files of a folder are"));
        } else {
            draft.faults.add_general(format!(
                "the file {name} cannot be used, as a folder holds CSV files; save it as {}.csv, or move it away",
                part.name()
            ));
        }
    }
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
    let names = workbook.names();
    let chosen: Vec<_> =
        choose(&names, "sheet", draft).into_iter().map(|(part, index)| (part, &*names[index])).collect();
    read_tables(&sheets(workbook, file, &chosen, draft)?, options, draft);
    Ok(())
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

/// Which of `names` holds each part. `noun` says what they are names of.
fn choose(names: &[String], noun: &str, draft: &mut Draft) -> Vec<(Part, usize)> {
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
            (None, _) if matches!(part, Part::Stages | Part::Arcs) => {
                let found = some_ids(names.iter().map(String::as_str), ", ");
                let among = if found.is_empty() { found } else { format!(" among {found}") };
                draft
                    .faults
                    .add_general(format!("there is no {noun} named {name}{among}; add it, or rename one"));
                draft.incomplete |= part == Part::Stages;
            }
            (None, _) => absent.push(name.to_owned()),
        }
    }
    for name in names.iter().filter(|name| Part::table(name).is_none()) {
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

fn read_tables(tables: &[(Part, Table)], options: &ReadOptions, draft: &mut Draft) {
    let found: Vec<_> = tables.iter().filter_map(|(part, table)| Rows::new(*part, table, draft)).collect();
    found.iter().for_each(|rows| rows.check_rest(draft));
    read_rows(&found, options, draft);
}

/// Reads the columns that we know, and passes over the others in silence.
pub(super) fn read_known_columns(tables: &[(Part, &Table)], options: &ReadOptions, draft: &mut Draft) {
    let found: Vec<_> = tables.iter().filter_map(|&(part, table)| Rows::new(part, table, draft)).collect();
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
