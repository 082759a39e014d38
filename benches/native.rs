//! Times the native build for `npm run bench`: arguments `SCENARIO_JSON TRIALS ITERATIONS`.

use phase_consensus::{Scenario, TrialOptions, run_trials};
use serde_json::{Map, json};
use std::time::Instant;

fn main() -> phase_consensus::Result<()> {
    let argument = |place| std::env::args().nth(place).filter(|text| text != "--bench");
    let count = |place, usual| argument(place).and_then(|text| text.parse().ok()).unwrap_or(usual);
    let scenario = Scenario::from_json(argument(1).as_deref().unwrap_or(r#"{"nodes": 100}"#))?;
    let options =
        TrialOptions { trials: count(2, 40), iterations: Some(count(3, 600)), first_trial: 0 };

    let start = Instant::now();
    let results = run_trials(scenario, options)?;
    let seconds = start.elapsed().as_secs_f64();

    let rms_deg = |id: &str| results.summary(id)?.residual_deg.map(|residual| residual.rms);
    let residuals: Map<_, _> =
        results.outcomes.iter().map(|(id, _)| (id.clone(), json!(rms_deg(id)))).collect();
    println!("{}", json!({"seconds": seconds, "residualDeg": residuals}));
    Ok(())
}
