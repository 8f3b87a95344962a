//! Makes its own names, which a program could have too, and passes over those that it does have.

use kit::cps_callcc::*;

pub fn translate(program: Expr) -> Expr {
    Converter { text: program.to_string(), count: 0 }.convert(program)
}

struct Converter {
    text: String,
    count: u32,
}

impl Converter {
    fn name(&mut self) -> Name {
        self.count += 1;
        let name = format!("t{}", self.count);
        if self.text.contains(&name) { self.name() } else { Name::from(name.as_str()) }
    }

    fn convert(&mut self, expr: Expr) -> Expr {
        let (k, a, b) = (self.name(), self.name(), self.name());
        let last = match expr.form() {
            Form::Fun(x, body) => return fun(&k, call(&k, fun(x, self.convert(body)))),
            Form::Prim(op, ..) => call(&k, prim(op, &a, &b)),
            Form::App(..) => call(call(&a, &b), &k),
            Form::Callcc(_) => call(call(&a, &k), &k),
            Form::Throw(..) => call(&a, &b),
            _ => call(&k, &expr),
        };
        let parts = expr.children().into_iter().zip([a, b]).rev();
        fun(&k, parts.fold(last, |rest, (part, v)| call(self.convert(part), fun(v, rest))))
    }
}
