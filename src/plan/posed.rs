//! A question, checked and worked into the one scenario that is planned.

use super::link_budget::{BudgetedLink, LinkBudget};
use super::{PlanOptions, PlanSettings, Question, range};
use crate::graph::{self, Topology};
use crate::oscillators::allan::{OSCILLATORS, OscillatorPreset};
use crate::oscillators::datasheet::{Datasheet, fit_datasheet};
use crate::oscillators::parts::DATASHEETS;
use crate::oscillators::report::{FitCaution, fit_cautions};
use crate::physics::Dynamics;
use crate::scenario::Scenario;
use crate::theory::limit::WRAPPING_DEG;
use common::error::{Error, Result, number_text};
use common::limits;

/// Those that are planned soonest come first.
const USUAL_ALGORITHMS: [&str; 5] = ["relay", "flood", "leader", "kf-dfpc", "dfpc"];

/// How radios of one kind move.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the numbers are the scenario's fields of the same names")]
pub struct MotionPreset {
    pub id: &'static str,
    pub name: &'static str,
    pub sway_m: f64,
    pub sway_s: f64,
}

/// Radios at rest, and drones that hover. `docs/model.md` gives the sources.
pub const MOTIONS: &[MotionPreset] = &[
    MotionPreset { id: "still", name: "Still", sway_m: 0.0, sway_s: 0.65 },
    MotionPreset { id: "indoors", name: "Hovering indoors", sway_m: 0.026, sway_s: 0.65 },
    MotionPreset { id: "wind", name: "Hovering in wind", sway_m: 0.085, sway_s: 0.65 },
];

/// Where the oscillator's figures come from.
pub(crate) enum Oscillator {
    /// A real part's, or the user's own if there is no `source`.
    Tables {
        name: &'static str,
        source: Option<&'static str>,
        sheet: Datasheet,
    },
    Textbook(&'static OscillatorPreset),
    Scene,
}

pub(crate) struct Posed {
    /// The starting array under radio dynamics, with every setting worked in.
    pub array: Scenario,
    pub options: PlanOptions,
    pub oscillator: Oscillator,
    pub budget: Option<BudgetedLink>,
}

impl Question {
    /// The id of the oscillator that is planned with.
    pub(crate) fn oscillator_id(&self) -> &str {
        let figures = |it: &Scenario| [it.beta0, it.beta1, it.beta2, it.phase_noise_db];
        match &self.settings.oscillator {
            Some(id) => id,
            None if self.settings.datasheet.has_rows() => "own",
            // The paper's oscillator is no real part.
            None if figures(&self.scenario) == figures(&Scenario::default()) => DATASHEETS[0].id,
            None => "scene",
        }
    }

    fn algorithm_ids(&self) -> Vec<String> {
        let Scenario { algorithms, rules, .. } = &self.scenario;
        let is_added =
            |id: &&String| rules.contains_key(*id) && !USUAL_ALGORITHMS.contains(&id.as_str());
        let usual = USUAL_ALGORITHMS.into_iter().map(str::to_owned);
        let usual = usual.chain(algorithms.iter().filter(is_added).cloned()).collect();
        self.settings.planned.clone().unwrap_or(usual)
    }

    pub(crate) fn oscillator(&self) -> Result<Oscillator> {
        let id = self.oscillator_id();
        if let Some(part) = DATASHEETS.iter().find(|part| part.id == id) {
            let (name, source) = (part.name, Some(part.source));
            return Ok(Oscillator::Tables { name, source, sheet: part.datasheet() });
        }
        match (OSCILLATORS.iter().find(|preset| preset.id == id), id) {
            (Some(preset), _) => Ok(Oscillator::Textbook(preset)),
            (None, "scene") => Ok(Oscillator::Scene),
            (None, "own") => {
                let sheet = self.settings.datasheet.clone();
                Ok(Oscillator::Tables { name: "Your own tables", source: None, sheet })
            }
            _ => {
                let presets = DATASHEETS.iter().map(|it| it.id);
                let ids = presets.chain(OSCILLATORS.iter().map(|it| it.id)).chain(["scene", "own"]);
                Err(Error::choice("oscillator", id, &Vec::from_iter(ids)))
            }
        }
    }

    /// `None` leaves the sway to the scenario.
    pub(super) fn motion(&self) -> Result<Option<&'static MotionPreset>> {
        let Some(id) = self.settings.motion.as_deref().filter(|&id| id != "own") else {
            return Ok(None);
        };
        let ids = Vec::from_iter(MOTIONS.iter().map(|it| it.id).chain(["own"]));
        let found = MOTIONS.iter().find(|motion| motion.id == id);
        found.map(Some).ok_or_else(|| Error::choice("motion", id, &ids))
    }

