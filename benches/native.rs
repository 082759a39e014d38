//! Times the native build for `npm run bench`: arguments `NODES CONNECTIVITY TRIALS ITERATIONS`.

use phase_consensus::{Scenario, TrialOptions, run_trials};
use serde_json::{Map, json};
use std::time::Instant;

fn main() -> phase_consensus::Result<()> {
    let numbers: Vec<f64> = std::env::args().filter_map(|argument| argument.parse().ok()).collect();
    let [nodes, connectivity, trials, iterations] =
        numbers.try_into().unwrap_or([100.0, 0.2, 40.0, 400.0]);
    let scenario =
        Scenario { nodes: nodes as u32, connectivity: Some(connectivity), ..Scenario::default() };
    let options =
        TrialOptions { trials: trials as u32, iterations: Some(iterations as u32), first_trial: 0 };

    let start = Instant::now();
    let results = run_trials(scenario, options)?;
    let seconds = start.elapsed().as_secs_f64();

    let rms_deg = |id: &str| results.summary(id)?.residual_deg.map(|residual| residual.rms);
    let residuals: Map<_, _> =
        results.outcomes.iter().map(|(id, _)| (id.clone(), json!(rms_deg(id)))).collect();
    println!("{}", json!({"seconds": seconds, "residualDeg": residuals}));
    Ok(())
}
