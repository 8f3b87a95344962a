//! The grammar of conclusions and conditions, on top of that of terms.

use super::scope::parse_text;
use crate::definition::{Comparison, Error, ErrorId, Function, FunctionId, Operation};
use crate::fault::Fault;
use crate::parse::{Action, FIRST_FORM, Grammar, Mode, Token};
use crate::print::without_openers;
use crate::read::Text;
use crate::syntax::{Notation, Piece, SortId, SortKind, Syntax};
use crate::term::{Arithmetic, ConstructorId, Term};

/// What a parsed conclusion or condition is, and so what its fields are.
#[derive(Clone, Copy)]
pub(super) enum Form {
    /// The inputs, then the outputs.
    Function(FunctionId),
    /// The inputs, then an `Error`.
    Failure,
    /// Nothing, or what it shows.
    Error(ErrorId),
    /// The parts of a state, or the metavariables that an error shows.
    Parts,
    /// The output, if it has one, then the inputs.
    Operation(Operation),
}

pub(super) struct Forms<'a> {
    pub syntax: &'a Syntax,
    pub functions: &'a [Function],
    pub errors: &'a [Error],
    pub grammar: Grammar,
    forms: Vec<Form>,
    /// The sort of each function's conclusions.
    pub conclusions: Vec<SortId>,
    /// A condition is read as the first of these that fits, so `n = n₁ + n₂` is always arithmetic.
    pub conditions: Vec<SortId>,
    pub premise: SortId,
    pub state: SortId,
    pub has_machine: bool,
}

impl<'a> Forms<'a> {
    pub fn new(
        syntax: &'a Syntax,
        mut grammar: Grammar,
        functions: &'a [Function],
        state: Option<&Notation>,
        errors: &'a [Error],
    ) -> Self {
        let (premise, state_sort) = (grammar.new_sort(), grammar.new_sort());
        let (forms, conclusions, conditions) = Default::default();
        let mut all = Forms {
            syntax,
            functions,
            errors,
            grammar,
            forms,
            conclusions,
            conditions,
            premise,
            state: state_sort,
            has_machine: state.is_some(),
        };
        if let Some(state) = state {
            all.add_pieces(state_sort, state.pieces.clone(), Form::Parts);
        }
        let error = all.add_errors();
        (0..functions.len()).for_each(|function| all.add_function(FunctionId(function), error));
        all.add_operations();
        all.conditions.push(premise);
        syntax.sort_ids().for_each(|sort| all.add_equations(sort));
        all.grammar.finish();
        all
    }

    pub fn parse(&self, text: &Text, starts: &[SortId]) -> Result<Term, Fault> {
        parse_text(self.syntax, &self.grammar, text, starts, Mode::Rule)
    }

    pub fn form(&self, term: &Term) -> Form {
        let number = term.constructor().and_then(|id| id.0.checked_sub(FIRST_FORM));
        number.map_or(Form::Parts, |number| self.forms[number as usize])
    }

    fn add_errors(&mut self) -> SortId {
        let [error, shown, any] = [(); 3].map(|()| self.grammar.new_sort());
        self.syntax
            .sort_ids()
            .for_each(|sort| self.grammar.add_token(any, Token::Metavariable(sort)));
        self.add(shown, "_", &[any], Form::Parts);
        self.add(shown, "_ , _", &[any, shown], Form::Parts);
        for (number, Error { name, .. }) in self.errors.iter().enumerate() {
            self.add(error, name, &[], Form::Error(ErrorId(number)));
            let pieces = vec![
                Piece::literal(name),
                Piece::literal("("),
                Piece::part(0, shown),
                Piece::literal(")"),
            ];
            self.add_pieces(error, pieces, Form::Error(ErrorId(number)));
        }
        error
    }

