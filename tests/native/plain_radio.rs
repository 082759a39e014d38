//! The radio's quick loops, against a plain version of them: textbook matrices, libm's sines, and a wrap
//! wherever one could matter. It is given each link's measurement, and must come to the same estimates,
//! deviations, gains and corrections.

use crate::*;
use nalgebra::{Matrix2, Vector2};
use phase_consensus::{Link, State};
use serde_json::json;
use std::collections::BTreeMap;
use std::f64::consts::TAU;

/// (Hz, rad)
type Offset = Vector2<f64>;

fn offset(state: State) -> Offset {
    Offset::new(state.frequency_hz(), state.phase_rad())
}

fn wrapped(offset: Offset) -> Offset {
    Offset::new(offset.x, wrap(offset.y))
}

#[track_caller]
fn assert_same(found: Offset, expected: Offset, what: &str) {
    let error = wrapped(found - expected).abs();
    assert!(error.x < 1e-7 && error.y < 1e-9, "{what}: {found:?} is not {expected:?}");
}

#[derive(Clone, Copy)]
struct Filter {
    estimate: Offset,
    covariance: Matrix2<f64>,
    gain: Matrix2<f64>,
}

struct Plain {
    network: Network,
    id: &'static str,
    filters: BTreeMap<Link, Filter>,
    corrections: Vec<Offset>,
    restarts: u32,
}

impl Plain {
    fn transition(&self) -> Matrix2<f64> {
        Matrix2::new(1.0, 0.0, TAU * self.network.scenario().interval_s, 1.0)
    }

    /// A link's Q and R.
    fn noise(&self, [a, b]: Link) -> [Matrix2<f64>; 2] {
        let (noise, scenario) = (self.network.noise(), self.network.scenario());
        let ends = [a, b].map(|node| self.network.node(self.id, node).unwrap());
        let clocks = ends[0].clock_scale.powi(2) + ends[1].clock_scale.powi(2);
        let place = ends[0].neighbours.iter().position(|it| it.0 == b).unwrap();
        let weakness = 10_f64.powf((scenario.snr_db - ends[0].link_snr_db[place]) / 10.0);
        let [q, r] = process_and_measurement(noise);
        [
            q * clocks * 10_f64.powf(scenario.filter_q_db / 10.0),
            r * weakness + Matrix2::new(0.0, 0.0, 0.0, clocks * noise.jitter_rad.powi(2)),
        ]
    }

    fn next_filter(
        &mut self,
        link: Link,
        measured: Option<Offset>,
        [q, r]: [Matrix2<f64>; 2],
    ) -> Option<Filter> {
        let started =
            measured.map(|estimate| Filter { estimate, covariance: r, gain: Matrix2::identity() });
        let Some(&last) = self.filters.get(&link).filter(|_| self.id != "dfpc") else {
            return started;
        };
        let ([a, b], f) = (link.map(|node| self.corrections[node as usize]), self.transition());
        let (prior, p) =
            (wrapped(f * (last.estimate + b - a)), f * last.covariance * f.transpose() + q);
        let Some(measured) = measured else {
            return Some(Filter { estimate: prior, covariance: p, ..last });
        };
        let innovation = wrapped(measured - prior);
        let gain = match self.id {
            "dlms" => Matrix2::identity() * self.network.scenario().lms_step,
            _ if (0..2).any(|part| innovation[part].abs() > 6.0 * (p + r)[(part, part)].sqrt()) => {
                self.restarts += 1;
                return started;
            }
            _ => p * (p + r).try_inverse().unwrap(),
        };
        Some(Filter { estimate: prior + gain * innovation, covariance: p - gain * p, gain })
    }

