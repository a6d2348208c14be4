//! Sizes, spans of time and stored sentences, as a page says them.

use std::borrow::Borrow;

use crate::http::download::size_in_words;
use crate::messages::{Language, Message, message};
use crate::tasks::Said;
use crate::web::page::Page;

/// The character sets that a file may be said to have, each with its usual name.
pub const CHARSETS: [(&str, &str); 8] = [
    ("windows-1252", "Windows-1252 / ISO 8859-1"),
    ("iso-8859-15", "ISO 8859-15"),
    ("windows-1250", "Windows-1250"),
    ("iso-8859-2", "ISO 8859-2"),
    ("macintosh", "Mac OS Roman"),
    ("marc-8", "MARC-8"),
    ("iso-5426", "ISO 5426"),
    ("utf-8", "UTF-8"),
];

impl Page {
    pub fn said<'s>(&self, said: &'s Said) -> &'s str {
        said.in_language(self.language)
    }

    pub fn file_size(&self, bytes: impl Borrow<u64>) -> String {
        let size = size_in_words(*bytes.borrow()).replace(".00", "");
        if self.language == Language::Italian { size.replace('.', ",") } else { size }
    }
}

/// In the unit that suits the longer, and rounded up.
pub fn time_span(seconds: [f64; 2]) -> Message {
    let [minute, hour, day] = [60.0, 3600.0, 86_400.0];
    let (id, unit) = match seconds[1] {
        most if most < minute => return message!("span-moment"),
        most if most < 2.0 * hour => ("span-minutes", minute),
        most if most < 2.0 * day => ("span-hours", hour),
        _ => ("span-days", day),
    };
    let [least, most] = seconds.map(|seconds| (seconds / unit).ceil().max(1.0) as u64);
    let longest = message!(id, count = most);
    if least == most {
        message!("span-about", longest)
    } else {
        message!("span-between", least, longest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::messages::Localize;

    #[test]
    fn a_span_is_said_in_the_unit_that_suits_it() {
        let said = |seconds| time_span(seconds).localize(Language::English);
        assert_eq!(said([0.0, 59.0]), "less than a minute");
        assert_eq!(said([60.0, 60.0]), "about 1 minute");
        assert_eq!(said([600.0, 9000.0]), "1 to 3 hours");
        assert_eq!(said([250_000.0, 250_000.0]), "about 3 days");
    }
}
