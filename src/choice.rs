//! Settings that take one of a few names.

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
pub(crate) use choice;
