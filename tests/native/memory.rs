use crate::*;
use phase_consensus::limits::HISTORY_READINGS;
use serde_json::json;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations_in(network: &mut Network, steps: u32) -> usize {
    let before = ALLOCATIONS.get();
    network.step(steps).unwrap();
    ALLOCATIONS.get() - before
}

#[test]
fn a_step_allocates_nothing() {
    for fields in [
        json!({}),
        json!({"connectivity": 0.9, "linkLoss": 0.2}),
        json!({"dynamics": "physical", "linkLoss": 0.5, "algorithms": ALL_IDS}),
        json!({"dynamics": "radio", "algorithms": ALL_IDS}),
        json!({"dynamics": "radio", "linkLoss": 0.5, "algorithms": ALL_IDS}),
        json!({"dynamics": "radio", "beta0": 1e-18, "latencyS": 3e-5, "algorithms": ALL_IDS}),
        json!({"dynamics": "radio", "clockSpreadDb": 6, "swayM": 0.03, "filterQDb": -30, "algorithms": ALL_IDS}),
    ] {
        // Between two doublings of the history.
        assert_eq!(allocations_in(&mut run(fields, 600), 400), 0);
    }
}

#[test]
fn a_rules_step_allocates_nothing() {
    let rules = json!({"flood-2": rules::FLOOD, "lms": rules::DLMS_ON_LINKS, "plain": "move = average(offset) * random()"});
    for dynamics in ["paper", "physical", "radio"] {
        let mut network = run(json!({"rules": rules, "dynamics": dynamics, "linkLoss": 0.3}), 600);
        assert_eq!(allocations_in(&mut network, 400), 0);
        assert!(["flood-2", "lms", "plain"].iter().all(|id| network.diverged_at(id) == Ok(None)));
    }
}

#[test]
fn a_full_history_thins_out_in_place() {
    let mut network = run(json!({"nodes": 2}), HISTORY_READINGS - 1);
    let every_reading = network.history("dfpc").unwrap().to_vec();
    assert_eq!((every_reading.len() as u32, network.history_stride()), (HISTORY_READINGS, 1));
    assert_eq!(allocations_in(&mut network, 1_000_000 - (HISTORY_READINGS - 1)), 0);
    assert_eq!((network.history("dfpc").unwrap().len(), network.history_stride()), (62_501, 16));

    let [mut early, mut late] =
        [65_535, 70_000].map(|iterations| run(json!({"nodes": 3, "topology": "line"}), iterations));
    assert!(
        early.history("dkf").unwrap().iter().step_by(2).eq(&late.history("dkf").unwrap()[..32_768])
    );
    [&mut early, &mut late].into_iter().for_each(|network| network.seek(10).unwrap());
    assert_eq!(trace(&early), trace(&late));
}
