//! What must hold of any bytes at all. The fuzz targets call these too. Each
//! says whether the bytes were accepted.

use kit::bounce::{self, Start};
use kit::flow::grader::{Translated, abridged, decode, encode, laid_out, size_limit};
use kit::kfae::grader::{Notation, State};
use kit::notation::Alphabet;
use kit::worker::Reply;
use kit::{flow, kfae};
use reference::flow::Budget;
use reference::interpreters::{Interpreter, StatePrinter, diagnose, reference, run};
use reference::stepping::Next;

const ALPHABETS: [Alphabet; 2] = [Alphabet::Unicode, Alphabet::Ascii];

pub fn kfae_program(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let parsed = text.parse::<kfae::Expr>();
    match &parsed {
        Ok(program) => assert_eq!(program.to_string().parse().as_ref(), Ok(program)),
        Err(error) => assert!(text.is_char_boundary(error.offset)),
    }
    parsed.is_ok()
}

pub fn flow_program(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let parsed = text.parse::<flow::Expr>();
    match &parsed {
        Ok(program) => {
            assert_eq!(program.to_string().parse().as_ref(), Ok(program));
            assert_eq!(format!("{program:#}").parse().as_ref(), Ok(program));
        }
        Err(error) => assert!(text.is_char_boundary(error.offset)),
    }
    parsed.is_ok()
}

/// It must also reach a worker as it was.
pub fn interpreter_program<L: Interpreter>(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let parsed = text.parse::<L::Call>();
    match &parsed {
        Ok(program) => {
            assert!(L::source(program).parse().as_ref() == Ok(program));
            let start = Start::<L>::whole(program.clone());
            assert!(Start::decode(&start.encode()) == Some(start));
        }
        Err(error) => assert!(text.is_char_boundary(error.offset)),
    }
    parsed.is_ok()
}

pub fn kfae_state(bytes: &[u8]) -> bool {
    let Some(state) = State::decode(bytes) else { return false };
    for alphabet in ALPHABETS {
        let mut notation = Notation::new(alphabet);
        let mut text = notation.state(&state.k, &state.s);
        text.extend(notation.definitions(4).into_iter().map(|definition| definition.text));
        assert_showable(&text);
    }
    assert!(Notation::spelled_out(&state.k, &state.s).is_none_or(|text| text.len() <= 2000));
    assert_eq!(State::decode(&state.encode()), Some(state));
    true
}

/// It is also diagnosed, as if it were the first step of `program`.
pub fn interpreter_state<L: Interpreter>(bytes: &[u8], program: &str) -> bool {
    let Some(state) = bounce::State::<L>::decode(bytes) else { return false };
    for alphabet in ALPHABETS {
        let mut printer = StatePrinter::new(alphabet);
        let mut text = printer.state(&state);
        text.extend(printer.definitions(4).into_iter().map(|definition| definition.text));
        assert_showable(&text);
    }
    assert!(StatePrinter::spelled_out(&state).is_none_or(|text| text.len() <= 2000));
    assert!(state.detour().is_none_or(|entry| L::rule(&entry.call) < L::RULES.len()));
    assert!(bounce::State::decode(&state.encode()).as_ref() == Some(&state));

    let mut right = reference::<L>(Start::whole(program.parse().unwrap()));
    let before = right.state();
    run(&mut right, 1);
    diagnose(&before, &Next::State(right.state()), &Next::State(state));
    true
}

pub fn flow_term(bytes: &[u8]) -> bool {
    let Some(term) = decode(bytes) else { return false };
    assert!(abridged(&term, 160).len() < 2000);
    assert_showable(&laid_out(&term, 80, 4000).replace('\n', ""));
    assert_eq!(decode(&encode(&term)), Some(term));
    true
}

/// A term that is accepted is small enough to walk and to run.
pub fn translation(bytes: &[u8]) -> bool {
    let source = flow::Form::Bool(true).into();
    let Some(Translated::Term(output, _)) = Translated::decode(&source, bytes) else {
        return false;
    };
    assert!(output.size() <= size_limit(&source));
    output.free_variables();
    assert!(reference::flow::run(&output, Budget::steps(200)).steps <= 200);
    true
}

pub fn reply(bytes: &[u8]) -> bool {
    let Some(reply) = Reply::decode(bytes) else { return false };
    assert_eq!(Reply::decode(&without_length(&reply)), Some(reply));
    true
}

/// The reply's frame, as `Reply::decode` is given it.
pub fn without_length(reply: &Reply) -> Vec<u8> {
    let mut frame = Vec::new();
    reply.encode(&mut frame);
    frame.split_off(size_of::<u32>())
}

#[track_caller]
fn assert_showable(text: &str) {
    assert!(text.len() < 200_000 && !text.contains(char::is_control), "{text:?}");
}
