//! Help, completions, the version and colour.

use super::Scratch;

/// Every command and subcommand, each with its help.
fn helps(scratch: &Scratch, command: &str) -> Vec<(String, String)> {
    let help = scratch.exits(0, &format!("{command} --help")).out;
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let below = names.filter(|name| !["", "help"].contains(name));
    let mut all: Vec<_> = below.flat_map(|name| helps(scratch, format!("{command} {name}").trim())).collect();
    all.push((command.to_owned(), help));
    all
}

#[test]
fn every_help_has_an_example_whose_options_exist() {
    let scratch = Scratch::new();
    let helps = helps(&scratch, "");
    assert!(helps.iter().any(|(command, _)| command == "site push"));
    for (command, help) in helps {
        let text = help
            .split_once("\nExample")
            .unwrap_or_else(|| panic!("{command} has no example"))
            .1
            .replace("\\\n", " ");
        let examples: Vec<&str> =
            text.lines().filter_map(|line| line.strip_prefix("  stockfront ")).collect();
        assert!(examples.iter().any(|example| example.starts_with(&command)), "{command} has no example");
        for example in examples {
            // Arguments are read from the left, so a wrong one fails before the help is reached.
            let arguments = example.split(['>', '|', '#']).next().unwrap();
            scratch.exits(0, &format!("{arguments} --help"));
        }
    }
}

/// clap checks this in debug builds only, and shared groups of options can collide.
#[test]
fn no_command_has_two_options_of_one_name() {
    for (command, help) in helps(&Scratch::new(), "") {
        let heads = help.lines().filter(|line| line.starts_with("  -") || line.starts_with("      --"));
        let mut seen = std::collections::HashSet::new();
        for name in heads.flat_map(|line| line.split_whitespace().take_while(|word| word.starts_with('-'))) {
            assert!(seen.insert(name), "{command} has {name} twice");
        }
    }
}

#[test]
fn the_manual_lists_every_command() {
    let manual = std::fs::read_to_string(crate::common::path("docs/commands.md")).unwrap();
    for (command, _) in helps(&Scratch::new(), "") {
        assert!(manual.contains(&format!("`{command}")), "docs/commands.md lacks {command}");
    }
}

#[test]
fn completions_know_the_commands_and_options() {
    let scratch = Scratch::new();
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = scratch.exits(0, &format!("completions {shell}")).out;
        assert!(["front", "bullwhip", "service-time"].iter().all(|word| script.contains(word)), "{shell}");
    }
}

#[test]
fn the_version_names_the_solvers_built_in() {
    let version = Scratch::new().exits(0, "--version").out;
    assert!(
        [env!("CARGO_PKG_VERSION"), "native", "microlp"].iter().all(|word| version.contains(word)),
        "{version}"
    );
    assert_eq!(version.contains("highs"), cfg!(feature = "highs"), "{version}");
}

#[test]
fn no_color_turns_colour_off() {
    let scratch = Scratch::new();
    let coloured = |arguments: &str, variables: &[&str]| {
        let mut command = scratch.command(arguments);
        command.envs(variables.iter().map(|name| (name, "1")));
        let output = crate::common::process::output(command);
        [output.stdout, output.stderr].concat().contains(&0x1b)
    };
    for arguments in ["--help", "solve --no-such-option"] {
        assert!(coloured(arguments, &["CLICOLOR_FORCE"]) && !coloured(arguments, &[]), "{arguments}");
    }
    for arguments in
        ["--help", "solve --no-such-option", "front instances/minner-1.yaml", "solve missing.yaml"]
    {
        assert!(!coloured(arguments, &["CLICOLOR_FORCE", "NO_COLOR"]), "{arguments}");
    }
}
