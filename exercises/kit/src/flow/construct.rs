//! Forms without their parts, and sets of them.

use super::Form;

macro_rules! constructs {
    ($($Name:ident: $words:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Construct { $($Name),* }

        impl Construct {
            pub const ALL: &[Construct] = &[$(Construct::$Name),*];

            /// As a rule for it is named.
            pub fn name(self) -> &'static str {
                match self { $(Construct::$Name => stringify!($Name)),* }
            }

            /// What a sentence calls it.
            pub fn words(self) -> &'static str {
                match self { $(Construct::$Name => $words),* }
            }
        }

        impl Form {
            #[doc(hidden)]
            pub fn construct(&self) -> Construct {
                match self { $(Form::$Name { .. } => Construct::$Name),* }
            }
        }
    };
}

constructs! {
    Num: "a number",
    Bool: "a boolean",
    Id: "a name",
    Prim: "an operator",
    If: "`if`",
    Val: "`val`",
    Fun: "a function",
    Rec: "`rec`",
    App: "a call",
    Callcc: "`callcc`",
    Throw: "`throw`",
    Vcc: "`vcc`",
    Raise: "`raise`",
    Try: "`try`",
    Var: "`var`",
    Assign: "an assignment",
    Seq: "a sequence",
    While: "`while`",
    Print: "`print`",
    Return: "`return`",
    Break: "`break`",
    Continue: "`continue`",
    Gen: "`gen`",
    Yield: "`yield`",
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Constructs(u32);

impl Constructs {
    pub const fn of(constructs: &[Construct]) -> Constructs {
        match constructs {
            [] => Constructs(0),
            [first, rest @ ..] => Constructs(1 << *first as u32).with(Constructs::of(rest)),
        }
    }

    pub const fn with(self, other: Constructs) -> Constructs {
        Constructs(self.0 | other.0)
    }

    pub const fn without(self, other: Constructs) -> Constructs {
        Constructs(self.0 & !other.0)
    }

    pub fn contains(self, construct: Construct) -> bool {
        self.0 & (1 << construct as u32) != 0
    }

    pub fn meets(self, other: Constructs) -> bool {
        self.0 & other.0 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = Construct> {
        Construct::ALL.iter().copied().filter(move |&construct| self.contains(construct))
    }
}
