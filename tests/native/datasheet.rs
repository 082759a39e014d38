//! From a datasheet's tables to an oscillator's fields.

use crate::*;
use phase_consensus::{
    DATASHEETS, Datasheet, ImportOptions, PlanOptions, explain_datasheet, fit_datasheet, plan,
    read_datasheet, read_network,
};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use serde_json::json;
use std::f64::consts::{LN_2, PI};

fn phase_noise(rows: &[[f64; 2]]) -> Datasheet {
    Datasheet { phase_noise: rows.to_vec(), nominal_hz: Some(1e7), allan: Vec::new() }
}

fn allan(variance: impl Fn(f64) -> f64) -> Datasheet {
    let rows = [1e-3, 0.01, 0.1, 1.0, 10.0, 100.0, 1e3, 1e4].map(|tau| [tau, variance(tau).sqrt()]);
    Datasheet { allan: rows.to_vec(), ..Datasheet::default() }
}

#[track_caller]
fn assert_terms(sheet: &Datasheet, expected: [f64; 3], share: f64) {
    let fit = fit_datasheet(sheet, 1e9).unwrap();
    for (found, expected) in [fit.beta1, fit.beta0, fit.beta2].into_iter().zip(expected) {
        assert_within(found, expected, share);
    }
}

fn deviation(sheet: &Datasheet, tau_s: f64) -> f64 {
    let fit = fit_datasheet(sheet, 1e9).unwrap();
    (fit.beta1 / tau_s + fit.beta0 + fit.beta2 * tau_s).sqrt()
}

fn notes(sheet: &Datasheet, interval_s: Option<f64>) -> String {
    explain_datasheet(sheet, interval_s).unwrap().notes.join(" ")
}

#[test]
fn the_precision_presets_give_the_terms_of_an_independent_fit() {
    let expected = [
        // Its random walk is what the other two terms leave of its Allan row.
        ("sit5358", [1.6e-23, 2e-22, 2.3e-24]),
        ("usrp-b2x0", [1e-24, 1.4e-21, 2.8e-20]),
        ("usrp-x3x0", [6e-25, 3.5e-22, 1.6e-21]),
    ];
    for (preset, (id, terms)) in DATASHEETS.iter().zip(expected) {
        assert_eq!(preset.id, id);
        // Those terms have one or two digits.
        assert_terms(&preset.datasheet(), terms, 0.07);
    }
}

#[test]
fn every_preset_fits_its_own_rows_with_no_remark() {
    let ids = Vec::from_iter(DATASHEETS.iter().map(|preset| preset.id));
    assert_eq!(ids, ["sit5358", "usrp-b2x0", "usrp-x3x0", "atx11", "crystal"]);
    for preset in DATASHEETS {
        assert_eq!(notes(&preset.datasheet(), None), "", "{}", preset.id);
    }
    assert_within(deviation(&DATASHEETS[0].datasheet(), 10.0), 1.5e-11, 0.05);
    assert_within(deviation(&DATASHEETS[4].datasheet(), 1.0), 1.5e-8, 0.1);
}

#[test]
fn each_slope_of_phase_noise_is_one_term() {
    // −80 dBc/Hz at 1 Hz from 10 MHz.
    let h = 2e-8 / 1e14;
    for (decade_db, terms) in
        [(30.0, [0.0, 2.0 * LN_2 * h, 0.0]), (40.0, [0.0, 0.0, 2.0 * PI * PI * h / 3.0])]
    {
        assert_terms(&phase_noise(&[[1.0, -80.0], [1e3, -80.0 - 3.0 * decade_db]]), terms, 1e-6);
    }
    // An Allan row shows that white noise goes on below the table.
    let white = phase_noise(&[[1.0, -80.0], [1e3, -140.0]]);
    let allan = vec![[1.0, (h / 2.0).sqrt()]];
    assert_terms(&Datasheet { allan, ..white }, [h / 2.0, 0.0, 0.0], 1e-6);
}

#[test]
fn below_its_table_an_oscillator_falls_by_30_to_40_db_a_decade_from_a_tenth_of_a_hertz() {
    for (first_hz, decade_db, lowest) in [
        (100.0, 10.0, [0.1, -10.0]),
        (1.0, 35.0, [0.1, -65.0]),
        (100.0, 45.0, [0.1, 20.0]),
        (0.1, 35.0, [0.01, -65.0]),
    ] {
        let sheet = phase_noise(&[[first_hz, -100.0], [10.0 * first_hz, -100.0 - decade_db]]);
        let [offset_hz, level_dbc] = explain_datasheet(&sheet, None).unwrap().phase_noise[0];
        assert_within(offset_hz, lowest[0], 1e-9);
        // Two terms can only come near a slope that lies between theirs.
        assert!((level_dbc - lowest[1]).abs() < 2.5, "{level_dbc} for {decade_db} dB a decade");
    }
}

