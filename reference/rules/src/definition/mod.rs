//! A checked rules file.

mod clause;
mod text;

use std::ops::Index;

use crate::fault::Span;
use crate::parse::Grammar;
use crate::syntax::{Field, Notation, Pattern, SortId, Syntax, Variable, VariableId};
use crate::term::Term;
pub use clause::{Clause, Comparison, Conclusion, Condition, Operation};

/// Index it with any of its ids. Each list is in the file's order.
#[derive(Clone, Debug)]
pub struct Definition {
    pub title: String,
    pub package: Option<String>,
    pub syntax: Syntax,
    pub errors: Vec<Error>,
    /// The machine's step, if there is one, then the judgements.
    pub functions: Vec<Function>,
    pub rules: Vec<Rule>,
    pub clauses: Vec<Clause>,
    pub mistakes: Vec<Mistake>,
    pub run: Run,
    pub(crate) grammar: Grammar,
}

#[derive(Clone, Debug)]
pub struct Error {
    pub name: String,
    pub span: Span,
    /// What its message begins with.
    pub words: String,
}

/// The machine's step or a judgement.
#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub span: Span,
    /// Its fields are the inputs, then the outputs.
    pub notation: Notation,
    /// In the notation's order, which is the order everywhere in this crate.
    pub inputs: Vec<Field>,
    /// A test has none.
    pub outputs: Vec<Field>,
    /// The numbers of the inputs, in the order of the student's parameters.
    pub takes: Vec<usize>,
    pub given: bool,
    pub continuation: bool,
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// Its key, such as `App`.
    pub name: String,
    /// How it is reported: `App` for a machine, and `typeCheck.App` for a judgement.
    pub label: String,
    pub span: Span,
    pub function: FunctionId,
    pub clauses: Vec<ClauseId>,
}

#[derive(Clone, Debug)]
pub struct Mistake {
    pub name: String,
    pub rule: RuleId,
    /// They stand for all the rule's clauses, whose ids they take.
    pub clauses: Vec<Clause>,
    pub hint: String,
}

#[derive(Clone, Debug)]
pub struct Run {
    pub span: Span,
    /// The program, then those of the goals and the result.
    pub variables: Vec<Variable>,
    pub machine: Option<Machine>,
    pub goals: Vec<Goal>,
    pub result: Vec<ResultPiece>,
    pub stuck: Option<ErrorId>,
}

#[derive(Clone, Debug)]
pub struct Machine {
    pub function: FunctionId,
    /// Its fields are the function's inputs.
    pub state: Notation,
    /// Its only variable is the program.
    pub start: Vec<Pattern>,
    /// A state is the last if one of these applies. They belong to no rule.
    pub done: Vec<Clause>,
    /// The variables of the result that the outputs of `done` are for.
    pub gives: Vec<VariableId>,
}

#[derive(Clone, Debug)]
pub struct Goal {
    pub function: FunctionId,
    pub inputs: Vec<Pattern>,
    pub outputs: Vec<Pattern>,
    pub text: String,
}

#[derive(Clone, Debug)]
pub enum ResultPiece {
    Text(String),
    Variable(VariableId),
}

macro_rules! ids {
    ($($Id:ident: $list:ident of $Item:ty),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $Id(pub usize);

        impl Index<$Id> for Definition {
            type Output = $Item;

            fn index(&self, id: $Id) -> &$Item {
                &self.$list[id.0]
            }
        }
    )*};
}

ids!(ErrorId: errors of Error, FunctionId: functions of Function, RuleId: rules of Rule, ClauseId: clauses of Clause);

impl ClauseId {
    /// Its bit in a set of clauses. In a large file, several share one.
    pub(crate) fn bit(self) -> u128 {
        1 << (self.0 % 128)
    }
}

impl Definition {
    pub fn program_sort(&self) -> SortId {
        self.run.variables[0].sort
    }

    /// Whether `function` is the machine's step, and not a judgement.
    pub fn is_step(&self, function: FunctionId) -> bool {
        self.run.machine.as_ref().is_some_and(|machine| machine.function == function)
    }

    pub fn rule_of(&self, clause: ClauseId) -> RuleId {
        RuleId(self.rules.partition_point(|rule| rule.clauses[0] <= clause) - 1)
    }

    /// A function's clauses, in the order in which they are tried.
    pub fn clauses_of(&self, function: FunctionId) -> impl Iterator<Item = &Clause> {
        self[function]
            .rules
            .iter()
            .flat_map(|&rule| &self[rule].clauses)
            .map(|&clause| &self[clause])
    }
}

impl Run {
    /// The variables that the result's text shows, in order.
    pub fn shown(&self) -> impl Iterator<Item = VariableId> {
        self.result.iter().filter_map(|piece| match piece {
            ResultPiece::Variable(variable) => Some(*variable),
            ResultPiece::Text(_) => None,
        })
    }
}

impl Machine {
    /// The parts of the first state.
    pub fn start(&self, program: &Term) -> Vec<Term> {
        self.start.iter().map(|part| part.build(&|_| program.clone())).collect()
    }
}
