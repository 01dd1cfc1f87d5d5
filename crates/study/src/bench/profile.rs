//! Performance profiles (E. D. Dolan and J. J. Moré, Mathematical Programming 91, 2002).

use super::{Comparison, Ending, Run, Summary};
use crate::chart::{Chart, Series};

/// Shorter times count as this, because their ratios are noise.
const RESOLUTION_SECONDS: f64 = 1e-3;

pub(super) fn chart(summary: &Summary) -> Chart {
    let chart = Chart::new("", "time as a multiple of the fastest method's", "share of problems solved");
    let series = summary.methods.iter().zip(curves(summary));
    series.fold(chart.log_x().include_y(0.0).include_y(1.0), |chart, (score, curve)| {
        chart.with(Series::steps(&score.method, curve))
    })
}

/// For each method, the share of problems that it solves within each multiple of the best time.
fn curves(summary: &Summary) -> Vec<Vec<(f64, f64)>> {
    let solved_in = |run: &Run| {
        (run.outcome.ending == Ending::Solved).then(|| summary.scoring.seconds(run).max(RESOLUTION_SECONDS))
    };
    let ratios = |problem: &Comparison| {
        let times = || problem.runs.iter().flatten().map(solved_in);
        let best = times().flatten().fold(f64::INFINITY, f64::min);
        times().map(|time| Some(time? / best)).collect()
    };
    let problems: Vec<Vec<Option<f64>>> =
        summary.problems.iter().filter(|problem| problem.is_complete()).map(ratios).collect();
    // The curves run on past the last step, which would otherwise hide in the frame.
    let end = 1.5 * problems.iter().flatten().flatten().copied().fold(1.0, f64::max);
    let curve = |method: usize| {
        let mut ratios: Vec<f64> = problems.iter().filter_map(|ratios| ratios[method]).collect();
        ratios.sort_by(f64::total_cmp);
        let mut steps = [&[1.0], &*ratios, &[end]].concat();
        steps.dedup();
        let share = |step: f64| ratios.partition_point(|&ratio| ratio <= step) as f64 / problems.len() as f64;
        steps.into_iter().map(|step| (step, share(step))).collect()
    };
    (0..summary.methods.len()).map(curve).collect()
}

#[cfg(test)]
mod tests {
    use crate::bench::{Ending, Journal, Scoring, Summary};

    #[test]
    fn curves_step_at_each_ratio_and_never_count_an_unsolved_problem() {
        let template = Journal::read("../../tests/data/format-1/bench.jsonl").unwrap().runs.remove(0);
        let times = [
            ("a", [Some(1.0), Some(4.0)]),
            ("b", [Some(6.0), Some(3.0)]),
            ("c", [Some(2.0), None]),
            ("d", [None; 2]),
        ];
        let mut runs = Vec::new();
        for (digest, times) in times {
            for (threads, time) in (1..).zip(times) {
                let mut run = template.clone();
                (run.task.digest, run.task.method.threads) = (digest.to_owned(), threads);
                (run.outcome.ending, run.outcome.seconds) =
                    time.map_or((Ending::Crashed, 0.1), |time| (Ending::Solved, time));
                runs.push(run);
            }
        }
        let expected = [[(1.0, 0.5), (2.0, 0.75), (6.0, 0.75)], [(1.0, 0.25), (4.0, 0.5), (6.0, 0.5)]];
        assert_eq!(super::curves(&Summary::new(runs, Scoring::default())), expected);
    }
}
