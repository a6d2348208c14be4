//! A heading from the columns that hold a name, or its parts.

use crate::model::text;

#[derive(Default)]
pub struct NameCells<'c> {
    pub whole: Option<&'c str>,
    /// So that it is not taken for a forename.
    pub is_known_whole: bool,
    pub surname: Option<&'c str>,
    pub second_surname: Option<&'c str>,
    pub forename: Option<&'c str>,
    pub middle_name: Option<&'c str>,
    pub particle: Option<&'c str>,
}

/// Whether `name` is longer than `part`, and has all its words in a row.
pub fn holds(name: &str, part: &str) -> bool {
    name.len() > part.len()
        && format!(" {} ", text::fold(name)).contains(&format!(" {} ", text::fold(part)))
}

impl NameCells<'_> {
    /// Beside a surname, "nome" or "name" holds the forename, unless it repeats the surname.
    pub fn heading(&self) -> String {
        let joined =
            |parts: &[Option<&str>]| parts.iter().flatten().copied().collect::<Vec<_>>().join(" ");
        let forenames = joined(&[self.forename.or(self.whole), self.middle_name, self.particle]);
        let surnames = joined(&[self.surname, self.second_surname]);
        match (self.whole, self.surname.or(self.second_surname)) {
            (Some(whole), None) => whole.to_owned(),
            (Some(whole), Some(surname)) if holds(whole, surname) => whole.to_owned(),
            (Some(whole), _) if self.is_known_whole && self.forename.is_none() => whole.to_owned(),
            (None, None) => forenames,
            _ if self.forename.or(self.whole).or(self.middle_name).is_none() => {
                joined(&[self.particle, Some(&surnames)])
            }
            _ => format!("{surnames}, {forenames}"),
        }
    }
}
