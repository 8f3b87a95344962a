//! What is said about each misconception.

use crate::Misconception;
pub use crate::stepping::hints::*;

/// The ways to go round the trampoline. Their hints name the exercise's own functions.
pub struct Bypasses {
    pub direct_style: Misconception,
    pub direct_call: Misconception,
    pub call_skipped: Misconception,
}

/// `$call` is the kit's function for a recursive call.
macro_rules! bypasses {
    ($call:literal) => {
        &Bypasses {
            direct_style: crate::Misconception {
                name: "direct-style",
                hint: concat!("You reached the result without the calls in between, as `k(direct_style(e))` does, or a shortcut for a special case. The value is right, but that is not CPS: the rule always makes its calls, and what is left to do waits in a continuation, not on Rust's stack. Make each recursive call with ", $call, ", and put the rest of the work in the `cont(move |v| …)` that you pass it."),
            },
            direct_call: crate::Misconception {
                name: "function-called-directly",
                hint: concat!("Your function seems to call itself directly. Rust has no tail calls, so that would fill its stack, and the grader cannot see the call. Use ", $call, " there, with the same arguments."),
            },
            call_skipped: crate::Misconception {
                name: "call-skipped",
                hint: concat!("The rule makes a call here, and you went past it. Working it out yourself is direct style, not CPS, and calling your own function directly goes unseen. Make every recursive call with ", $call, "."),
            },
        }
    };
}
pub(super) use bypasses;

misconceptions! {
    // CPS itself.
    NOTHING_LEFT = "rest-of-the-work-lost": "You passed your own `k`, so the value of this call would be the value of the whole. Work is left to do after it: pass a new `cont(move |v| …)` that does it.";
    NOT_PASSED_ON = "continuation-not-passed-on": "The rule passes a continuation on as it is. In its place you passed a `cont(…)` of your own, marked ′ above, which does not just hand its value to that one. Pass the continuation itself.";
    ANSWER_DROPPED = "answer-dropped": "A call only happens when you return its `Answer`, so look for a `;` after one. In CPS every call is a tail call: make exactly one, last, and put whatever follows it in its continuation.";
    ENDLESS = "endless-forwarding": "Your continuations keep making new ones and handing the value to those. It never gets to `k`.";
    ERROR_MISSED = "error-not-raised": "The rule cannot go on with these values, so it must stop with `fail(…)`.";
    CALL_MISSING = "call-missing": "The rule makes a call here, whatever the parts and their values are. You handed over a value in its place.";
    CALL_NOT_DUE = "call-not-due": "The rule has its value here, and hands it to `k`. You made another call in its place.";
    WRONG_CONTINUATIONS = "wrong-continuation": "The call is right, but not what you passed with it. See where the rule passes its own continuation on, and where it makes a new one.";

    // Two continuations.
    MIXED_UP = "h-and-k-mixed-up": "`h` and `k` have changed places. In `call_eval(e, h, k)` the second argument takes exceptions, and the third takes the value.";
    VALUE_RAISED = "value-sent-to-handler": "You gave an ordinary value to `h`, which raises it. Values go to `k`.";
    RAISE_RETURNS = "raise-returns": "Your `raise` gives its operand's value to `k`, so it would return like any expression. That value belongs to the handler, and `k` is dropped.";
    NOT_INSTALLED = "handler-not-installed": "The body of your `try` runs under the outer handler. It needs a new one, which runs the `catch` part.";
    ERROR_RAISED = "error-sent-to-handler": "You raised this. An error is not an exception: it stops the run with `fail(…)`, and no `try` catches it.";

    // Numbers.
    BASE_VALUE = "wrong-base-value": "It is right to stop here, but the base case gives another number.";
    BASE_TOO_WIDE = "base-case-too-wide": "You took this for a base case, but the definition makes one more call. Check the test on `n`.";
    BASE_MISSED = "base-case-missed": "This is a base case, but you made another call. Check the test on `n`.";
    NO_PROGRESS = "no-progress": "You made the very call that you were given, so it would never end.";
    WRONG_FUNCTION = "wrong-function": "That calls one of the other functions. Look for a copied `call_…`.";
    WRONG_ARGUMENT = "wrong-argument": "That call has the wrong argument. Compare it with the definition. In `fib`, mind the order of `n - 1` and `n - 2`.";
    RESULT_UNCHANGED = "result-passed-unchanged": "Your continuation hands on the value that it was given. It must first do this call's share of the arithmetic.";

    // Expressions.
    OPERAND_ORDER = "operand-order": "You evaluate the right operand first. The left one is the outer call, and the right one is evaluated in its continuation.";
    CALL_ORDER = "callee-and-argument-swapped": "You evaluate the argument first. The callee is the outer call, and the argument is evaluated in its continuation.";
    CHECKED_EARLY = "checked-too-early": "You stopped after the first part. This rule evaluates both parts before it checks either.";
    CHECKED_LATE = "callee-checked-too-late": "You evaluate the argument although the callee is a number. This rule checks the callee first.";
    ENV_LOST = "environment-lost": "You evaluate a part in the empty environment. Every part needs the same σ as the whole; `env.clone()` lets you use it twice.";
    ENV_OF_ARGUMENT = "argument-in-wrong-environment": "You evaluate the argument in the wrong environment. It is written at the call, so it needs the caller's σ, not the closure's or an empty one.";
    NOT_CAPTURED = "dynamic-scope": "Your closure has not kept σ. With static scope a function remembers the environment it was made in.";
    CALLER_ENV = "dynamic-scope": "You run the body in the wrong environment. Extend σ′, the one inside the closure, and not the caller's `env` or an empty one.";
    NOT_BOUND = "name-not-bound": "You run the body in the closure's σ′ as it is. It needs σ′ extended with the argument, in place of any value that the name had. `extend` leaves the old environment as it was, so pass on the one that it gives back.";
    NOT_SUBSTITUTED = "name-not-substituted": "The name is still there. Nothing else will give it a value, so replace it with `subst`. That leaves the old expression as it was, so evaluate the one that it gives back.";
    SELF_NOT_SUBSTITUTED = "rec-not-substituted": "The function's own name is still there. Calling a `rec` substitutes the whole function for that name too.";
    NAME_LOST = "rec-name-lost": "Your value is a plain function, so its body could not call it. It must stay a `Value::Rec`.";
    BRANCHES_SWAPPED = "branches-swapped": "That is the other branch. `true` chooses the first.";
    MIXED_EQUALITY = "mixed-equality": "`==` takes booleans as well as numbers, and a number is simply not equal to a boolean. Only a function is an error.";
    WRONG_PART = "wrong-expression": "You evaluate another expression than the rule does at this point. The rule takes the same parts in the same order, whatever they look like.";
    WRONG_SUBSTITUTION = "wrong-substitution": "You evaluate another expression than the rule's body with its value put in. Check which expression you call `subst` on, with which name, and with which value.";
    WRONG_COMPARISON = "wrong-comparison": "`==` is true exactly when both values are the same number, of any size, or the same boolean. `v1 == v2` on the two `Value`s decides that.";
    WRONG_BOOLEAN = "wrong-boolean": "The value of `true` or `false` is that same boolean. Yours is another value.";
}
