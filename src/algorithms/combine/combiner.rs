//! From weights and links' offsets to each node's correction.

use super::Combine;
use crate::algorithms::Iteration;
use crate::kernels::LinkMeans;
use crate::math::State;

#[derive(Clone)]
pub(crate) struct Combiner {
    pub combine: Box<dyn Combine>,
    means: LinkMeans,
}

impl Combiner {
    pub fn new(combine: Box<dyn Combine>) -> Self {
        Self { combine, means: LinkMeans::default() }
    }

    /// Sets c for each node, given d for each live link.
    pub fn correct(&mut self, iteration: &Iteration, offsets: &[State], corrections: &mut [State]) {
        if self.combine.pass_on(iteration, offsets, corrections) {
            return;
        }
        if iteration.has_new_links() {
            self.means.set_links(iteration.links, |link| self.combine.uses(link));
        }
        if self.combine.prepare(iteration) || iteration.is_rewired || iteration.is_first() {
            self.combine.weigh_all(iteration, &mut self.means);
        }
        if iteration.model.has_angles() {
            // Phases are averaged as phasors. As plain numbers, most random graphs would lock falsely.
            self.means.of_angles(offsets, corrections);
        } else {
            self.means.of_numbers(offsets, corrections);
        }
    }
}
