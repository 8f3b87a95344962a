//! The hints. Each says what was seen, and then what the rules want instead.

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
        "Some term appears more than once in your output, and copies of copies multiply. Use each \
         translated part once. Where a continuation or a part is needed twice, bind it with \
         `val`, as a function, and use the name.";
    NOT_A_TAIL_CALL = "not-a-tail-call":
        "In CPS no call returns. Put whatever needs its result into the continuation that you pass \
         to it, and translate every part, the bodies of functions too.";
    REDEX = "administrative-redex":
        "Your output makes a function only to call it. Instead of `(v => rest)(a)`, or of `val j \
         = v => rest; j(a)`, write `val v = a; rest`.";
    FORWARDS = "forwarding-continuation":
        "`v => k(v)` does what `k` does. Where the continuation is already a name, pass that name.";
    CAPTURED = "continuation-captured":
        "This works once no two of the program's variables share a name, so some code ended up \
         under a binder that it was not under in the source, or lost one. Keep each binder around \
         just the part that it binds. If a continuation must go under it, bind that with `val` \
         outside, and move only the name.";
    OPERAND_ORDER = "operand-order":
        "The parts run in the wrong order. The leftmost runs first, so its translation is the \
         outermost.";
    DELAYED = "operand-delayed":
        "An operand was put off until after a later one had run. If it prints or can fail, bind its \
         value with `val` first.";
    DUPLICATED = "effect-duplicated":
        "Something that prints runs more often than in the source. Each part must be evaluated \
         once: where its value is needed twice, bind it with `val` and use the name.";
    DROPPED = "effect-dropped":
        "A part of the source is missing from your output. Even if its value is not used it has \
         to run, since it may print or fail. A name fails if nothing binds it.";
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
        "The `catch` part runs outside its `try`, so what it raises goes to the outer handler. In \
         your output it comes back to the same `catch` part.";
    HANDLER_KEPT = "handler-not-restored":
        "The handler of a `try` that has ended is still in force. Put the outer one back when the \
         body gives its value.";
    HANDLER_KEPT_BY_JUMP = "handler-not-restored-by-jump":
        "`return`, `break` and `continue` can leave a `try` too. Put the outer handler back before \
         they do.";
    BREAK_CONTINUES = "break-continues":
        "`break` only ended the round. It must resume a `vcc` that stands around the whole loop.";
    CONTINUE_BREAKS = "continue-breaks":
        "`continue` ended the whole loop. It must resume a `vcc` that stands around the body, \
         inside the loop.";
    GENERATOR_RESTARTS = "generator-restarts":
        "Each call starts the body again. `yield` must save its own continuation, and the next \
         call must go on from there.";
    STALE_CALLER = "stale-caller":
        "A value went back to an earlier call of the generator. Save the caller's continuation at \
         every call, and read it only when you jump.";
    RUNS_AFTER_END = "generator-runs-after-its-end":
        "A call after the end runs the last stretch of the body again. From then on, each call \
         must give `false` at once.";
    STARTS_EARLY = "generator-starts-early":
        "`gen` only makes the generator. None of its body runs before the first call.";
    NAMES_CONFUSED = "names-confused":
        "This works once the program's names are spelled differently, so your code depends on \
         their spelling. Two names are the same only if they are equal with `==`, and no name is \
         special.";
    BINDER_LOST = "binder-lost":
        "One of the program's own names is used where your output does not bind it. Keep each of \
         the program's binders, around the same part as in the source.";
    OWN_NAME_UNBOUND = "own-name-unbound":
        "A name of your own is used where nothing binds it. Its binder must stand around every \
         use, and must be the same `Name`: each call of `fresh` makes a different one.";
    OUTSIDE_THE_TARGET = "outside-the-target":
        "Your code builds a construct that the output may not have. The handout's grammar lists \
         those that it may.";
    NO_TERM = "no-term":
        "Your code does not come back with a term for this subterm. Any construct can stand in \
         any position, so each arm must cope with every sort of part, and may call itself only on \
         something smaller.";
    LIMITED = "size-limited":
        "Only a large term shows this fault. Look for a limit or a counter that depends on how \
         deep a term is, or on how many parts or names it has.";
    LITERAL_MISHANDLED = "literal-mishandled":
        "This works with names in place of its literals, so the fault is in what your code does \
         with a literal. A number may have any size, and a shortcut for a special value must keep \
         every print and every error.";
    OPERATOR_CHANGED = "operator-changed":
        "Your output has an operator that this subterm does not. Pass on the `op` that you \
         matched.";
    PART_MISSING = "part-missing":
        "The translation of one of the parts is missing from your output. The rule uses that of \
         each part once, as it is.";
    PART_REPEATED = "part-repeated":
        "The translation of one of the parts appears more than once in your output. The rule uses \
         that of each part once.";
    WRONG_NAME = "wrong-name":
        "Your output has the rule's shape, but somewhere it uses one name where the rule has \
         another, or an inner binder hides the one that you meant.";
    NOT_THE_RULE = "not-the-rule":
        "The parts are translated rightly, but the term around them is not the rule's. Build \
         exactly the functions and calls that the rule has, even where a simpler term would do \
         the same.";
    ENDLESS = "endless":
        "Your output never ends, although the source does. Some call or jump goes back to a place \
         that has already run. Check which continuation each one uses.";
    CONTINUATION_COUNT = "continuation-count":
        "A call in your output has the wrong number of arguments. A translated function takes its \
         own parameters and then its continuations, each call of it passes both, and a \
         continuation takes just one value.";
    ARGUMENT_COUNT = "argument-count":
        "A call in your output has the wrong number of arguments. A continuation takes exactly \
         one value, and a generator takes none.";
    NOT_CALLABLE = "not-callable":
        "Your output calls a number or a boolean. Some place that should hold a function or a \
         continuation by then holds a plain value.";
    VAL_OR_VAR = "val-or-var":
        "Only a `var` can be assigned to. A name that your output assigns to needs `var`, and \
         each of the program's names must stay the sort that it was.";
    WRONG_HANDLER = "wrong-handler":
        "A value reached the outermost handler, which the source never does here. An exception \
         must go to the nearest `try` whose body is running, and nothing else may go to a \
         handler.";
    EXCEPTION_LOST = "exception-lost":
        "The source ends with an uncaught exception, and your output goes on. An exception must \
         go to the handler that is in force where it is raised, also from inside an operand.";
    ERROR_LOST = "error-lost":
        "The source stops with an error, and your output goes on. Every operator, test and call \
         of the source must still run, on the same values, even if its result is not needed.";
    PARTS_SWAPPED = "parts-swapped":
        "Your output does what this subterm would do with its last two parts exchanged. Check \
         which value or branch goes where.";
    WRONG_SORT = "wrong-sort":
        "Your output fails where the source does not, so a value of the wrong sort arrives \
         somewhere. Check which value each continuation is given.";
    SKIPPED = "print-skipped":
        "Something that the source prints is never printed. A part or its `print` is missing from \
         your output, or the run jumps past it.";
    NOT_SKIPPED = "runs-too-much":
        "Your output prints something that the source does not. Code runs that should have been \
         skipped or abandoned, so check where each jump and each branch goes on.";
    WRONG_VALUE = "wrong-value":
        "Your output runs, but another value arrives than in the source. Check which value each \
         continuation is given, and that it is the right continuation.";
    RETURN_GOES_ON = "return-goes-on":
        "The function went on after `return`. It must call a continuation that was captured when \
         the function was entered, around its whole body.";
    RETURN_OF_ANOTHER = "return-of-another":
        "`return` must leave just the call that it runs in. Each function needs its own `vcc`, \
         inside the function and around its body.";
    JUMP_GOES_ON = "jump-goes-on":
        "The loop's body went on after the jump. `break` and `continue` must call a continuation, \
         which abandons the rest of the round.";
    LOOP_VALUE = "loop-value":
        "A loop gives `false`, whether its test or a `break` ends it.";
    CATCH_WITHOUT_RAISE = "catch-without-raise":
        "The `catch` part ran although nothing was raised. The body's value must jump past it.";
    GENERATOR_VALUE = "generator-value":
        "A call in which the generator's body ends gives `false`, and so does every later call. \
         The body's own value is not used.";
    YIELD_VALUE = "yield-value":
        "When the generator is resumed, the `yield` that paused it gives `false`.";
    GENERATORS_SHARE = "generators-share":
        "One generator works, but two disturb each other. Each time that `gen` is evaluated it \
         must make `var`s of its own.";
    YIELD_OPERAND_LATE = "yield-operand-late":
        "The operand of `yield` may itself yield. Evaluate it first, and only then save the \
         continuation and read who the caller is.";
    OUTER_CONTINUATION = "outer-continuation":
        "The function's result went to the continuation of the place where the function was \
         written. Its body must use the function's own continuation parameter.";
    FAILURE_NOT_PASSED = "failure-not-passed":
        "An exception that is raised in one of the parts does not reach its handler. Apart from the \
         body of a `try`, every part is translated with the same Kf as the whole.";
    FIRST_VALUE = "first-value":
        "`a; b` gave the value of `a`. It must run `a` first, ignore that value, and then run `b` \
         with the continuation of the whole.";
}
