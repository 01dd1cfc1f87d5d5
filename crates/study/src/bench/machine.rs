//! What the operating system knows about the hardware and about this process.

use serde::{Deserialize, Serialize};

/// The computer on which a run took place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Machine {
    /// Its name, where the system tells it.
    pub host: Option<String>,
    /// The operating system and the architecture, such as `linux x86_64`.
    pub platform: String,
    /// The model of the processor, where the system tells it.
    pub processor: Option<String>,
    /// The number of cores that the process could use.
    pub cores: usize,
}

impl Machine {
    pub(super) fn this() -> Self {
        let cpus = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let model = cpus.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
        Self {
            host: host(),
            platform: format!("{} {}", std::env::consts::OS, std::env::consts::ARCH),
            processor: model.map(|(_, name)| name.trim().to_owned()),
            cores: std::thread::available_parallelism().map_or(1, usize::from),
        }
    }
}

fn host() -> Option<String> {
    cfg_select! {
        unix => nix::unistd::gethostname().ok()?.into_string().ok(),
        _ => std::env::var("COMPUTERNAME").ok(),
    }
}

/// The processor time of this process so far, with that of the programs it has run.
pub(super) fn cpu_seconds() -> Option<f64> {
    cfg_select! {
        unix => {
            use nix::sys::resource::{UsageWho, getrusage};
            use nix::sys::time::TimeValLike;
            let of = |who| getrusage(who).ok().map(|usage| usage.user_time() + usage.system_time());
            let total = of(UsageWho::RUSAGE_SELF)? + of(UsageWho::RUSAGE_CHILDREN)?;
            Some(total.num_microseconds() as f64 / 1e6)
        }
        _ => None,
    }
}
