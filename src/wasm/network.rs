//! `Network` for JavaScript.

use super::convert::{self, text, to_js, whole};
use super::read_scenario;
use super::results::{FilterDetail, NodeDetail, Theory, Waves};
use crate::network;
use crate::readings::beam::BeamOptions;
use crate::readings::waves::WaveOptions;
use crate::scenario::value::Fields;
use crate::scenario::{Event, ITERATION, node_range};
use wasm_bindgen::prelude::*;

type Returns<T> = Result<T, JsValue>;

/// An array of nodes, run under each of a scenario's algorithms with the same graph, start and
/// draws. Arrays that it returns are copies. Call `free()` when done with it.
#[wasm_bindgen]
pub struct Network(network::Network);

/// As `new Network(scenario)`, but quicker where it has the starting graph of `network`.
#[wasm_bindgen(js_name = varyNetwork)]
pub fn vary_network(
    network: &Network,
    #[wasm_bindgen(unchecked_param_type = "Scenario<RuleName>")] scenario: JsValue,
) -> Returns<Network> {
    Ok(Network(network.0.vary(read_scenario(&scenario)?)?))
}

/// Binds methods that take an algorithm's id and return a number or an array. Their docs are
/// plain strings, since wasm-bindgen garbles doc comments that pass through a macro.
macro_rules! readings {
    ($($doc:literal $name:ident as $js_name:ident -> $type:ty;)*) => {
        #[wasm_bindgen]
        impl Network {
            $(
                #[doc = $doc]
                #[wasm_bindgen(js_name = $js_name)]
                pub fn $name(&self, #[wasm_bindgen(unchecked_param_type = "AlgorithmId | RuleName")] algorithm: JsValue) -> Result<$type, JsValue> {
                    Ok(self.0.$name(&text("algorithm", &algorithm)?)?.into())
                }
            )*
        }
    };
}

readings! {
    "The standard deviation of the live nodes' phase errors, in degrees."
    spread_deg as spreadDeg -> f64;
    "The coherent gain of the live nodes, from 0 to 1."
    gain as gain -> f64;
    "The standard deviation of the live nodes' frequencies, in Hz."
    frequency_spread_hz as frequencySpreadHz -> f64;
    "Whether, where phases wrap, a live node is over 1/(2T) from the median frequency."
    aliased as aliased -> bool;
    "Whether, where phases wrap, they wind a whole turn around some loop of links."
    twisted as twisted -> bool;
    "Each node's offset from the carrier, in Hz."
    frequencies as frequencies -> Vec<f64>;
    "The phase of each node's oscillator, in rad."
    phases as phases -> Vec<f64>;
    "Each node's phase error against the live mean, in rad, with its aim error if it sways."
    phase_errors as phaseErrors -> Vec<f64>;
    "Each node's frequency less the live mean, in Hz."
    frequency_errors as frequencyErrors -> Vec<f64>;
    "The spread in degrees from the start on. Entry i is iteration i × `historyStride`."
    history as history -> Vec<f64>;
    "The first iteration so far at or under `thresholdDeg`, and not aliased."
    converged_at as convergedAt -> Option<u32>;
    "The iteration in which a rule diverged, if it has. Its states stay as they were before it."
    diverged_at as divergedAt -> Option<u32>;
    "How many rounds of talk an iteration takes, on the live links."
    rounds as rounds -> u32;
}

