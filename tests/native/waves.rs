use crate::*;
use phase_consensus::{Action, BeamOptions, WaveOptions};
use serde_json::json;
use std::f64::consts::TAU;

#[test]
fn far_away_the_waves_have_the_power_of_the_beam() {
    const SIDE: usize = 201;
    for (iterations, steer_deg, dynamics) in
        [(0, 90.0, "paper"), (14, -35.0, "paper"), (60, 200.0, "physical")]
    {
        let mut network = run(json!({"dynamics": dynamics}), iterations);
        network.apply(Action::Fail { node: 4 }).unwrap();
        let beam = network
            .beam("dfpc", BeamOptions { steer_deg, samples: 36_000, ..BeamOptions::default() })
            .unwrap();
        let grid = WaveOptions {
            steer_deg,
            cell_wavelengths: 20.0,
            columns: SIDE as u32,
            rows: SIDE as u32,
            ..WaveOptions::default()
        };
        let field = network.waves("dfpc", grid).unwrap().field;
        assert_eq!(field.len(), SIDE * SIDE);
        // The grid's rim is 2,000 wavelengths away or more, all the way round.
        for (index, [real, imaginary]) in field.into_iter().enumerate() {
            let (x, y) = ((index % SIDE) as f64 - 100.0, 100.0 - (index / SIDE) as f64);
            if x.abs().max(y.abs()) == 100.0 {
                let from_first_deg =
                    (y.atan2(x).to_degrees() - beam.angles_deg[0]).rem_euclid(360.0);
                let expected = beam.power[(from_first_deg * 100.0).round() as usize % 36_000];
                let power = f64::from(real * real + imaginary * imaginary);
                assert!((power - expected).abs() < 2e-3, "{power} at ({x}, {y}), not {expected}");
            }
        }
    }
}

#[test]
fn near_the_array_they_are_the_plain_sum_of_spherical_waves() {
    let network = run(json!({"nodes": 7, "connectivity": 0.5}), 3);
    let grid = WaveOptions {
        steer_deg: 0.0,
        aperture_wavelengths: 4.0,
        cell_wavelengths: 0.5,
        columns: 11,
        rows: 6,
    };
    let waves = network.waves("dfpc", grid).unwrap();
    let errors_rad = network.phase_errors("dfpc").unwrap();
    for (index, cell) in waves.field.iter().enumerate() {
        let (x, y) = (0.5 * ((index % 11) as f64 - 5.0), 0.5 * (2.5 - (index / 11) as f64));
        let mut sums = [0.0; 3];
        for (node, [node_x, node_y]) in network.positions().iter().enumerate() {
            let sent_rad = errors_rad[node] - TAU * 2.0 * node_x;
            assert!((waves.sent_rad[node] - sent_rad).cos() > 1.0 - 1e-12);
            let distance = (x - 2.0 * node_x).hypot(y - 2.0 * node_y).hypot(0.125);
            let (sine, cosine) = (sent_rad - TAU * distance).sin_cos();
            sums =
                [sums[0] + cosine / distance, sums[1] + sine / distance, sums[2] + 1.0 / distance];
        }
        let miss =
            (f64::from(cell[0]) - sums[0] / sums[2]).hypot(f64::from(cell[1]) - sums[1] / sums[2]);
        assert!(miss < 4e-4, "cell {index} is {miss} out");
    }
}

#[test]
fn a_grid_that_cannot_be_used_is_refused_by_name() {
    let (network, usual) = (run(json!({}), 0), WaveOptions::default());
    for (options, name) in [
        (WaveOptions { columns: 0, ..usual }, "columns"),
        (WaveOptions { rows: 5000, ..usual }, "rows"),
        (WaveOptions { cell_wavelengths: f64::NAN, ..usual }, "cellWavelengths"),
        (WaveOptions { aperture_wavelengths: 0.0, ..usual }, "apertureWavelengths"),
    ] {
        assert!(network.waves("dfpc", options).unwrap_err().to_string().starts_with(name));
    }
}
