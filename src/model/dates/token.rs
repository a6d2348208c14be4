//! The pieces that a date is made of.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    /// A value, and how many digits spelled it.
    Number(i32, usize),
    Roman(i32),
    /// Year, month, day; 0 when unknown.
    Day(i32, u8, u8),
    /// The first and last year of `19..` or `195-`.
    Masked(i32, i32),
    Month(u8),
    /// A stretch of a century, in years from its start.
    Stretch(i32, i32),
    /// A century by its name, such as "Seicento". The lexer spells it out.
    NamedCentury(i32),
    /// A half, a quarter or a decade, by its length in years; an ordinal before it says which.
    Fraction(i32),
    Ordinal(i32),
    Century,
    Circa,
    Doubt,
    Before,
    After,
    Not,
    Active,
    Born,
    Died,
    From,
    Until,
    Between,
    And,
    Or,
    Bce,
    Ce,
    Dash {
        spaced: bool,
    },
    Slash {
        spaced: bool,
    },
}
