//! Productions, made from the file's notations.

use std::collections::HashMap;

use crate::syntax::{Notation, Pattern, Piece, SortId, SortKind, Syntax};
use crate::term::{ConstructorId, Term};

/// In a rule, a metavariable is parsed to this constructor over its start and end in the text.
pub(crate) const METAVARIABLE: ConstructorId = ConstructorId(1 << 30);
/// In a rule, `map[key ↦ value]` is parsed to this constructor.
pub(crate) const UPDATE: ConstructorId = ConstructorId(METAVARIABLE.0 + 1);
/// The ids from here on are free for the forms of conclusions and conditions.
pub(crate) const FIRST_FORM: u32 = UPDATE.0 + 1;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Token {
    End,
    Int,
    Name,
    Address,
    Metavariable(SortId),
    Literal(String),
}

/// The tokens that every grammar has come first, and so have these numbers.
pub(super) const END: usize = 0;
pub(super) const INT: usize = 1;
pub(super) const NAME: usize = 2;
pub(super) const ADDRESS: usize = 3;

#[derive(Clone, Copy, Debug)]
pub(super) enum Symbol {
    Token(usize),
    /// With the lowest levels of its edges, and its place among the action's arguments.
    Part {
        sort: SortId,
        left: u16,
        right: u16,
        field: usize,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    /// The value is that of the only part or token.
    Keep,
    Construct(ConstructorId),
    Expand(Pattern),
    /// Extends a map, or the empty one if there are only a key and a value.
    Update,
}

#[derive(Clone, Debug)]
pub(super) struct Production {
    pub symbols: Vec<Symbol>,
    pub action: Action,
    pub level: u16,
    pub open_left: bool,
    pub open_right: bool,
    /// It is not in the file's notation, and is used only if a text has no reading without it.
    pub spare: bool,
}

/// Its sorts are the file's, then those that [`Grammar::new_sort`] made.
#[derive(Clone, Debug, Default)]
pub(crate) struct Grammar {
    pub(super) tokens: Vec<Token>,
    pub(super) productions: Vec<Production>,
    pub(super) by_sort: Vec<Vec<usize>>,
    /// For each sort and token, whether the sort can start with the token.
    pub(super) starts: Vec<Vec<bool>>,
    numbers: HashMap<Token, usize>,
}

impl Grammar {
    /// The grammar of terms. Call [`Grammar::finish`] after adding to it.
    pub fn new(syntax: &Syntax) -> Grammar {
        let mut grammar =
            Grammar { by_sort: vec![Vec::new(); syntax.sorts.len()], ..Grammar::default() };
        grammar.number(Token::End);
        for (sort, token) in
            [(SortId::INT, Token::Int), (SortId::NAME, Token::Name), (SortId::ADDR, Token::Address)]
        {
            grammar.add_token(sort, token);
        }
        for id in syntax.constructor_ids() {
            for notation in [&syntax[id].notation].into_iter().chain(&syntax[id].others) {
                grammar.add_notation(syntax[id].sort, notation, Action::Construct(id));
            }
        }
        for sugar in &syntax.sugar {
            grammar.add_notation(sugar.sort, &sugar.notation, Action::Expand(sugar.means.clone()));
        }
        for sort in syntax.sort_ids() {
            grammar.add_token(sort, Token::Metavariable(sort));
            if sort > SortId::ADDR {
                grammar.add(sort, "( _ )", &[sort], Action::Keep).spare = true;
            }
            if let SortKind::Map { from, to } = syntax[sort].kind {
                let unclosed = grammar.new_sort();
                grammar.add(sort, "∅", &[], Action::Expand(Pattern::Literal(Term::EMPTY_MAP)));
                grammar.add(sort, "_ ]", &[unclosed], Action::Keep);
                grammar.add(unclosed, "_ [ _ ↦ _", &[sort, from, to], Action::Update);
                grammar.add(unclosed, "_ , _ ↦ _", &[unclosed, from, to], Action::Update);
                grammar.add(unclosed, "[ _ ↦ _", &[from, to], Action::Update).spare = true;
            }
        }
        grammar.finish();
        grammar
    }

    pub fn new_sort(&mut self) -> SortId {
        self.by_sort.push(Vec::new());
        SortId(self.by_sort.len() as u32 - 1)
    }

    /// Adds a production whose `shape` has spaces between its pieces, and `_` for each part.
    pub fn add_shape(&mut self, sort: SortId, shape: &str, parts: &[SortId], action: Action) {
        self.add(sort, shape, parts, action);
    }

    pub fn add_token(&mut self, sort: SortId, token: Token) {
        let token = Symbol::Token(self.number(token));
        self.add(sort, "", &[], Action::Keep).symbols.push(token);
    }

    pub fn add_notation(&mut self, sort: SortId, notation: &Notation, action: Action) {
        let symbols = notation.pieces.iter().map(|piece| match piece {
            Piece::Literal { text, .. } => Symbol::Token(self.number(Token::Literal(text.clone()))),
            Piece::Part { part, .. } => Symbol::Part {
                sort: part.sort,
                left: part.left,
                right: part.right,
                field: part.field,
            },
        });
        let symbols = symbols.collect();
        let Notation { level, open_left, open_right, .. } = *notation;
        self.by_sort[sort.0 as usize].push(self.productions.len());
        self.productions.push(Production {
            symbols,
            action,
            level,
            open_left,
            open_right,
            spare: false,
        });
    }

    pub fn has_literal(&self, text: &str) -> bool {
        self.numbers.contains_key(&Token::Literal(text.to_owned()))
    }

    /// Works out which tokens each sort can start with.
    pub fn finish(&mut self) {
        let starts = (0..self.by_sort.len()).map(|sort| {
            let (mut starts, mut seen) =
                (vec![false; self.tokens.len()], vec![false; self.by_sort.len()]);
            let mut pending = vec![sort];
            while let Some(sort) = pending.pop() {
                if std::mem::replace(&mut seen[sort], true) {
                    continue;
                }
                for &production in &self.by_sort[sort] {
                    match self.productions[production].symbols[0] {
                        Symbol::Token(token) => starts[token] = true,
                        Symbol::Part { sort, .. } => pending.push(sort.0 as usize),
                    }
                }
            }
            starts
        });
        self.starts = starts.collect();
    }

    fn add(
        &mut self,
        sort: SortId,
        shape: &str,
        parts: &[SortId],
        action: Action,
    ) -> &mut Production {
        let mut parts = parts.iter().enumerate();
        let pieces = shape.split_whitespace().map(|word| {
            match (word == "_").then(|| parts.next()).flatten() {
                Some((field, &sort)) => Piece::part(field, sort),
                None => Piece::literal(word),
            }
        });
        self.add_notation(
            sort,
            &Notation { pieces: pieces.collect(), ..Notation::default() },
            action,
        );
        let last = self.productions.len() - 1;
        &mut self.productions[last]
    }

    fn number(&mut self, token: Token) -> usize {
        *self.numbers.entry(token.clone()).or_insert_with(|| {
            self.tokens.push(token);
            self.tokens.len() - 1
        })
    }
}
