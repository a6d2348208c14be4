//! A workbook's cell as its number format shows it.

use calamine::{DataRef, ExcelDateTime};

/// A spreadsheet keeps 15 digits, so a longer number must not pass for an identifier.
const LARGEST_EXACT: f64 = 1e15;

pub fn shown(value: &DataRef<'_>, format: &str) -> String {
    let plain = || calamine::Data::from(value.clone()).to_string();
    match value {
        DataRef::Float(number) if number.abs() >= LARGEST_EXACT => {
            format!("{number:E}").replace('E', "E+")
        }
        DataRef::Float(_) | DataRef::Int(_) => padded(&plain(), format).unwrap_or_else(plain),
        DataRef::DateTime(date) => as_date(date, format),
        DataRef::DateTimeIso(text) => {
            let day = text.split('T').next().unwrap_or_default();
            to_precision(day, format).to_owned()
        }
        _ => plain(),
    }
}

/// The characters of a format's first section, each with whether it stands for itself.
fn symbols(format: &str) -> Vec<(char, bool)> {
    let mut symbols = Vec::new();
    let mut rest = format.chars();
    while let Some(next) = rest.next() {
        match next {
            ';' => break,
            '"' => symbols.extend(rest.by_ref().take_while(|&c| c != '"').map(|c| (c, true))),
            '\\' => symbols.extend(rest.next().map(|c| (c, true))),
            // A colour or a locale.
            '[' => drop(rest.find(|&c| c == ']')),
            // Padding as wide as the next character.
            '_' | '*' => drop(rest.next()),
            _ => symbols.push((next.to_ascii_lowercase(), " -/()".contains(next))),
        }
    }
    symbols
}

/// A whole number under a format such as `00000` or `"A-"000`. None under any other.
fn padded(digits: &str, format: &str) -> Option<String> {
    if !format.contains('0') || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let symbols = symbols(format);
    let is_simple = symbols.iter().all(|&(c, is_literal)| is_literal || c == '0' || c == '#');
    let first = symbols.iter().position(|(_, is_literal)| !is_literal)?;
    if !is_simple {
        return None;
    }
    let mut digits = digits.chars().rev();
    let mut backwards = Vec::new();
    for (at, &(symbol, is_literal)) in symbols.iter().enumerate().rev() {
        if is_literal {
            backwards.push(symbol);
        } else {
            backwards.extend(digits.next().or((symbol == '0').then_some('0')));
        }
        if at == first {
            backwards.extend(digits.by_ref());
        }
    }
    Some(backwards.into_iter().rev().collect())
}

fn has_code(format: &str, code: char) -> bool {
    symbols(format).contains(&(code, false))
}

/// In ISO order, since the format's own order follows the reader's system.
fn as_date(date: &ExcelDateTime, format: &str) -> String {
    let (year, month, day, hour, minute, ..) = date.to_ymd_hms_milli();
    let [has_year, has_day, has_hour, has_second] =
        ['y', 'd', 'h', 's'].map(|c| has_code(format, c));
    match (has_year, has_day) {
        (false, true) => format!("--{month:02}-{day:02}"),
        (false, false) if has_hour || has_second => format!("{hour:02}h{minute:02}"),
        _ => to_precision(&format!("{year:04}-{month:02}-{day:02}"), format).to_owned(),
    }
}

fn to_precision<'d>(day: &'d str, format: &str) -> &'d str {
    let length = match ['y', 'm', 'd'].map(|code| has_code(format, code)) {
        [true, false, false] => "yyyy".len(),
        [true, true, false] => "yyyy-mm".len(),
        _ => day.len(),
    };
    day.get(..length).unwrap_or(day)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_their_zeros_and_letters() {
        for (number, format, expected) in [
            (12.0, "00000", "00012"),
            (123456.0, "000", "123456"),
            (7.0, "\"AUT-\"000;[Red]0", "AUT-007"),
            (120959719.0, "0000\\ 0000\\ 0000\\ 0000", "0000 0001 2095 9719"),
            (1861.0, "#,##0.00", "1861"),
            (1861.0, "0_ ", "1861"),
            (1861.0, "General", "1861"),
            (1.5, "00", "1.5"),
        ] {
            assert_eq!(shown(&DataRef::Float(number), format), expected, "{format}");
        }
    }

    #[test]
    fn a_date_is_as_precise_as_it_is_shown() {
        let date = ExcelDateTime::new(6040.5, calamine::ExcelDateTimeType::DateTime, false);
        for (format, expected) in [
            ("YYYY", "1916"),
            ("\"dal \"yyyy", "1916"),
            ("[$-410]mmm\\-yy;@", "1916-07"),
            ("mm-dd-yy", "1916-07-14"),
            ("d-mmm", "--07-14"),
            ("h:mm", "12h00"),
            ("", "1916-07-14"),
        ] {
            assert_eq!(shown(&DataRef::DateTime(date), format), expected, "{format}");
        }
    }
}
