//! Ways to combine. Each gives node n a weight a_nl for each neighbour l that it hears; n keeps the
//! rest for itself.

mod combiner;
mod flood;
mod relay;
mod tree;

pub(crate) use combiner::Combiner;
pub(crate) use flood::Flood;
pub(crate) use relay::Relay;
pub(crate) use tree::Tree;

use super::context::Iteration;
use crate::graph::{Link, Weights, Wiring};
use crate::kernels::LinkMeans;
use crate::math::State;
use dyn_clone::{DynClone, clone_trait_object};

clone_trait_object!(Combine);

pub(crate) trait Combine: DynClone + Send + Sync {
    /// The share a_nl of the way that `node` moves toward `neighbour`. It is asked again only when
    /// the heard links change, or when `prepare` says so. For a link that is lost, it is ignored.
    fn weight(&self, graph: &Weights, node: usize, neighbour: usize) -> f64;

    /// Hands on every `weight`. Each way gets its own copy of this loop, and none needs to write one.
    fn weigh_all(&self, iteration: &Iteration, means: &mut LinkMeans) {
        let graph = iteration.weights;
        means
            .set_weights(iteration.contacts, |node, neighbour| self.weight(graph, node, neighbour));
    }

    /// Opens an iteration, and says whether that changed any weight.
    fn prepare(&mut self, _iteration: &Iteration) -> bool {
        false
    }

    /// Sets the corrections itself, and says so, if they depend on each other and not on weights alone.
    fn pass_on(
        &mut self,
        _iteration: &Iteration,
        _offsets: &[State],
        _corrections: &mut [State],
    ) -> bool {
        false
    }

    /// How many times it talks in an iteration, where that is not just once.
    fn rounds(&self, _graph: &Weights) -> Option<u32> {
        None
    }

    /// Whether a link could ever have weight. One that cannot is not measured.
    fn uses(&self, _link: Link) -> bool {
        true
    }

    /// Whether its weights leave some live nodes with no tie to the rest, though links reach them.
    fn cuts_off(&self, _wiring: &Wiring) -> bool {
        false
    }

    fn tree_place(&self, _node: usize) -> Option<TreePlace> {
        None
    }

    /// Whether the weights are W, whose walk over the links all such algorithms share.
    fn is_metropolis(&self) -> bool {
        false
    }
}

/// A node's place under an algorithm that has a tree.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct TreePlace {
    /// The neighbour that it copies or, under `flood`, last copied.
    pub parent: Option<u32>,
    /// Under `flood` and `relay`, the node whose phase has reached it, and by how many hops.
    pub root_and_hops: Option<(u32, u32)>,
}

/// a_nl = 1/(max(d_n, d_l) + 1). It is the same both ways, so the array's mean holds still.
#[derive(Clone)]
pub(crate) struct Metropolis;

impl Combine for Metropolis {
    #[inline]
    fn weight(&self, graph: &Weights, node: usize, neighbour: usize) -> f64 {
        graph.between(node, neighbour)
    }

    fn is_metropolis(&self) -> bool {
        true
    }
}

/// a_nl = 1/(d_n + 1): a node and its neighbours count alike.
#[derive(Clone)]
pub(crate) struct Uniform;

impl Combine for Uniform {
    #[inline]
    fn weight(&self, graph: &Weights, node: usize, _neighbour: usize) -> f64 {
        graph.share(node)
    }
}