    /// Steps the network, and holds its filters against the plain ones. Returns the heard links' estimates.
    fn estimate(&mut self) -> Vec<(Link, Offset)> {
        let links: Vec<_> =
            self.network.links().iter().map(|&link| (link, self.noise(link))).collect();
        self.network.step(1).unwrap();
        let (mut filters, mut heard) = (BTreeMap::new(), Vec::new());
        for (link, noise) in links {
            let found = self.network.filter(self.id, link[0], Some(link[1])).unwrap();
            let filter = self.next_filter(link, found.measured.map(offset), noise);
            assert_eq!(found.estimate.is_some(), filter.is_some());
            let Some(filter) = filter else { continue };
            assert_same(offset(found.estimate.unwrap()), filter.estimate, "the estimate");
            if let Some(deviation) = found.deviation {
                assert_same(
                    offset(deviation),
                    filter.covariance.diagonal().map(f64::sqrt),
                    "the deviation",
                );
            }
            if let Some(gain) = found.gain {
                assert_same(offset(gain.per_hz), filter.gain.column(0).into(), "the gain");
                assert_same(offset(gain.per_rad), filter.gain.column(1).into(), "the gain");
                heard.push((link, filter.estimate));
            }
            filters.insert(link, filter);
        }
        self.filters = filters;
        heard
    }

    fn combine(&mut self, heard: &[(Link, Offset)]) {
        let degree = |node: u32| heard.iter().filter(|it| it.0.contains(&node)).count() as f64;
        for (node, correction) in (0..).zip(&mut self.corrections) {
            let (mut hz, mut cosine, mut sine) = (0.0, 1.0, 0.0);
            for &([a, b], estimate) in heard.iter().filter(|it| it.0.contains(&node)) {
                let larger =
                    if self.id == "kcif" { degree(node) } else { degree(a).max(degree(b)) };
                let (weight, seen) =
                    (1.0 / (larger + 1.0), if node == a { estimate } else { -estimate });
                hz += weight * seen.x;
                cosine += weight * (seen.y.cos() - 1.0);
                sine += weight * seen.y.sin();
            }
            *correction = Offset::new(hz, sine.atan2(cosine));
        }
    }
}

/// Gives how often a filter started again. A wrong correction would show in the next prior, and for DFPC,
/// which has none, it shows in the states of a run with no noise.
fn compare(fields: &Value, id: &'static str, iterations: u32) -> u32 {
    let network = run(with(json!({"dynamics": "radio", "algorithms": [id]}), fields.clone()), 0);
    let corrections = vec![Offset::zeros(); network.scenario().nodes as usize];
    let mut plain = Plain { network, id, filters: BTreeMap::new(), corrections, restarts: 0 };
    let state = |plain: &Plain, node| offset(plain.network.node(id, node).unwrap().state);
    for _ in 0..iterations {
        let before = state(&plain, 0);
        let heard = plain.estimate();
        plain.combine(&heard);
        if !plain.network.scenario().noise {
            assert_same(
                state(&plain, 0),
                plain.transition() * (before + plain.corrections[0]),
                "the state",
            );
        }
    }
    plain.restarts
}

#[test]
fn like_links_from_a_scattered_start() {
    for id in ["dfpc", "dlms", "kf-dfpc", "kcif"] {
        for noise in [true, false] {
            compare(&json!({"nodes": 9, "connectivity": 0.47, "noise": noise}), id, 150);
        }
    }
}

#[test]
fn unlike_links_that_settle_and_are_then_kicked() {
    let fields = json!({"topology": "geometric", "nodes": 8, "connectivity": 0.47, "pathLossExponent": 2,
        "clockSpreadDb": 6, "snrDb": 20, "filterQDb": 10, "beta2": 1e-11,
        "events": [{"at": 300, "kind": "kick", "node": 2, "phaseRad": 2}]});
    assert!(compare(&fields, "kf-dfpc", 400) > 0);
}

#[test]
fn a_shared_filter_that_is_mistuned_and_keeps_starting_again() {
    assert!(compare(&json!({"nodes": 6, "connectivity": 0.6, "filterQDb": -30}), "kcif", 600) > 20);
}

#[test]
fn wide_angles_lost_links_faults_and_latency() {
    let fields = json!({"topology": "grid", "nodes": 9, "snrDb": -25, "linkLoss": 0.3, "latencyS": 3e-5,
        "clockScales": [1, 0.1, 5, 1, 1, 2, 1, 1, 0.5], "linkBiasDeg": 5, "events": [
            {"at": 0, "kind": "cut", "a": 0, "b": 1}, {"at": 20, "kind": "fail", "node": 4},
            {"at": 30, "kind": "link", "a": 0, "b": 8}, {"at": 40, "kind": "join", "node": 4}]});
    for id in ["dfpc", "dlms", "kf-dfpc", "kcif"] {
        compare(&fields, id, 100);
    }
}
