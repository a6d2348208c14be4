//! Reads the dates of headings and notes.

use super::lexer::tokens;
use super::months::with_iso_months;
use super::side::{Side, completed};
use super::token::Token;
use super::{Date, Dates, Shape};
use crate::model::Kind;

const LONGEST_LIFE: i32 = 110;
/// Two years this far apart are not one person's. They may be of two calendars, as in "1088/1677".
const IMPOSSIBLE_LIFE: i32 = 200;
/// After "born" or "died", two years this close are one doubtful date.
const WIDEST_DOUBT: i32 = 15;

impl Date {
    /// One date in words or figures, as in a column of births. `None` if there is no such day.
    pub fn parse(text: &str) -> Option<Self> {
        let tokens = with_iso_months(&tokens(text)?);
        let side = Side::whole(&tokens);
        let is_two = |token: &Token| matches!(token, Token::Dash { spaced: true });
        if side.is_activity() || tokens.iter().any(is_two) {
            return None;
        }
        side.date(side.has(Token::Bce))?
    }
}

impl Dates {
    /// `None` unless the whole text is a date: `<cantante>` and `7th Earl` are not.
    pub fn parse(text: &str, kind: Kind) -> Option<Self> {
        let mut tokens = tokens(text)?;
        // Muscat's "17/18" is someone of the 17th or the 18th century.
        if let [Token::Number(first @ 5..=20, _), Token::Slash { .. }, Token::Number(next, _)] =
            tokens[..]
            && next == first + 1
            && kind.is_agent()
        {
            tokens.push(Token::Century);
        }
        let whole = Side::whole(&tokens);
        let dates = match separator(&tokens, whole.centuries) {
            Some(at) => parted(whole, at, kind)?,
            None => single(whole, kind)?,
        };
        let is_impossible = kind == Kind::Person && dates.shortest_span() > IMPOSSIBLE_LIFE;
        (!dates.is_empty() && !is_impossible).then_some(dates)
    }

    /// Whether the text is dates, for an entity of some kind.
    pub fn are_in(text: &str) -> bool {
        [Kind::Person, Kind::Work].into_iter().any(|kind| Self::parse(text, kind).is_some())
    }

    fn shortest_span(&self) -> i32 {
        let (first, last) = (self.start.or(self.active_from), self.end.or(self.active_to));
        first.zip(last).map_or(0, |(first, last)| last.earliest - first.latest)
    }

    /// Where the dates begin in `Pulci, Luigi ca. 1432-1484`.
    pub fn start_of_trailing(heading: &str) -> Option<usize> {
        if !heading.contains(|c: char| c.is_ascii_digit()) && !heading.contains("sec.") {
            return None;
        }
        let mut starts = heading.match_indices([' ', ',']).map(|(at, _)| at + 1);
        starts.find(|&at| {
            let (name, rest) = heading.split_at(at);
            // "B." is an initial and "b." a birth; "Master of 1518" has no date at all.
            if rest.starts_with(|c: char| c.is_uppercase() || c == ' ') {
                return false;
            }
            let set_off = name.trim_end().ends_with(',');
            let telling = |token: &Token| {
                matches!(
                    token,
                    Token::Dash { .. } | Token::Active | Token::Born | Token::Died | Token::Century
                )
            };
            let first_word = rest.split(' ').next().unwrap_or_default();
            let opens_well =
                tokens(&format!("{first_word} 1")).is_some_and(|opening| opening.len() > 1);
            opens_well
                && tokens(rest).is_some_and(|tokens| set_off || tokens.iter().any(telling))
                && Self::are_in(rest)
        })
    }
}

/// The mark that parts beginning from end, where others only join alternatives or a range.
fn separator(tokens: &[Token], centuries: bool) -> Option<usize> {
    let find = |wanted: Token| tokens.iter().position(|&token| token == wanted);
    let distant_slash = || {
        let mut slashes = (0..tokens.len()).filter(|&at| matches!(tokens[at], Token::Slash { .. }));
        slashes.find(|&at| centuries || !joins_alternatives(tokens, at))
    };
    find(Token::Dash { spaced: true })
        .or_else(|| find(Token::Slash { spaced: true }))
        .or_else(distant_slash)
        .or_else(|| find(Token::Dash { spaced: false }))
}

/// Whether the slash at `at` is that of `1635/36` rather than that of `1879/1950`.
fn joins_alternatives(tokens: &[Token], at: usize) -> bool {
    let number = |token: &Token| match *token {
        Token::Number(value, digits) => Some((value, digits)),
        Token::Day(year, ..) => Some((year, 4)),
        _ => None,
    };
    let before = tokens[..at].iter().rev().find_map(number);
    match (before, tokens[at..].iter().find_map(number)) {
        (Some((first, _)), Some((second, digits))) => {
            (completed(first, second, digits) - first).abs() <= 10
        }
        _ => false,
    }
}

