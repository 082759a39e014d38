//! What the phase errors do to the array's beam.

use super::Snapshot;
use crate::graph::Position;
use crate::math::Phasor;
use common::error::Result;
use common::range::Range;
use std::f64::consts::PI;

/// How the array is sized and steered.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(
    feature = "wasm",
    derive(serde::Serialize, tsify::Tsify),
    serde(default, rename_all = "camelCase")
)]
pub struct BeamOptions {
    /// The direction to steer to, anticlockwise from the x axis of the drawing. Default 90.
    pub steer_deg: f64,
    /// The longer side of the drawing, in wavelengths. Default 3.
    pub aperture_wavelengths: f64,
    /// How many directions, evenly spaced around the circle. Default 360.
    pub samples: u32,
}

impl Default for BeamOptions {
    fn default() -> Self {
        Self { steer_deg: 90.0, aperture_wavelengths: 3.0, samples: 360 }
    }
}

impl BeamOptions {
    pub(crate) const STEER: Range = Range::between(-360.0, 360.0);
    pub(crate) const APERTURE: Range = Range::between(0.01, 1e6);
    pub(crate) const SAMPLES: Range = Range::whole(2.0, 36_000.0);
}

/// Far-field power in the plane of the array, as a share of the ideal peak.
#[derive(Debug, Clone, Default, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Beam {
    /// One turn, from 180° before the steering angle. Entry `samples / 2` is that angle.
    pub angles_deg: Vec<f64>,
    /// With the phase errors as they are.
    pub power: Vec<f64>,
    /// With no phase error.
    pub ideal_power: Vec<f64>,
}

/// (node, e^{jφ}) for each live node.
fn live_phasors(snapshot: Snapshot) -> Vec<(usize, Phasor)> {
    let errors_rad = snapshot.phase_errors_rad();
    snapshot.wiring.live_nodes().map(|node| (node, Phasor::of(errors_rad[node]))).collect()
}

pub(crate) fn pattern(
    snapshot: Snapshot,
    positions: &[Position],
    options: BeamOptions,
) -> Result<Beam> {
    let steer_deg = BeamOptions::STEER.check("steerDeg", options.steer_deg)?;
    let aperture =
        BeamOptions::APERTURE.check("apertureWavelengths", options.aperture_wavelengths)?;
    let samples = BeamOptions::SAMPLES.check("samples", f64::from(options.samples))?;
    let phasors = live_phasors(snapshot);
    let peak = (phasors.len() * phasors.len()) as f64;
    let (steer_y, steer_x) = libm::sincos(steer_deg.to_radians());
    // The drawing is 2 units across.
    let rad_per_unit = PI * aperture;

    let mut beam = Beam::default();
    for sample in 0..options.samples {
        let angle_deg =
            steer_deg + (f64::from(sample) - f64::from(options.samples / 2)) * 360.0 / samples;
        let (toward_y, toward_x) = libm::sincos(angle_deg.to_radians());
        let wave = [rad_per_unit * (toward_x - steer_x), rad_per_unit * (toward_y - steer_y)];
        let (mut field, mut ideal) = (Phasor::default(), Phasor::default());
        for &(node, error) in &phasors {
            // AF = Σ exp(j·(φ_n + k·p_n·(u − u₀)))
            let path = Phasor::of(wave[0] * positions[node][0] + wave[1] * positions[node][1]);
            (ideal, field) = (ideal + path, field + path.turned_by(error));
        }
        beam.angles_deg.push(angle_deg);
        beam.power.push(field.power() / peak);
        beam.ideal_power.push(ideal.power() / peak);
    }
    Ok(beam)
}

pub(crate) fn phasor_chain(snapshot: Snapshot) -> Vec<Position> {
    let phasors = live_phasors(snapshot);
    let length = 1.0 / phasors.len() as f64;
    let mut head = Phasor::default();
    let heads = phasors.iter().map(|&(_, phasor)| {
        head = head + phasor * length;
        [head.cosine(), head.sine()]
    });
    [[0.0; 2]].into_iter().chain(heads).collect()
}
