//! The manual's links lead somewhere.

use std::fs;
use std::path::Path;

use super::docs::{pages, parts};

fn prose(page: &str) -> String {
    parts(page).into_iter().filter(|(fence, _)| fence.is_none()).map(|(_, text)| text).collect()
}

/// Whether a page has a heading that GitHub gives this anchor.
fn has_anchor(file: &Path, anchor: &str) -> bool {
    let kept = |character: &char| character.is_alphanumeric() || " -_".contains(*character);
    let slug =
        |heading: &str| heading.trim_start_matches('#').trim().chars().filter(kept).collect::<String>();
    let text = prose(&fs::read_to_string(file).unwrap());
    text.lines().any(|line| line.starts_with('#') && slug(line).to_lowercase().replace(' ', "-") == anchor)
}

#[test]
fn relative_links_resolve() {
    let (mut links, mut broken) = (0, Vec::new());
    for (file, page) in pages() {
        let prose = prose(&page);
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split([')', ' ']).next());
        for link in targets.filter(|link| !link.contains(':')) {
            let (name, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if name.is_empty() { file.clone() } else { file.parent().unwrap().join(name) };
            if !(target.exists() && (anchor.is_empty() || has_anchor(&target, anchor))) {
                broken.push(format!("{}: {link}", file.display()));
            }
            links += 1;
        }
    }
    assert!(broken.is_empty() && links > 0, "{broken:#?}");
}
