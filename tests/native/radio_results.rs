//! Radio dynamics against an independent implementation's medians over 16 runs: the RMS spread over
//! iterations 900–1,200, and the iterations to 18°. Ours are over more runs, so that the
//! tolerances need only cover its own sampling error.

use crate::*;
use serde_json::json;

const RACERS: [&str; 5] = ["dfpc", "kf-dfpc", "kcif", "leader", "flood"];
const RUNS: u32 = 48;

struct Runs(Vec<Network>);

impl Runs {
    fn of(mut fields: Value) -> Self {
        (fields["dynamics"], fields["algorithms"]) = (json!("radio"), json!(RACERS));
        let seeded = |seed| {
            fields["seed"] = json!(seed);
            run(fields.clone(), 1200)
        };
        Self((1..=RUNS).map(seeded).collect())
    }

    fn floors_deg(&self, id: &str) -> Vec<f64> {
        self.0.iter().map(|network| rms(&network.history(id).unwrap()[900..])).collect()
    }

    #[track_caller]
    fn has_limit(&self, expected_deg: f64) {
        let limits = self.0[..8].iter().map(limit_deg);
        assert_within(median(limits.collect()), expected_deg, 0.02);
    }

    #[track_caller]
    fn holds(&self, id: &str, floor_deg: f64, share: f64) {
        assert_within(median(self.floors_deg(id)), floor_deg, share);
    }

    #[track_caller]
    fn reaches(&self, id: &str, (floor_deg, iterations): (f64, f64), share: f64) {
        self.holds(id, floor_deg, share);
        let count = |network: &Network| network.converged_at(id).unwrap().map_or(1e9, f64::from);
        assert_within(median(self.0.iter().map(count).collect()), iterations, 0.3);
    }

    /// A count of 16 has a standard deviation of up to 2.
    #[track_caller]
    fn locks(&self, id: &str, of_16: f64) {
        let locked = self.floors_deg(id).into_iter().filter(|&floor_deg| floor_deg <= 18.0).count();
        let found = 16.0 * locked as f64 / f64::from(RUNS);
        assert!((found - of_16).abs() <= 4.0, "{id} locks in {found} of 16, not {of_16}");
    }
}

fn check_row(graph: Value, limit_deg: f64, cells: [(f64, f64); 5], share: f64) {
    let runs = Runs::of(graph);
    runs.has_limit(limit_deg);
    RACERS.into_iter().zip(cells).for_each(|(id, cell)| runs.reaches(id, cell, share));
}

#[test]
fn a_small_random_graph() {
    let cells = [(3.4, 26.0), (3.1, 26.0), (2.9, 16.0), (4.2, 3.0), (3.0, 3.0)];
    check_row(json!({"nodes": 30, "connectivity": 0.2}), 2.68, cells, 0.05);
}

#[test]
fn a_sparse_random_graph() {
    let cells = [(3.8, 54.0), (3.3, 54.0), (3.0, 29.0), (4.9, 4.0), (3.1, 4.0)];
    check_row(json!({"nodes": 100, "connectivity": 0.05}), 2.72, cells, 0.05);
}

#[test]
fn a_grid() {
    let cells = [(6.7, 410.0), (3.9, 420.0), (3.8, 380.0), (8.9, 18.0), (4.3, 20.0)];
    check_row(json!({"topology": "grid", "nodes": 100}), 2.82, cells, 0.2);
}

#[test]
fn a_star() {
    let cells = [(13.0, 330.0), (10.0, 320.0), (3.3, 10.0), (3.0, 1.0), (3.0, 1.0)];
    check_row(json!({"topology": "star", "nodes": 30}), 2.97, cells, 0.2);
}

#[test]
#[allow(clippy::approx_constant, reason = "a ring's limit happens to be 3.14°")]
fn wide_arrays_often_twist_under_plain_averaging() {
    let geometric = json!({"topology": "geometric", "nodes": 100, "connectivity": 0.06});
    for (graph, limit_deg, locks, leader, flood) in [
        (geometric, 2.80, [4.0, 5.0, 4.0], (7.2, 12.0), (3.9, 13.0)),
        (
            json!({"topology": "ring", "nodes": 30}),
            3.14,
            [7.0, 12.0, 12.0],
            (8.3, 16.0),
            (5.3, 24.0),
        ),
    ] {
        let runs = Runs::of(graph);
        runs.has_limit(limit_deg);
        RACERS.into_iter().zip(locks).for_each(|(id, of_16)| runs.locks(id, of_16));
        runs.reaches("leader", leader, 0.2);
        runs.reaches("flood", flood, 0.2);
    }
}

#[test]
fn the_kalman_filter_pays_at_a_low_snr() {
    let runs = Runs::of(json!({"snrDb": -20}));
    runs.has_limit(4.9);
    runs.holds("dfpc", 16.0, 0.05);
    runs.holds("kf-dfpc", 5.4, 0.05);
}

#[test]
fn loops_average_the_biases_that_a_tree_adds_up() {
    let runs = Runs::of(json!({"topology": "grid", "nodes": 100, "linkBiasDeg": 10}));
    runs.holds("leader", 27.0, 0.2);
    runs.holds("kf-dfpc", 9.0, 0.2);
    // The reference's 16 runs gave 10°. Flood's steady state is linear in the biases, and solving it
    // for 32,000 sets of them gives this median.
    runs.holds("flood", 12.1, 0.1);
}

#[test]
fn the_limit_grows_along_a_line_and_falls_in_a_crowd() {
    for (topology, nodes, expected_deg) in
        [("line", 10, 7.3), ("line", 300, 10.1), ("complete", 10, 4.3), ("complete", 300, 2.7)]
    {
        let fields =
            json!({"dynamics": "radio", "topology": topology, "nodes": nodes, "snrDb": -20});
        let found = limit_deg(&run(fields, 0));
        assert!((found - expected_deg).abs() <= 0.05, "{found} on a {topology} of {nodes}");
    }
}
