//! A copy of a trial with the noise off, which runs beside it.

use crate::algorithms::Talk;
use crate::analysis::Reading;
use crate::scenario::Scenario;
use crate::simulation::{Dice, Simulation};

pub(super) struct Twin {
    pub simulation: Simulation,
    zeros: Dice,
}

impl Twin {
    /// Makes a twin with `begin`, and gives it with its starting spread.
    pub fn new(scenario: Scenario, begin: impl Fn(&Scenario) -> Simulation) -> (Self, f64) {
        let quiet = Scenario { noise: false, ..scenario };
        let spread_deg =
            |twin: &Simulation| twin.runs.first().map(|run| Reading::of(twin, run).spread_deg());
        let (mut simulation, zeros) = (begin(&quiet), Dice::new(&quiet, 0));
        // A start in full agreement has no transient, but its noise takes as long to build up.
        if spread_deg(&simulation) == Some(0.0) {
            simulation = begin(&Scenario { initial: None, ..quiet });
        }
        let start_deg = spread_deg(&simulation).unwrap_or_default();
        simulation.apply_due_events();
        (Self { simulation, zeros }, start_deg)
    }

    pub fn begin_step<'a>(&'a mut self, talk: &mut Talk<'a>) {
        self.zeros.roll(self.simulation.measured_links());
        self.simulation.begin_step(&self.zeros.draws, &self.zeros.link_draws, talk);
    }

    pub fn end_step(&mut self) {
        self.simulation.end_step(&self.zeros.draws);
        self.simulation.apply_due_events();
    }
}
