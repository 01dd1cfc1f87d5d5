//! The table of crates in docs/architecture.md is true.

use std::fs;
use std::path::Path;

use super::files_under;
use crate::common::path;

/// The folder of a crate's sources, the crates that it uses, and its modules from the lowest up.
fn rows() -> Vec<(String, String, Vec<String>)> {
    let page = fs::read_to_string(path("docs/architecture.md")).unwrap();
    let row = |line: &str| {
        let cells: Vec<&str> = line.strip_prefix("| [`")?.split('|').collect();
        let folder = cells[0].split_once("(../")?.1.split_once(')')?.0;
        let modules = cells[2].split(',').map(|module| module.trim().trim_matches('`').to_owned());
        Some((folder.to_owned(), cells[1].to_owned(), modules.collect()))
    };
    let rows: Vec<_> = page.lines().filter_map(row).collect();
    assert_eq!(rows.len(), 1 + fs::read_dir(path("crates")).unwrap().count());
    rows
}

/// The module of its crate that a file belongs to.
fn module_of(file: &Path, folder: &Path) -> String {
    let first = file.strip_prefix(folder).unwrap().iter().next().unwrap();
    first.to_str().unwrap().trim_end_matches(".rs").to_owned()
}

#[test]
fn each_crate_uses_the_crates_that_the_table_names() {
    for (folder, uses, _) in rows() {
        let manifest = fs::read_to_string(path(&folder).join("../Cargo.toml")).unwrap();
        let dependencies = manifest.split("\n[").find(|table| table.starts_with("dependencies]")).unwrap();
        for name in ["model", "input", "solver", "study"] {
            let is_named = uses.contains(name) || uses.contains("all four");
            assert_eq!(dependencies.contains(&format!("stockfront-{name}")), is_named, "{folder} and {name}");
        }
    }
}

#[test]
fn every_module_is_listed_and_uses_none_that_comes_after_it() {
    for (folder, _, modules) in rows() {
        let folder = path(&folder);
        let mut seen = Vec::new();
        for file in files_under(&folder).iter().filter(|file| file.extension().is_some_and(|end| end == "rs"))
        {
            let module = module_of(file, &folder);
            if ["lib", "main"].contains(&module.as_str()) {
                continue;
            }
            let place = modules.iter().position(|listed| *listed == module);
            let place = place.unwrap_or_else(|| panic!("the table lacks {}", file.display()));
            seen.push(place);
            let text = fs::read_to_string(file).unwrap();
            // A module's own tests may use anything.
            let code = text
                .split("\nmod tests {")
                .next()
                .unwrap()
                .lines()
                .filter(|line| !line.trim().starts_with("//"));
            for (line, later) in
                code.flat_map(|line| modules[place + 1..].iter().map(move |later| (line, later)))
            {
                assert!(!line.contains(&format!("crate::{later}::")), "{}: {line}", file.display());
            }
        }
        assert!((0..modules.len()).all(|place| seen.contains(&place)), "{modules:?} has a module too many");
    }
}