/// The mark at `at` parts a beginning from an end, unless it turns out to be within one date.
fn parted(whole: Side<'_>, at: usize, kind: Kind) -> Option<Dates> {
    let (before, after) = (&whole.tokens[..at], &whole.tokens[at + 1..]);
    let part = |tokens| Side { tokens, ..whole };
    match whole.tokens[at] {
        Token::Dash { spaced: false } => {}
        Token::Dash { spaced: true } => {
            let sides = [before, after].map(with_iso_months);
            return pair(part(&sides[0]), part(&sides[1]), false, kind);
        }
        _ => return pair(part(before), part(after), true, kind),
    }
    let (left, right) = (part(before), part(after));
    let two = pair(left, right, false, kind);
    let span = two.map(|dates| dates.shortest_span());
    let is_unmarked = !right.has(Token::Died) && !right.has(Token::Active);
    let is_close = |dates: Dates| {
        dates.start.is_some() && dates.end.is_some() && dates.shortest_span() <= WIDEST_DOUBT
    };
    let names_event = left.has(Token::Born) || left.has(Token::Died);
    let is_one_event = names_event && is_unmarked && two.is_some_and(is_close);
    let as_month = with_iso_months(whole.tokens);
    let may_be_month = as_month.len() < whole.tokens.len() && after.len() == 1;
    if is_one_event || (may_be_month && names_event) {
        return single(part(&as_month), kind);
    }
    if !may_be_month || left.is_activity() {
        return two;
    }
    // "1916-07" is a month, or a life that ended in 2007. Nothing tells which.
    match (kind, span) {
        (Kind::Person, _) => None,
        (_, Some(..=10)) => two,
        _ => single(part(&as_month), kind),
    }
}

fn single(side: Side<'_>, kind: Kind) -> Option<Dates> {
    let mut dates = Dates::default();
    let bce = side.has(Token::Bce);
    if let Some(at) =
        side.tokens.iter().position(|&token| token == Token::Died).filter(|&at| at > 0)
    {
        let part = |tokens| Side { tokens, ..side };
        return pair(part(&side.tokens[..at]), part(&side.tokens[at..]), false, kind);
    }
    let date = side.date(bce)??;
    if side.has(Token::Born) {
        dates.start = Some(date);
    } else if side.has(Token::Died) {
        dates.end = Some(date);
    } else if side.has(Token::Active)
        || matches!(kind, Kind::Person | Kind::Family)
        || (kind.is_agent() && date.shape == Shape::Era)
    {
        side.note_activity(date, &mut dates);
    } else {
        dates.start = Some(date);
    }
    Some(dates)
}

fn pair(left: Side<'_>, right: Side<'_>, slashed: bool, kind: Kind) -> Option<Dates> {
    let (start, end) = eras_resolved(left, right)?;
    let both_eras =
        [start, end].iter().all(|date| date.is_none_or(|date| date.shape == Shape::Era));
    let only_centuries =
        left.centuries && both_eras && kind != Kind::Work && !left.has(Token::Born);
    // "notizie 1520/ 1540" is all activity. ICCD's slash leads to a death only where the activity
    // is complete without it ("notizie dal 1369/ 1396"), or the year is a limit ("/ 1451 ante").
    let is_complete =
        left.has(Token::From) || start.is_some_and(|start| start.shape == Shape::Between);
    let is_death =
        |end: Date| end.shape == Shape::Before || (is_complete && end.shape != Shape::Era);
    let ends_in_death = right.has(Token::Died) || (slashed && end.is_some_and(is_death));
    if only_centuries || (left.is_activity() && !ends_in_death) {
        return Some(Dates {
            active_from: start,
            active_to: if only_centuries { end.or(start) } else { end },
            ..Dates::default()
        });
    }
    let mut dates = Dates::default();
    match start {
        Some(date) if left.is_activity() => left.note_activity(date, &mut dates),
        _ => dates.start = start,
    }
    match end {
        Some(date) if right.is_activity() => right.note_activity(date, &mut dates),
        _ => dates.end = end,
    }
    Some(dates)
}

/// Both dates, with "BC" carried to the side that leaves it unsaid.
fn eras_resolved(left: Side<'_>, right: Side<'_>) -> Option<(Option<Date>, Option<Date>)> {
    let start = left.date(left.has(Token::Bce) || right.has(Token::Bce))?;
    let end = right.date(right.has(Token::Bce))?;
    let (Some(first), Some(last)) = (start, end) else {
        return Some((start, end));
    };
    // "3-7 May 1965" does not begin in the year 3.
    if (1..100).contains(&first.latest) && last.earliest >= 1000 {
        return None;
    }
    if right.has(Token::Bce) || right.has(Token::Ce) {
        return Some((start, end));
    }
    if let [Token::Number(short, digits @ 1..=2)] = *right.tokens
        && first.earliest >= 1000
        && !right.centuries
    {
        let year = completed(first.earliest, short, digits);
        return (year <= 2100).then_some((start, Some(Date::year(year))));
    }
    let gap = first.earliest - last.latest;
    let runs_backwards =
        gap > 0 && gap < LONGEST_LIFE && first.latest < 800 && !left.has(Token::Ce);
    let too_long = first.latest < 0 && last.earliest - first.latest > LONGEST_LIFE;
    if runs_backwards || too_long {
        return Some((left.date(true)?, right.date(true)?));
    }
    Some((start, end))
}
