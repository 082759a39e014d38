//! A run's spread against iteration, in bounded memory.

use common::limits::HISTORY_READINGS;

/// Entry i is iteration i·stride. When it is full, every other entry goes and the stride doubles.
#[derive(Clone)]
pub(crate) struct History {
    pub spreads_deg: Vec<f64>,
    pub stride: u32,
    pub converged_at: Option<u32>,
}

impl History {
    pub fn new() -> Self {
        Self { spreads_deg: Vec::new(), stride: 1, converged_at: None }
    }

    pub fn record(&mut self, iteration: u32, spread_deg: f64) {
        if !iteration.is_multiple_of(self.stride) {
            return;
        }
        if self.spreads_deg.len() == HISTORY_READINGS as usize {
            let mut keep = false;
            self.spreads_deg.retain(|_| {
                keep = !keep;
                keep
            });
            self.stride *= 2;
        }
        self.spreads_deg.push(spread_deg);
    }
}
