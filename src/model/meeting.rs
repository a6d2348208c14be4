//! The number, year and place of a meeting, in a heading given as running text.

use std::borrow::Cow;

fn is_number(piece: &str) -> bool {
    let digits = piece.trim_end_matches(|c: char| !c.is_ascii_digit());
    let ending = &piece[digits.len()..];
    (1..=3).contains(&digits.len())
        && digits.bytes().all(|byte| byte.is_ascii_digit())
        && matches!(ending, "" | "." | "°" | "º" | "ª" | "st" | "nd" | "rd" | "th" | "e" | "er")
}

fn is_year(piece: &str) -> bool {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let first = piece.split(['-', '/']).next().unwrap_or_default();
    first.len() == 4 && piece.split(['-', '/']).all(is_digits)
}

/// The GND writes `, 3, 1965, Gubbio` where others have `(3 : 1965 : Gubbio)`.
pub(super) fn with_brackets(heading: &str) -> Cow<'_, str> {
    let pieces: Vec<&str> = heading.split(", ").collect();
    let first_figure = pieces.iter().position(|piece| is_number(piece) || is_year(piece));
    match first_figure.filter(|&at| at > 0 && !heading.contains(['(', '<'])) {
        Some(at) => format!("{} ({})", pieces[..at].join(", "), pieces[at..].join(" : ")).into(),
        None => heading.into(),
    }
}

/// Councils were held in years of three digits, so such a figure alone is a year.
pub(super) fn is_ordinal(figure: &str, is_alone: bool) -> bool {
    is_number(figure) && (!is_alone || figure.len() < 3)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_meetings_number_is_not_its_year() {
        assert_eq!(with_brackets("Giornate, 3, 1965, Grado"), "Giornate (3 : 1965 : Grado)");
        assert_eq!(with_brackets("Mare, terra, laguna"), "Mare, terra, laguna");
        assert!(is_ordinal("3", true) && is_ordinal("103rd", false));
        assert!(!is_ordinal("579", true) && !is_ordinal("1965", false));
    }
}
