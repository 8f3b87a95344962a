//! Any text is refused at a place in it, or prints as text that parses to the same program.
#![no_main]

use kit::flow::Expr;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.parse::<Expr>() {
        Ok(program) => {
            assert_eq!(program.to_string().parse().as_ref(), Ok(&program));
            assert_eq!(format!("{program:#}").parse(), Ok(program));
        }
        Err(error) => assert!(text.is_char_boundary(error.offset)),
    }
});
