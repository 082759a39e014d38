use crate::*;
use serde_json::json;
use std::collections::BTreeMap;

#[test]
fn drawn_graphs_are_connected_with_the_exact_link_count() {
    for topology in ["random", "geometric", "small-world"] {
        for nodes in [2, 3, 4, 5, 30, 100] {
            let least = 2.0 / f64::from(nodes);
            for (seed, connectivity) in [least, 0.021, 0.2, 0.5, 0.77, 0.99, 1.0]
                .into_iter()
                .enumerate()
                .filter(|c| c.1 >= least)
            {
                let network = run(
                    json!({"topology": topology, "nodes": nodes, "connectivity": connectivity, "seed": seed}),
                    0,
                );
                let expected =
                    (connectivity * f64::from(nodes * (nodes - 1) / 2) + 0.5).floor() as usize;
                assert_eq!(
                    (network.links().len(), network.parts()),
                    (expected, 1),
                    "{topology} {nodes} {connectivity}"
                );
                assert!(
                    network.links().is_sorted_by(|a, b| a < b)
                        && network.links().iter().all(|[a, b]| a < b)
                );
            }
        }
    }
}

#[test]
fn random_graphs_of_four_nodes_are_as_likely_as_their_spanning_trees_make_them() {
    // 16 trees; with one more link, 3 cycles with 4 trees each and 12 others with 3.
    for (connectivity, kinds, most_likely) in
        [(0.5, 16, 1.0 / 16.0), (0.67, 15, 4.0 / 48.0), (0.84, 6, 1.0 / 6.0)]
    {
        let mut counts = BTreeMap::new();
        for seed in 0..20_000 {
            let network = run(
                json!({"nodes": 4, "connectivity": connectivity, "seed": seed, "algorithms": ["dfpc"]}),
                0,
            );
            *counts.entry(network.links().to_vec()).or_insert(0) += 1;
        }
        assert_eq!(counts.len(), kinds);
        assert_within(f64::from(*counts.values().max().unwrap()) / 20_000.0, most_likely, 0.1);
    }
}

#[test]
fn fixed_shapes_have_their_links() {
    let links =
        |topology, nodes| run(json!({"topology": topology, "nodes": nodes}), 0).links().to_vec();
    assert_eq!(links("ring", 4), [[0, 1], [0, 3], [1, 2], [2, 3]]);
    assert_eq!(links("line", 3), [[0, 1], [1, 2]]);
    assert_eq!(links("star", 4), [[0, 1], [0, 2], [0, 3]]);
    assert_eq!(links("grid", 5), [[0, 1], [0, 3], [1, 2], [1, 4], [3, 4]]);
    assert_eq!(links("complete", 3), [[0, 1], [0, 2], [1, 2]]);
    for topology in ["ring", "line", "star", "grid", "complete"] {
        assert_eq!(links(topology, 2), [[0, 1]]);
        assert!(
            (2..40).all(|nodes| run(json!({"topology": topology, "nodes": nodes}), 0).parts() == 1)
        );
    }
}

#[test]
fn a_random_graph_is_drawn_with_room_for_each_node_and_short_links() {
    let network = run(json!({"nodes": 60, "connectivity": 0.06}), 0);
    let at = network.positions();
    let distance = |a: usize, b: usize| (at[a][0] - at[b][0]).hypot(at[a][1] - at[b][1]);
    let all: Vec<f64> = (0..60).flat_map(|a| (0..a).map(move |b| distance(a, b))).collect();
    let linked: Vec<f64> =
        network.links().iter().map(|&[a, b]| distance(a as usize, b as usize)).collect();
    assert!(all.iter().all(|&gap| gap > 0.19) && at.as_flattened().iter().all(|x| x.abs() <= 1.0));
    assert!(mean(&linked) < 0.5 * mean(&all));
    assert_eq!(at, run(json!({"nodes": 60, "connectivity": 0.06, "snrDb": 9}), 5).positions());
}

#[test]
fn a_geometric_graph_is_a_tree_and_the_shortest_other_links() {
    for (seed, connectivity) in [0.03, 0.1, 0.5].into_iter().enumerate() {
        let fields = json!({"topology": "geometric", "nodes": 100, "seed": seed});
        let tree = run(with(fields.clone(), json!({"connectivity": 0.02})), 0);
        let network = run(with(fields, json!({"connectivity": connectivity})), 0);
        let mut pairs: Vec<_> = (0..100).flat_map(|b| (0..b).map(move |a| [a, b])).collect();
        let cost = |link: &[u32; 2]| {
            let [a, b] = link.map(|node| network.positions()[node as usize]);
            if tree.links().contains(link) { 0.0 } else { (a[0] - b[0]).hypot(a[1] - b[1]) }
        };
        pairs.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
        pairs.truncate(network.links().len());
        pairs.sort();
        assert_eq!(network.links(), pairs);
    }
}

#[test]
fn a_varied_network_is_the_one_that_its_scenario_gives() {
    let cut = json!([{"at": 1, "kind": "fail", "node": 2}]);
    let drawn = json!({"nodes": 12, "connectivity": 0.4, "events": cut});
    let own = json!({"topology": "custom", "nodes": 3, "links": [[0, 1], [1, 2]], "events": cut});
    let drawn_changes = json!([
        {"snrDb": -5}, {"dynamics": "radio"}, {"events": []},
        {"seed": 9}, {"nodes": 13}, {"connectivity": 0.5}, {"topology": "geometric"},
    ]);
    let own_changes = json!([
        {"snrDb": -5}, {"links": [[0, 2], [1, 2]]}, {"positions": [[0, 0], [3, 1], [1, 5]]},
    ]);
    for (fields, changes) in [(drawn, drawn_changes), (own, own_changes)] {
        let first = run(fields.clone(), 5);
        first.positions();
        for change in changes.as_array().unwrap() {
            let changed = with(fields.clone(), change.clone());
            let (mut varied, fresh) =
                (first.vary(scenario(changed.clone())).unwrap(), run(changed, 5));
            varied.step(5).unwrap();
            assert_eq!(trace(&varied), trace(&fresh), "{change}");
            assert_eq!((varied.links(), varied.positions()), (fresh.links(), fresh.positions()));
        }
    }
}
