//! What a plan is asked, and how that is read from JSON.

use super::link_budget::LinkBudget;
use super::range::RANGE_M;
use crate::oscillators::datasheet::Datasheet;
use crate::scenario::value::{self, Fields};
use crate::scenario::{Scenario, json};
use common::error::Result;
use common::range::Range;
use serde_json::{Value, json};

/// What the radios need, beyond their pilots.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(
    feature = "wasm",
    derive(serde::Serialize, tsify::Tsify),
    serde(default, rename_all = "camelCase")
)]
pub struct PlanOptions {
    /// One short packet with its guard. Default 20 µs.
    pub message_s: f64,
    /// From the last message to the correction. Default 1 ms.
    pub processing_s: f64,
}

impl Default for PlanOptions {
    fn default() -> Self {
        Self { message_s: 20e-6, processing_s: 1e-3 }
    }
}

impl PlanOptions {
    pub(crate) const DURATION: Range = Range::between(0.0, 1000.0);

    pub(crate) fn read(given: &Fields) -> Result<Self> {
        let duration = |name| given.optional_number(name, Self::DURATION);
        Ok(Self {
            message_s: duration("messageS")?.unwrap_or(Self::default().message_s),
            processing_s: duration("processingS")?.unwrap_or(Self::default().processing_s),
        })
    }
}

/// What a plan is told beside its scenario. Build one with `..PlanSettings::default()`, since later
/// releases may add fields.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct PlanSettings {
    /// The ids to plan. `None` stands for Relay, Flood, Leader, KF-DFPC, DFPC and the rules that the
    /// scenario runs.
    pub planned: Option<Vec<String>>,
    /// How far the radios reach. Given, it links the scenario's positions anew.
    pub range_m: Option<f64>,
    /// A preset's id, `own` for `datasheet`, or `scene` for the scenario's own figures. `None` takes
    /// the last two where they are given, and otherwise the first of [`DATASHEETS`](crate::DATASHEETS).
    pub oscillator: Option<String>,
    /// The tables of the user's own oscillator.
    pub datasheet: Datasheet,
    /// What each radio sends. Given, the SNR is worked out from it.
    pub power_dbm: Option<f64>,
    /// The receiver's, with any other losses. `None` stands for 6 dB.
    pub noise_figure_db: Option<f64>,
    /// An id from [`MOTIONS`](crate::MOTIONS). `None` and `own` stand for the scenario's own sway.
    pub motion: Option<String>,
    /// The times for a message and for processing.
    pub options: PlanOptions,
}

impl PlanSettings {
    pub(crate) fn from_value(settings: &Value) -> Result<Self> {
        #[rustfmt::skip]
        let given = Fields::of_argument("a plan", settings, &[
            "planned", "rangeM", "oscillator", "phaseNoise", "nominalHz", "allan", "powerDbm",
            "noiseFigureDb", "motion", "messageS", "processingS",
        ])?;
        let text = |path: &str, id: &Value| {
            id.as_str().map(str::to_owned).ok_or_else(|| value::mismatch(path, id, "an id"))
        };
        let id = |name| given.get(name).map(|id| text(name, id)).transpose();
        let ids =
            |list| value::entries("planned", value::list("planned", list, "a list of ids")?, text);
        Ok(Self {
            planned: given.get("planned").map(ids).transpose()?,
            range_m: given.optional_number("rangeM", RANGE_M)?,
            oscillator: id("oscillator")?,
            datasheet: Datasheet::read(&given)?,
            power_dbm: given.optional_number("powerDbm", LinkBudget::POWER)?,
            noise_figure_db: given.optional_number("noiseFigureDb", LinkBudget::NOISE_FIGURE)?,
            motion: id("motion")?,
            options: PlanOptions::read(&given)?,
        })
    }

    /// The fields that are given. The two times always are.
    pub(crate) fn to_value(&self) -> Value {
        let Datasheet { phase_noise, nominal_hz, allan } = &self.datasheet;
        let mut fields = json!({
            "planned": self.planned, "rangeM": self.range_m, "oscillator": self.oscillator,
            "phaseNoise": phase_noise, "nominalHz": nominal_hz, "allan": allan,
            "powerDbm": self.power_dbm, "noiseFigureDb": self.noise_figure_db, "motion": self.motion,
            "messageS": self.options.message_s, "processingS": self.options.processing_s,
        });
        if let Some(object) = fields.as_object_mut() {
            object.retain(|_, given| !given.is_null() && *given != json!([]));
        }
        fields
    }
}

/// All that a plan is asked. In JSON it is a scenario that has its settings under `plan`.
///
/// ```
/// use phase_consensus::{ImportOptions, PlanSettings, Question, read_datasheet, read_network};
///
/// let array = read_network(b"x (m),y (m)\n0,0\n30,0\n0,40", ImportOptions::default())?;
/// let mut settings = PlanSettings { power_dbm: Some(-10.0), ..PlanSettings::default() };
/// settings.datasheet.allan = read_datasheet(b"tau,adev\n0.1,1e-10\n1,5e-11")?.allan;
/// let plan = Question { scenario: array.scenario, settings }.answer()?;
/// let (id, schedule) = plan.recommended().unwrap();
/// println!("Run {id} every {} s", schedule.strongest.scenario.interval_s);
/// # Ok::<(), phase_consensus::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Question {
    /// The array, the carrier, the threshold, and whatever the settings leave to it.
    pub scenario: Scenario,
    /// The oscillator, the link budget, the motion and the timing.
    pub settings: PlanSettings,
}

impl Question {
    /// Reads a question, such as a scenario file that was saved from Plan.
    pub fn from_json(text: &str) -> Result<Self> {
        Self::from_value(&json::parse("The scenario", text)?)
    }

    /// As [`Self::from_json`], for JSON that is already parsed.
    pub fn from_value(question: &Value) -> Result<Self> {
        let mut fields = value::object("a scenario", question)?.clone();
        // A plan chooses the interval, so the usual one must not be refused for a slow sample rate.
        let sample_s = fields.get("sampleRateHz").and_then(Value::as_f64).map(f64::recip);
        if let Some(sample_s) = sample_s.filter(|it| it.is_finite()) {
            let interval_s = Scenario::default().interval_s.max(sample_s);
            fields.entry("intervalS").or_insert(interval_s.into());
        }
        let settings = fields.remove(json::PLAN_KEY);
        Ok(Self {
            scenario: Scenario::from_value(&fields.into())?,
            settings: PlanSettings::from_value(&settings.unwrap_or(json!({})))?,
        })
    }

    /// The question as JSON.
    pub fn to_value(&self) -> Value {
        let mut fields = self.scenario.to_value();
        fields[json::PLAN_KEY] = self.settings.to_value();
        fields
    }
}
