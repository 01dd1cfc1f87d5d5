//! Output files: replaced whole, and never at the cost of an input or of each other.

use std::fs;

use super::{Scratch, files_under};

const SOLVE: &str = "solve instances/minner-1.yaml";

#[test]
fn the_ending_chooses_the_format_unless_one_is_given() {
    let scratch = Scratch::new();
    for (options, file, start) in [
        ("", "a.JSON", "{"),
        ("", "a.csv", "id,"),
        ("", "a.txt", "Minner"),
        ("--format csv", "b.json", "id,"),
    ] {
        assert_eq!(scratch.exits(0, &format!("{SOLVE} {options} -o {file}")).out, "");
        assert!(scratch.read(file).starts_with(start), "{file}");
    }
    assert_eq!(scratch.exits(0, &format!("{SOLVE} -o -")).out, scratch.read("a.txt"));
    assert!(!scratch.path("-").exists());
}

#[test]
fn a_failed_command_leaves_the_old_file_and_no_litter() {
    let scratch = Scratch::new();
    scratch.write("plan.json", "old");
    let before = files_under(&scratch.path(""));
    scratch.refuses("solve instances/electronics.yaml --solver enumerate -o plan.json", "enumeration");
    assert_eq!(scratch.read("plan.json"), "old");
    scratch.exits(0, &format!("{SOLVE} -o plan.json"));
    assert_eq!(files_under(&scratch.path("")), before);
}

#[cfg(unix)]
#[test]
fn a_file_is_swapped_whole_and_keeps_its_mode_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let scratch = Scratch::new();
    scratch.write("real.json", "old");
    fs::set_permissions(scratch.path("real.json"), fs::Permissions::from_mode(0o640)).unwrap();
    let reader = fs::File::open(scratch.path("real.json")).unwrap();
    for (link, target) in [("link.json", "real.json"), ("dangling.json", "new.json")] {
        symlink(target, scratch.path(link)).unwrap();
        scratch.exits(0, &format!("{SOLVE} -o {link}"));
        assert!(scratch.path(link).is_symlink() && scratch.read(target).contains("optimal"), "{link}");
    }
    assert_eq!(std::io::read_to_string(reader).unwrap(), "old", "a reader never sees a half-written file");
    assert_eq!(fs::metadata(scratch.path("real.json")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn standard_output_by_name_appends_where_the_shell_appends() {
    let scratch = Scratch::new();
    for name in ["/dev/stdout", "/dev/stderr", "/dev/fd/1"] {
        scratch.write("log", "earlier\n");
        let log = || fs::OpenOptions::new().append(true).open(scratch.path("log")).unwrap();
        let status = scratch.command(&format!("{SOLVE} -o {name}")).stdout(log()).stderr(log()).status();
        assert!(status.unwrap().success(), "{name}");
        assert!(scratch.read("log").starts_with("earlier\nMinner"), "{name}");
    }
}

#[test]
fn an_ending_of_another_kind_of_file_is_refused() {
    let scratch = Scratch::new();
    scratch.refuses(&format!("{SOLVE} -o instances/minner-2.yaml"), "no .yaml file");
    scratch.refuses(&format!("{SOLVE} -o plan.XLS"), "no .xls file");
    scratch.refuses("report instances/minner-1.yaml -o report.pdf", "end the name in .html");
    scratch.exits(0, &format!("{SOLVE} --format json -o plan.yaml"));
}

#[test]
fn an_output_never_replaces_an_input() {
    let scratch = Scratch::new();
    scratch.exits(0, &format!("{SOLVE} -o plan.json"));
    scratch.exits(0, "convert instances/minner-1.yaml -o tables/");
    let contents =
        || files_under(&scratch.path("")).iter().map(|file| fs::read(file).unwrap()).collect::<Vec<_>>();
    let before = contents();
    let network = "instances/minner-1.yaml";
    let commands = ["solve", "front", "verify", "check", "simulate", "report", "convert", "bench"]
        .map(|command| format!("{command} {network} -o ./instances/../{network}"));
    let others = [
        format!("evaluate {network} plan.json -o plan.json"),
        format!("simulate {network} --plan plan.json -o plan.json"),
        "site reorder instances/site/wang-koo.yaml -o instances/site/wang-koo.yaml".to_owned(),
        "solve tables -o tables/stages.csv".to_owned(),
        "solve tables -o tables/correlations.csv".to_owned(),
    ];
    for arguments in commands.iter().chain(&others) {
        scratch.refuses(arguments, "is an input of this command");
    }
    assert_eq!(contents(), before);
}

#[test]
fn two_outputs_never_share_a_file() {
    let scratch = Scratch::new();
    let networks = ["solve", "front", "report"].map(|command| format!("{command} instances/minner-1.yaml"));
    for command in networks.iter().map(String::as_str).chain(["site reorder instances/site/wang-koo.yaml"]) {
        scratch.refuses(&format!("{command} -o x.svg --plot instances/../x.svg"), "named for two outputs");
    }
    assert!(!scratch.path("x.svg").exists());
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_work() {
    let scratch = Scratch::new();
    let outputs = [
        ("nowhere/a.json", "no folder nowhere"),
        ("instances", "a folder"),
        ("new/", "a folder"),
        ("''", "empty"),
    ];
    for (output, words) in outputs {
        scratch.refuses(&format!("solve missing.yaml -o {output}"), words);
    }
}
