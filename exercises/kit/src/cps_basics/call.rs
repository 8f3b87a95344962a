//! The calls of this exercise. A program is one of them: `sum(3)`, `sum(3, x => x * 5)`
//! or `fib(100) alone`.

use std::cell::RefCell;
use std::fmt;
use std::str::FromStr;
use std::thread::LocalKey;

use super::{Answer, Cont, Int, REQUESTS};
use crate::Name;
use crate::bounce::{self, Handle, Language, Part, Port, Ports, Requests};
use crate::digest::{Digest, Digested};
use crate::kfae::{Expr, Form};
use crate::scan::{ParseError, Scanner};
use crate::wire::{Reader, Writer};

const MAX_ARGUMENT: i64 = 1_000_000;
/// For `fact` and `fib` alone, whose inner results must stay within the cap on digits.
const MAX_ALONE: i64 = 10_000;
/// It bounds the recursion over a last continuation.
const MAX_LAST_SIZE: u64 = 200;

type InCps = fn(Int, Cont) -> Answer;

/// The worker's `main`.
pub fn serve(sum: InCps, fact: InCps, fib: InCps) {
    bounce::serve::<Basics>([sum, fact, fib]);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Basics;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sum,
    Fact,
    Fib,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub function: Function,
    pub n: Int,
    /// What a program's k₀ does with the result, if not `x => x`.
    pub last: Option<(Name, Expr)>,
    /// Whether a program runs this call only, with the calls that it makes answered for it.
    pub alone: bool,
}

impl Function {
    pub const ALL: [Function; 3] = [Function::Sum, Function::Fact, Function::Fib];

    pub fn name(self) -> &'static str {
        ["sum", "fact", "fib"][self as usize]
    }
}

impl Call {
    pub fn new(function: Function, n: Int) -> Call {
        Call { function, n, last: None, alone: false }
    }
}

impl Language for Basics {
    type Call = Call;
    type Value = Int;
    type Functions = [InCps; 3];

    #[inline]
    fn requests() -> &'static LocalKey<RefCell<Requests<Basics>>> {
        &REQUESTS
    }

    #[inline]
    fn enter(functions: [InCps; 3], call: Call, own: Ports<Handle>) -> Answer {
        functions[call.function as usize](call.n, Cont(own.k))
    }

    #[inline]
    fn passes_on(_: &Call, _: u32, port: Port) -> Option<Port> {
        (port == Port::H).then_some(port)
    }

    fn result(first: &Call, value: &Int) -> String {
        let last = first.last.as_ref().and_then(|(x, body)| arithmetic(body, x, value));
        last.as_ref().unwrap_or(value).to_string()
    }
}

/// The value of `expr` where `x` is `value`, if it is only arithmetic on `x`.
fn arithmetic(expr: &Expr, x: &Name, value: &Int) -> Option<Int> {
    match expr.form_ref() {
        Form::Num(n) => Some(n.clone()),
        Form::Id(name) if name == x => Some(value.clone()),
        Form::Add(a, b) => Some(arithmetic(a, x, value)? + arithmetic(b, x, value)?),
        Form::Mul(a, b) => Some(arithmetic(a, x, value)? * arithmetic(b, x, value)?),
        _ => None,
    }
}

fn is_arithmetic(expr: &Expr, x: &Name) -> bool {
    match expr.form_ref() {
        Form::Num(_) => true,
        Form::Id(name) => name == x,
        Form::Add(a, b) | Form::Mul(a, b) => is_arithmetic(a, x) && is_arithmetic(b, x),
        _ => false,
    }
}

impl FromStr for Call {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Call, ParseError> {
        let scanner = &mut Scanner::new(text);
        scanner.skip_blank()?;
        let is_next = |function: &Function| scanner.peek_word() == Some(function.name());
        let function = Function::ALL.into_iter().find(is_next);
        let function = function.ok_or_else(|| scanner.expected("`sum`, `fact` or `fib`"))?;
        scanner.eat(function.name());
        scanner.require("(")?;
        let n = argument(scanner, function)?;
        scanner.skip_blank()?;
        let last = if scanner.eat(",") { Some(last_continuation(scanner)?) } else { None };
        scanner.require(")")?;
        scanner.skip_blank()?;
        let alone = scanner.peek_word() == Some("alone");
        if alone && function != Function::Sum && n > MAX_ALONE {
            return Err(scanner.error(format!("`alone` takes an argument of at most {MAX_ALONE}")));
        }
        if alone {
            scanner.eat("alone");
            scanner.skip_blank()?;
        }
        match scanner.rest() {
            "" => Ok(Call { function, n, last, alone }),
            _ => Err(scanner.expected("the end of the program")),
        }
    }
}

fn argument(scanner: &mut Scanner, function: Function) -> Result<Int, ParseError> {
    scanner.skip_blank()?;
    let start = scanner.offset;
    match scanner.integer()?.ok_or_else(|| scanner.expected("a number"))? {
        n if n > MAX_ARGUMENT => {
            Err(ParseError::new(start, format!("the argument can be at most {MAX_ARGUMENT}")))
        }
        n if n < 0 && function != Function::Sum => {
            Err(ParseError::new(start, format!("`{}` takes no negative number", function.name())))
        }
        n => Ok(n),
    }
}

/// Reads up to the bracket that closes the call.
fn last_continuation(scanner: &mut Scanner) -> Result<(Name, Expr), ParseError> {
    scanner.skip_blank()?;
    let (start, rest, mut open) = (scanner.offset, scanner.rest(), 0);
    while let Some(next) = scanner.rest().chars().next().filter(|&c| c != ')' || open > 0) {
        open += i64::from(next == '(') - i64::from(next == ')');
        scanner.offset += next.len_utf8();
        scanner.skip_blank()?;
    }
    let expr = rest[..scanner.offset - start].parse::<Expr>();
    let expr = expr.map_err(|error| ParseError::new(start + error.offset, error.message))?;
    let message = match expr.form() {
        _ if expr.size() > MAX_LAST_SIZE => {
            format!("a continuation can have at most {MAX_LAST_SIZE} syntax nodes")
        }
        Form::Fun(x, body) if is_arithmetic(&body, &x) => return Ok((x, body)),
        _ => "expected a continuation that only adds and multiplies, like `x => x * 5`".to_owned(),
    };
    Err(ParseError::new(start, message))
}

/// The program, which parses back to the same call.
impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({}", self.function.name(), self.n)?;
        if let Some((x, body)) = &self.last {
            write!(f, ", {x} => {body}")?;
        }
        f.write_str(if self.alone { ") alone" } else { ")" })
    }
}

impl Digested for Call {
    #[inline]
    fn digest(&self) -> Digest {
        self.n.digest().word(self.function as u64)
    }
}

impl Part for Call {
    fn write(&self, out: &mut Writer) {
        out.byte(self.function as u8);
        self.n.write(out);
        out.text(&self.last.as_ref().map_or(String::new(), |(x, body)| format!("{x} => {body}")));
    }

    fn read(input: &mut Reader) -> Option<Call> {
        let function = *Function::ALL.get(usize::from(input.byte()?))?;
        let n = Int::read(input)?;
        let last = match input.text()? {
            "" => None,
            text => Some(last_continuation(&mut Scanner::new(text)).ok()?),
        };
        Some(Call { last, ..Call::new(function, n) })
    }
}

impl Part for Int {
    fn write(&self, out: &mut Writer) {
        Int::write(self, out);
    }

    fn read(input: &mut Reader) -> Option<Int> {
        Int::read(input)
    }
}
