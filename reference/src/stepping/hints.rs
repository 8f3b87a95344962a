//! Hints that fit any exercise that runs in steps. Each says only what was seen, and
//! where to look for it.

misconceptions! {
    ERROR_KIND = "wrong-error-kind": "It is right to stop here, but with another `Error`.";
    ERROR_NAME = "wrong-name-in-error": "It is right to stop here, but your error has another name in it. Give `Error::FreeIdentifier` the very name that is free, unchanged.";
    ERROR_NOT_DUE = "error-not-due": "The rule can go on from here, but you stopped with an error. Find the test in your code that refuses this case: the rule has no such test.";
    PANIC_FOR_ERROR = "panic-in-place-of-error": "The run must stop here with an `Error`, but your code panicked. Give back the error where you now have `unwrap`, `expect`, `panic!` or the like.";
    PANIC = "panic-not-due": "The rule can go on from here, but your code panicked. The line that panicked assumes something that does not hold in this step.";
    NO_RETURN = "step-never-ends": "Your code did not come back from this step. No rule needs a loop or recursion: take one step and return, and the kit will call you again.";
    FAILS_WHEN_LARGE = "size-limit": "The rule can go on from here, but your code stopped, and this run is a large one. If small programs work, look for a limit on a depth or a size. The rules have none.";
    FAILS_ON_LONG_NAME = "size-limit": "The rule can go on from here, but your code stopped, and this step has a long name in it. If short names work, look for a limit on their length. The rules have none.";
    FAILS_ON_LARGE_NUMBER = "machine-size-overflow": "The rule can go on from here, but your code stopped, and this step has a large number in it. If small numbers work, look for `to_i64`, a machine-size type or a limit. `Int` needs none of them.";
    OVERFLOW = "machine-size-overflow": "Your number is cut off or rounded, as a machine-size type would leave it. `Int` has no such limit: work with the `Int`s themselves.";
    WRONG_SIGN = "wrong-sign": "Your number has the right digits and the wrong sign. Negative numbers need no case of their own.";
    WRONG_OPERATOR = "wrong-operator": "That is what the other operator's rule gives here. Look for a copied `Add` or `Mul`, `+` or `*`.";
    OPERAND_AS_RESULT = "operand-as-result": "Here your result equals one of the two operands, and it should not. Compare your arithmetic with the rule, which uses both, with its own operator, whatever their values are.";
    WRONG_NUMBER = "wrong-number": "The step is right but for its number. Compare your arithmetic with the rule, which is the same for all numbers: zero, negative and large ones too.";
    WRONG_LITERAL = "wrong-number": "The value of a number is that same number, whatever it is. Yours is another.";
    LOOSE_NAME = "names-compared-loosely": "This name is free, but you gave it the value of another name in σ. Two names are the same only if they are spelled exactly alike, which is how `env.lookup(&x)` compares them.";
    WRONG_BINDING = "wrong-binding": "That is not the value that σ has for this name. `env.lookup(&x)` finds it, and it needs no change afterwards.";
    WRONG_FUNCTION_VALUE = "function-changed": "Your value is not the function as it is written. Keep its names and its body just as they are; nothing in it is evaluated yet.";
    WRONG_CLOSURE_ENV = "wrong-closure-environment": "Your closure has another environment than σ. It keeps all of σ as it is, with nothing added or taken out.";
    WRONG_ENV = "wrong-environment": "You evaluate the right expression in another environment than the rule's. Compare the two name by name: a rule adds at most one binding, and changes no other.";
}
