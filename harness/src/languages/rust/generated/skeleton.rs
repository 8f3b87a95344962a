//! The file that a student starts from.

use rules::handout::{code, plain};
use rules::{Definition, FunctionId};

use super::signatures::Signature;
use super::{Api, block, print};
use crate::languages::source::{Code, stubs};

pub fn skeleton(definition: &Definition, module: &str) -> String {
    let api = Api::new(definition);
    let bodies = stubs(&api);
    let is_several = |code: &Code| matches!(code, Code::Stubs(rules) if rules.len() > 1);
    let has_tests = bodies.iter().any(|(_, body)| body.has(&is_several));
    let lints = if has_tests { "unused_variables, unreachable_code" } else { "unused_variables" };
    let header = format!(
        "//! Your answer to “{}”.\n\
         //!\n\
         //! Replace each `todo!` with its rule. The handout gives the rules, the kit's\n\
         //! types and a worked example.\n\n\
         // Delete this line when you are done, and the compiler will point out leftovers.\n\
         #![allow({lints})]\n\n\
         use kit::{module}::*;\n",
        plain(&definition.title),
    );
    let functions = bodies.iter().map(|(id, body)| {
        format!("/// {}\n{}", code(&definition[*id].notation.text), function(&api, *id, body))
    });
    [header].into_iter().chain(functions).collect::<Vec<_>>().join("\n")
}

/// A student's function or a given one.
pub fn function(api: &Api, id: FunctionId, code: &Code) -> String {
    let (Signature { k, text }, body) = (Signature::of(api, id), print::function(api, id, code));
    match k.filter(|_| !code.has(&|code| matches!(code, Code::Stubs(_)))) {
        Some(k) => {
            let head = format!("let _direct = || -> Result<{}, Error>", api.outputs(id));
            block(&text, &format!("{};\n{k}.call(_direct()?)", block(&head, &body).trim_end()))
        }
        None => block(&text, &body),
    }
}
