//! Looking into a filter, and mistuning it.

use crate::*;
use nalgebra::Matrix2;
use phase_consensus::{Action, FilterDetail, State};
use serde_json::json;

fn pair(changes: Value) -> Value {
    with(
        json!({"dynamics": "radio", "topology": "line", "nodes": 2, "algorithms": ALL_IDS}),
        changes,
    )
}

fn parts(state: Option<State>) -> [f64; 2] {
    [state.unwrap().frequency_hz(), state.unwrap().phase_rad()]
}

/// Which of truth, measured, estimate, deviation and gain it has.
fn letters(detail: FilterDetail) -> String {
    let FilterDetail { truth, measured, estimate, deviation, gain, .. } = detail;
    let has = [
        truth.is_some(),
        measured.is_some(),
        estimate.is_some(),
        deviation.is_some(),
        gain.is_some(),
    ];
    "tmedg".chars().zip(has).filter(|it| it.1).map(|it| it.0).collect()
}

/// The RMS error of the measurement and of the estimate, in Hz and in rad, and the last deviation.
fn errors(fields: Value, id: &str, neighbour: Option<u32>) -> [[f64; 2]; 3] {
    let mut network = run(with(fields, json!({"algorithms": [id]})), 1000);
    let mut next = |_| network.step(1).and_then(|()| network.filter(id, 1, neighbour)).unwrap();
    let details: Vec<FilterDetail> = (0..60_000).map(&mut next).collect();
    let error = |pick: fn(&FilterDetail) -> Option<State>| {
        [0, 1].map(|part| {
            rms(&Vec::from_iter(
                details.iter().map(|it| parts(pick(it))[part] - parts(it.truth)[part]),
            ))
        })
    };
    [error(|it| it.measured), error(|it| it.estimate), parts(details[59_999].deviation)]
}

#[test]
fn mistuning_costs_what_an_independent_implementation_finds() {
    let fields = |level_db| {
        pair(json!({"snrDb": -20, "filterQDb": level_db, "algorithms": ["dfpc", "kf-dfpc"]}))
    };
    // It has 12.0° at −20 dB, where the filter's equations give 12.9°. A test below holds that level to them.
    for (level_db, expected_deg) in
        [(-30, 18.2), (-10, 7.7), (0, 6.1), (10, 7.7), (20, 11.1), (30, 12.8)]
    {
        let network = run(fields(level_db), 200_000);
        let steady_deg = |id| rms(&network.history(id).unwrap()[1000..]);
        assert_within(steady_deg("kf-dfpc"), expected_deg, 0.04);
        assert_within(steady_deg("dfpc"), 25.6, 0.04);
        assert_within(limit_deg(&network), 6.0, 0.01);
    }
}

#[test]
fn a_well_tuned_filter_errs_by_its_own_deviation() {
    for (fields, neighbour) in [
        (pair(json!({"beta2": 1e-10})), Some(0)),
        (
            pair(
                json!({"beta2": 1e-10, "clockScales": [0.2, 4], "latencyS": 6e-5, "phaseNoiseDb": -80}),
            ),
            Some(0),
        ),
        (pair(json!({"dynamics": "physical"})), None),
    ] {
        let noise = run(fields.clone(), 0).noise();
        let [measured, estimate, deviation] = errors(fields, "dkf", neighbour);
        for part in 0..2 {
            assert_within(measured[part], [noise.estimate_hz, noise.estimate_rad][part], 0.02);
            assert_within(estimate[part], deviation[part], 0.04);
        }
    }
}

