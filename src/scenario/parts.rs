//! From a scenario to the plain parameters of the graph, the physics and the algorithms.

use super::Scenario;
use crate::algorithms::Setup;
use crate::graph::{self, GraphSettings, Link, Wiring};
use crate::math::{Purpose, Stream};
use crate::physics::{Channel, Dynamics, Model, Settings};
use common::spatial::Point;

impl Scenario {
    pub(crate) fn graph_settings(&self) -> GraphSettings<'_> {
        GraphSettings {
            seed: self.seed,
            topology: self.topology,
            nodes: self.nodes,
            connectivity: self.connectivity(),
            links: self.links.as_deref().unwrap_or_default(),
            positions: self.positions.as_deref(),
        }
    }

    /// One trial's starting graph.
    pub(crate) fn wiring(&self, trial: u32) -> Wiring {
        Wiring::new(self.nodes as usize, graph::generate(self.graph_settings(), trial))
    }

    /// Where one trial's nodes stand in space, if its links have lengths.
    pub(crate) fn sites(&self, trial: u32) -> Option<Vec<Point>> {
        let flat = graph::sites(self.graph_settings(), trial)?;
        let heights = self.heights.as_ref().filter(|_| self.positions.is_some());
        let height = |node: usize| heights.map_or(0.0, |heights| heights[node]);
        Some(flat.into_iter().enumerate().map(|(node, [x, y])| [x, y, height(node)]).collect())
    }

    pub(crate) fn settings(&self) -> Settings {
        let for_radio = |value: f64| if self.dynamics == Dynamics::Radio { value } else { 0.0 };
        Settings {
            dynamics: self.dynamics,
            estimator: self.estimator,
            access: self.access,
            spread_formula: self.spread_formula(),
            carrier_hz: self.carrier_hz,
            sample_rate_hz: self.sample_rate_hz,
            interval_s: self.interval_s,
            pilot_s: self.pilot_s(),
            latency_s: for_radio(self.latency_s.min(self.interval_s)),
            snr_db: self.snr_db,
            beta0: for_radio(self.beta0),
            beta1: self.beta1,
            beta2: self.beta2,
            phase_noise_db: self.phase_noise_db,
            clock_ppm: self.clock_ppm,
            filter_q_db: self.filter_q_db,
            sway_m: if self.noise { for_radio(self.sway_m) } else { 0.0 },
            sway_s: self.sway_s,
            fix_error_m: self.fix_error_m,
        }
    }

    /// s_n in one trial. Only radios have clocks that differ.
    pub(crate) fn clock_scales(&self, trial: u32) -> Vec<f64> {
        let is_radio = self.dynamics == Dynamics::Radio;
        let given = self.clock_scales.clone().filter(|_| is_radio);
        let mut scales = given.unwrap_or_else(|| vec![1.0; self.nodes as usize]);
        if is_radio && self.clock_spread_db > 0.0 {
            let mut stream = Stream::new(self.seed, trial, Purpose::ClockScales);
            for scale in &mut scales {
                *scale *= libm::pow(10.0, stream.normal() * self.clock_spread_db / 20.0);
            }
        }
        scales
    }

    /// The same scenario, with radios that stand still.
    pub(crate) fn without_sway(&self) -> Self {
        Self { sway_m: 0.0, ..self.clone() }
    }

    pub(crate) fn model(&self, starting_links: &[Link]) -> Model {
        Model::new(&self.settings(), 2.0 * starting_links.len() as f64 / f64::from(self.nodes))
    }

    pub(crate) fn channel(&self, trial: u32, starting_links: &[Link]) -> Channel {
        let has_path_loss = self.path_loss_exponent > 0.0;
        Channel::new(
            has_path_loss.then(|| self.sites(trial)).flatten(),
            starting_links,
            self.path_loss_exponent,
            self.link_bias_deg.to_radians(),
            Stream::new(self.seed, trial, Purpose::LinkBias),
        )
    }

    pub(crate) fn setup<'a>(
        &self,
        model: &'a Model,
        wiring: &'a Wiring,
        clock_scales: &'a [f64],
    ) -> Setup<'a> {
        let Self { interval_s, lms_step, kcif_gain, .. } = *self;
        Setup {
            model,
            weights: &wiring.weights,
            links: &wiring.links,
            clock_scales,
            interval_s,
            lms_step,
            kcif_gain,
        }
    }
}