#[test]
fn jitter_is_the_tables_integral_multiplied_up_to_the_carrier() {
    let jitter_db = |rows: &[[f64; 2]], carrier_hz| {
        fit_datasheet(&phase_noise(rows), carrier_hz).unwrap().phase_noise_db.unwrap()
    };
    let flat = [[1e3, -150.0], [1e6 + 1e3, -150.0]];
    assert_within(jitter_db(&flat, 1e7), -90.0, 1e-6);
    assert_within(jitter_db(&flat, 1e9), -50.0, 1e-6);
    // Below 1 kHz the fit's floor counts, and the fit gives a little of that to wander.
    let from_10_hz = jitter_db(&[[10.0, -150.0], [1e3, -150.0]], 1e7);
    assert!((-1.0..0.0).contains(&(from_10_hz - (10.0 * 990_f64.log10() - 150.0))), "{from_10_hz}");
    // At 10 dB a decade, the integral is a logarithm.
    let expected_db = 10.0 * (1e-12 * 1e3 * 100_f64.ln()).log10();
    assert_within(jitter_db(&[[1e3, -120.0], [1e5, -140.0]], 1e7), expected_db, 1e-6);
}

#[test]
fn allan_rows_give_three_terms_and_the_counters_noise_is_left_out() {
    let oscillator = |tau: f64| 1e-23 / tau + 4e-23 + 1e-24 * tau;
    let (plain, counted) = (allan(oscillator), allan(|tau| oscillator(tau) + 1e-24 / (tau * tau)));
    assert_terms(&plain, [1e-23, 4e-23, 1e-24], 1e-3);
    // Flicker makes up the least row, which is that at 10 s, less its white noise.
    assert_terms(&counted, [1e-23, 4e-23 + 1e-23 + 1e-26, 1e-24], 1e-3);
    assert_eq!(fit_datasheet(&counted, 1e9).unwrap().phase_noise_db, None);
    assert_eq!(notes(&plain, Some(0.1)), "");
    assert_mentions(notes(&counted, None), &["counter's own noise"]);
    assert!(!explain_datasheet(&counted, None).unwrap().allan_with_counter.is_empty());
}

#[test]
fn a_table_that_is_all_counter_gives_a_flat_oscillator_and_reaches_no_interval() {
    let sheet = Datasheet { allan: vec![[0.1, 1e-9], [1.0, 1e-10]], ..Datasheet::default() };
    assert_terms(&sheet, [0.0, 1e-20, 0.0], 1e-9);
    assert_mentions(notes(&sheet, Some(0.5)), &["counter's own noise", "rests on a guess"]);
}

#[test]
fn both_tables_join_in_one_fit() {
    let white = phase_noise(&[[100.0, -120.0], [1e3, -140.0]]);
    let allan = [100.0, 1e3].map(|tau: f64| [tau, (1e-22 / tau + 1e-24 * tau).sqrt()]).to_vec();
    assert_terms(&Datasheet { allan, ..white }, [1e-22, 0.0, 1e-24], 1e-3);
}

#[test]
fn a_single_allan_row_is_not_put_down_to_the_counter() {
    let table = phase_noise(&[[10.0, -108.0], [100.0, -130.0], [1e3, -148.0]]);
    let fit = fit_datasheet(&Datasheet { allan: vec![[1.0, 3e-11]], ..table }, 1e9).unwrap();
    assert_within((fit.beta1 + fit.beta0 + fit.beta2).sqrt(), 3e-11, 0.05);
}

#[test]
fn a_disciplined_oscillators_fall_at_long_times_is_left_out() {
    let sheet = allan(|tau| if tau <= 100.0 { 1e-23 + 1e-23 * tau } else { 1e-19 / (tau * tau) });
    assert_terms(&sheet, [0.0, 1e-23, 1e-23], 1e-3);
    assert_mentions(notes(&sheet, None), &["Rows above 100 s are left out"]);
}

