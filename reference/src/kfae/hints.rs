//! What is said about each misconception that is no `[[mistake]]` of the rules file.

misconceptions! {
    UNCHANGED = "no-progress": "You gave back the state you were given, so the machine would never move on.";
    FRAME_KEPT = "frame-kept": "The frame you have just carried out is still on the continuation. Build on the rest, κ.";
    TWO_STEPS = "two-steps-at-once": "That is where the machine is two or more steps on. `reduce` makes exactly one step, and is then called again.";
    FRAME_DROPPED = "frame-dropped": "One frame is missing from your continuation, so that piece of work would never be done. Check that you push each frame of the rule, and keep what `push` gives back: `let k = k.push(…);`.";
    FRAMES_NOT_PUSHED = "frames-not-pushed": "None of the rule's new frames is on your continuation. `push` gives back a longer continuation and leaves the old one as it was, so `k.clone().push(…);` does nothing. Keep what it gives: `let k = k.push(…);`.";
    VALUE_NOT_PUSHED = "value-not-pushed": "The new value is not on your stack. `push` gives back a longer stack and leaves the old one as it was, so `s.clone().push(v);` does nothing. Use what it gives: `Ok((k, s.push(v)))`.";
    REST_DROPPED = "continuation-dropped": "The rest of the continuation, κ, is gone. Push the new frames onto it, not onto □.";
    STACK_DROPPED = "stack-dropped": "The rest of the stack, s, is gone. The frames in κ still need those values.";
    CALLER_ENV = "dynamic-scope": "The body does not run in the closure's environment. Extend the σ inside the closure, not another one.";
    RETURNS = "continuation-not-restored": "Your continuation comes back to its caller, as a function would. The current κ must be thrown away.";
    CAPTURED_CONT = "vcc-captures-wrong-continuation": "`vcc` saved the wrong continuation. It must save κ: all that comes after the whole `vcc` expression, and no more.";
    CAPTURED_STACK = "vcc-captures-wrong-stack": "`vcc` saved the wrong stack. It must save s as it is now, since the frames in κ will need those values.";
    ERROR_MISSED = "error-not-raised": "No rule can go on from this state, so `reduce` must give back an `Err`.";

    // What was seen, where none of the above fits.
    STACK_TOO_LONG = "stack-too-long": "Your stack has more values than the rule leaves. Check what you push, and that you build on the rest that `pop` gives back.";
    STACK_TOO_SHORT = "stack-too-short": "Your stack has fewer values than the rule leaves. Take off only what the rule uses: the frames in κ need all the rest.";
    STACK_CHANGED = "stack-changed": "Your stack has the right length, but the values that were there have moved or changed. A rule works at the top, and leaves the rest, s, as it is.";
    CONT_CHANGED = "continuation-changed": "This rule only leaves a value on the stack. The continuation must go on as the rest, κ, with nothing added or taken away.";
    CONT_TOO_LONG = "continuation-too-long": "Your continuation has more frames than the rule makes. Push exactly the rule's frames onto the rest, κ.";
    CONT_TOO_SHORT = "continuation-too-short": "Your continuation has fewer frames than the rule makes. The rule pushes all of its frames onto the whole of κ, whatever the expressions and values are.";
    WRONG_FRAME = "wrong-frame": "Your continuation has the right length, but a frame in it is not the rule's. Check which expression or operator each frame gets, and their order.";
    SHORTCUT = "work-skipped": "You changed the stack and left no work on the continuation. This rule gives no value yet, however simple its parts are: it pushes frames, and later steps do the rest.";
    NOT_RESUMED = "saved-state-changed": "The next state is exactly the saved one: its continuation, and its stack with the argument on top. Nothing else is added or changed, whatever they hold.";
}
