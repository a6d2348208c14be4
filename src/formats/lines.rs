//! Cuts the text forms of MARC into records, before any is parsed.

use super::window::Window;
use super::{Body, Carrier, Charset, Item, LONGEST_RECORD, Position, aleph, marcmaker};

pub fn next(window: &mut Window, carrier: Carrier, declared: Option<Charset>) -> Option<Item> {
    while matches!(window.peek(1).first()?, b' ' | b'\t' | b'\r' | b'\n' | 0x1a) {
        window.advance(1);
    }
    let position = Position::Line(window.line);
    let ahead = window.peek(LONGEST_RECORD);
    let own_number = aleph::system_number(ahead);
    let opens_another = |&start: &usize| match carrier {
        Carrier::Aleph => {
            aleph::system_number(&ahead[start..]).is_some_and(|n| Some(n) != own_number)
        }
        // A blank line ends a record too, so that a damaged leader does not join two.
        _ => {
            let follows_blank =
                [&b"\n\n"[..], b"\n\r\n", b"\r\r"].iter().any(|b| ahead[..start].ends_with(b));
            marcmaker::opens_record(&ahead[start..])
                || (follows_blank && ahead[start..].starts_with(b"="))
        }
    };
    let mut starts = memchr::memchr2_iter(b'\n', b'\r', ahead).map(|at| at + 1);
    let length = starts.find(opens_another).unwrap_or(ahead.len());
    let bytes = window.advance(length).to_vec();
    Some(Item { position, body: Body::read(carrier, &bytes, Charset::of(&bytes, declared)), bytes })
}
