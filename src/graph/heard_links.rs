//! Which of the live links are heard in one iteration.

use super::wiring::{Changes, Wiring, carry_over};
use super::{Link, Weights};
use crate::math::Stream;
use std::sync::Arc;

/// How a live link stands in one iteration.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Contact {
    /// Not heard since it became live.
    Awaited,
    /// Heard for the first time since then.
    First,
    /// Heard, and not for the first time.
    Again,
    /// Heard before, but lost in this iteration.
    Missed,
}

impl Contact {
    #[inline]
    pub fn is_heard(self) -> bool {
        matches!(self, Self::First | Self::Again)
    }

    fn next(self, is_heard: bool) -> Self {
        match (self, is_heard) {
            (Self::Awaited, true) => Self::First,
            (Self::Awaited, false) => Self::Awaited,
            (_, true) => Self::Again,
            (_, false) => Self::Missed,
        }
    }
}

#[derive(Clone)]
struct LinkLoss {
    probability: f64,
    stream: Stream,
    spared: Vec<Link>,
    weights: Weights,
}

#[derive(Clone)]
pub(crate) struct HeardLinks {
    /// One for each live link.
    pub contacts: Vec<Contact>,
    /// Whether other links may be heard than in the last iteration.
    pub is_rewired: bool,
    /// What events did to the wiring since the last iteration.
    pub changes: Changes,
    /// Iterations since the heard links last changed.
    unchanged_for: u32,
    loss: Option<LinkLoss>,
}

impl HeardLinks {
    /// Before the first iteration. `loss` is the chance that a link is lost, and its stream.
    pub fn new(wiring: &Wiring, loss: Option<(f64, Stream)>) -> Self {
        let loss = loss.map(|(probability, stream)| LinkLoss {
            probability,
            stream,
            spared: wiring.links.clone(),
            weights: wiring.weights.clone(),
        });
        let contacts = vec![Contact::Awaited; wiring.links.len()];
        Self { contacts, is_rewired: false, changes: Changes::default(), unchanged_for: 0, loss }
    }

    /// Goes on to the next iteration.
    pub fn advance(&mut self, wiring: &mut Arc<Wiring>) {
        self.changes = match wiring.changes.origins {
            Some(_) => std::mem::take(&mut Arc::make_mut(wiring).changes),
            None => Changes::default(),
        };
        let origins = self.changes.origins.as_deref();
        carry_over(&mut self.contacts, origins, Contact::Awaited);
        self.is_rewired = origins.is_some() || self.loss.is_some();
        self.unchanged_for = if self.is_rewired { 1 } else { self.unchanged_for + 1 };
        if let Some(LinkLoss { probability, stream, spared, weights }) = &mut self.loss {
            spared.clear();
            for (contact, &link) in self.contacts.iter_mut().zip(&wiring.links) {
                *contact = contact.next(stream.uniform() >= *probability);
                spared.extend(contact.is_heard().then_some(link));
            }
            weights.rebuild(wiring.is_live.len(), spared);
        } else if self.unchanged_for <= 2 {
            // After two iterations every link is heard again, and stays so.
            self.contacts.iter_mut().for_each(|contact| *contact = contact.next(true));
        }
    }

    /// W over the heard links.
    pub fn weights<'a>(&'a self, wiring: &'a Wiring) -> &'a Weights {
        self.loss.as_ref().map_or(&wiring.weights, |loss| &loss.weights)
    }
}
