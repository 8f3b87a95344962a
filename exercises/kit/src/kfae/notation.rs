//! States in the course's notation.
//!
//! A state's unshared text can be exponential in its size, so environments and
//! saved states are printed as the names σ₀, κ₀ and s₀ and defined once.

use std::collections::{HashSet, VecDeque};
use std::fmt;

use super::print::{Style, write_abridged_name, write_expr};
use super::{Cont, Env, Expr, Form, Frame, Stack, Value};
use crate::digest::{Digest, Digested};
use crate::notation::{Alphabet, NamedPart, Numbering};

/// How many entries of a list or an environment are printed.
const SHOWN: usize = 8;
/// How many bindings are sorted to choose the ones to print.
const SORTED: usize = 256;
/// The most bytes of a state that is spelled out. It bounds the recursion too.
const MAX_SPELLED_OUT: usize = 2_000;

/// Prints several things with one set of names, so equal parts look equal.
pub struct Notation {
    alphabet: Alphabet,
    /// No names and no elision.
    spell_out: bool,
    out: String,
    pub numbering: Numbering,
    /// The names that are defined already, or are waiting in `undefined`.
    announced: HashSet<String>,
    undefined: VecDeque<(String, Named)>,
}

enum Named {
    Env(Env),
    Cont(Cont),
    Stack(Stack),
}

macro_rules! printers {
    ($($print:ident, $write:ident: $Type:ty;)*) => {
        impl Notation {$(
            pub fn $print(&mut self, part: &$Type) -> String {
                self.$write(part);
                std::mem::take(&mut self.out)
            }
        )*}
    };
}

printers! {
    expr, write_expr: Expr;
    value, write_value: Value;
    frame, write_frame: Frame;
    env, write_env: Env;
    cont, write_cont: Cont;
    stack, write_stack: Stack;
}

impl Notation {
    pub fn new(alphabet: Alphabet) -> Notation {
        let (out, numbering, announced, undefined) = Default::default();
        Notation { alphabet, spell_out: false, out, numbering, announced, undefined }
    }

    /// The state in ASCII with nothing named or left out, unless that is long.
    pub fn spelled_out(k: &Cont, s: &Stack) -> Option<String> {
        Notation::spell_out(|mut notation| notation.state(k, s))
    }

    /// What `print` writes, in ASCII with nothing named or left out, unless that is long.
    pub fn spell_out(print: impl FnOnce(Notation) -> String) -> Option<String> {
        let text = print(Notation { spell_out: true, ..Notation::new(Alphabet::Ascii) });
        (text.len() <= MAX_SPELLED_OUT).then_some(text)
    }

    pub fn alphabet(&self) -> Alphabet {
        self.alphabet
    }

    pub fn spells_out(&self) -> bool {
        self.spell_out
    }

    /// The environment's name, such as σ₀.
    pub fn env_name(&mut self, env: &Env) -> String {
        self.mention(Named::Env(env.clone()));
        std::mem::take(&mut self.out)
    }

    pub fn state(&mut self, k: &Cont, s: &Stack) -> String {
        self.symbol("⟨ ", "< ");
        self.write_cont(k);
        self.symbol(" ‖ ", " || ");
        self.write_stack(s);
        self.symbol(" ⟩", " >");
        std::mem::take(&mut self.out)
    }

    /// Defines up to `most` of the names used since the last call, the first
    /// used first. The others are defined if they are used again.
    pub fn definitions(&mut self, most: usize) -> Vec<NamedPart> {
        let mut definitions = Vec::new();
        while let Some((name, part)) = self.undefined.pop_front() {
            if definitions.len() == most {
                self.announced.remove(&name);
                continue;
            }
            let text = match part {
                Named::Env(env) => self.env(&env),
                Named::Cont(k) => self.cont(&k),
                Named::Stack(s) => self.stack(&s),
            };
            definitions.push(NamedPart { name, text });
        }
        definitions
    }

    fn symbol(&mut self, unicode: &'static str, ascii: &'static str) {
        self.out.push_str(self.alphabet.pick(unicode, ascii));
    }

    fn is_full(&self) -> bool {
        self.spell_out && self.out.len() > MAX_SPELLED_OUT
    }

    fn write_expr(&mut self, expr: &Expr) {
        if !self.spell_out {
            write_expr(&mut self.out, expr, Style::Abridged(self.alphabet), None);
        } else if expr.size() > MAX_SPELLED_OUT as u64 {
            self.out.push_str(&".".repeat(MAX_SPELLED_OUT + 1));
        } else {
            write_expr(&mut self.out, expr, Style::Whole(self.alphabet), None);
        }
    }

