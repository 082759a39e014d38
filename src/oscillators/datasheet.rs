//! From a datasheet's tables to an oscillator's fields.
//!
//! Both tables are fitted at once by the power law S_y(f) = Σ h_α·f^α, for α from −2 to 2.

use super::allan::{DEVIATION, TAU_S};
use super::curve::{self, Row, log_steps};
use crate::math::{TERMS, fit_in_ratio, weighted_sum};
use crate::scenario::Scenario;
use crate::scenario::value::{self, Fields};
use common::error::{Error, Result, number_text};
use common::limits;
use common::range::Range;
use serde::Serialize;
use std::f64::consts::{LN_2, PI};

pub(crate) const OFFSET_HZ: Range = Range::between(1e-6, 1e12);
pub(crate) const LEVEL_DBC: Range = Range::between(-250.0, 100.0);
pub(crate) const FREQUENCY_HZ: Range = Range::between(1.0, 1e15);

/// The least phase noise that a scenario takes, which stands for none.
pub(crate) const NO_JITTER_DB: f64 = -200.0;

/// Noise at higher offsets is over before any interval is, so it counts as jitter.
pub(super) const HIGHEST_FITTED_HZ: f64 = 1000.0;
const OFFSETS_PER_DECADE: f64 = 4.0;
/// Real Allan tables fit within this ratio, unless they fall again at long times.
pub(super) const WORST_ALLAN_RATIO: f64 = 1.6;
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

impl Datasheet {
    pub(crate) fn read(given: &Fields) -> Result<Self> {
        let rows = |name, shape, ranges| {
            given.get(name).map_or(Ok(Vec::new()), |rows| value::rows(name, rows, shape, ranges))
        };
        Ok(Self {
            phase_noise: rows("phaseNoise", "[offsetHz, dBcPerHz]", [OFFSET_HZ, LEVEL_DBC])?,
            nominal_hz: given.optional_number("nominalHz", FREQUENCY_HZ)?,
            allan: rows("allan", "[tauS, adev]", [TAU_S, DEVIATION])?,
        })
    }