#[test]
fn it_says_when_the_tables_do_not_reach_the_interval() {
    let sheet = phase_noise(&[[10.0, -108.0], [100.0, -130.0], [1e3, -148.0]]);
    assert_eq!(notes(&sheet, Some(0.009)), "");
    assert_mentions(notes(&sheet, Some(0.5)), &["rests on a guess"]);
    assert_eq!(notes(&Datasheet { allan: vec![[1.0, 3e-11]], ..sheet }, Some(0.5)), "");

    let synthesizer = phase_noise(&[[1e3, -100.0], [1e5, -110.0]]);
    assert!(explain_datasheet(&synthesizer, None).unwrap().is_jitter_only);
    assert_mentions(notes(&synthesizer, None), &["only jitter", "reference"]);
}

#[test]
fn bad_tables_are_refused_by_their_place() {
    let good = [[1.0, -80.0], [10.0, -100.0]];
    for (sheet, part) in [
        (Datasheet::default(), "phaseNoise is empty"),
        (phase_noise(&good[..1]), "one row"),
        (phase_noise(&[good[0], good[0]]), "1 Hz twice"),
        (phase_noise(&[good[0], [10.0, f64::NAN]]), "phaseNoise[1][1] is NaN"),
        (phase_noise(&[[1.0, 80.0], [1e5, 100.0]]), "No oscillator is this noisy"),
        (Datasheet { nominal_hz: None, ..phase_noise(&good) }, "nominalHz is missing"),
        (Datasheet { allan: vec![[1.0, 0.0]], ..Datasheet::default() }, "allan[0][1] is 0"),
    ] {
        assert_mentions(fit_datasheet(&sheet, 1e9).unwrap_err(), &[part]);
    }
    assert_mentions(fit_datasheet(&phase_noise(&good), 0.0).unwrap_err(), &["carrierHz is 0"]);
    let refusal = explain_datasheet(&phase_noise(&good), Some(f64::NAN)).unwrap_err();
    assert_mentions(refusal, &["intervalS is NaN"]);
}

fn sample(name: &str) -> Datasheet {
    let path = format!("{}/tests/datasheets/{name}", env!("CARGO_MANIFEST_DIR"));
    let rows = read_datasheet(&std::fs::read(path).unwrap()).unwrap();
    Datasheet { phase_noise: rows.phase_noise, nominal_hz: rows.nominal_hz, allan: rows.allan }
}

/// Relay's longest interval for the manual's drones.
fn interval_s(sheet: &Datasheet) -> f64 {
    let options = ImportOptions { range: Some(45.0), ..ImportOptions::default() };
    let drones = read_network(include_bytes!("../../docs/drones.csv"), options).unwrap().scenario;
    let links =
        json!({"dynamics": "radio", "algorithms": ["relay"], "carrierHz": 915e6, "snrDb": 20});
    let fields = with(with(drones.to_value(), links), json!(fit_datasheet(sheet, 915e6).unwrap()));
    let mut found = plan(Scenario::from_value(&fields).unwrap(), PlanOptions::default()).unwrap();
    found.plans.remove(0).1.unwrap().scenario.interval_s
}

#[test]
fn scattered_traces_of_one_oscillator_give_one_interval() {
    let names = ["trace-clean.csv", "trace-a.csv", "trace-b.csv", "trace-c.csv"];
    let mut intervals_s = names.map(|name| interval_s(&sample(name)));
    intervals_s.sort_by(f64::total_cmp);
    assert!(intervals_s[3] < 1.25 * intervals_s[0], "{intervals_s:?}");
    assert!(names.iter().all(|name| notes(&sample(name), None).is_empty()));
}

#[test]
fn a_table_that_starts_at_10_or_100_hz_stays_near_its_own_interval() {
    assert!(interval_s(&sample("sit5358-from-10Hz.txt")) < 3.0);
    for preset in &DATASHEETS[..3] {
        let [whole, from_10_hz, from_100_hz] =
            [0, 1, 2].map(|first| interval_s(&phase_noise(&preset.phase_noise[first..])));
        for ratio in [from_10_hz / whole, from_100_hz / whole] {
            assert!((0.2..5.0).contains(&ratio), "{ratio} for {}", preset.id);
        }
    }
}

#[test]
fn a_worse_table_gets_no_longer_interval_and_a_doubtful_one_gets_a_note() {
    let [better, worse] = ["allan-better.csv", "allan-worse.csv"].map(sample);
    assert!(interval_s(&worse) <= interval_s(&better));
    for name in ["allan-two-rows.csv", "counter-limited.csv"] {
        let sheet = sample(name);
        assert_mentions(notes(&sheet, Some(interval_s(&sheet))), &["rests on a guess"]);
    }
    assert_mentions(notes(&sample("poor-fit.txt"), None), &["misses the phase noise at"]);
}