#[test]
fn a_mistuned_filter_errs_as_its_equations_say_and_not_as_it_thinks() {
    for level_db in [-20, 20] {
        let fields = pair(json!({"snrDb": -20, "filterQDb": level_db, "algorithms": ["kf-dfpc"]}));
        let network = run(fields.clone(), 200_000);
        let noise = network.noise();
        let [q, r] = process_and_measurement(noise);
        let (q, f) = (2.0 * q, Matrix2::new(1.0, 0.0, 2.0 * noise.drift_rad_per_hz, 1.0));
        // The covariance that the filter believes, and the one that its error has.
        let (mut believed, mut real) = (r, r);
        for _ in 0..20_000 {
            let prior = f * believed * f.transpose() + q * 10_f64.powi(level_db / 10);
            let gain = prior * (prior + r).try_inverse().unwrap();
            let kept = Matrix2::identity() - gain;
            believed = kept * prior;
            real = kept * (f * real * f.transpose() + q) * kept.transpose()
                + gain * r * gain.transpose();
        }
        let [_, estimate, deviation] = errors(fields, "kf-dfpc", Some(0));
        assert_within(deviation[1], believed.m22.sqrt(), 1e-3);
        assert_within(estimate[1], real.m22.sqrt(), 0.04);
        assert_eq!(estimate[1] > deviation[1], level_db < 0);
        let spread_deg = ((f * real * f.transpose() + q).m22 / 2.0).sqrt().to_degrees();
        assert_within(rms(&network.history("kf-dfpc").unwrap()[1000..]), spread_deg, 0.02);
    }
}

#[test]
fn the_exact_floors_use_the_mistuned_gain() {
    for level_db in [-15, 15] {
        let network = run(json!({"nodes": 12, "connectivity": 0.4, "filterQDb": level_db}), 20_000);
        let (theory, tuned) =
            (network.theory().unwrap(), run(json!({"nodes": 12, "connectivity": 0.4}), 0));
        for id in ["kf-dfpc", "dkf"] {
            let floor_deg = theory.residual_of(id).unwrap();
            assert_within(rms(&network.history(id).unwrap()[1000..]), floor_deg, 0.02);
            assert!(
                (floor_deg / tuned.theory().unwrap().residual_of(id).unwrap()).ln().abs() > 0.4
            );
        }
    }
}

#[test]
fn a_node_shows_its_measurement_weighed_by_its_gain() {
    let rules = json!({"mine": "move = average(filtered)"});
    let fields = json!({"nodes": 2, "rules": rules, "algorithms": ["dfpc", "dlms", "kf-dfpc", "dkf", "leader", "mine", "kcif"]});
    let mut network = run(fields, 0);
    let noise = network.noise();
    for iteration in 1..6 {
        let before = network.clone();
        network.step_with_draws(&[[1.0, 0.0, 2.0, -1.0]; 2]).unwrap();
        for id in &network.scenario().algorithms {
            let (detail, prior) =
                (network.filter(id, 1, None).unwrap(), before.node(id, 1).unwrap().state);
            let [truth, measured, estimate] =
                [detail.truth, detail.measured, detail.estimate].map(Option::unwrap);
            assert_within((truth - prior).frequency_hz(), noise.drift_hz, 1e-9);
            assert_within((measured - truth).frequency_hz(), 2.0 * noise.estimate_hz, 1e-9);
            assert_within((measured - truth).phase_rad(), -noise.estimate_rad, 1e-9);
            // Under paper dynamics a node lands on its target, which is KCIF's estimate and the others' prior.
            let expected = match id.as_str() {
                "kcif" => network.node(id, 1).unwrap().state,
                _ if iteration == 1 && detail.deviation.is_some() => continue,
                _ => prior + detail.gain.unwrap() * (measured - prior),
            };
            assert!(
                parts(Some(estimate - expected)).iter().all(|error| error.abs() < 1e-8),
                "{id}"
            );
            if let Some(deviation) = detail.deviation.filter(|_| id != "kcif") {
                let share = detail.gain.unwrap().per_rad.phase_rad();
                assert_within(deviation.phase_rad(), share.sqrt() * noise.estimate_rad, 1e-9);
            }
        }
    }
}

