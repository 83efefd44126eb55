//! Enums whose values have names in files.

/// Declares an enum with `ALL` and `name`, which `parse` and JSON read by the same names.
macro_rules! named_enum {
    ($(#[$about:meta])* $kind:ident, $noun:literal {
        $($(#[$note:meta])* $variant:ident = $name:literal,)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize)]
        pub enum $kind {
            $($(#[$note])* #[serde(rename = $name)] $variant,)*
        }

        impl $kind {
            pub const ALL: [Self; [$($name),*].len()] = [$(Self::$variant),*];

            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }
        }

        impl std::str::FromStr for $kind {
            type Err = $crate::kit::error::Error;

            fn from_str(name: &str) -> $crate::kit::error::Result<Self> {
                let found = Self::ALL.into_iter().find(|each| $crate::kit::spelling::is_same_word(each.name(), name));
                found.ok_or_else(|| {
                    let names = Self::ALL.map(Self::name).join(", ");
                    $crate::kit::error::invalid!("{name:?} is no {}; choose from {names}", $noun)
                })
            }
        }
    };
}
pub(super) use named_enum;