#[test]
fn a_plan_is_refused_for_an_oscillator_that_shows_no_wander() {
    let fit = fit_datasheet(&phase_noise(&[[1e3, -100.0], [1e5, -110.0]]), 1e9).unwrap();
    let scenario = Scenario::from_value(&json!(fit)).unwrap();
    assert_mentions(plan(scenario, PlanOptions::default()).unwrap_err(), &["are all 0", "1 kHz"]);
}

/// An analyzer's trace through a preset's rows.
fn analyzer_trace(rows: &[[f64; 2]], per_decade: u32) -> Vec<[f64; 2]> {
    let decade = |pair: &[[f64; 2]]| {
        let [[low_hz, low_dbc], [_, high_dbc]] = [pair[0], pair[1]];
        let shares = (0..per_decade).map(move |step| f64::from(step) / f64::from(per_decade));
        shares.map(move |at| [low_hz * 10_f64.powf(at), low_dbc + at * (high_dbc - low_dbc)])
    };
    rows.windows(2).flat_map(decade).collect()
}

fn rows(x: &[f64], y: &[f64]) -> impl Strategy<Value = Vec<[f64; 2]>> + use<> {
    prop::collection::vec([select(x.to_vec()), select(y.to_vec())], 0..4)
}

/// A standard normal draw, by the Box–Muller transform.
fn normal() -> impl Strategy<Value = f64> {
    (1e-9..1.0_f64, 0.0..2.0 * PI).prop_map(|(size, angle)| (-2.0 * size.ln()).sqrt() * angle.cos())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    // The scatter is 1 dB RMS, at an analyzer's density.
    #[test]
    fn scatter_spurs_order_and_density_barely_move_the_deviation_at_one_second(
        preset in select(&DATASHEETS[..4]),
        per_decade in 100_u32..300,
        scatter_db in prop::collection::vec(normal(), 1800),
        spurs in prop::collection::vec((any::<Index>(), 10.0..40.0), 0..6),
        order in Just(Vec::from_iter(0..1800)).prop_shuffle(),
    ) {
        let mut trace = analyzer_trace(preset.phase_noise, per_decade);
        trace.iter_mut().zip(scatter_db).for_each(|(row, scatter_db)| row[1] += scatter_db);
        spurs.into_iter().for_each(|(at, height_db)| at.get_mut(&mut trace)[1] += height_db);
        let shuffled = Vec::from_iter(order.into_iter().filter_map(|at: usize| trace.get(at).copied()));
        let [table, found] = [preset.phase_noise, &shuffled].map(|rows| deviation(&phase_noise(rows), 1.0));
        prop_assert!((found / table - 1.0).abs() < 0.25, "{found} against {table}");
    }

    #[test]
    fn the_density_of_clean_rows_barely_moves_it_either(
        preset in select(&DATASHEETS[..4]),
        per_decade in 1_u32..40,
    ) {
        let trace = analyzer_trace(preset.phase_noise, per_decade);
        let [table, found] = [preset.phase_noise, &trace].map(|rows| deviation(&phase_noise(rows), 1.0));
        prop_assert!((found / table - 1.0).abs() < 0.1, "{found} against {table}");
    }

    #[test]
    fn any_tables_give_finite_numbers_or_a_sentence(
        phase_noise in rows(&[1e-6, 1.0, 1.000_001, 30.0, 999.0, 1e3, 1e5, 1e12], &[-250.0, -150.0, -80.0, 100.0]),
        allan in rows(&[1e-12, 0.1, 1.0, 1e3, 1e12], &[1e-30, 1e-12, 1e-9, 1.0]),
        [nominal_hz, carrier_hz] in [select(vec![1.0, 1e7, 1e15]), select(vec![1.0, 1e9, 1e15])],
    ) {
        let sheet = Datasheet { phase_noise, nominal_hz: Some(nominal_hz), allan };
        let fit = fit_datasheet(&sheet, carrier_hz)
            .map(|fit| vec![fit.beta0, fit.beta1, fit.beta2, fit.phase_noise_db.unwrap_or(0.0)]);
        let curves = explain_datasheet(&sheet, Some(1.0))
            .map(|report| [report.phase_noise, report.allan, report.allan_with_counter].concat().concat());
        for result in [fit, curves] {
            match result {
                Ok(numbers) => prop_assert!(numbers.iter().all(|number| number.is_finite())),
                Err(error) => prop_assert!(error.to_string().ends_with('.')),
            }
        }
    }
}
