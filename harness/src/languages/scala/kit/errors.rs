//! How a function gives an error, or says that no rule applies.

use rules::{Conclusion, Definition};

use crate::languages::scala::names::literal;

const DECLARATIONS: &str = "\
/** Why a program cannot go on. It ends the whole run. */
case class PLError(msg: String) extends Exception(msg)

def error(msg: String): Nothing = throw PLError(msg)

def error(): Nothing = error(\"\")

final class NoRule extends Exception(\"no rule applies\")

/** Says that no rule applies. That is no error: a rule with such a premise just does not apply. */
def noRule(): Nothing = throw NoRule()

/** A premise's outputs, unless no rule applies to it. */
def applies[T](premise: => T): Option[T] =
  try Some(premise)
  catch
    case _: NoRule => None
";

pub fn declare(definition: &Definition) -> String {
    let test = stuck_test(definition);
    let case = test.map(|test| format!("    case PLError(msg) if {test} => None\n"));
    DECLARATIONS.to_owned() + &case.unwrap_or_default()
}

/// The `stuck` error also says that no rule applies, if no rule gives an error that looks like it.
fn stuck_test(definition: &Definition) -> Option<String> {
    let words = definition[definition.run.stuck?].words.trim();
    let mut given = definition.clauses.iter().filter_map(|clause| match clause.conclusion {
        Conclusion::Error(error, _) => Some(definition[error].words.trim().to_lowercase()),
        Conclusion::Outputs(_) => None,
    });
    if words.is_empty() {
        return given.all(|other| !other.is_empty()).then(|| "msg.isEmpty".to_owned());
    }
    let (lower, length) = (words.to_lowercase(), words.encode_utf16().count());
    given
        .all(|other| !other.starts_with(&lower) && !lower.starts_with(&other))
        .then(|| format!("msg.trim.take({length}).equalsIgnoreCase({})", literal(words)))
}