#[test]
fn a_link_is_shown_as_it_stood_whatever_has_happened_since() {
    let mut network = run(pair(json!({"topology": "ring", "nodes": 3})), 30);
    let (phases_rad, frequencies_hz) =
        (network.phases("dkf").unwrap(), network.frequencies("dkf").unwrap());
    network.step(1).unwrap();
    let [forth, back] = [(1, 2), (2, 1)].map(|(a, b)| network.filter("dkf", a, Some(b)).unwrap());
    assert_eq!(
        parts(forth.truth),
        [frequencies_hz[2] - frequencies_hz[1], phases_rad[2] - phases_rad[1]]
    );
    assert_eq!(parts(back.estimate), parts(forth.estimate).map(|part| -part));
    assert_eq!((back.deviation, back.gain), (forth.deviation, forth.gain));
    for action in [
        Action::Kick { node: 1, phase_rad: 2.0, frequency_hz: 9.0 },
        Action::Cut { a: 0, b: 1 },
        Action::Fail { node: 1 },
    ] {
        network.apply(action).unwrap();
        assert_eq!(network.filter("dkf", 1, Some(2)), Ok(forth));
    }
    network.step(1).unwrap();
    assert_eq!(letters(network.filter("dkf", 1, Some(2)).unwrap()), "t");
}

#[test]
fn what_an_algorithm_lacks_is_left_out() {
    let rules = json!({"raw": "move = average(offset)", "smooth": "move = sum(weight * filtered)", "deaf": "move = 0"});
    let ids = ["dfpc", "dlms", "kf-dfpc", "leader", "raw", "smooth", "deaf"];
    let ring = pair(json!({"topology": "ring", "nodes": 3, "rules": rules, "algorithms": ids}));
    let shown = |network: &Network, neighbour| {
        ids.map(|id| letters(network.filter(id, 1, neighbour).unwrap()))
    };
    assert_eq!(shown(&run(ring.clone(), 0), Some(2)), [""; 7]);
    assert_eq!(
        shown(&run(ring.clone(), 1), Some(2)),
        ["tmeg", "tmeg", "tmedg", "t", "tmeg", "tmedg", "t"]
    );

    let mut lossy = run(with(ring.clone(), json!({"linkLoss": 0.5})), 20);
    while lossy.filter("dfpc", 1, Some(0)).unwrap().measured.is_some() {
        lossy.step(1).unwrap();
    }
    assert_eq!(shown(&lossy, Some(0)), ["t", "te", "ted", "ted", "t", "ted", "t"]);
    lossy.work(1, 1).unwrap();
    assert!(lossy.is_mid_iteration());
    assert_eq!(shown(&lossy, Some(0)), [""; 7]);

    let mut nodes = run(
        with(
            ring,
            json!({"dynamics": "physical", "events": [{"at": 1, "kind": "fail", "node": 1}]}),
        ),
        1,
    );
    assert_eq!(shown(&nodes, None), ["tmeg", "tmeg", "tmedg", "tmedg", "tmeg", "tmedg", "tmeg"]);
    nodes.step(1).unwrap();
    assert_eq!(shown(&nodes, None), ["t"; 7]);
}

#[test]
fn a_filter_that_cannot_exist_is_refused() {
    let [radio, paper] =
        ["radio", "paper"].map(|it| run(pair(json!({"nodes": 3, "dynamics": it})), 1));
    assert_mentions(radio.filter("dkf", 0, None).unwrap_err(), &["belongs to a link"]);
    assert_mentions(paper.filter("dkf", 0, Some(1)).unwrap_err(), &["belongs to one node"]);
    assert_mentions(radio.filter("dkf", 0, Some(2)).unwrap_err(), &["0 and 2 have no link"]);
    assert_mentions(radio.filter("dkf", 0, Some(3)).unwrap_err(), &["neighbour is 3", "0 to 2"]);
    assert_mentions(radio.filter("dfk", 0, Some(1)).unwrap_err(), &["dfk", "dkf"]);
}
