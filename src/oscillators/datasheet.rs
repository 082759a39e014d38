//! From a datasheet's tables to an oscillator's fields.
//!
//! Both tables are fitted at once by the power law S_y(f) = Σ h_α·f^α, for α from −2 to 2.

use super::allan::{DEVIATION, TAU_S};
use crate::math::{TERMS, fit_in_ratio, weighted_sum};
use crate::scenario::Scenario;
use common::decimal::significant;
use common::error::{Error, Result, number_text};
use common::limits;
use common::range::Range;
use serde::Serialize;
use std::f64::consts::{LN_2, PI};

pub(crate) const OFFSET_HZ: Range = Range::between(1e-6, 1e12);
pub(crate) const LEVEL_DBC: Range = Range::between(-250.0, 100.0);
pub(crate) const FREQUENCY_HZ: Range = Range::between(1.0, 1e15);

/// Noise at higher offsets is over before any interval is, so it counts as jitter.
const HIGHEST_FITTED_HZ: f64 = 1000.0;
const OFFSETS_PER_DECADE: f64 = 4.0;
/// Real Allan tables fit within this ratio, unless they fall again at long times.
const WORST_ALLAN_RATIO: f64 = 1.6;
/// Arrays use shorter intervals than this, so rows up to here always count.
const ALWAYS_FITTED_S: f64 = 10.0;

/// An oscillator's tables. Either may be empty.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Datasheet {
    /// Rows of an offset in Hz, and the single-sideband phase noise there in dBc/Hz.
    pub phase_noise: Vec<[f64; 2]>,
    /// The frequency at which `phase_noise` was measured.
    pub nominal_hz: Option<f64>,
    /// Rows of an averaging time in seconds, and the Allan deviation there.
    pub allan: Vec<[f64; 2]>,
}

/// The scenario's fields of the same names.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DatasheetFit {
    /// Flicker frequency noise.
    pub beta0: f64,
    /// White frequency noise.
    pub beta1: f64,
    /// Random-walk frequency noise.
    pub beta2: f64,
    /// The jitter at the carrier, if there is a table of phase noise.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub phase_noise_db: Option<f64>,
}

/// A fit, to be drawn over a datasheet's rows and judged.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DatasheetReport {
    /// The fitted phase noise, over the offsets that were fitted.
    pub phase_noise: Vec<[f64; 2]>,
    /// The fitted Allan deviation, without the part that is put down to the counter.
    pub allan: Vec<[f64; 2]>,
    /// The same with that part, where it is large enough to see.
    pub allan_with_counter: Vec<[f64; 2]>,
    /// Whether the tables say nothing of how the frequency wanders, so that no plan can rest on them.
    pub is_jitter_only: bool,
    /// What the fit leaves out or guesses, in sentences.
    pub notes: Vec<String>,
}

/// h₋₁, h₀, h₋₂, h₁, h₂, and the counter's own noise a. Where the rows cannot tell terms apart, the
/// earlier ones are used.
type Terms = [f64; TERMS];

/// What each term adds to S_φ/f₀² at an offset.
fn spectrum_terms(offset_hz: f64) -> Terms {
    let [a, b, c, d] = [-3.0, -2.0, -4.0, -1.0].map(|power| libm::pow(offset_hz, power));
    [a, b, c, d, 1.0, 0.0]
}

/// What each term adds to the Allan variance at an averaging time.
fn allan_terms(tau_s: f64) -> Terms {
    [2.0 * LN_2, 0.5 / tau_s, 2.0 * PI * PI / 3.0 * tau_s, 0.0, 0.0, 1.0 / (tau_s * tau_s)]
}

fn without_counter(mut terms: Terms) -> Terms {
    terms[TERMS - 1] = 0.0;
    terms
}

/// From `first` up to `last`, with this many in each decade.
fn log_steps(first: f64, last: f64, per_decade: f64) -> impl Iterator<Item = f64> {
    let steps = (0..).map(move |step| first * libm::pow(10.0, f64::from(step) / per_decade));
    steps.take_while(move |&value| value <= last * (1.0 + 1e-9))
}

/// S_φ = 2·10^(L/10) on the straight line through two rows, on log-log axes, and that line's slope.
fn spectrum_between(
    [[low_hz, low_dbc], [high_hz, high_dbc]]: [[f64; 2]; 2],
    offset_hz: f64,
) -> (f64, f64) {
    let slope = (high_dbc - low_dbc) / (10.0 * libm::log10(high_hz / low_hz));
    let level_dbc = low_dbc + 10.0 * slope * libm::log10(offset_hz / low_hz);
    // A steep first line must stay finite a decade below the table.
    (2.0 * libm::pow(10.0, level_dbc.clamp(-400.0, 400.0) / 10.0), slope)
}

