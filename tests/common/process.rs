//! Child processes. No wait for one is endless, and none depends on the signals that the tests inherit.

use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

#[cfg(unix)]
use nix::{
    sys::signal::{self, Signal},
    unistd::Pid,
};

/// For what is due within seconds, with room for a busy machine.
const PATIENCE: Duration = Duration::from_secs(45);
/// For a command with real work to do, such as a campaign or a batch of models.
pub const LONGEST_COMMAND: Duration = Duration::from_secs(300);
const POLL: Duration = Duration::from_millis(10);

/// Waits until `has_happened`, or fails with the name of the `event`.
#[track_caller]
pub fn wait_for(event: &str, mut has_happened: impl FnMut() -> bool) {
    let start = Instant::now();
    while !has_happened() {
        assert!(start.elapsed() < PATIENCE, "gave up after {PATIENCE:?} of waiting for {event}");
        std::thread::sleep(POLL);
    }
}

/// Runs a command to its end, with no input.
#[track_caller]
pub fn output(command: Command) -> Output {
    let (line, start) = (format!("{command:?}"), Instant::now());
    let output = assert_cmd::Command::from_std(command).timeout(LONGEST_COMMAND).output().unwrap();
    assert!(start.elapsed() < LONGEST_COMMAND, "gave up after {LONGEST_COMMAND:?} of waiting for {line}");
    output
}

/// A process that a test acts on while it runs. If the test fails, it ends with all that it has started.
pub struct Running(Child);

impl Running {
    pub fn start(command: &mut Command) -> Self {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        Self(command.stdin(Stdio::null()).spawn().unwrap())
    }

    pub fn has_ended(&mut self) -> bool {
        self.0.try_wait().unwrap().is_some()
    }

    /// Its exit code, or `None` if a signal has killed it.
    #[track_caller]
    pub fn exit_code(&mut self) -> Option<i32> {
        wait_for("the process to end", || self.has_ended());
        self.0.wait().unwrap().code()
    }

    /// To this process alone, as `kill` does.
    #[cfg(unix)]
    pub fn send(&self, signal: Signal) {
        signal::kill(self.id(), signal).unwrap();
    }

    #[cfg(unix)]
    fn id(&self) -> Pid {
        Pid::from_raw(self.0.id().cast_signed())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // Each call fails only if there is nothing left to end.
        #[cfg(unix)]
        if std::thread::panicking() {
            let _ = signal::killpg(self.id(), Signal::SIGKILL);
        }
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// A command whose program starts with SIGHUP, SIGINT and SIGTERM neither ignored nor blocked.
///
/// `nohup` and a shell's `&` leave signals ignored, and every child inherits that. No shell may undo it,
/// Rust needs `unsafe` to, and only GNU's `env` has an option for it. Perl comes with Linux and macOS.
#[cfg(unix)]
pub fn with_default_signals(program: &str) -> Command {
    const RESET: &str = r#"
        $SIG{$_} = "DEFAULT" for qw(HUP INT TERM);
        sigprocmask(SIG_SETMASK, POSIX::SigSet->new);
        exec { $ARGV[0] } @ARGV or die "cannot run $ARGV[0]: $!";
    "#;
    let mut command = Command::new("perl");
    command.args(["-MPOSIX", "-e", RESET, "--", program]);
    command
}

/// The `PATH`, with a folder of stand-ins before it.
#[cfg(unix)]
pub fn path_with(folder: &std::path::Path) -> String {
    format!("{}:{}", folder.display(), std::env::var("PATH").unwrap())
}

/// Whether a process is alive. One that nobody has waited for is still listed, as a zombie.
#[cfg(unix)]
pub fn runs(process: Pid) -> bool {
    let state = std::fs::read_to_string(format!("/proc/{process}/stat")).unwrap_or_default();
    signal::kill(process, None).is_ok() && !state.contains(") Z ")
}
