//! One date, out of the tokens on one side of a dash.

use super::token::Token;
use super::{Date, Dates, Shape};

/// Years further apart than this, with no word between them, are not alternatives.
const NEAR: i32 = 10;
/// No doubt about one date is wider than this.
const WIDEST_RANGE: i32 = 200;

/// One side of the dash or slash that parts a beginning from an end.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub tokens: &'a [Token],
    /// The whole expression speaks of centuries, so small numbers are not years.
    pub centuries: bool,
    /// The whole expression says "BC" or "AD", so a year may have two digits.
    pub has_era: bool,
}

/// The year meant by the `36` of `1635/36`.
pub fn completed(first: i32, second: i32, digits: usize) -> i32 {
    let unit = if digits == 1 { 10 } else { 100 };
    if digits > 2 || first < 200 {
        return second;
    }
    let year = first - first % unit + second;
    if year < first { year + unit } else { year }
}

impl<'a> Side<'a> {
    pub fn whole(tokens: &'a [Token]) -> Self {
        let has_era = tokens.contains(&Token::Bce) || tokens.contains(&Token::Ce);
        Self { tokens, centuries: tokens.contains(&Token::Century), has_era }
    }

    pub fn has(self, token: Token) -> bool {
        self.tokens.contains(&token)
    }

    /// "op." is "operante", except in the Dutch "geboren op".
    pub fn is_activity(self) -> bool {
        self.has(Token::Active) && !self.has(Token::Born) && !self.has(Token::Died)
    }

    /// "dal 1520 al 1540".
    fn runs_from_to(self) -> bool {
        self.has(Token::From)
            && self
                .tokens
                .windows(2)
                .any(|pair| matches!(pair, [Token::Number(_, 3..), Token::Number(_, 3..)]))
    }

    pub fn note_activity(self, date: Date, dates: &mut Dates) {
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
    pub fn date(self, bce: bool) -> Option<Option<Date>> {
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
            let is_number = |token: &&Token| matches!(token, Token::Number(..) | Token::Roman(_));
            let counts_a_fraction = matches!(self.tokens.get(at + 1), Some(Token::Fraction(_)))
                && self.tokens.iter().filter(is_number).count() > 1;
            match token {
                // In "sec. 13. metà" the 13 is the century, in "sec. 13. 2. metà" the 2 is not.
                Token::Number(n @ 1..=4, _) | Token::Roman(n @ 1..=4) if counts_a_fraction => {
                    ordinal = Some(n)
                }
                Token::Ordinal(n) => ordinal = Some(n),
                Token::Number(n @ 1..=21, _) | Token::Roman(n) => numbers.push(n),
                Token::Number(..) | Token::Day(..) => return None,
                Token::Stretch(from, to) => stretch = (from, to),
                Token::Fraction(10) if ordinal.is_none() => return None,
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
        let names_month =
            self.tokens.iter().any(|token| matches!(token, Token::Month(_) | Token::Day(..)));
        let has_choice = self.has(Token::Or) || self.is_range();
        for &token in self.tokens {
            match (token, years.first()) {
                (Token::Masked(first, last), _) => {
                    return Some(Some(Date::spanning(sign * first, sign * last, Shape::Era)));
                }
                (
                    Token::Roman(_) | Token::Century | Token::Fraction(_) | Token::Number(0, _),
                    _,
                ) => return None,
                // "anni venti" names no century.
                (Token::Stretch(from, to), _) if to - from < 10 => return None,
                (Token::Day(year, in_month, on_day), _) => {
                    years.push(year);
                    (month, day) = (in_month, on_day);
                }
                (Token::Month(named), _) => month = named,
                (Token::Number(n @ 1..=31, 1..=2), _)
                    if names_month && (day == 0 || has_choice) =>
                {
                    day = u8::try_from(n).ok()?
                }
                (Token::Number(n, digits), Some(&first)) if !bce => {
                    let year = completed(first, n, digits);
                    // "1782-11" and "1782/11" are a month, since 1811 is too far for a doubt.
                    if digits == 2 && n <= 12 && year - first > NEAR {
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
            return (!names_month).then_some(None);
        };
        // In "14 Jul 16" the year has lost its century.
        let lacks_century = names_month && low < 100 && !self.has_era;
        if low < 1 || (high > 2200 && !bce) || lacks_century {
            return None;
        }
        let is_far = high - low > NEAR && !self.has(Token::Or);
        // "notizie 1520, 1540" are the first and the last year on record.
        let is_range = self.is_range() || (is_far && self.is_activity());
        let is_span = self.has(Token::From) || self.has(Token::Until);
        if (is_far && !is_range) || (high - low > WIDEST_RANGE && !is_span) {
            return None;
        }
        let shape = if is_range { Shape::Between } else { Shape::Either };
        let date = Date::spanning(sign * low, sign * high, shape);
        if date.shape != Shape::Year || self.has(Token::Or) {
            return Some(Some(date));
        }
        date.on_exactly(month, day).map(Some)
    }

    fn is_range(self) -> bool {
        let joins =
            |token: &Token| matches!(token, Token::Dash { .. } | Token::Between | Token::Until);
        self.tokens.iter().any(joins) || self.runs_from_to()
    }
}
