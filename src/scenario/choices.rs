//! The fields that take one of a few names.

/// An enum whose variants each have a name for scenarios and a label for readers.
macro_rules! choice {
    ($(#[$doc:meta])* $type:ident { $($variant:ident = $name:literal, $label:literal;)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $type {
            $(#[doc = $label] $variant,)*
        }

        impl $type {
            /// Every value.
            pub const ALL: &[Self] = &[$(Self::$variant),*];
            pub(crate) const NAMES: &[&str] = &[$($name),*];
            pub(crate) const LABELS: &[&str] = &[$($label),*];
        }
    };
}

choice! {
    /// The shape of the graph.
    Topology {
        Random = "random", "Random";
        Geometric = "geometric", "Geometric";
        SmallWorld = "small-world", "Small world";
        Ring = "ring", "Ring";
        Line = "line", "Line";
        Grid = "grid", "Grid";
        Star = "star", "Star";
        Complete = "complete", "Complete";
        Custom = "custom", "Your own array";
    }
}

choice! {
    /// How large the estimation errors are.
    Estimator {
        Crlb = "crlb", "Cramér–Rao bound";
        Printed = "printed", "As printed in the paper";
    }
}

choice! {
    /// How neighbours share the channel.
    Access {
        Single = "single", "Single measurement";
        Broadcast = "broadcast", "Broadcast";
        Tdma = "tdma", "TDMA (taking turns)";
    }
}

choice! {
    /// How an oscillator responds to retuning.
    Dynamics {
        Paper = "paper", "Paper";
        Physical = "physical", "Physical";
    }
}

impl Topology {
    /// Whether `connectivity` sets the number of links.
    pub fn uses_connectivity(self) -> bool {
        matches!(self, Self::Random | Self::Geometric | Self::SmallWorld)
    }
}
