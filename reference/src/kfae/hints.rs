//! What is said about each misconception.

misconceptions! {
    UNCHANGED = "no-progress": "You gave back the state you were given, so the machine would never move on.";
    FRAME_KEPT = "frame-kept": "The frame you have just carried out is still on the continuation. Build on the rest, κ.";
    TWO_STEPS = "two-steps-at-once": "That is where the machine is two or more steps on. `reduce` makes exactly one step, and is then called again.";
    FRAME_DROPPED = "frame-dropped": "One frame is missing from your continuation, so that piece of work would never be done.";
    REST_DROPPED = "continuation-dropped": "The rest of the continuation, κ, is gone. Push the new frames onto it, not onto □.";
    STACK_DROPPED = "stack-dropped": "The rest of the stack, s, is gone. The frames in κ still need those values.";
    NOT_POPPED = "operands-not-popped": "The values that this step uses are still on your stack. Build on the rest that `pop` gives back.";
    OPERAND_ORDER = "operand-order": "The right operand would run first. The frame pushed last is on top, so push the left operand last.";
    CALL_ORDER = "callee-and-argument-swapped": "The argument would run before the callee. The frame pushed last is on top, so push the callee last.";
    CALLEE_ON_TOP = "callee-and-argument-swapped": "You took the top value as the callee. The argument is computed last, so it is on top, with the callee under it.";
    FRAMES_REVERSED = "frames-reversed": "Your frames are upside down. The frame pushed last runs first, so push them in the rule's order from right to left.";
    WRONG_OPERATOR = "wrong-operator": "That is the other operator's rule. Look for a copied `Add` or `Mul`, `+` or `*`.";
    ENV_LOST = "environment-lost": "A part is evaluated in the empty environment. Every part gets the same σ as the whole.";
    NOT_CAPTURED = "dynamic-scope": "Your closure has not kept σ. With static scope a function remembers the environment it was made in.";
    CALLER_ENV = "dynamic-scope": "The body does not run in the closure's environment. Extend the σ inside the closure, not another one.";
    NOT_BOUND = "name-not-bound": "The body runs in σ itself. It needs σ extended with the new binding.";
    SHADOWING_LOST = "shadowing-lost": "The name kept its old value. A new binding must hide an older one of the same name.";
    STACK_KEPT = "stack-not-restored": "You resumed the saved continuation but kept the current stack.";
    CONT_KEPT = "continuation-not-restored": "You restored the saved stack but kept the current continuation.";
    NO_JUMP = "continuation-not-restored": "You carried on as after an ordinary call. Calling a continuation throws away the current κ and s for the saved ones.";
    RETURNS = "continuation-not-restored": "Your continuation comes back to its caller, as a function would. The current κ must be thrown away.";
    VALUE_LOST = "value-not-passed": "The saved state is back, but without the argument. It goes on top of the saved stack.";
    CAPTURED_CONT = "vcc-captures-wrong-continuation": "`vcc` saved the wrong continuation. It must save κ: all that comes after the whole `vcc` expression, and no more.";
    CAPTURED_STACK = "vcc-captures-wrong-stack": "`vcc` saved the wrong stack. It must save s as it is now, since the frames in κ will need those values.";
    OVERFLOW = "machine-size-overflow": "The number went through a machine-size type. `Int` has no such limit: use `+` and `*` on the `Int`s themselves.";
    ERROR_KIND = "wrong-error-kind": "It is right to stop here, but with another `Error`.";
    ERROR_MISSED = "error-not-raised": "No rule can go on from this state, so `reduce` must give back an `Err`.";
}
