//! What must hold of any bytes at all. The fuzz targets call these too. Each
//! says whether the bytes were accepted.

use kit::kfae::Expr;
use kit::kfae::grader::{Alphabet, Notation, State};
use kit::worker::Reply;

pub fn program(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let parsed = text.parse::<Expr>();
    match &parsed {
        Ok(program) => assert_eq!(program.to_string().parse().as_ref(), Ok(program)),
        Err(error) => assert!(text.is_char_boundary(error.offset)),
    }
    parsed.is_ok()
}

pub fn state(bytes: &[u8]) -> bool {
    let Some(state) = State::decode(bytes) else { return false };
    for alphabet in [Alphabet::Unicode, Alphabet::Ascii] {
        let mut notation = Notation::new(alphabet);
        let mut text = notation.state(&state.k, &state.s);
        text.extend(notation.definitions(4).into_iter().map(|definition| definition.text));
        assert!(text.len() < 200_000 && !text.contains(char::is_control), "{text:?}");
    }
    assert!(Notation::spelled_out(&state.k, &state.s).is_none_or(|text| text.len() <= 2000));
    assert_eq!(State::decode(&state.encode()), Some(state));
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
