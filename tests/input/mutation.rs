//! Damaged files give a network or an error, never a panic.

use std::fs;
use std::io::{Cursor, Read};

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use stockfront::input::{self, ReadOptions};

use super::workbooks::archive;
use super::{Outcome, fixture, load_bytes, willems};

const SPLICES: [&str; 26] = [
    "-",
    "1e308",
    "1e-320",
    "nan",
    "0",
    "4294967295",
    "99999999999999999999",
    ",",
    ";",
    "\"",
    "'",
    "\n",
    "\r",
    "[",
    "{",
    "}",
    ": ",
    "&a ",
    "*a",
    "<<: ",
    "<",
    "|",
    "\\",
    "%",
    "é",
    "\0",
];

fn mutated(original: &[u8], rng: &mut ChaCha8Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..rng.random_range(1..=3) {
        let start = rng.random_range(0..=bytes.len());
        let end = bytes.len().min(start + rng.random_range(0..12));
        let replacement = match rng.random_range(0..4) {
            0 => Vec::new(),
            1 => bytes[start..end].repeat(2),
            2 => (start..end).map(|_| rng.random()).collect(),
            _ => SPLICES.choose(rng).unwrap().as_bytes().to_vec(),
        };
        bytes.splice(start..end, replacement);
    }
    bytes
}

/// Runs `attempt` with each seed. Some of the damage must be harmless and some not, or the test is blind.
fn survive(seeds: u64, mut attempt: impl FnMut(&mut ChaCha8Rng) -> Outcome) {
    let mut read = 0;
    for seed in 0..seeds {
        match attempt(&mut ChaCha8Rng::seed_from_u64(seed)) {
            Ok(loaded) => read += u64::from(loaded.doubts().iter().all(|doubt| !doubt.place.is_empty())),
            Err(error) => {
                assert!(!error.faults.is_empty(), "seed {seed}");
                // What a parser's caught panic is reported as.
                assert!(!error.to_string().contains("its parts do not fit together"), "seed {seed}");
            }
        }
    }
    assert!(0 < read && read < seeds, "{read} of {seeds} were read");
}

#[test]
fn text_files() {
    let [yaml, json] = ["instance.yaml", "instance.json"].map(|name| fs::read(fixture(name)).unwrap());
    for original in [&yaml, &json, willems::XML.as_bytes(), willems::CSV.as_bytes()] {
        survive(3000, |rng| load_bytes("n", mutated(original, rng)));
    }
}

#[test]
fn csv_folders() {
    let folder = tempfile::tempdir().unwrap();
    let names = ["stages.csv", "arcs.csv", "returns.csv", "correlations.csv", "settings.csv"];
    survive(1500, |rng| {
        let victim = *names.choose(rng).unwrap();
        for name in names {
            let bytes = fs::read(fixture("csv").join(name)).unwrap();
            fs::write(folder.path().join(name), if name == victim { mutated(&bytes, rng) } else { bytes })
                .unwrap();
        }
        input::load(folder.path(), &ReadOptions::default())
    });
}

/// Damage to the archive itself only fails its checksums, so the parts are damaged and packed again.
#[test]
fn the_parts_of_workbooks() {
    for name in ["instance.xlsx", "instance.ods"] {
        let mut original = zip::ZipArchive::new(Cursor::new(fs::read(fixture(name)).unwrap())).unwrap();
        let mut parts = Vec::new();
        for index in 0..original.len() {
            let (mut part, mut content) = (original.by_index(index).unwrap(), Vec::new());
            part.read_to_end(&mut content).unwrap();
            parts.push((part.name().unwrap().to_string(), content));
        }
        parts
            .retain(|(part, _)| !part.contains("theme") && (name.ends_with("xlsx") || part == "content.xml"));
        survive(600, |rng| {
            let mut parts = parts.clone();
            let victim = rng.random_range(0..parts.len());
            parts[victim].1 = mutated(&parts[victim].1, rng);
            load_bytes(name, archive(parts.iter().map(|(name, content)| (name.as_str(), content.as_slice()))))
        });
    }
}

#[test]
fn the_bytes_of_workbooks() {
    for name in ["instance.xls", "instance.xlsx"] {
        let original = fs::read(fixture(name)).unwrap();
        survive(1500, |rng| {
            let mut bytes = original.clone();
            bytes[rng.random_range(0..original.len())] = rng.random();
            load_bytes(name, bytes)
        });
    }
}