    fn write_value(&mut self, value: &Value) {
        match value {
            Value::Num(n) if self.spell_out => self.out.push_str(&n.to_string()),
            Value::Num(n) => self.out.push_str(&n.abridged()),
            Value::Closure(x, body, env) => {
                self.symbol("⟨", "<");
                self.write_expr(&Form::Fun(x.clone(), body.clone()).into());
                self.out.push_str(", ");
                self.mention(Named::Env(env.clone()));
                self.symbol("⟩", ">");
            }
            Value::Cont(k, s) => {
                self.symbol("⟨", "<");
                self.mention(Named::Cont(k.clone()));
                self.symbol(" ‖ ", " || ");
                self.mention(Named::Stack(s.clone()));
                self.symbol("⟩", ">");
            }
        }
    }

    fn write_frame(&mut self, frame: &Frame) {
        self.out.push('(');
        match frame {
            Frame::Eval(env, expr) => {
                self.mention(Named::Env(env.clone()));
                self.symbol(" ⊢ ", " |- ");
                self.write_expr(expr);
            }
            Frame::Add => self.out.push('+'),
            Frame::Mul => self.out.push('*'),
            Frame::App => self.out.push('@'),
        }
        self.out.push(')');
    }

    fn write_cont(&mut self, k: &Cont) {
        self.write_entries(k.iter(), k.len(), " :: ", Self::write_frame);
        self.out.push_str(if k.is_empty() { "" } else { " :: " });
        self.symbol("□", "[]");
    }

    fn write_stack(&mut self, s: &Stack) {
        self.write_entries(s.iter(), s.len(), " :: ", Self::write_value);
        self.out.push_str(if s.is_empty() { "" } else { " :: " });
        self.symbol("■", "#");
    }

    fn write_env(&mut self, env: &Env) {
        if env.is_empty() {
            return self.symbol("∅", "{}");
        }
        let most = if self.spell_out { MAX_SPELLED_OUT } else { SORTED };
        let mut bindings: Vec<_> = env.iter().take(most).collect();
        bindings.sort_by_key(|(name, _)| *name);
        self.symbol("[", "{");
        self.write_entries(bindings.into_iter(), env.len(), ", ", |this, (name, value)| {
            if this.spell_out {
                this.out.push_str(name.as_str());
            } else {
                write_abridged_name(&mut this.out, name);
            }
            this.symbol(" ↦ ", " -> ");
            this.write_value(value);
        });
        self.symbol("]", "}");
    }

    fn write_entries<T>(
        &mut self,
        entries: impl Iterator<Item = T>,
        count: usize,
        separator: &str,
        write: impl Fn(&mut Self, T),
    ) {
        for (index, entry) in entries.enumerate() {
            if self.is_full() {
                return;
            }
            self.out.push_str(if index == 0 { "" } else { separator });
            if !self.spell_out && index == SHOWN && count > SHOWN + 1 {
                self.symbol("…", "...");
                return self.out.push_str(&format!(" {} more", count - SHOWN));
            }
            write(self, entry);
        }
    }

    /// Writes a part's name, or the part itself if it is empty.
    fn mention(&mut self, part: Named) {
        let letter = match &part {
            Named::Env(env) if self.spell_out || env.is_empty() => return self.write_env(env),
            Named::Cont(k) if self.spell_out || k.is_empty() => return self.write_cont(k),
            Named::Stack(s) if self.spell_out || s.is_empty() => return self.write_stack(s),
            Named::Env(_) => self.alphabet.pick("σ", "env"),
            Named::Cont(_) => self.alphabet.pick("κ", "k"),
            Named::Stack(_) => "s",
        };
        let (sort, digest) = part.key();
        let name = self.alphabet.numbered(letter, self.numbering.number(sort, digest));
        self.out.push_str(&name);
        if !self.announced.contains(&name) {
            self.announced.insert(name.clone());
            self.undefined.push_back((name, part));
        }
    }
}

impl Named {
    /// Which sort of name it takes, and what tells it from others of that sort.
    fn key(&self) -> (usize, Digest) {
        match self {
            Named::Env(env) => (0, env.digest()),
            Named::Cont(k) => (1, k.digest()),
            Named::Stack(s) => (2, s.digest()),
        }
    }
}

macro_rules! display {
    ($($print:ident: $Type:ty),*) => {$(
        /// The course's notation, abridged if it is large.
        impl fmt::Display for $Type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut notation = Notation::new(Alphabet::Unicode);
                f.write_str(&notation.$print(self))?;
                for (index, definition) in notation.definitions(4).iter().enumerate() {
                    let lead = if index == 0 { " where" } else { "," };
                    write!(f, "{lead} {} = {}", definition.name, definition.text)?;
                }
                Ok(())
            }
        }

        impl fmt::Debug for $Type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    )*};
}

display!(value: Value, frame: Frame, env: Env, cont: Cont, stack: Stack);