#[wasm_bindgen]
impl Network {
    /// Checks the scenario, and stands at its iteration 0.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_optional_param_type = "Scenario<RuleName>")] scenario: JsValue,
    ) -> Returns<Network> {
        Ok(Self(network::Network::new(read_scenario(&scenario)?)?))
    }

    /// How many iterations have run.
    #[wasm_bindgen(getter)]
    pub fn iteration(&self) -> u32 {
        self.0.iteration()
    }

    /// The iterations between entries of `history`: 1, until a run passes 65,535 iterations.
    #[wasm_bindgen(getter, js_name = historyStride)]
    pub fn history_stride(&self) -> u32 {
        self.0.history_stride()
    }

    /// Runs `count` iterations, or one.
    pub fn step(
        &mut self,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] count: JsValue,
    ) -> Returns<()> {
        Ok(self.0.step(if count.is_undefined() {
            1
        } else {
            whole("count", &count, ITERATION)?
        })?)
    }

    /// As `step`, but returns once it has done about this many `operations`: a million take a few
    /// milliseconds. An iteration that alone takes more is left unfinished, and the next call carries it on.
    pub fn work(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number")] count: JsValue,
        #[wasm_bindgen(unchecked_param_type = "number")] operations: JsValue,
    ) -> Returns<()> {
        let operations = whole("operations", &operations, ITERATION)?;
        Ok(self.0.work(whole("count", &count, ITERATION)?, operations.into())?)
    }

    /// Whether `work` has left an iteration unfinished. An action then happens as that one ends.
    #[wasm_bindgen(getter, js_name = isMidIteration)]
    pub fn is_mid_iteration(&self) -> bool {
        self.0.is_mid_iteration()
    }

    /// Goes to any iteration. Going back replays from the start; later events stay.
    pub fn seek(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number")] iteration: JsValue,
    ) -> Returns<()> {
        Ok(self.0.seek(whole("iteration", &iteration, ITERATION)?)?)
    }

    /// Makes an action happen now, and records it in the scenario.
    pub fn apply(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Action")] action: JsValue,
    ) -> Returns<()> {
        let event = Event::from_value(
            "event",
            &convert::to_json("event", &action)?,
            Some(self.0.iteration()),
        )?;
        Ok(self.0.apply(event.action)?)
    }

    /// A plain object that replays this run.
    #[wasm_bindgen(unchecked_return_type = "FullScenario<RuleName>")]
    pub fn scenario(&self) -> JsValue {
        to_js(&self.0.scenario().to_value())
    }

    /// The live links: a0, b0, a1, b1, …
    pub fn links(&self) -> Vec<u32> {
        self.0.links().as_flattened().to_vec()
    }

    /// The nodes that have failed.
    #[wasm_bindgen(js_name = failedNodes)]
    pub fn failed_nodes(&self) -> Vec<u32> {
        self.0.failed_nodes().to_vec()
    }

    /// How many separate parts the live nodes form.
    pub fn parts(&self) -> u32 {
        self.0.parts()
    }

    /// The share of the interval that the pilots take, if nodes within two hops must take turns.
    #[wasm_bindgen(js_name = pilotAirtime)]
    pub fn pilot_airtime(&self) -> f64 {
        self.0.pilot_airtime()
    }

    /// Where to draw the nodes: x0, y0, x1, y1, …, within −1 to 1, y upward.
    pub fn positions(&self) -> Vec<f64> {
        self.0.positions().as_flattened().to_vec()
    }

    /// The live nodes' phasors, each 1/N long, added head to tail from the origin: x0, y0, x1, …
    pub fn phasors(
        &self,
        #[wasm_bindgen(unchecked_param_type = "AlgorithmId | RuleName")] algorithm: JsValue,
    ) -> Returns<Vec<f64>> {
        Ok(self.0.phasors(&text("algorithm", &algorithm)?)?.into_flattened())
    }

    /// Whether the array is locked now or, if not, why. A locked one may still be over its threshold.
    #[wasm_bindgen(unchecked_return_type = "Lock")]
    pub fn lock(
        &self,
        #[wasm_bindgen(unchecked_param_type = "AlgorithmId | RuleName")] algorithm: JsValue,
    ) -> Returns<JsValue> {
        Ok(to_js(&self.0.lock(&text("algorithm", &algorithm)?)?))
    }

    /// One node's links, state and filter gain.
    #[wasm_bindgen(unchecked_return_type = "NodeDetail")]
    pub fn node(
        &self,
        #[wasm_bindgen(unchecked_param_type = "AlgorithmId | RuleName")] algorithm: JsValue,
        #[wasm_bindgen(unchecked_param_type = "number")] node: JsValue,
    ) -> Returns<JsValue> {
        let node = whole("node", &node, node_range(self.0.scenario().nodes))?;
        Ok(to_js(&NodeDetail::from(self.0.node(&text("algorithm", &algorithm)?, node)?)))
    }

    /// What one filter did in the last iteration. Under radio dynamics it is that of the link from `node`
    /// to `neighbour`. Otherwise it is the node's own, and there is no `neighbour`.
    #[wasm_bindgen(unchecked_return_type = "FilterDetail")]
    pub fn filter(
        &self,
        #[wasm_bindgen(unchecked_param_type = "AlgorithmId | RuleName")] algorithm: JsValue,
        #[wasm_bindgen(unchecked_param_type = "number")] node: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] neighbour: JsValue,
    ) -> Returns<JsValue> {
        let (algorithm, nodes) =
            (text("algorithm", &algorithm)?, node_range(self.0.scenario().nodes));
        let node = whole("node", &node, nodes)?;
        let neighbour = (!neighbour.is_undefined()).then(|| whole("neighbour", &neighbour, nodes));
        Ok(to_js(&FilterDetail::from(self.0.filter(&algorithm, node, neighbour.transpose()?)?)))
    }

    /// Each node's parent, or −1, under an algorithm that has a tree. Under any other it is empty.
    pub fn parents(
        &self,
        #[wasm_bindgen(unchecked_param_type = "AlgorithmId | RuleName")] algorithm: JsValue,
    ) -> Returns<Vec<i32>> {
        let parents = self.0.parents(&text("algorithm", &algorithm)?)?;
        Ok(parents.into_iter().map(|parent| parent.map_or(-1, |node| node as i32)).collect())
    }

    /// The far-field pattern of the live nodes at their drawn positions.
    #[wasm_bindgen(unchecked_return_type = "Beam")]
    pub fn beam(
        &self,
        #[wasm_bindgen(unchecked_param_type = "AlgorithmId | RuleName")] algorithm: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "BeamOptions")] options: JsValue,
    ) -> Returns<JsValue> {
        let (options, usual) = (convert::options("options", &options)?, BeamOptions::default());
        let given = Fields::of_argument(
            "the beam's options",
            &options,
            &["steerDeg", "apertureWavelengths", "samples"],
        )?;
        let options = BeamOptions {
            steer_deg: given
                .optional_number("steerDeg", BeamOptions::STEER)?
                .unwrap_or(usual.steer_deg),
            aperture_wavelengths: given
                .optional_number("apertureWavelengths", BeamOptions::APERTURE)?
                .unwrap_or(usual.aperture_wavelengths),
            samples: given
                .optional_number("samples", BeamOptions::SAMPLES)?
                .map_or(usual.samples, |count| count as u32),
        };
        Ok(to_js(&self.0.beam(&text("algorithm", &algorithm)?, options)?))
    }

    /// The field around the live nodes at their drawn positions.
    #[wasm_bindgen(unchecked_return_type = "Waves")]
    pub fn waves(
        &self,
        #[wasm_bindgen(unchecked_param_type = "AlgorithmId | RuleName")] algorithm: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "WaveOptions")] options: JsValue,
    ) -> Returns<JsValue> {
        let (options, usual) = (convert::options("options", &options)?, WaveOptions::default());
        let names = ["steerDeg", "apertureWavelengths", "cellWavelengths", "columns", "rows"];
        let given = Fields::of_argument("the waves' options", &options, &names)?;
        let number = |name, range, usual: f64| {
            given.optional_number(name, range).map(|found| found.unwrap_or(usual))
        };
        let options = WaveOptions {
            steer_deg: number("steerDeg", BeamOptions::STEER, usual.steer_deg)?,
            aperture_wavelengths: number(
                "apertureWavelengths",
                WaveOptions::APERTURE,
                usual.aperture_wavelengths,
            )?,
            cell_wavelengths: number("cellWavelengths", WaveOptions::CELL, usual.cell_wavelengths)?,
            columns: number("columns", WaveOptions::SIDE, usual.columns.into())? as u32,
            rows: number("rows", WaveOptions::SIDE, usual.rows.into())? as u32,
        };
        Ok(to_js(&Waves::from(self.0.waves(&text("algorithm", &algorithm)?, options)?)))
    }

    /// The sources of one interval's phase error.
    #[wasm_bindgen(js_name = errorBudget, unchecked_return_type = "ErrorBudget")]
    pub fn error_budget(&self) -> JsValue {
        to_js(&self.0.error_budget())
    }

    /// The steady state or the limit on the live links. Where there is none, only `reason` says anything.
    #[wasm_bindgen(unchecked_return_type = "Theory")]
    pub fn theory(&self) -> JsValue {
        to_js(&Theory::from(self.0.theory()))
    }
}
