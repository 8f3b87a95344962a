//! The machine's values, environments and continuations. None changes once it is
//! made, so none can form a cycle: what does change is kept by the machine.

use std::cell::Cell;
use std::fmt;

use kit::Int;
use kit::shared::Shared;

#[derive(Clone)]
pub(super) enum Value {
    Num(Int),
    Bool(bool),
    /// The index of the function's node.
    Closure(u32, Env),
    Cont(Cont),
    /// An index into the machine's generators.
    Generator(u32),
    /// An index into the machine's store. Only a `var`'s binding holds one.
    Cell(usize),
}

impl Value {
    pub fn abridged(&self) -> String {
        if let Value::Num(n) = self { n.abridged() } else { self.to_string() }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Num(n) => write!(f, "{n}"),
            Value::Bool(truth) => write!(f, "{truth}"),
            Value::Closure(..) | Value::Generator(_) => f.write_str("<function>"),
            Value::Cont(_) => f.write_str("<continuation>"),
            Value::Cell(_) => f.write_str("<variable>"),
        }
    }
}

/// A list in which every node also points far down, so that any binding is
/// reached in a logarithmic number of hops.
#[derive(Clone)]
pub(super) struct Env(Shared<Binding>);

struct Binding {
    value: Value,
    len: u32,
    below: Env,
    far_below: Env,
    _held: Held,
}

impl Env {
    pub const EMPTY: Env = Env(Shared::EMPTY);

    pub fn bind(self, value: Value) -> Env {
        let far = self.far_below();
        let same_span = self.len() - far.len() == far.len() - far.far_below().len();
        let far_below = if same_span { far.far_below() } else { &self }.clone();
        let len = self.len() + 1;
        Env(Shared::new(Binding { value, len, below: self, far_below, _held: Held::new(1) }))
    }

    /// The value that has `level` bindings below it.
    pub fn at(&self, level: u32) -> &Value {
        let mut binding = self.0.node();
        while binding.len != level + 1 {
            let far_enough = binding.far_below.len() > level;
            binding = if far_enough { &binding.far_below } else { &binding.below }.0.node();
        }
        &binding.value
    }

    fn len(&self) -> u32 {
        self.0.get().map_or(0, |binding| binding.len)
    }

    fn far_below(&self) -> &Env {
        self.0.get().map_or(self, |binding| &binding.far_below)
    }
}

#[derive(Clone)]
pub(super) enum Frame {
    /// A node that waits for its next operand, and the operands before that one.
    Operands(u32, Env, Box<[Value]>),
    /// The body of this `while` is running.
    Loop(u32, Env),
    /// The body of this `try` is running.
    Handler(u32, Env),
    /// The body of a function that may `return` is running.
    Function,
}

#[derive(Clone)]
pub(super) struct Cont {
    frames: Shared<Link>,
    /// The generator whose frames these are. When they run out, its caller goes on.
    pub generator: Option<u32>,
}

#[derive(Clone)]
struct Link {
    frame: Frame,
    depth: u32,
    rest: Shared<Link>,
    _held: Held,
}

impl Cont {
    pub const EMPTY: Cont = Cont { frames: Shared::EMPTY, generator: None };

    pub fn push(&mut self, frame: Frame) {
        let values = if let Frame::Operands(.., values) = &frame { values.len() } else { 0 };
        let (depth, _held) = (self.depth() as u32 + 1, Held::new(1 + values as u32 / 2));
        let rest = std::mem::replace(&mut self.frames, Shared::EMPTY);
        self.frames = Shared::new(Link { frame, depth, rest, _held });
    }

    pub fn pop(&mut self) -> Option<Frame> {
        let link = std::mem::replace(&mut self.frames, Shared::EMPTY).into_node()?;
        self.frames = link.rest;
        Some(link.frame)
    }

    pub fn depth(&self) -> usize {
        self.frames.get().map_or(0, |link| link.depth as usize)
    }
}

thread_local! {
    static HELD: Cell<usize> = const { Cell::new(0) };
}

/// About how many bindings and frames are alive on this thread.
pub(super) fn held() -> usize {
    HELD.get()
}

struct Held(u32);

impl Held {
    fn new(count: u32) -> Held {
        HELD.set(HELD.get() + count as usize);
        Held(count)
    }
}

impl Clone for Held {
    fn clone(&self) -> Held {
        Held::new(self.0)
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        HELD.set(HELD.get() - self.0 as usize);
    }
}
