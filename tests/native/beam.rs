use crate::*;
use phase_consensus::{Action, BeamOptions};
use serde_json::json;

#[test]
fn the_beam_at_the_steering_angle_and_the_resultant_equal_the_coherent_gain() {
    for (iterations, steer_deg, dynamics) in
        [(0, 90.0, "paper"), (12, -35.0, "paper"), (8, 200.0, "physical")]
    {
        let mut network = run(json!({"dynamics": dynamics}), iterations);
        network.apply(Action::Fail { node: 4 }).unwrap();
        let beam =
            network.beam("dfpc", BeamOptions { steer_deg, ..BeamOptions::default() }).unwrap();
        let gain = network.gain("dfpc").unwrap();
        assert_eq!((beam.angles_deg[180], beam.ideal_power[180]), (steer_deg, 1.0));
        assert_within(beam.power[180], gain, 1e-12);
        let chain = network.phasors("dfpc").unwrap();
        assert_eq!(chain.len(), 30);
        assert_within(chain[29][0].powi(2) + chain[29][1].powi(2), gain, 1e-12);
    }
}

#[test]
fn a_half_wavelength_line_has_the_textbook_pattern() {
    let network = run(json!({"topology": "line", "nodes": 8}), 0);
    let beam = network
        .beam("dfpc", BeamOptions { aperture_wavelengths: 3.5, ..BeamOptions::default() })
        .unwrap();
    for (angle_deg, power) in
        beam.angles_deg.iter().zip(beam.ideal_power).filter(|pair| pair.0.abs() != 90.0)
    {
        let half_step_rad = std::f64::consts::FRAC_PI_2 * angle_deg.to_radians().cos();
        assert!(
            (power - ((8.0 * half_step_rad).sin() / (8.0 * half_step_rad.sin())).powi(2)).abs()
                < 1e-12
        );
    }
}
