//! A point on the Earth, in decimal degrees.

const EARTH_RADIUS_KM: f64 = 6371.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coordinates {
    pub latitude: f64,
    pub longitude: f64,
}

impl Coordinates {
    /// A point, or the middle of an area that has two of each.
    pub fn amid(latitudes: &[&str], longitudes: &[&str]) -> Option<Self> {
        let middle = |texts: &[&str], limit: f64| {
            let mut all =
                texts.iter().filter_map(|text| degrees(text)).filter(|value| value.abs() <= limit);
            let first = all.next()?;
            Some(first.midpoint(all.next().unwrap_or(first)))
        };
        Some(Self { latitude: middle(latitudes, 90.0)?, longitude: middle(longitudes, 180.0)? })
    }

    pub fn kilometres_to(self, other: Self) -> f64 {
        let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        let narrowing = self.latitude.to_radians().cos() * other.latitude.to_radians().cos();
        let arc = haversine(self.latitude - other.latitude)
            + narrowing * haversine(self.longitude - other.longitude);
        2.0 * EARTH_RADIUS_KM * arc.sqrt().min(1.0).asin()
    }
}

/// `-13.78`, `W013.78`, or degrees, minutes and seconds as MARC writes them: `W0134648`.
pub(super) fn degrees(text: &str) -> Option<f64> {
    let text = text.trim().to_uppercase().replace(',', ".");
    let sign = if text.starts_with(['S', 'W', '-']) { -1.0 } else { 1.0 };
    let digits = text.strip_prefix(['N', 'S', 'E', 'W', '+', '-']).unwrap_or(&text).trim();
    if !digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return None;
    }
    let number = |piece: &str| piece.parse::<f64>().ok();
    let sixtieths =
        |piece: &str| number(piece).filter(|&value| value < 60.0).map(|value| value / 60.0);
    let value = match digits.find('.').unwrap_or(digits.len()) {
        0..=3 => number(digits)?,
        5 => number(&digits[..3])? + sixtieths(&digits[3..])?,
        7 => number(&digits[..3])? + sixtieths(&digits[3..5])? + sixtieths(&digits[5..])? / 60.0,
        _ => return None,
    };
    Some(sign * value)
}

/// To about a metre.
pub(super) fn rounded(degrees: f64) -> f64 {
    (degrees * 1e5).round() / 1e5
}

impl std::fmt::Display for Coordinates {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}, {}", rounded(self.latitude), rounded(self.longitude))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_way_of_writing_a_point_is_read() {
        let read = |latitude, longitude| {
            Coordinates::amid(&[latitude], &[longitude]).map(|point| point.to_string())
        };
        for (latitude, longitude) in [
            ("45.5", "-13.25"),
            ("45,5", "-13,25"),
            ("N0453000", "W0131500"),
            ("n045.5", "w01315.0"),
        ] {
            assert_eq!(read(latitude, longitude).unwrap(), "45.5, -13.25", "{latitude}");
        }
        for latitude in ["", "91", "NaN", "N0457000", "é", "1e1"] {
            assert_eq!(read(latitude, "13"), None, "{latitude}");
        }
    }

    #[test]
    fn a_degree_of_latitude_is_111_kilometres() {
        let at = |latitude| Coordinates { latitude, longitude: 12.0 };
        assert_eq!(at(45.0).kilometres_to(at(46.0)).round(), 111.0);
    }
}
