//! One clause of a rule, as data that can be read and changed.

use super::{ClauseId, ErrorId, FunctionId};
use crate::fault::Span;
use crate::syntax::{Pattern, Variable, VariableId};
use crate::term::{Arithmetic, ConstructorId};

/// Its `inputs` are matched, its `conditions` are tried in order, and its `conclusion` is built.
#[derive(Clone, Debug)]
pub struct Clause {
    pub id: ClauseId,
    /// As the file has it.
    pub text: String,
    pub span: Span,
    pub variables: Vec<Variable>,
    pub inputs: Vec<Pattern>,
    pub conditions: Vec<Condition>,
    pub conclusion: Conclusion,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Conclusion {
    Outputs(Vec<Pattern>),
    /// With the variables that it shows to the reader.
    Error(ErrorId, Vec<VariableId>),
}

/// Its `inputs` are built, and what the operation gives is matched with its `outputs`.
#[derive(Clone, Debug)]
pub struct Condition {
    pub operation: Operation,
    pub inputs: Vec<Pattern>,
    pub outputs: Vec<Pattern>,
    /// As the file has it, without `where`.
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// A judgement or a step.
    Premise(FunctionId),
    /// `v = σ(x)`, with the inputs `σ` and `x`.
    Lookup,
    /// `n = n₁ + n₂`
    Arithmetic(Arithmetic),
    /// `n₁ < n₂`, with no output.
    Compare(Comparison),
    /// `a = fresh(M)`
    Fresh,
    /// `t′ = t[u/x]`, with the inputs `t`, `u` and `x`. It replaces uses of this constructor.
    Substitute(ConstructorId),
    /// `σ′ = σ[x ↦ v]`: the output is the input.
    Let,
    /// The input cut to 64 bits, as a machine's integer is. No file can say this; a mutant can.
    Wrap,
    /// A mutant's substitution, which captures. Unless it `shadows`, it replaces bound names too.
    Replace { variable: ConstructorId, shadows: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
}

impl Clause {
    /// Whether each variable is bound before it is built with. That holds for a file's clauses,
    /// and must hold for a changed one to be run.
    pub fn is_bound(&self) -> bool {
        let mut bound = vec![false; self.variables.len()];
        let mut all = |patterns: &[Pattern], binds| {
            patterns.iter().all(|pattern| visit(pattern, binds, &mut bound))
        };
        all(&self.inputs, true)
            && self
                .conditions
                .iter()
                .all(|condition| all(&condition.inputs, false) && all(&condition.outputs, true))
            && match &self.conclusion {
                Conclusion::Outputs(outputs) => all(outputs, false),
                Conclusion::Error(_, shown) => {
                    shown.iter().all(|&variable| all(&[Pattern::Variable(variable)], false))
                }
            }
    }
}

fn visit(pattern: &Pattern, binds: bool, bound: &mut [bool]) -> bool {
    if let Pattern::Variable(variable) = pattern {
        return bound.get_mut(variable.0).is_some_and(|bound| {
            *bound |= binds;
            *bound
        });
    }
    let binds = binds && !matches!(pattern, Pattern::Update(_));
    pattern.children().iter().all(|child| visit(child, binds, bound))
}
