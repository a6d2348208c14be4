//! A date as a reader of either language writes it.

use super::{Localize, Message, message};
use crate::model::{Date, Shape};

fn year(year: i32) -> Message {
    let digits = year.unsigned_abs().to_string();
    if year < 0 {
        message!("date-before-christ", digits)
    } else {
        message!("verbatim", text = digits)
    }
}

impl Localize for Date {
    fn message(&self) -> Message {
        let (first, last) = (year(self.earliest), year(self.latest));
        let month = u32::from(self.month);
        let mut date = match self.shape {
            Shape::Year if self.day > 0 => {
                message!("date-day", day = u32::from(self.day), month = month_name(month), first)
            }
            Shape::Year if self.month > 0 => {
                message!("date-month", month = month_name(month), first)
            }
            Shape::Year => first,
            Shape::Either => message!("date-either", first, last),
            Shape::Between | Shape::Era => message!("date-between", first, last),
            Shape::Before => message!("date-before", first),
            Shape::After => message!("date-after", first),
        };
        if self.approximate {
            date = message!("date-approximate", date);
        }
        if self.uncertain {
            date = message!("date-uncertain", date);
        }
        date
    }
}

fn month_name(month: u32) -> Message {
    message!("date-month-name", month)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::messages::Language::{English, Italian};

    #[test]
    fn a_date_keeps_its_precision_in_both_languages() {
        let either = Date { approximate: true, ..Date::spanning(-44, -43, Shape::Either) };
        assert_eq!(either.localize(Italian), "ca. 44 a.C. o 43 a.C.");
        assert_eq!(Date::year(1861).on(12, 19).localize(Italian), "19 dicembre 1861");
        assert_eq!(Date::year(1861).on(12, 0).localize(English), "December 1861");
        assert_eq!(Date { uncertain: true, ..Date::year(1450) }.localize(English), "1450?");
    }
}
