//! A solution file that was cut short never passes for another plan.

use stockfront::plan_file::{PlanFile, PlanFileError};

use super::outside::Outside::{Cbc, Glpk, Highs, Scip};
use super::{Desk, assert_holds};
use crate::common;

/// Cuts the file at each byte of its start, and of each line that names a time or the marker, and at the
/// end of every other line. What is left must be refused or give the plan of the whole file; the
/// number of cuts that give another plan with a warning is returned.
#[track_caller]
pub fn warned_cuts(desk: &Desk, file: &str) -> usize {
    let (network, text) = (desk.network(), desk.read(file));
    let whole = PlanFile::open(desk.path(file)).unwrap();
    let plan = whole.plan(&network, None).unwrap();
    assert_eq!(whole.warnings(&network, None), [""; 0], "{file}");
    let mut warned = 0;
    for end in cuts(&text) {
        // An AMPL solution needs its place beside the names.
        let cut = PlanFile::from_reader(&text.as_bytes()[..end], desk.path(file).to_str().unwrap()).unwrap();
        match cut.plan(&network, None) {
            Err(PlanFileError::Unreadable { .. }) => {}
            Ok(same) if same == plan => {}
            other => {
                assert!(!cut.warnings(&network, None).is_empty(), "{file}:\n{}\n{other:?}", &text[..end]);
                warned += 1;
            }
        }
    }
    warned
}

fn cuts(text: &str) -> Vec<usize> {
    const START: usize = 1000;
    let (mut cuts, mut start) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        let is_read = |word: &str| ["S_", "SI_", "one_"].iter().any(|role| word.starts_with(role));
        let matters = start < START || line.split_whitespace().any(is_read);
        cuts.extend(start..start + if matters { line.len() } else { 1 });
        start += line.len();
    }
    cuts
}

#[test]
fn every_cut_of_a_real_solvers_file_is_refused_or_loses_nothing() {
    let desk = Desk::minner();
    for formulation in ["compact", "indexed"] {
        for model in ["lp", "mps"].map(|ending| format!("{formulation}.{ending}")) {
            desk.run("export", &format!("--formulation {formulation} -o {model}"), 0);
            for solver in [Cbc, Glpk, Highs, Scip].into_iter().filter(|solver| solver.is_installed()) {
                solver.solve(&[desk.path(&model)]);
                let styles = if solver == Highs { &["", "-pretty", "-sparse"][..] } else { &[""] };
                for file in styles.iter().map(|style| format!("{model}.{}{style}", solver.name())) {
                    assert_eq!(warned_cuts(&desk, &file), 0, "{file}");
                }
            }
        }
    }
}

/// The solvers wrote these for exports of Minner's first example by release 0.1.0, in whose LP files the
/// marker comes before the times. Only CBC's file of one has nothing to show where it ends.
#[test]
fn solutions_of_the_first_releases_exports_still_open() {
    let desk = Desk::minner();
    for entry in std::fs::read_dir(common::path("tests/data/format-1/solutions")).unwrap() {
        let (name, path) =
            entry.map(|entry| (entry.file_name().into_string().unwrap(), entry.path())).unwrap();
        desk.write(&name, std::fs::read(path).unwrap());
        // Minner (2001), Table 1.
        common::assert_close(desk.cost("evaluate", &name), 167.547, 5e-6, &name);
        assert_eq!(warned_cuts(&desk, &name) > 0, name.ends_with("lp.cbc"), "{name}");
    }
    let text = desk.read("compact.lp.cbc");
    let marker = text.find("one_").unwrap();
    desk.write("cut", &text[..=marker + text[marker..].find('\n').unwrap()]);
    assert_holds(&desk.run("evaluate", "cut", 0).1, "cut: it may be cut short");
}
