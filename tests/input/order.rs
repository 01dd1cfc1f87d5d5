//! Input flows one way: the imports of its crate follow the order of the layers, and form no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A layer may import from those before it.
const LAYERS: [&str; 9] =
    ["sheet", "remark", "files", "rows", "meaning", "estimates", "network", "write", "input"];

/// A path from the root of the crate.
type Name = Vec<String>;

/// For each module, all that it imports from the crate.
type Imports = BTreeMap<Name, Vec<Name>>;

fn read_module(path: &Path, module: Name, imports: &mut Imports) {
    if path.is_dir() {
        for entry in path.read_dir().unwrap() {
            let path = entry.unwrap().path();
            let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let child = if stem == "mod" { module.clone() } else { [module.clone(), vec![stem]].concat() };
            read_module(&path, child, imports);
        }
    } else if path.extension().is_some_and(|ending| ending == "rs") && module != ["lib"] {
        let source = std::fs::read_to_string(path).unwrap();
        let code = source.split("#[cfg(test)]").next().unwrap();
        let lines: Vec<_> = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        imports.insert(module.clone(), paths_in(&lines.join("\n"), &module));
    }
}

/// The paths of the `use` statements, and those that the code spells out from `crate` or `super`.
fn paths_in(code: &str, module: &Name) -> Vec<Name> {
    let statements = code.split(';').filter_map(|text| text.rsplit_once("use ").map(|(_, tree)| tree));
    let words = code.split(|letter: char| !letter.is_alphanumeric() && !"_:".contains(letter));
    let spelled = words.filter(|word| word.starts_with("crate::") || word.starts_with("super::"));
    let mut paths: Vec<String> = spelled.filter(|word| !word.ends_with(':')).map(str::to_owned).collect();
    for tree in statements {
        // rustfmt keeps our imports to one level of braces.
        let (stem, names) = tree.split_once('{').unwrap_or(("", tree));
        let names = names.split([',', '}']).map(str::trim).filter(|name| !name.is_empty());
        paths.extend(names.map(|name| format!("{stem}{name}")));
    }
    let absolute = |path: &String| {
        let mut name = module.clone();
        for segment in path.split("::") {
            match segment {
                "crate" => name.clear(),
                "super" => drop(name.pop()),
                "self" => {}
                _ => name.push(segment.to_owned()),
            }
        }
        name
    };
    paths.iter().map(absolute).collect()
}

/// The module that defines `name`, even where a parent hands it on.
fn home(name: &Name, imports: &Imports) -> Name {
    let length = (0..=name.len()).rev().find(|&length| imports.contains_key(&name[..length]));
    let module = &name[..length.unwrap_or_else(|| panic!("{name:?} is in no module"))];
    let is_source = |path: &&Name| {
        let is_of_child = imports.contains_key(&path[..path.len().min(module.len() + 1)]);
        path.len() > module.len() + 1 && is_of_child && path.last() == name.get(module.len())
    };
    match imports[module].iter().find(is_source) {
        Some(source) => home(source, imports),
        None => module.to_vec(),
    }
}

/// Each pair of sibling modules of which the first, or a module within it, imports from the second.
fn dependencies() -> BTreeSet<(Name, Name)> {
    let mut imports = Imports::new();
    read_module(&crate::common::path("crates/input/src"), Vec::new(), &mut imports);
    let mut pairs = BTreeSet::new();
    for (module, paths) in &imports {
        for source in paths.iter().map(|path| home(path, &imports)) {
            // A parent and its own children never differ, and may import each other.
            if let Some(fork) = module.iter().zip(&source).position(|(one, other)| one != other) {
                pairs.insert((module[..=fork].to_vec(), source[..=fork].to_vec()));
            }
        }
    }
    pairs
}

#[test]
fn no_import_runs_against_the_order_of_the_layers() {
    let rank = |name: &Name| LAYERS.iter().position(|layer| *layer == name[0]).expect("each layer is listed");
    let between_layers: Vec<_> = dependencies().into_iter().filter(|(user, _)| user.len() == 1).collect();
    for (user, source) in &between_layers {
        assert!(rank(source) < rank(user), "{user:?} imports from {source:?}, which comes after it");
        assert_ne!(user[0], "estimates", "estimates take plain series, and nothing from {source:?}");
    }
    assert!(between_layers.iter().any(|(user, source)| user[0] == "network" && source[0] == "estimates"));
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let mut pairs = dependencies();
    // What is left once the modules that import nothing are taken away, again and again, holds a circle.
    while !pairs.is_empty() {
        let (count, users) =
            (pairs.len(), pairs.iter().map(|(user, _)| user.clone()).collect::<BTreeSet<_>>());
        pairs.retain(|(_, source)| users.contains(source));
        assert!(pairs.len() < count, "there is a circle among {pairs:#?}");
    }
}
