//! The fields of a question that have no effect on its plan, and why.

use super::posed::{Oscillator, Posed};
use super::{Assumption, Question};
use crate::physics::Dynamics;
use crate::scenario::json::PLAN_KEY;
use common::error::Result;

/// Fields, by their names in JSON, and the sentence that says why they are not used.
pub(crate) type Unused = (&'static [&'static str], &'static str);

impl Question {
    /// Every such field, whether it is given or not.
    pub(crate) fn unused(&self) -> Result<Vec<Unused>> {
        let (Self { scenario, settings }, oscillator) = (self, self.oscillator()?);
        let is_own = self.oscillator_id() == "own";
        let has_jitter = matches!(&oscillator, Oscillator::Tables { sheet, .. } if !sheet.phase_noise.is_empty());
        let motion = self.motion()?;
        #[rustfmt::skip]
        let cases: [(bool, Unused); 15] = [
            (true, (&["intervalS", "pilotS", "latencyS"], "The scene's timing is not used, since Plan chooses the interval, the pilot and the latency itself.")),
            (true, (&["events", "initial"], "The scene's faults and starting states are not used, since a plan is for the whole array from any start.")),
            (true, (&["noise"], "Noise cannot be turned off, since a plan rests on it.")),
            (true, (&["estimator", "access", "spreadFormula"], "The paper's estimator, access and spread formula are not used, since radios measure their links.")),
            (scenario.dynamics != Dynamics::Radio, (&["dynamics"], "The scene's dynamics are not used, since a plan is always for radios.")),
            (!matches!(oscillator, Oscillator::Scene), (&["beta0", "beta1", "beta2"], "The scene's β are not used, since the chosen oscillator has its own.")),
            (has_jitter, (&["phaseNoiseDb"], "The scene's phase noise is not used, since the chosen oscillator has its own.")),
            (matches!(oscillator, Oscillator::Textbook(_)), (&["clockPpm"], "The scene's clock accuracy is not used, since a textbook oscillator has its own.")),
            (!is_own, (&["phaseNoise", "allan"], "Your tables are not used, since another oscillator is chosen.")),
            (!is_own || !has_jitter, (&["nominalHz"], "The frequency of measurement is not used, since no phase noise of your own is.")),
            (settings.power_dbm.is_some(), (&["snrDb"], "The scene's SNR is not used, since it follows from the power.")),
            (settings.power_dbm.is_none(), (&["noiseFigureDb"], "The noise figure is not used, since no power is given.")),
            (motion.is_some(), (&["swayM", "swayS"], "The scene's sway is not used, since the chosen motion has its own.")),
            (motion.map_or(scenario.sway_m, |it| it.sway_m) == 0.0, (&["fixErrorM"], "The error of the position fix is not used, since the radios stand still.")),
            (scenario.positions.is_none(), (&["rangeM"], "The range is not used, since the array has no positions.")),
        ];
        Ok(cases.into_iter().filter(|case| case.0).map(|case| case.1).collect())
    }

    /// Those that the user has set, and to other values than the plan takes.
    pub(super) fn unused_settings(&self, posed: &Posed) -> Result<Vec<Assumption>> {
        let [given, usual, taken] =
            [self.to_value(), Self::default().to_value(), posed.array.to_value()];
        let is_set = |&name: &&str| {
            // The plan's scenario keeps a fix's error, though nothing then reads it.
            let is_taken = given[name] == taken[name] && name != "fixErrorM";
            given[PLAN_KEY].get(name).is_some() || (given[name] != usual[name] && !is_taken)
        };
        let remark = |(fields, reason): Unused| {
            let fields = Vec::from_iter(fields.iter().copied().filter(is_set));
            (!fields.is_empty()).then_some(Assumption::Unused { fields, reason })
        };
        Ok(self.unused()?.into_iter().filter_map(remark).collect())
    }
}