    fn add_function(&mut self, id: FunctionId, error: SortId) {
        let Function { notation, inputs, .. } = &self.functions[id.0];
        let (pieces, conclusion) = (&notation.pieces, self.grammar.new_sort());
        self.conclusions.push(conclusion);
        self.add_pieces(conclusion, pieces.clone(), Form::Function(id));
        self.add_pieces(self.premise, pieces.clone(), Form::Function(id));
        let is_output =
            |piece: &Piece| matches!(piece, Piece::Part { part, .. } if part.field >= inputs.len());
        let (Some(first), Some(last)) =
            (pieces.iter().position(is_output), pieces.iter().rposition(is_output))
        else {
            return;
        };
        // An error stands for the outputs, with or without the literals around them.
        let error = [Piece::part(inputs.len(), error)];
        let failure = self.action(Form::Failure);
        let arrow = pieces
            .iter()
            .rposition(|piece| matches!(piece, Piece::Literal { text, .. } if text == "→"));
        let bare = arrow.filter(|&arrow| {
            arrow < first
                && !pieces[arrow..first].iter().any(|piece| matches!(piece, Piece::Part { .. }))
        });
        let bare = bare.map_or(without_openers(&pieces[..first]), |arrow| &pieces[..=arrow]);
        for pieces in
            [[&pieces[..first], &error, &pieces[last + 1..]].concat(), [bare, &error].concat()]
        {
            self.grammar.add_notation(
                conclusion,
                &Notation { pieces, ..Notation::default() },
                failure.clone(),
            );
        }
    }

    fn add_operations(&mut self) {
        let (syntax, start) = (self.syntax, self.new_condition());
        for operator in Arithmetic::ALL {
            let form = Form::Operation(Operation::Arithmetic(operator));
            self.add(start, &format!("_ = _ {} _", operator.symbol()), &[SortId::INT; 3], form);
        }
        for (comparison, symbols, reversed) in [
            (Comparison::Less, &["<"][..], &[">"][..]),
            (Comparison::LessOrEqual, &["<=", "≤"], &[">=", "≥"]),
        ] {
            for (symbols, first) in [(symbols, 0), (reversed, 1)] {
                for symbol in symbols {
                    let pieces = vec![
                        Piece::part(first, SortId::INT),
                        Piece::literal(symbol),
                        Piece::part(1 - first, SortId::INT),
                    ];
                    self.add_pieces(start, pieces, Form::Operation(Operation::Compare(comparison)));
                }
            }
        }
        for sort in [SortId::INT, SortId::NAME, SortId::ADDR] {
            self.add_equality(start, sort);
        }
        for map in syntax.sort_ids() {
            let SortKind::Map { from, to } = syntax[map].kind else { continue };
            self.add(start, "_ = _ ( _ )", &[to, map, from], Form::Operation(Operation::Lookup));
            if from == SortId::ADDR {
                self.add(start, "_ = fresh ( _ )", &[from, map], Form::Operation(Operation::Fresh));
            }
        }
    }

    /// Substitution, and beyond what a file needs, `=`, `==` and `!=` on any sort.
    fn add_equations(&mut self, sort: SortId) {
        let (syntax, start) = (self.syntax, self.new_condition());
        self.add(start, "_ = _", &[sort, sort], Form::Operation(Operation::Let));
        if sort <= SortId::ADDR {
            return;
        }
        self.add_equality(start, sort);
        for (new, variable) in
            syntax.sort_ids().filter_map(|new| Some((new, syntax.variable_of(new)?)))
        {
            self.add(
                start,
                "_ = _ [ _ / _ ]",
                &[sort, sort, new, SortId::NAME],
                Form::Operation(Operation::Substitute(variable)),
            );
        }
    }

    fn add_equality(&mut self, start: SortId, sort: SortId) {
        for (shape, comparison) in [
            ("_ == _", Comparison::Equal),
            ("_ != _", Comparison::NotEqual),
            ("_ ≠ _", Comparison::NotEqual),
        ] {
            self.add(start, shape, &[sort, sort], Form::Operation(Operation::Compare(comparison)));
        }
    }

    fn new_condition(&mut self) -> SortId {
        let start = self.grammar.new_sort();
        self.conditions.push(start);
        start
    }

    fn add(&mut self, sort: SortId, shape: &str, parts: &[SortId], form: Form) {
        let action = self.action(form);
        self.grammar.add_shape(sort, shape, parts, action);
    }

    fn add_pieces(&mut self, sort: SortId, pieces: Vec<Piece>, form: Form) {
        let action = self.action(form);
        self.grammar.add_notation(sort, &Notation { pieces, ..Notation::default() }, action);
    }

    fn action(&mut self, form: Form) -> Action {
        self.forms.push(form);
        Action::Construct(ConstructorId(FIRST_FORM + self.forms.len() as u32 - 1))
    }
}
