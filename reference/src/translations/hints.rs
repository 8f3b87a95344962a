//! Known misunderstandings. A hint is given only where a flaw or a probe shows it.

use kit::flow::Expr;

use super::Flaw;
use crate::Misconception;

misconceptions! {
    EVALUATED = "evaluated":
        "You worked out the program's answer. A translation builds code that will do so, and must \
         work on terms whose values it cannot know.";
    NAME_NOT_FRESH = "name-not-fresh":
        "This works once the program's names are changed, so a name that you bind clashes with one \
         of them. Make every name of your own with `fresh`.";
    NAME_REUSED = "name-reused":
        "Your output binds one name of your own several times, so one binding may hide another. \
         Call `fresh` each time that you need a name.";
    NOT_TRANSLATED = "not-translated":
        "A piece of the source reached your output as it was. Every part of a term must go through \
         the translation.";
    COPIED = "term-copied":
        "Some term is copied, and copies of copies multiply. Bind a continuation with `val` before \
         you use it twice, and use the name.";
    NOT_A_TAIL_CALL = "not-a-tail-call":
        "In CPS no call returns. Put whatever needs its result into the continuation that you pass \
         to it, and translate every part, the bodies of functions too.";
    REDEX = "administrative-redex":
        "Instead of calling a continuation that you have just built, as in `(v => rest)(a)`, write \
         `val v = a; rest`.";
    FORWARDS = "forwarding-continuation":
        "`v => k(v)` does what `k` does. Where the continuation is already a name, pass that name.";
    CAPTURED = "continuation-captured":
        "The continuation was moved under the program's own binder, which captured one of its \
         variables. Bind the continuation with `val` outside, and move only that name.";
    OPERAND_ORDER = "operand-order":
        "The parts run in the wrong order. The leftmost runs first, so its translation is the \
         outermost.";
    DELAYED = "operand-delayed":
        "An operand was put off until after a later one had run. If it prints or can fail, bind its \
         value with `val` first.";
    DUPLICATED = "effect-duplicated":
        "A term that prints was copied, so it runs twice. Bind its value with `val` and copy the name.";
    DROPPED = "effect-dropped":
        "A term was left out because its value is not used, but it still has to run.";
    CONTINUATION_IGNORED = "continuation-ignored":
        "The value is never handed to the continuation, so the rest of the program does not run.";
    DIRECT_CALL = "result-expected":
        "A translated function does not return its result. Give it the continuation, instead of \
         passing what it returns to `k`.";
    CURRIED = "continuation-not-curried":
        "Here a translated function takes its argument and then its continuation, in two calls: \
         `vf(va)(k)`.";
    CALLCC_NEEDS_BOTH = "callcc-passes-k-once":
        "`callcc` gives the function `k` twice: as its argument, and as the continuation to which it \
         returns.";
    PASSED_BARE = "continuation-passed-bare":
        "The program may call a continuation like any function, which passes it one more argument. \
         Give the program `(v, _) => j(v)`, and not `j` itself.";
    THROW_RETURNS = "throw-returns":
        "`throw` abandons the current continuation. Nothing of it may run after the jump.";
    NOT_LAST = "continuations-misplaced":
        "A function takes its own parameters first and its continuations last, and a call passes \
         them in that order.";
    LEXICAL_HANDLER = "lexical-handler":
        "An exception goes to the handler of the call, not to the one where the function was \
         written. The body must use the function's own `kf`.";
    RAISE_RETURNS = "raise-returns":
        "The raised value went on as if it were the result. It must go to the handler.";
    HANDLES_ITSELF = "handler-handles-itself":
        "The `catch` part runs outside its `try`, so what it raises goes to the outer handler.";
    HANDLER_KEPT = "handler-not-restored":
        "The handler of a `try` that has ended is still in force. Put the outer one back when the \
         body gives its value.";
    HANDLER_KEPT_BY_JUMP = "handler-not-restored-by-jump":
        "`return`, `break` and `continue` can leave a `try` too. Put the outer handler back before \
         they do.";
    BREAK_CONTINUES = "break-continues":
        "`break` only ended the round. Its `vcc` must stand around the whole loop.";
    CONTINUE_BREAKS = "continue-breaks":
        "`continue` ended the whole loop. Its `vcc` must stand around the body, inside the loop.";
    GENERATOR_RESTARTS = "generator-restarts":
        "Each call starts the body again. `yield` must save its own continuation for the next call.";
    STALE_CALLER = "stale-caller":
        "A value went back to an earlier call of the generator. Save the caller's continuation at \
         every call, and read it only when you jump.";
    RUNS_AFTER_END = "generator-runs-after-its-end":
        "A call after the end runs the last stretch of the body again. Remember that it has ended.";
    STARTS_EARLY = "generator-starts-early":
        "`gen` only makes the generator. None of its body runs before the first call.";
}

/// What the kind of flaw says for itself.
pub(super) fn of_flaw(flaw: &Flaw, source: &Expr) -> Option<&'static Misconception> {
    match flaw {
        Flaw::Forbidden(construct) if source.constructs().contains(*construct) => {
            Some(NOT_TRANSLATED)
        }
        Flaw::TooLarge { .. } => Some(COPIED),
        Flaw::NotATailCall(_) => Some(NOT_A_TAIL_CALL),
        Flaw::Redex(_) => Some(REDEX),
        Flaw::Forwards(_) => Some(FORWARDS),
        _ => None,
    }
}