    pub(crate) fn has_rows(&self) -> bool {
        !(self.phase_noise.is_empty() && self.allan.is_empty())
    }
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

pub(super) fn allan_variance(h: Terms, tau_s: f64) -> f64 {
    weighted_sum(&h, allan_terms(tau_s))
}

fn without_counter(mut terms: Terms) -> Terms {
    terms[TERMS - 1] = 0.0;
    terms
}

/// A checked datasheet, and its fit.
pub(super) struct Fitted {
    /// Every row of phase noise, in order.
    pub trace: Vec<Row>,
    /// The thinned tables.
    pub phase_noise: Vec<Row>,
    pub allan: Vec<Row>,
    /// How many of those Allan rows were used.
    allan_rows: usize,
    nominal_hz: f64,
    /// The terms that fit the rows best, the counter's included.
    pub h: Terms,
}

fn checked_rows(name: &str, rows: &[Row], ranges: [Range; 2]) -> Result<Vec<Row>> {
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
    pub fn new(given: &Datasheet) -> Result<Self> {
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
        let (trace, allan) = (phase_noise, curve::thinned(&allan));
        let (phase_noise, allan_rows) = (curve::thinned_trace(&trace), allan.len());
        let mut fitted =
            Self { trace, phase_noise, allan, allan_rows, nominal_hz, h: [0.0; TERMS] };
        fitted.fit();
        // A disciplined oscillator's table falls again at long times, which no term can follow.
        while fitted.worst_allan_ratio() > WORST_ALLAN_RATIO && fitted.drop_longest_times() {
            fitted.fit();
        }
        Ok(fitted)
    }

    /// The phase noise that is fitted, as rows at even steps.
    pub fn fitted_levels(&self, per_decade: f64) -> Vec<Row> {
        let &[[start_hz @ ..HIGHEST_FITTED_HZ, _], ..] = self.trace.as_slice() else {
            return Vec::new();
        };
        let mut rows = self.phase_noise.clone();
        // A plan feels the offsets below the table, where a free fit could invent any slope.
        if self.allan.is_empty() {
            rows.insert(0, curve::row_below(&rows, start_hz));
        }
        let last_hz = rows[rows.len() - 1][0].min(HIGHEST_FITTED_HZ);
        let offsets_hz = log_steps(rows[0][0], last_hz, per_decade);
        offsets_hz.map(|hz| [hz, curve::level_dbc(&rows, hz)]).collect()
    }

    /// The fit's phase noise at an offset.
    pub fn level_dbc(&self, offset_hz: f64) -> f64 {
        let fractional = weighted_sum(&self.h, spectrum_terms(offset_hz));
        10.0 * libm::log10(self.nominal_hz * self.nominal_hz * fractional / 2.0)
    }

    pub fn used_allan(&self) -> &[Row] {
        &self.allan[..self.allan_rows]
    }

    fn fit(&mut self) {
        let nominal_hz2 = self.nominal_hz * self.nominal_hz;
        let spectrum = self.fitted_levels(OFFSETS_PER_DECADE).into_iter();
        let spectrum =
            spectrum.map(|[hz, dbc]| (spectrum_terms(hz), curve::spectrum(dbc) / nominal_hz2));
        // One averaging time shows no slope, and the counter's term would explain any excess away.
        let has_slope = self.allan_rows > 1;
        let allan = self.used_allan().iter().map(|&[tau_s, deviation]| {
            let terms = allan_terms(tau_s);
            (if has_slope { terms } else { without_counter(terms) }, deviation * deviation)
        });
        self.h = fit_in_ratio(&Vec::from_iter(spectrum.chain(allan)));
    }

    pub fn worst_allan_ratio(&self) -> f64 {
        let ratio = |&[tau_s, deviation]: &Row| allan_variance(self.h, tau_s).sqrt() / deviation;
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

    /// The oscillator's own terms. What the counter's noise hides is not assumed to be quiet, so
    /// flicker noise makes up the least deviation that was measured.
    pub fn oscillator(&self) -> Terms {
        let mut h = without_counter(self.h);
        let least = self.used_allan().iter().min_by(|a, b| a[1].total_cmp(&b[1]));
        if let Some(&[tau_s, deviation]) = least.filter(|_| h != self.h) {
            let [flicker, white, ..] = allan_terms(tau_s);
            h[0] = h[0].max((deviation * deviation - white * h[1]) / flicker);
        }
        h
    }

    /// The share of the fitted Allan variance that is put down to the counter.
    pub fn counter_share(&self, tau_s: f64) -> f64 {
        1.0 - allan_variance(without_counter(self.h), tau_s) / allan_variance(self.h, tau_s)
    }

    /// The phase variance, at the nominal frequency, of what is too fast to build up.
    fn jitter_rad2(&self) -> Option<f64> {
        let [.., h1, h2, _] = self.h;
        let first_hz = self.trace.first()?[0].min(HIGHEST_FITTED_HZ);
        let fitted =
            h1 * libm::log(HIGHEST_FITTED_HZ / first_hz) + h2 * (HIGHEST_FITTED_HZ - first_hz);
        let above = curve::variance_rad2(&self.trace, HIGHEST_FITTED_HZ);
        Some(self.nominal_hz * self.nominal_hz * fitted + above)
    }
}

/// The fields of an oscillator that has these tables, and is multiplied up to `carrier_hz`.
pub fn fit_datasheet(sheet: &Datasheet, carrier_hz: f64) -> Result<DatasheetFit> {
    let fitted = Fitted::new(sheet)?;
    let multiple = FREQUENCY_HZ.check("carrierHz", carrier_hz)? / fitted.nominal_hz;
    let [flicker, white, walk, ..] = fitted.oscillator();
    let in_decibels =
        |rad2: f64| (10.0 * libm::log10(multiple * multiple * rad2 / 2.0)).max(NO_JITTER_DB);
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
