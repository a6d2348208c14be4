//! Tells the dashes and slashes within one date from those between two.

use super::token::Token::{self, *};

/// Joins `14-Jul-1916` and `07/1916`, so that their marks are not taken to part two years.
pub fn joined(tokens: &[Token]) -> Vec<Token> {
    let mut joined = Vec::with_capacity(tokens.len());
    let mut rest = tokens;
    while let Some(&next) = rest.first() {
        let mut taken = 1;
        match *rest {
            [year @ Number(_, 4), first, month @ Month(_), second, day @ Number(_, 1..=2), ..]
                if is_tight(first) && first == second =>
            {
                joined.extend([day, month, year]);
                taken = 5;
            }
            [Number(_, 1..=2), mark, Month(_), ..] | [Month(_), mark, Number(..), ..]
                if is_tight(mark)
                    && !matches!((next, joined.last()), (Month(_), Some(Number(_, 3..)))) =>
            {
                joined.push(next);
                taken = 2;
            }
            [Number(month @ 1..=12, 1..=2), mark, Number(year, 4), ..]
                if is_tight(mark) && year >= 1000 && opens_a_date(&joined, mark) =>
            {
                joined.push(Day(year, month as u8, 0));
                taken = 3;
            }
            // After a whole date, "jul." names the Julian calendar.
            [Month(7), ..] if ends_in_a_whole_date(&joined) => {}
            // Belgian headings say "siècle / eeuw".
            [Century, Slash { .. }, Century, ..] => taken = 2,
            _ => joined.push(next),
        }
        rest = &rest[taken..];
    }
    joined
}

/// Reads each `1899-06` as a month, where the tokens are known to be one date and not two.
pub fn with_iso_months(tokens: &[Token]) -> Vec<Token> {
    let mut read = Vec::with_capacity(tokens.len());
    let mut rest = tokens;
    while let Some(&next) = rest.first() {
        match *rest {
            [Number(year, 4), Dash { spaced: false }, Number(month @ 1..=12, 2), ..] => {
                read.push(Day(year, month as u8, 0));
                rest = &rest[3..];
            }
            _ => {
                read.push(next);
                rest = &rest[1..];
            }
        }
    }
    read
}

fn is_tight(mark: Token) -> bool {
    matches!(mark, Dash { spaced: false } | Slash { spaced: false })
}

/// The 3 of `1512 or 3-1575` and the 6 of `1635/6-1700` end a year, and are no months.
fn opens_a_date(before: &[Token], mark: Token) -> bool {
    match before {
        [.., Number(..) | Month(_) | Or | Slash { spaced: false }] => false,
        [.., Number(..), last] => *last != mark,
        _ => true,
    }
}

fn ends_in_a_whole_date(before: &[Token]) -> bool {
    matches!(before, [.., Day(..)] | [.., Month(_), Number(_, 3..)])
}
