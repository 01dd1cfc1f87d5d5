//! The manual's commands run, and print what it shows.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use super::{Scratch, files_under};
use crate::common::{path, process};

pub fn pages() -> Vec<(PathBuf, String)> {
    let folders = ["docs", "models", "instances"].map(path).into_iter().filter(|folder| folder.is_dir());
    let files = folders.flat_map(|folder| files_under(&folder)).chain([path("README.md")]);
    let pages = files.filter(|file| file.extension().is_some_and(|ending| ending == "md"));
    pages.map(|page| (page.clone(), fs::read_to_string(page).unwrap())).collect()
}

/// A page cut at its fences: each part with the words after its opening fence, or `None` for prose.
pub fn parts(page: &str) -> Vec<(Option<&str>, String)> {
    let mut parts = vec![(None, String::new())];
    for line in page.lines() {
        let (fence, text) = parts.last_mut().unwrap();
        match line.trim_start().strip_prefix("```") {
            Some(words) => {
                let opened = fence.is_none().then_some(words);
                parts.push((opened, String::new()));
            }
            None => *text += &format!("{line}\n"),
        }
    }
    parts
}

/// Runs a line in a shell, so that it may redirect and pipe, and gives what it printed.
fn run(scratch: &Scratch, line: &str) -> Result<String, String> {
    let script = format!("set -o pipefail; stockfront() {{ \"$0\" \"$@\"; }}; {line}");
    let mut shell = Command::new("bash");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_stockfront")]).current_dir(scratch.path(""));
    let output = process::output(shell);
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    if output.status.success() { Ok(printed) } else { Err(format!("{line}\n{printed}")) }
}

/// In an `sh` block each `stockfront` line is run. A block marked `file=NAME` is saved under that
/// name, and the lines of one marked `checked` must be among those that the last `sh` block printed.
fn follow(page: &str) -> Result<usize, String> {
    let (scratch, mut printed, mut count) = (Scratch::new(), String::new(), 0);
    for (fence, text) in parts(page) {
        let words: Vec<&str> = fence.unwrap_or_default().split_whitespace().collect();
        if let Some(name) = words.iter().find_map(|word| word.strip_prefix("file=")) {
            scratch.write(name, &text);
        } else if words == ["sh"] {
            printed.clear();
            for line in text
                .replace("\\\n", " ")
                .lines()
                .map(str::trim)
                .filter(|line| line.starts_with("stockfront "))
            {
                printed += &run(&scratch, line)?;
                count += 1;
            }
        } else if words.contains(&"checked")
            && let Some(line) = text.lines().find(|line| {
                !["", "..."].contains(&line.trim()) && !printed.lines().any(|real| real == *line)
            })
        {
            return Err(format!("this line is shown but not printed:\n{line}\nprinted:\n{printed}"));
        }
    }
    Ok(count)
}

#[cfg(unix)]
#[test]
fn the_commands_shown_run() {
    let (mut commands, mut failures) = (0, String::new());
    for (file, page) in pages() {
        match follow(&page) {
            Ok(count) => commands += count,
            Err(failure) => failures += &format!("{}: {failure}\n", file.display()),
        }
    }
    assert!(failures.is_empty() && commands > 0, "{failures}");
}