/// A checked datasheet, with its rows in order, and its fit.
struct Fitted {
    sheet: Datasheet,
    nominal_hz: f64,
    h: Terms,
    /// How many of the Allan rows were used.
    allan_rows: usize,
}

fn checked_rows(name: &str, rows: &[[f64; 2]], ranges: [Range; 2]) -> Result<Vec<[f64; 2]>> {
    limits::check_count(name, rows.len() as u64, limits::ALLAN_POINTS, "rows")?;
    for (index, row) in rows.iter().enumerate() {
        (0..2).try_for_each(|part| {
            ranges[part].check(&format!("{name}[{index}][{part}]"), row[part]).map(drop)
        })?;
    }
    let mut rows = rows.to_vec();
    rows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    Ok(rows)
}

impl Fitted {
    fn new(given: &Datasheet) -> Result<Self> {
        let phase_noise = checked_rows("phaseNoise", &given.phase_noise, [OFFSET_HZ, LEVEL_DBC])?;
        let allan = checked_rows("allan", &given.allan, [TAU_S, DEVIATION])?;
        if let Some(pair) =
            phase_noise.windows(2).find(|pair| pair[1][0] < pair[0][0] * (1.0 + 1e-9))
        {
            let message = format!(
                "phaseNoise has {} Hz twice, but may have an offset once.",
                number_text(pair[0][0])
            );
            return Err(Error::field("phaseNoise", message));
        }
        let nominal_hz = match (phase_noise.len(), given.nominal_hz) {
            (0, _) if allan.is_empty() => {
                Err(Error::value("phaseNoise", "empty", "given, unless allan is"))
            }
            (0, _) => Ok(1.0),
            (1, _) => Err(Error::value("phaseNoise", "one row", "two or more, which make a line")),
            (_, None) => Err(Error::value(
                "nominalHz",
                "missing",
                "the frequency at which the phase noise was measured",
            )),
            (_, Some(hz)) => FREQUENCY_HZ.check("nominalHz", hz),
        }?;
        let (allan_rows, sheet) = (allan.len(), Datasheet { phase_noise, allan, nominal_hz: None });
        let mut fitted = Self { sheet, nominal_hz, h: [0.0; TERMS], allan_rows };
        fitted.fit();
        // A disciplined oscillator's table falls again at long times, which no term can follow.
        while fitted.worst_allan_ratio() > WORST_ALLAN_RATIO && fitted.drop_longest_times() {
            fitted.fit();
        }
        Ok(fitted)
    }

    /// The offsets at which the table of phase noise is fitted.
    fn offsets_hz(&self, per_decade: f64) -> Vec<f64> {
        let &[[first_hz @ ..HIGHEST_FITTED_HZ, _], .., [last_hz, _]] =
            self.sheet.phase_noise.as_slice()
        else {
            return Vec::new();
        };
        // A slow algorithm feels the decade below the table, and a free fit would invent a steeper slope there.
        let from_hz = if self.sheet.allan.is_empty() { first_hz / 10.0 } else { first_hz };
        log_steps(from_hz, last_hz.min(HIGHEST_FITTED_HZ), per_decade).collect()
    }

    fn spectrum_at(&self, offset_hz: f64) -> f64 {
        let rows = &self.sheet.phase_noise;
        let above = rows.partition_point(|row| row[0] < offset_hz).clamp(1, rows.len() - 1);
        spectrum_between([rows[above - 1], rows[above]], offset_hz).0
    }

    fn used_allan(&self) -> &[[f64; 2]] {
        &self.sheet.allan[..self.allan_rows]
    }

    fn fit(&mut self) {
        let nominal_hz2 = self.nominal_hz * self.nominal_hz;
        let spectrum = self.offsets_hz(OFFSETS_PER_DECADE).into_iter();
        let spectrum = spectrum.map(|hz| (spectrum_terms(hz), self.spectrum_at(hz) / nominal_hz2));
        // One averaging time shows no slope, and the counter's term would explain any excess away.
        let has_slope = self.used_allan().windows(2).any(|pair| pair[0][0] < pair[1][0]);
        let allan = self.used_allan().iter().map(|&[tau_s, deviation]| {
            let terms = allan_terms(tau_s);
            (if has_slope { terms } else { without_counter(terms) }, deviation * deviation)
        });
        self.h = fit_in_ratio(&Vec::from_iter(spectrum.chain(allan)));
    }

