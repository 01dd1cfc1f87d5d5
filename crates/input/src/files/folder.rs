//! Which files of a folder are tables.

use std::path::{Path, PathBuf};

use stockfront_model::network::keys::Part;

use super::topic::Topic;
use crate::remark::Diagnostics;
use crate::sheet::read::{Unreadable, quote};

/// Whether the file's name ends as that of a CSV file does.
pub(crate) fn is_csv(path: &Path) -> bool {
    path.extension()
        .is_some_and(|ending| ["csv", "tsv"].iter().any(|known| ending.eq_ignore_ascii_case(known)))
}

/// Whether a file of this name is one of the tables when its folder is read as a network.
#[doc(hidden)]
pub fn is_table(path: &Path) -> bool {
    let is_text = is_csv(path) || path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("txt"));
    is_text && !is_hidden(path) && table_in(path).is_some()
}

/// Programs keep their locks and metadata beside a file, under names that begin like this.
fn is_hidden(path: &Path) -> bool {
    stem(path).starts_with(['.', '~'])
}

pub(super) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The name of the table that a file is named for.
fn table_in(path: &Path) -> Option<&'static str> {
    let stem = stem(path);
    Part::table(&stem).map(Part::name).or_else(|| Topic::table(&stem).map(Topic::name))
}

/// The files of `folder` that hold a table, or might be meant to.
pub(crate) fn files(
    folder: &Path,
    faults: &mut Diagnostics,
    warnings: &mut Diagnostics,
) -> Result<Vec<PathBuf>, Unreadable> {
    let listing = folder.read_dir().and_then(|files| files.map(|file| Ok(file?.path())).collect());
    let mut files: Vec<PathBuf> =
        listing.map_err(|cause| Unreadable::new(format!("cannot read the folder: {cause}")))?;
    files.sort();
    check_endings(&files, faults, warnings);
    files.retain(|file| is_table(file) || is_csv(file) && !is_hidden(file));
    Ok(files)
}

/// Reports the files that have a table's name, but not the ending of a CSV file.
fn check_endings(files: &[PathBuf], faults: &mut Diagnostics, warnings: &mut Diagnostics) {
    let has = |table| files.iter().any(|other| is_table(other) && table_in(other) == Some(table));
    for file in files.iter().filter(|file| !is_table(file) && !is_hidden(file) && file.is_file()) {
        let Some(table) = table_in(file) else { continue };
        let name = quote(&file.file_name().unwrap_or_default().to_string_lossy());
        let is_spreadsheet = file.extension().is_some_and(|ending| {
            ["xlsx", "xlsm", "xls", "ods"].iter().any(|known| ending.eq_ignore_ascii_case(known))
        });
        let is_needed = Part::table(table).is_some() || is_spreadsheet && !has(Part::Stages.name());
        if is_needed && !has(table) {
            faults.add_general(format!(
                "the file {name} cannot be used, as a folder holds CSV files; save it as {table}.csv, or move it away"
            ));
        } else {
            warnings.add_general(format!("the file {name} is not used; only the CSV files of a folder are"));
        }
    }
}
