//! What a filter met in the last iteration. It is worked out when asked for, from what that iteration
//! has left behind.

use super::{Simulation, World};
use crate::algorithms::estimate::Belief;
use crate::graph::Link;
use crate::math::{Gain, State};

impl Simulation {
    /// A link's true offset at the last measurement, and what one run made of it. `None` unless the
    /// dynamics are radio.
    pub fn last_on_link(&self, run: usize, link: Link) -> Option<(State, Option<Belief>)> {
        let World::Radio(world) = &self.world else { return None };
        let place = self.wiring.last_links_and_failed().0.binary_search(&link).ok();
        let (truth, measured) = world.physics.recall(&self.runs[run].last_states, place, link);
        let belief = place.zip(measured).and_then(|(place, measured)| {
            world.methods[run].tracker().belief(place, self.heard.contacts[place], measured)
        });
        Some((truth, belief))
    }

    /// The same for a node, where nodes measure themselves.
    pub fn last_on_node(&self, run: usize, node: usize) -> Option<(State, Option<Belief>)> {
        let World::SelfMeasured(world) = &self.world else { return None };
        let truth = world.physics.when_measured(self.runs[run].last_states[node], node);
        let (method, nodes) = &world.methods[run];
        let mut belief = method.belief(&self.model, nodes, node);
        // With no covariance to weigh a prior by, the first measurement is believed.
        if self.iteration == 1 && belief.covariance.is_none() {
            belief.gain = Some(Gain::IDENTITY);
        }
        let was_live = !self.wiring.last_links_and_failed().1.contains(&(node as u32));
        Some((truth, was_live.then_some(belief)))
    }
}