    fn worst_allan_ratio(&self) -> f64 {
        let ratio = |&[tau_s, deviation]: &[f64; 2]| {
            weighted_sum(&self.h, allan_terms(tau_s)).sqrt() / deviation
        };
        self.used_allan()
            .iter()
            .map(ratio)
            .fold(1.0, |worst, ratio| worst.max(ratio).max(1.0 / ratio))
    }

    /// Leaves out the last octave of Allan rows, if enough remain.
    fn drop_longest_times(&mut self) -> bool {
        let longest_s = self.used_allan().last().map_or(0.0, |row| row[0]);
        let kept = self
            .used_allan()
            .partition_point(|row| row[0] <= (longest_s / 2.0).max(ALWAYS_FITTED_S));
        let can_drop = (2..self.allan_rows).contains(&kept);
        if can_drop {
            self.allan_rows = kept;
        }
        can_drop
    }

    /// The phase variance, at the nominal frequency, of what is too fast to build up.
    fn jitter_rad2(&self) -> Option<f64> {
        let (rows, [.., h1, h2, _]) = (&self.sheet.phase_noise, self.h);
        let first_hz = rows.first()?[0].min(HIGHEST_FITTED_HZ);
        let fitted =
            h1 * libm::log(HIGHEST_FITTED_HZ / first_hz) + h2 * (HIGHEST_FITTED_HZ - first_hz);
        let integral = |pair: &[[f64; 2]]| {
            let [low_hz, high_hz] = [0, 1].map(|end| pair[end][0].max(HIGHEST_FITTED_HZ));
            let ((level, slope), span) =
                (spectrum_between([pair[0], pair[1]], low_hz), libm::log(high_hz / low_hz));
            let growth = (slope + 1.0) * span;
            level * low_hz * span * if growth == 0.0 { 1.0 } else { libm::expm1(growth) / growth }
        };
        Some(
            self.nominal_hz * self.nominal_hz * fitted + rows.windows(2).map(integral).sum::<f64>(),
        )
    }

    /// Whether the tables describe the oscillator over about this long.
    fn covers(&self, interval_s: f64) -> bool {
        let is_near = |&[tau_s, _]: &[f64; 2]| (0.1..=10.0).contains(&(tau_s / interval_s));
        let lowest_hz = self.sheet.phase_noise.first().map_or(f64::INFINITY, |row| row[0]);
        interval_s * lowest_hz <= 0.1 || self.used_allan().iter().any(is_near)
    }
}

/// The fields of an oscillator that has these tables, and is multiplied up to `carrier_hz`.
pub fn fit_datasheet(sheet: &Datasheet, carrier_hz: f64) -> Result<DatasheetFit> {
    let fitted = Fitted::new(sheet)?;
    let multiple = FREQUENCY_HZ.check("carrierHz", carrier_hz)? / fitted.nominal_hz;
    let [flicker, white, walk, ..] = fitted.h;
    let in_decibels =
        |rad2: f64| (10.0 * libm::log10(multiple * multiple * rad2 / 2.0)).max(-200.0);
    let fit = DatasheetFit {
        beta0: 2.0 * LN_2 * flicker,
        beta1: white / 2.0,
        beta2: 2.0 * PI * PI * walk / 3.0,
        phase_noise_db: fitted.jitter_rad2().map(in_decibels),
    };
    let DatasheetFit { beta0, beta1, beta2, phase_noise_db } = fit;
    let scenario = Scenario {
        beta0,
        beta1,
        beta2,
        phase_noise_db: phase_noise_db.unwrap_or(0.0),
        ..Scenario::default()
    };
    let refusal = |error| {
        Error::Input(format!(
            "No oscillator is this noisy, so check the tables' units and the nominal frequency: {error}"
        ))
    };
    scenario.check_quantities().map_err(refusal)?;
    Ok(fit)
}

