//! Each function gives the check that should follow `body`, whose syntax the caller has verified.

fn digits(body: &str) -> impl DoubleEndedIterator<Item = u32> {
    body.chars().filter_map(|c| c.to_digit(10))
}

fn digit_or_x(value: u32) -> String {
    char::from_digit(value, 10).unwrap_or('X').to_string()
}

/// ISO 7064 MOD 11-2, for ISNI and ORCID.
pub fn iso_7064(body: &str) -> String {
    let total = digits(body).fold(0, |total, digit| (total + digit) * 2 % 11);
    digit_or_x((12 - total) % 11)
}

fn weighted_sum(body: &str) -> u32 {
    digits(body).rev().zip(2..).map(|(digit, weight)| digit * weight).sum()
}

/// For IdRef, and GND numbers without a hyphen.
pub fn pica(body: &str) -> String {
    digit_or_x((11 - weighted_sum(body) % 11) % 11)
}

pub fn hyphenated_gnd(body: &str) -> String {
    digit_or_x(weighted_sum(body) % 11)
}

/// The check character of a BnF ARK, computed over `cb` and the eight digits.
pub fn bnf_ark(body: &str) -> String {
    const ALPHABET: &str = "0123456789bcdfghjkmnpqrstvwxz";
    let values = "cb".chars().chain(body.chars()).filter_map(|c| ALPHABET.find(c));
    let at = values.zip(1..).map(|(value, position)| value * position).sum::<usize>() % 29;
    ALPHABET[at..=at].to_owned()
}

/// ISO 7064 MOD 97-10 over a number in Crockford's base 32.
pub fn ror(body: &str) -> String {
    const ALPHABET: &str = "0123456789abcdefghjkmnpqrstvwxyz";
    let values = body.chars().filter_map(|c| ALPHABET.find(c));
    let number = values.fold(0, |number, value| (number * 32 + value) % 97);
    format!("{:02}", 98 - number * 100 % 97)
}
