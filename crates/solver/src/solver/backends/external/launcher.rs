//! Finds an outside solver: as a program, or as a Python package.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io;
use std::path::{self, Path};
use std::process::{Command, Stdio};
use std::sync::{Mutex, OnceLock, PoisonError};

use super::output::{last_lines, word_after};
use super::running::Folder;
use super::tool::{Package, Tool};
use crate::solver::SolveError;

/// The variable that names the Python with the solvers' packages.
const PYTHON: &str = "STOCKFRONT_PYTHON";

static USUAL_PYTHON: OnceLock<OsString> = OnceLock::new();

/// Has this Python stand for `python3`, for a caller that is itself run by one.
#[doc(hidden)]
pub fn prefer_python(python: OsString) {
    USUAL_PYTHON.get_or_init(|| python);
}

/// How a solver is started.
#[derive(Clone)]
pub(super) struct Launcher {
    /// The interpreter and the script, if the solver is a package.
    python: Option<(OsString, &'static str)>,
    program: &'static str,
    pub version: String,
}

impl Launcher {
    /// A Python that the user has named goes first. The program goes before any other Python,
    /// whose package may have a smaller licence.
    pub fn find(tool: &Tool) -> Result<Self, SolveError> {
        // Starting a Python takes longer than many a solve, so each search is made once.
        static FOUND: Mutex<BTreeMap<(&str, Option<OsString>), Launcher>> = Mutex::new(BTreeMap::new());
        let named = std::env::var_os(PYTHON).filter(|python| !python.is_empty());
        let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (tool.program, named.clone());
        if let Some(launcher) = found.get(&key) {
            return Ok(launcher.clone());
        }
        let launcher = match (&tool.package, named) {
            (None, _) => Self::as_program(tool),
            (Some(package), Some(python)) => Self::as_package(tool, package, python)
                .or_else(|second| Self::as_program(tool).map_err(|first| format!("{first}. {second}"))),
            (Some(package), None) => Self::as_program(tool).or_else(|first| {
                Self::as_package(
                    tool,
                    package,
                    USUAL_PYTHON.get().cloned().unwrap_or_else(|| "python3".into()),
                )
                .map_err(|second| format!("{first}. {second}"))
            }),
        };
        let launcher =
            launcher.map_err(|why| SolveError::Refused(format!("{why}, or choose another solver")))?;
        found.insert(key, launcher.clone());
        Ok(launcher)
    }

    /// The command for the program's `arguments`; a script has its own.
    pub fn command(&self, arguments: &[String], for_script: &str) -> Command {
        let mut command =
            Command::new(self.python.as_ref().map_or(self.program.as_ref(), |python| &*python.0));
        match &self.python {
            // Unbuffered, so that the script's lines and the solver's stay in order.
            Some((_, script)) => command.args(["-u", "-c", script, for_script]),
            None => command.args(arguments),
        };
        command
    }

    fn as_program(tool: &Tool) -> Result<Self, String> {
        let Tool { program, install, .. } = *tool;
        let launcher = Self { python: None, program, version: String::new() };
        match launcher.ask_version(tool) {
            Ok(text) => match word_after(&text, tool.version_label) {
                Some(version) => Ok(launcher.of_version(version)),
                // Without a package there is nothing else to try.
                None if tool.package.is_none() => Ok(launcher.of_version("unknown")),
                None => {
                    Err(format!("the program `{program}` gives no version, but says {:?}", last_lines(&text)))
                }
            },
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => {
                Err(format!("the program `{program}` is not on the PATH; install it ({install})"))
            }
            Err(cause) => {
                Err(format!("the program `{program}` does not start ({cause}); install it ({install})"))
            }
        }
    }

    fn as_package(tool: &Tool, package: &Package, python: OsString) -> Result<Self, String> {
        // The solver runs in a folder of its own, where a relative path would lead nowhere.
        let is_path = Path::new(&python).components().count() > 1;
        let full = path::absolute(&python).ok().filter(|_| is_path).map_or(python.clone(), Into::into);
        let launcher =
            Self { python: Some((full, package.script)), program: tool.program, version: String::new() };
        let why = match launcher.ask_version(tool) {
            Ok(text) => match text.lines().find_map(|line| line.strip_prefix("version ")) {
                Some(version) => return Ok(launcher.of_version(version.trim())),
                None => text.lines().last().unwrap_or_default().to_owned(),
            },
            Err(cause) => cause.to_string(),
        };
        let name = package.name;
        Err(format!(
            "Its Python package does not start in {python:?} ({why:?}); add it with `pip install {name}`, name another Python in {PYTHON}"
        ))
    }

    /// All that it prints. It runs in an empty folder, as solvers leave logs and Python imports what it finds there.
    fn ask_version(&self, tool: &Tool) -> io::Result<String> {
        let arguments: Vec<String> = tool.version_arguments.iter().map(ToString::to_string).collect();
        let folder = Folder::new()?;
        let mut command = self.command(&arguments, "--version");
        let output = command.current_dir(folder.path()).stdin(Stdio::null()).output()?;
        Ok(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned())
    }

    fn of_version(self, version: &str) -> Self {
        Self { version: version.trim_start_matches('v').trim_end_matches(',').to_owned(), ..self }
    }
}
