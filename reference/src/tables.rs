//! Short ways to list an exercise's rules and misconceptions.

macro_rules! rule_list {
    ($($Name:ident: $text:literal,)*) => {
        &[$($crate::Rule { name: stringify!($Name), text: $text }),*]
    };
}

macro_rules! rules {
    ($($Name:ident: $text:literal,)*) => {
        /// An index into [`RULES`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum RuleId { $($Name),* }

        pub const RULES: &[$crate::Rule] = rule_list!($($Name: $text,)*);
    };
}

macro_rules! misconceptions {
    ($($NAME:ident = $name:literal: $hint:literal;)*) => {$(
        pub const $NAME: &$crate::Misconception =
            &$crate::Misconception { name: $name, hint: $hint };
    )*};
}