/// The curves of [`fit_datasheet`], and what to beware of when it is used at `interval_s`.
pub fn explain_datasheet(sheet: &Datasheet, interval_s: Option<f64>) -> Result<DatasheetReport> {
    let fitted = Fitted::new(sheet)?;
    interval_s.map(|interval_s| TAU_S.check("intervalS", interval_s)).transpose()?;
    let (h, mut report) = (fitted.h, DatasheetReport::default());
    let level_dbc = |hz| {
        10.0 * libm::log10(
            fitted.nominal_hz * fitted.nominal_hz * weighted_sum(&h, spectrum_terms(hz)) / 2.0,
        )
    };
    report.phase_noise = fitted.offsets_hz(8.0).into_iter().map(|hz| [hz, level_dbc(hz)]).collect();
    report.is_jitter_only = h[..3] == [0.0; 3];
    let mut note = |text: &str| report.notes.push(text.to_owned());
    let mut curves = [Vec::new(), Vec::new()];
    if let (Some(&[first_s, _]), Some(&[last_s, _])) =
        (fitted.used_allan().first(), fitted.used_allan().last())
    {
        let curve = |h| {
            Vec::from_iter(
                log_steps(first_s / 2.0, 2.0 * last_s, 8.0)
                    .map(|tau_s| [tau_s, weighted_sum(&h, allan_terms(tau_s)).sqrt()]),
            )
        };
        curves[0] = curve(without_counter(h));
        if weighted_sum(&h, allan_terms(first_s))
            > 1.2 * weighted_sum(&without_counter(h), allan_terms(first_s))
        {
            curves[1] = curve(h);
            note(
                "The part of the Allan deviation that falls as 1/τ is usually the counter's own noise, or a pulse's. It is drawn, and left out.",
            );
        }
        if fitted.allan_rows < fitted.sheet.allan.len() {
            note(&format!(
                "Rows above {} s are left out. The table leaves the curve there, as a disciplined oscillator's does.",
                number_text(last_s)
            ));
        }
        let ratio = fitted.worst_allan_ratio();
        if ratio > WORST_ALLAN_RATIO {
            note(&format!(
                "The fit misses an Allan row by {} times. Check the rows.",
                number_text(significant(ratio, 2, f64::round))
            ));
        }
    }
    if report.is_jitter_only {
        note(
            "These tables give only jitter, and nothing of how the frequency wanders. For a synthesizer, give its reference oscillator's table.",
        );
    } else if interval_s.is_some_and(|interval_s| !fitted.covers(interval_s)) {
        note(
            "The datasheet does not reach times like this interval, so the answer rests on a guess. Add an Allan deviation near it, or phase noise at lower offsets.",
        );
    }
    [report.allan, report.allan_with_counter] = curves;
    Ok(report)
}

/// A real oscillator's published phase noise.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DatasheetPreset {
    /// Its name in links and commands.
    pub id: &'static str,
    /// Its name for readers.
    pub name: &'static str,
    /// Where the table is from.
    pub source: &'static str,
    /// As in [`Datasheet`].
    pub nominal_hz: f64,
    /// As in [`Datasheet`].
    pub phase_noise: &'static [[f64; 2]],
}

impl DatasheetPreset {
    /// Its table, to be fitted.
    pub fn datasheet(&self) -> Datasheet {
        Datasheet {
            phase_noise: self.phase_noise.to_vec(),
            nominal_hz: Some(self.nominal_hz),
            allan: Vec::new(),
        }
    }
}

/// Three good parts. No table was found for a cheap crystal.
#[rustfmt::skip]
pub const DATASHEETS: &[DatasheetPreset] = &[
    DatasheetPreset {
        id: "sit5358", name: "SiTime SiT5358 TCXO", source: "its datasheet, rev. 1.03, typical", nominal_hz: 1e7,
        phase_noise: &[[1.0, -80.0], [10.0, -108.0], [100.0, -127.0], [1e3, -148.0], [1e4, -154.0], [1e5, -154.0], [1e6, -167.0]],
    },
    DatasheetPreset {
        id: "usrp-b2x0", name: "USRP B2x0 GPSDO", source: "the UHD manual, gpsdo_b2x0", nominal_hz: 1e7,
        phase_noise: &[[1.0, -65.0], [10.0, -102.0], [100.0, -132.0], [1e3, -148.0], [1e4, -152.0], [1e5, -155.0]],
    },
    DatasheetPreset {
        id: "usrp-x3x0", name: "USRP X3x0 GPSDO (OCXO)", source: "the UHD manual, gpsdo_x3x0", nominal_hz: 1e7,
        phase_noise: &[[1.0, -75.0], [10.0, -110.0], [100.0, -132.0], [1e3, -142.0], [1e4, -145.0], [1e5, -150.0]],
    },
];
