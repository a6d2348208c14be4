//! Reads the dates of headings and notes.

use super::lexer::{Token, tokens};
use super::{Date, Dates, Shape};
use crate::model::Kind;

const LONGEST_LIFE: i32 = 110;

/// One side of the dash or slash that parts a beginning from an end.
#[derive(Clone, Copy)]
struct Side<'a> {
    tokens: &'a [Token],
    /// The whole expression speaks of centuries, so small numbers are not years.
    centuries: bool,
}

impl Dates {
    /// `None` unless the whole text is a date: `<cantante>` and `7th Earl` are not.
    pub fn parse(text: &str, kind: Kind) -> Option<Self> {
        let tokens = tokens(text)?;
        let centuries = tokens.contains(&Token::Century);
        let side = |tokens| Side { tokens, centuries };
        let dates = match separator(&tokens, centuries) {
            Some(at) => {
                let slashed = matches!(tokens[at], Token::Slash { .. });
                pair(side(&tokens[..at]), side(&tokens[at + 1..]), slashed, kind)?
            }
            None => single(side(&tokens), kind)?,
        };
        (!dates.is_empty()).then_some(dates)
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
                && Self::parse(rest, Kind::Person).is_some()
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

/// The year meant by the `36` of `1635/36`.
fn completed(first: i32, second: i32, digits: usize) -> i32 {
    let unit = if digits == 1 { 10 } else { 100 };
    if digits > 2 || first < 200 {
        return second;
    }
    let year = first - first % unit + second;
    if year < first { year + unit } else { year }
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
    // "fl. 1450-1470" is all activity, but "notizie 1517/ 1557" ends in a death.
    let ends_in_death =
        right.has(Token::Died) || (slashed && end.is_some_and(|end| end.shape != Shape::Era));
    if only_centuries || (left.has(Token::Active) && !ends_in_death) {
        return Some(Dates {
            active_from: start,
            active_to: if only_centuries { end.or(start) } else { end },
            ..Dates::default()
        });
    }
    let mut dates = Dates::default();
    match start {
        Some(date) if left.has(Token::Active) => left.note_activity(date, &mut dates),
        _ => dates.start = start,
    }
    match end {
        Some(date) if right.has(Token::Active) => right.note_activity(date, &mut dates),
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
    if right.has(Token::Bce) || right.has(Token::Ce) {
        return Some((start, end));
    }
    if let [Token::Number(short, digits @ 1..=2)] = *right.tokens
        && first.earliest >= 1000
        && !right.centuries
    {
        return Some((start, Some(Date::year(completed(first.earliest, short, digits)))));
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

impl Side<'_> {
    fn has(self, token: Token) -> bool {
        self.tokens.contains(&token)
    }

    /// "dal 1520 al 1540".
    fn runs_from_to(self) -> bool {
        self.has(Token::From)
            && self
                .tokens
                .windows(2)
                .any(|pair| matches!(pair, [Token::Number(_, 3..), Token::Number(_, 3..)]))
    }

    fn note_activity(self, date: Date, dates: &mut Dates) {
        let (from, to) = match date.shape {
            Shape::Between => {
                let year = |year| Date { approximate: date.approximate, ..Date::year(year) };
                (year(date.earliest), year(date.latest))
            }
            _ => (date, date),
        };
        if self.has(Token::From) || !self.has(Token::Until) {
            dates.active_from = dates.active_from.or(Some(from));
        }
        if self.has(Token::Until) || !self.has(Token::From) || self.runs_from_to() {
            dates.active_to = Some(to);
        }
    }

    /// The outer `None` means unreadable, the inner one that this side is left open.
    fn date(self, bce: bool) -> Option<Option<Date>> {
        let is_century = |token: &Token| match *token {
            Token::Number(1..=21, 1..=2) | Token::Roman(_) => self.centuries,
            _ => false,
        };
        let date = if self.tokens.iter().any(is_century) {
            Some(self.century(bce)?)
        } else {
            self.years(bce)?
        };
        Some(date.map(|date| self.qualified(date)))
    }

    fn qualified(self, date: Date) -> Date {
        // "non dopo il 1500" is an upper bound.
        let (before, after) = match self.has(Token::Not) {
            true => (self.has(Token::After), self.has(Token::Before)),
            false => (self.has(Token::Before), self.has(Token::After)),
        };
        let bounded = match (before, after) {
            (true, false) => Date::spanning(date.latest, date.latest, Shape::Before),
            (false, true) => Date::spanning(date.earliest, date.earliest, Shape::After),
            _ => date,
        };
        Date { approximate: self.has(Token::Circa), uncertain: self.has(Token::Doubt), ..bounded }
    }

    fn century(self, bce: bool) -> Option<Date> {
        let mut numbers = Vec::new();
        let mut stretch = (0, 99);
        let mut ordinal = None;
        for (at, &token) in self.tokens.iter().enumerate() {
            let counts_a_fraction = matches!(self.tokens.get(at + 1), Some(Token::Fraction(_)));
            match token {
                // In "sec. 13. metà" the 13 is the century, in "sec. 13. 2. metà" the 2 is not.
                Token::Number(n @ 1..=4, _) | Token::Roman(n @ 1..=4) if counts_a_fraction => {
                    ordinal = Some(n)
                }
                Token::Ordinal(n) => ordinal = Some(n),
                Token::Number(n @ 1..=21, _) | Token::Roman(n) => numbers.push(n),
                Token::Number(..) | Token::Day(..) => return None,
                Token::Stretch(from, to) => stretch = (from, to),
                Token::Fraction(years) => {
                    let from = ordinal.map(|n| ((n - 1) * years).min(100 - years));
                    stretch = from.map_or((40, 59), |from| (from, from + years - 1));
                }
                _ => {}
            }
        }
        let year = |century: i32, offset: i32| match bce {
            true => (offset - century * 100).min(-1),
            false => ((century - 1) * 100 + offset).max(1),
        };
        Some(Date::spanning(
            year(*numbers.first()?, stretch.0),
            year(*numbers.last()?, stretch.1),
            Shape::Era,
        ))
    }

    fn years(self, bce: bool) -> Option<Option<Date>> {
        let sign = if bce { -1 } else { 1 };
        let mut years: Vec<i32> = Vec::new();
        let (mut month, mut day) = (0, 0);
        let has_day =
            self.tokens.iter().any(|token| matches!(token, Token::Month(_) | Token::Day(..)));
        for &token in self.tokens {
            match (token, years.first()) {
                (Token::Masked(first, last), _) => {
                    return Some(Some(Date::spanning(sign * first, sign * last, Shape::Era)));
                }
                (
                    Token::Roman(_) | Token::Century | Token::Fraction(_) | Token::Number(0, _),
                    _,
                ) => return None,
                (Token::Day(year, in_month, on_day), _) => {
                    years.push(year);
                    (month, day) = (in_month, on_day);
                }
                (Token::Month(named), _) => month = named,
                (Token::Number(n @ 1..=31, 1..=2), _) if has_day => day = u8::try_from(n).ok()?,
                (Token::Number(n, digits), Some(&first)) if !bce => {
                    let year = completed(first, n, digits);
                    // "1782-11" on one side of a spaced dash is a month, not a range.
                    if digits == 2 && n <= 12 && year - first > 10 {
                        month = u8::try_from(n).ok()?;
                    } else {
                        years.push(year);
                    }
                }
                (Token::Number(n, _), _) => years.push(n),
                _ => {}
            }
        }
        let (Some(&low), Some(&high)) = (years.iter().min(), years.iter().max()) else {
            return Some(None);
        };
        if low < 1 || (high > 2200 && !bce) {
            return None;
        }
        let is_range = self
            .tokens
            .iter()
            .any(|t| matches!(t, Token::Dash { .. } | Token::Between | Token::Until))
            || self.runs_from_to();
        let date = Date::spanning(
            sign * low,
            sign * high,
            if is_range { Shape::Between } else { Shape::Either },
        );
        let one_day = date.shape == Shape::Year && !self.has(Token::Or);
        Some(Some(if one_day { date.on(month, day) } else { date }))
    }
}