    pub(crate) fn pose(&self) -> Result<Posed> {
        let PlanSettings { range_m, power_dbm, noise_figure_db, options, .. } = self.settings;
        PlanOptions::DURATION.check("messageS", options.message_s)?;
        PlanOptions::DURATION.check("processingS", options.processing_s)?;
        let mut array = Scenario {
            algorithms: self.algorithm_ids(),
            noise: true,
            initial: None,
            pilot_s: None,
            interval_s: Scenario::default().interval_s.max(self.scenario.sample_rate_hz.recip()),
            latency_s: 0.0,
            // A rule that radios cannot run is refused later, by itself.
            dynamics: Dynamics::Paper,
            ..self.scenario.clone()
        };
        array.check()?;
        array.events.clear();
        let nodes = array.nodes.into();
        limits::check_count("nodes", nodes, limits::EIGEN_NODES, "nodes in a plan")?;
        if let (Some(range_m), Some(_)) = (range_m, &array.positions) {
            array.links = Some(range::links_within(&array, range_m)?);
        }
        if let Some(motion) = self.motion()? {
            (array.sway_m, array.sway_s) = (motion.sway_m, motion.sway_s);
        }
        let oscillator = self.oscillator()?;
        oscillator.set_figures(&mut array)?;
        let budget = power_dbm.map(|power_dbm| {
            let noise_figure_db = noise_figure_db.unwrap_or(LinkBudget::USUAL_NOISE_FIGURE_DB);
            LinkBudget { power_dbm, noise_figure_db }.set_snr(&mut array)
        });
        let budget = budget.transpose()?;
        let array = Scenario { dynamics: Dynamics::Radio, ..frozen(array) };
        check_plannable(&array)?;
        Ok(Posed { array, options, oscillator, budget })
    }
}

impl Oscillator {
    fn set_figures(&self, array: &mut Scenario) -> Result<()> {
        match self {
            Self::Tables { sheet, .. } => {
                check_complete(sheet)?;
                let fit = fit_datasheet(sheet, array.carrier_hz)?;
                (array.beta0, array.beta1, array.beta2) = (fit.beta0, fit.beta1, fit.beta2);
                array.phase_noise_db = fit.phase_noise_db.unwrap_or(array.phase_noise_db);
            }
            Self::Textbook(preset) => {
                (array.beta0, array.beta1, array.beta2) = (0.0, preset.beta1, preset.beta2);
                array.clock_ppm = preset.clock_ppm;
            }
            Self::Scene => {}
        }
        Ok(())
    }
}

fn check_complete(sheet: &Datasheet) -> Result<()> {
    let (field, problem) = if !sheet.has_rows() {
        ("phaseNoise", "Give your oscillator's phase noise, or its Allan deviation.".into())
    } else if !sheet.phase_noise.is_empty() && sheet.nominal_hz.is_none() {
        (
            "nominalHz",
            "The table does not say at what frequency its phase noise was measured.".into(),
        )
    } else if fit_cautions(sheet, None)?.contains(&FitCaution::JitterOnly) {
        ("phaseNoise", FitCaution::JitterOnly.to_string())
    } else {
        return Ok(());
    };
    Err(Error::field(field, problem))
}

/// A drawn array as a custom one, which no other seed can change.
fn frozen(array: Scenario) -> Scenario {
    if !array.topology.uses_connectivity() {
        return array;
    }
    let (links, positions) = (Some(array.wiring(0).links), graph::sites(array.graph_settings(), 0));
    // Heights that were left over from another array have had no effect, and must not gain one.
    let (topology, connectivity, heights) = (Topology::Custom, None, None);
    Scenario { topology, connectivity, links, positions, heights, ..array }
}

fn check_plannable(array: &Scenario) -> Result<()> {
    let links = graph::link_count(array.graph_settings());
    limits::check_count("links", links, limits::PLAN_LINKS, "links in a plan")?;
    if array.threshold_deg > WRAPPING_DEG {
        let allowed = format!(
            "at most {WRAPPING_DEG} in a plan, since an array that is looser soon loses its lock"
        );
        return Err(Error::value("thresholdDeg", &number_text(array.threshold_deg), &allowed));
    }
    if [array.beta0, array.beta1, array.beta2] == [0.0; 3] {
        return Err(Error::field(
            "beta1",
            "beta0, beta1 and beta2 are all 0, but every oscillator wanders, and a plan rests on how much. A table of phase noise shows that only at offsets below 1 kHz.".into(),
        ));
    }
    Ok(())
}
