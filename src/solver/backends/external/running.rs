//! The outside solvers at work, so that a process that ends in a hurry leaves nothing behind.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempDir;

/// Each solver's folder, with its process id while it runs.
type Folders = BTreeMap<PathBuf, Option<u32>>;

fn folders() -> MutexGuard<'static, Folders> {
    static FOLDERS: Mutex<Folders> = Mutex::new(BTreeMap::new());
    FOLDERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends every outside solver, removes its folder, and exits the process with `code`.
///
/// An [`Interrupt`](crate::solver::Interrupt) does the same in good order, and keeps the solvers' plans.
#[doc(hidden)]
pub fn abort(code: i32) -> ! {
    // The lock is never released, so no other solver starts.
    let folders = folders();
    for (folder, process) in folders.iter() {
        #[cfg(unix)]
        process.iter().for_each(|&id| send(id, nix::sys::signal::SIGKILL));
        #[cfg(not(unix))]
        let _ = process;
        let _ = std::fs::remove_dir_all(folder);
    }
    std::process::exit(code)
}

/// Presses Ctrl-C for a solver, where the system can.
pub(super) fn interrupt(solver: &Child) {
    #[cfg(unix)]
    send(solver.id(), nix::sys::signal::SIGINT);
    #[cfg(not(unix))]
    let _ = solver;
}

#[cfg(unix)]
fn send(id: u32, signal: nix::sys::signal::Signal) {
    // It fails only if the solver has ended, which is the aim.
    let _ = nix::sys::signal::kill(nix::unistd::Pid::from_raw(id.cast_signed()), signal);
}

/// A temporary folder for one run of a solver.
pub(super) struct Folder(TempDir);

impl Folder {
    pub fn new() -> io::Result<Self> {
        let mut folders = folders();
        let folder = tempfile::Builder::new().prefix("stockfront-").tempdir()?;
        folders.insert(folder.path().to_owned(), None);
        Ok(Self(folder))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn start(&self, command: &mut Command) -> io::Result<Child> {
        let mut folders = folders();
        let solver = command.current_dir(self.path()).spawn()?;
        folders.insert(self.path().to_owned(), Some(solver.id()));
        Ok(solver)
    }

    /// The solver has ended, so its id may go to another process.
    pub fn vacate(&self) {
        folders().insert(self.path().to_owned(), None);
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(self.path());
        folders().remove(self.path());
    }
}
