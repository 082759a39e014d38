//! The field around the array: every node's ripples, added up on a grid.

use super::Snapshot;
use super::beam::BeamOptions;
use crate::graph::Position;
use common::error::Result;
use common::range::Range;
use std::f64::consts::TAU;
use wide::f32x4;

/// The grid lies this far above the nodes, so that no cell is at distance 0.
const HEIGHT_WAVELENGTHS: f32 = 0.125;

/// How the array is sized and steered, and the grid of square cells that is centred on it.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(
    feature = "wasm",
    derive(serde::Serialize, tsify::Tsify),
    serde(default, rename_all = "camelCase")
)]
pub struct WaveOptions {
    /// The direction to steer to, anticlockwise from the x axis of the drawing. Default 90.
    pub steer_deg: f64,
    /// The longer side of the drawing, in wavelengths. Default 3.
    pub aperture_wavelengths: f64,
    /// The side of one cell. Default 0.1.
    pub cell_wavelengths: f64,
    /// How many cells the grid is wide, up to 1,024. Default 128.
    pub columns: u32,
    /// How many cells the grid is high, up to 1,024. Default 128.
    pub rows: u32,
}

impl Default for WaveOptions {
    fn default() -> Self {
        let BeamOptions { steer_deg, aperture_wavelengths, .. } = BeamOptions::default();
        Self { steer_deg, aperture_wavelengths, cell_wavelengths: 0.1, columns: 128, rows: 128 }
    }
}

impl WaveOptions {
    // Within these, single precision keeps every phase to about a degree.
    pub(crate) const APERTURE: Range = Range::between(0.01, 1000.0);
    pub(crate) const CELL: Range = Range::between(1e-4, 20.0);
    pub(crate) const SIDE: Range = Range::whole(1.0, 1024.0);
}

/// The waves at one instant. A share t of a cycle later, a cell's height is Re(field·e^{j2πt}).
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Waves {
    /// Real and imaginary parts, by rows from the top left, as a share of what the live nodes'
    /// waves would come to if they all arrived in step. Far away its square is the beam's power.
    pub field: Vec<[f32; 2]>,
    /// The phase that each live node sends, in their order: its error, plus its share of the steering.
    pub sent_rad: Vec<f64>,
}

/// (cos, sin) of whole and part turns, to 3e-4. Only plain arithmetic, so the bits are the same everywhere.
#[inline(always)]
fn cos_sin(turns: f32x4) -> (f32x4, f32x4) {
    // Taylor series of half the angle, which is within ±π/2.
    let half = (turns - turns.round()) * std::f32::consts::PI;
    let square = half * half;
    let series =
        |terms: [f32; 4]| ((square * terms[3] + terms[2]) * square + terms[1]) * square + terms[0];
    let sine = half * series([1.0, -1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0]);
    let cosine = square * series([-0.5, 1.0 / 24.0, -1.0 / 720.0, 1.0 / 40320.0]) + 1.0;
    (cosine * cosine - sine * sine, sine * cosine * 2.0)
}

/// The field at four cells of a row. Each source is (x, y, phase), in wavelengths and turns.
#[inline(always)]
fn field_at(sources: &[[f32; 3]], x: f32x4, y: f32) -> impl Iterator<Item = [f32; 2]> + use<> {
    let (mut real, mut imaginary, mut in_step) = (f32x4::ZERO, f32x4::ZERO, f32x4::ZERO);
    for &[source_x, source_y, sent_turns] in sources {
        // E = Σ exp(j·(sent_n − k·r_n))/r_n, over Σ 1/r_n
        let (across, up) = (x - source_x, y - source_y);
        let distance =
            (across * across + (up * up + HEIGHT_WAVELENGTHS * HEIGHT_WAVELENGTHS)).sqrt();
        let (cosine, sine) = cos_sin(sent_turns - distance);
        let strength = f32x4::ONE / distance;
        real += strength * cosine;
        imaginary += strength * sine;
        in_step += strength;
    }
    (real / in_step)
        .to_array()
        .into_iter()
        .zip((imaginary / in_step).to_array())
        .map(<[f32; 2]>::from)
}

pub(crate) fn sample(
    snapshot: Snapshot,
    positions: &[Position],
    options: WaveOptions,
) -> Result<Waves> {
    let steer_deg = BeamOptions::STEER.check("steerDeg", options.steer_deg)?;
    let aperture =
        WaveOptions::APERTURE.check("apertureWavelengths", options.aperture_wavelengths)?;
    let cell = WaveOptions::CELL.check("cellWavelengths", options.cell_wavelengths)?;
    let columns = WaveOptions::SIDE.check("columns", options.columns.into())? as usize;
    let rows = WaveOptions::SIDE.check("rows", options.rows.into())? as usize;
    let (steer_y, steer_x) = libm::sincos(steer_deg.to_radians());

    let (mut waves, mut sources) = (Waves::default(), Vec::new());
    let errors_rad = snapshot.phase_errors_rad();
    for node in snapshot.wiring.live_nodes() {
        // The drawing is 2 units across.
        let [x, y] = positions[node].map(|coordinate| coordinate * aperture / 2.0);
        // sent = φ − k·p·u₀: a node that is nearer the target sends later.
        let turns = errors_rad[node] / TAU - (x * steer_x + y * steer_y);
        let turns = turns - libm::round(turns);
        waves.sent_rad.push(turns * TAU);
        sources.push([x as f32, y as f32, turns as f32]);
    }

    let from_middle =
        |index: usize, count: usize| ((index as f64 - (count - 1) as f64 / 2.0) * cell) as f32;
    waves.field.reserve_exact(columns * rows);
    for row in 0..rows {
        for first in (0..columns).step_by(4) {
            let x = f32x4::new([0, 1, 2, 3].map(|lane| from_middle(first + lane, columns)));
            waves
                .field
                .extend(field_at(&sources, x, -from_middle(row, rows)).take(columns - first));
        }
    }
    Ok(waves)
}
