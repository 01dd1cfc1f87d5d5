//! `stockfront check`.

use serde::Serialize;
use stockfront::Periods;
use stockfront::input::{Loaded, Remark};
use stockfront::plan::{Conflict, Problem};
use stockfront::sheet::{Cell, Sheet};

use super::console::{warn, with_options};
use super::exit::{Exit, complain};
use super::limit_args::LimitArgs;
use super::network_args::NetworkArgs;
use super::output::OutputArgs;
use super::text::facts;

/// Find the faults in a network file, and summarise the network
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront check instances/electronics.yaml
  stockfront check instances/minner-1.yaml --format json")]
pub struct Args {
    #[command(flatten)]
    limit: LimitArgs,
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Serialize)]
struct Summary<'a> {
    name: Option<&'a str>,
    stages: usize,
    stages_with_demand: usize,
    arcs: usize,
    return_streams: usize,
    correlations: usize,
    time_step: Periods,
    horizon: Periods,
    order_delay: bool,
    feasible: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    conflict: Option<Conflict>,
    warnings: Vec<Remark>,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.output.check(&[&self.network.file])?;
        let loaded = self.network.read.open(&self.network.file)?;
        let mut summary = Summary::new(&loaded, self.limit.service_time);
        summary.warnings.iter().for_each(warn);
        summary.warnings.iter_mut().for_each(|warning| warning.message = with_options(&warning.message));
        self.output.emit(|| summary.table(), &summary, || summary.sheets())?;
        let Some(conflict) = &summary.conflict else { return Ok(Exit::Done) };
        complain(format_args!("no plan exists: {conflict}"));
        Ok(Exit::Infeasible)
    }
}

impl<'a> Summary<'a> {
    fn new(loaded: &'a Loaded, limit: Option<Periods>) -> Self {
        let (network, instance) = (&loaded.network, loaded.network.instance());
        let conflict = Problem::new(network, limit).conflict();
        Self {
            name: network.name(),
            stages: instance.stages.len(),
            stages_with_demand: instance.stages.iter().filter(|stage| stage.demand.is_some()).count(),
            arcs: instance.arcs.len(),
            return_streams: network.stream_count(),
            correlations: instance.correlations.len(),
            time_step: network.time_step(),
            horizon: network.horizon(),
            order_delay: network.order_delay(),
            feasible: conflict.is_none(),
            conflict,
            warnings: [loaded.warnings.clone(), loaded.doubts()].concat(),
        }
    }

    fn table(&self) -> String {
        let name = self.name.map(|name| ("Name", name.to_owned()));
        let rest = [
            ("Stages", format!("{}, {} with demand", self.stages, self.stages_with_demand)),
            ("Arcs", self.arcs.to_string()),
            ("Return streams", self.return_streams.to_string()),
            ("Correlations", self.correlations.to_string()),
            ("Time step", self.time_step.to_string()),
            ("Horizon", self.horizon.to_string()),
            ("Order delay", if self.order_delay { "allowed" } else { "not allowed" }.to_owned()),
            (
                "Verdict",
                if self.feasible { "valid" } else { "valid, but no plan keeps the limits" }.to_owned(),
            ),
        ];
        facts(&name.into_iter().chain(rest).collect::<Vec<_>>())
    }

    fn sheets(&self) -> Vec<Sheet> {
        let figures: [(&str, Cell); 10] = [
            ("name", self.name.into()),
            ("stages", self.stages.into()),
            ("stages_with_demand", self.stages_with_demand.into()),
            ("arcs", self.arcs.into()),
            ("return_streams", self.return_streams.into()),
            ("correlations", self.correlations.into()),
            ("time_step", self.time_step.into()),
            ("horizon", self.horizon.into()),
            ("order_delay", self.order_delay.into()),
            ("feasible", self.feasible.into()),
        ];
        let (columns, cells): (Vec<_>, Vec<_>) = figures.into_iter().unzip();
        let row = |remark: &Remark| vec![remark.place.as_str().into(), remark.message.as_str().into()];
        vec![
            Sheet::new("summary", &columns, [cells]),
            Sheet::new("warnings", &["place", "message"], self.warnings.iter().map(row)),
        ]
    }
}
