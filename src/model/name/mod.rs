mod element;
pub mod filing;

pub(crate) use element::with_final_additions;
pub use element::{Element, Elements, is_title_of_rank};
use serde::{Deserialize, Serialize};

use super::{Dates, Kind, meeting, text};

/// A heading or a variant: the label to show, and the parts that it is made of.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Name {
    pub label: String,
    /// The label without its initial article, when it has one.
    pub sort_key: Option<String>,
    /// What the first part names: `Person` for a work entered under its author.
    pub form: Kind,
    /// A person entered under a surname, or a body entered under a jurisdiction.
    pub inverted: bool,
    pub parts: Vec<(Part, String)>,
    /// Empty where the parts say as much. `elements` gives them in either case.
    pub written: Elements,
    /// The label as it files, where the cataloguer's signs do more than pass over an article.
    pub filed_as: Option<String>,
    /// In a name and title, the title's opening words that filing passes over.
    pub title_article: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Part {
    /// The entry element: a surname, a direct name, a body, a place or a topic.
    Name,
    Forename,
    FullerForm,
    Numeration,
    Qualifier,
    Dates,
    Subunit,
    /// The ordinal of a meeting.
    Number,
    /// Where a meeting was held.
    Location,
    /// A work's whole author heading, in one piece.
    Author,
    Title,
    Section,
    Language,
    Topic,
    Genre,
    Region,
    Period,
}

impl Part {
    pub fn is_subdivision(self) -> bool {
        matches!(self, Self::Topic | Self::Genre | Self::Region | Self::Period)
    }
}

impl Name {
    /// Reads a heading given as running text, such as `Svevo, Italo <1861-1928 ; scrittore>`.
    pub fn parse(kind: Kind, heading: &str) -> Self {
        let label = text::without_filing_signs(&text::clean(heading));
        let bracketed =
            if kind == Kind::Meeting { meeting::with_brackets(&label) } else { (&label).into() };
        let (mut core, additions) = split_additions(&bracketed);
        let mut trailing_dates = None;
        if matches!(kind, Kind::Person | Kind::Family)
            && let Some(at) = Dates::start_of_trailing(&core)
        {
            trailing_dates = Some((Part::Dates, core.split_off(at)));
        }
        let core = core.trim_end_matches([' ', ',', ';']);
        let mut parts = match (kind, core.split_once(',')) {
            (Kind::Person, Some((surname, rest))) if !surname.trim().is_empty() => {
                let mut pieces = rest.split(',').map(str::trim).filter(|s| !s.is_empty());
                let mut parts = vec![(Part::Name, surname.trim().to_owned())];
                parts.extend(pieces.next().map(|name| (Part::Forename, name.to_owned())));
                parts.extend(pieces.map(|piece| (Part::Qualifier, piece.to_owned())));
                parts
            }
            (Kind::Work, _) => vec![(Part::Title, core.to_owned())],
            _ => vec![(Part::Name, core.to_owned())],
        };
        parts.extend(additions);
        parts.extend(trailing_dates);
        if kind == Kind::Meeting {
            mark_ordinal(&mut parts);
        }
        let sort_key = sort_key(kind, heading, &label);
        Self {
            filed_as: filing::with_signs_obeyed(heading, sort_key.as_ref().unwrap_or(&label)),
            sort_key,
            label,
            form: kind,
            inverted: parts.iter().any(|(part, _)| *part == Part::Forename),
            parts,
            ..Self::default()
        }
    }

    /// The opening words that filing passes over: of its title if it has one, or else of its entry.
    pub fn article(&self) -> &str {
        let before_key = self.sort_key.as_ref().and_then(|key| self.label.strip_suffix(key));
        match self.title_position() {
            Some(1..) => &self.title_article,
            _ => before_key.unwrap_or_default(),
        }
    }

    pub fn first(&self, wanted: Part) -> Option<&str> {
        self.all(wanted).next()
    }

    pub fn all(&self, wanted: Part) -> impl Iterator<Item = &str> {
        let parts = self.parts.iter();
        parts.filter_map(move |(part, value)| (*part == wanted).then_some(value.as_str()))
    }

    /// The parts from the title on; all of them when there is no title.
    pub fn own_parts(&self) -> &[(Part, String)] {
        &self.parts[self.title_position().unwrap_or(0)..]
    }

    fn title_position(&self) -> Option<usize> {
        self.parts.iter().position(|(part, _)| *part == Part::Title)
    }

    /// The names under which a work is entered.
    pub fn authors(&self) -> Vec<Name> {
        let parts = &self.parts[..self.title_position().unwrap_or(0)];
        if self.first(Part::Author).is_some() {
            let authors = self.all(Part::Author);
            return authors.map(|author| Self::parse(self.form, author)).collect();
        }
        if parts.is_empty() {
            return Vec::new();
        }
        let words: Vec<&str> = parts.iter().map(|(_, value)| value.as_str()).collect();
        let before_title = self.written.iter().take_while(|(own, _)| *own != Part::Title.into());
        vec![Self {
            label: words.join(", "),
            written: before_title.cloned().collect(),
            form: self.form,
            inverted: self.inverted,
            parts: parts.to_vec(),
            ..Self::default()
        }]
    }

    /// The same title after this author, in place of any that it has.
    pub fn entered_under(&self, author: &Name) -> Name {
        let own = self.own_parts();
        let opening = own.first().and_then(|(_, words)| self.label.rfind(words.as_str()));
        let from_title =
            self.elements().into_iter().skip_while(|(own, _)| *own != Part::Title.into());
        Name {
            label: format!("{}. {}", author.label, &self.label[opening.unwrap_or(0)..]),
            form: author.form,
            inverted: author.inverted,
            parts: author.parts.iter().chain(own).cloned().collect(),
            written: author.elements().into_iter().chain(from_title).collect(),
            title_article: self.article().into(),
            ..Name::default()
        }
    }

    /// The dates that the heading gives for an entity of this kind, not those of its author.
    pub fn dates(&self, kind: Kind) -> Dates {
        if matches!(kind, Kind::Subject | Kind::Place) {
            return Dates::default();
        }
        let dated = self.own_parts().iter().filter(|(part, _)| *part == Part::Dates);
        let mut readable = dated.filter_map(|(_, value)| Dates::parse(value, kind));
        readable.next().unwrap_or_default()
    }
}

/// In `(3 : 1965 : Gubbio)`, 3 is no year.
fn mark_ordinal(parts: &mut [(Part, String)]) {
    let is_alone = parts.iter().filter(|(part, _)| *part == Part::Dates).count() == 1;
    let mut figures = parts.iter_mut().filter(|(part, _)| *part == Part::Dates);
    if let Some((part, _)) = figures.find(|(_, figure)| meeting::is_ordinal(figure, is_alone)) {
        *part = Part::Number;
    }
}

/// The label from its first filing word on, if `marked` shows where that is.
pub(crate) fn sort_key(form: Kind, marked: &str, label: &str) -> Option<String> {
    let before_asterisk = || {
        let (before, after) = marked.split_once('*')?;
        // The asterisks of "Madame de ***" are the name itself.
        let is_in_a_name =
            form == Kind::Person && (before.contains([',', ':']) || after.starts_with('*'));
        (!is_in_a_name && before.ends_with([' ', '\'', '’'])).then_some(before)
    };
    let article = text::split_non_sort(marked).1.or_else(before_asterisk)?;
    let rest = label.strip_prefix(&text::clean(article))?.trim_start();
    (!rest.is_empty() && rest != label).then(|| rest.to_owned())
}

/// Parts the text outside brackets from the dates and qualifiers within them.
pub(crate) fn split_additions(heading: &str) -> (String, Vec<(Part, String)>) {
    let mut core = String::new();
    let mut additions = Vec::new();
    let mut rest = heading;
    while let Some((open, close)) = first_bracket_pair(rest) {
        core.push_str(rest[..open].trim_end());
        additions.extend(classify_additions(&rest[open + 1..close]));
        rest = &rest[close + 1..];
    }
    core.push_str(rest);
    if core.contains(char::is_alphanumeric) {
        (core.trim().to_owned(), additions)
    } else {
        (heading.to_owned(), Vec::new())
    }
}

fn first_bracket_pair(text: &str) -> Option<(usize, usize)> {
    let open = text.find(['<', '(', '['])?;
    let mut depth = 0;
    for (at, c) in text[open..].char_indices() {
        match c {
            '<' | '(' | '[' => depth += 1,
            '>' | ')' | ']' if depth == 1 => return Some((open, open + at)),
            '>' | ')' | ']' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// Splits `1857-1914 ; compositore` into its dates and its qualifier.
pub(crate) fn classify_additions(inside: &str) -> Vec<(Part, String)> {
    let pieces = inside.split(';').flat_map(|piece| piece.split(" : "));
    let pieces = pieces.map(str::trim).filter(|piece| !piece.is_empty());
    pieces
        .map(|piece| {
            let is_date =
                Dates::are_in(piece) && ordinal(piece).is_none() && !is_catalogue_number(piece);
            (if is_date { Part::Dates } else { Part::Qualifier }, piece.to_owned())
        })
        .collect()
}

/// The number of a pope or a regiment, as Italian rules write it: `<papa ; 12.>`.
pub fn ordinal(addition: &str) -> Option<i32> {
    // "195." is a decade.
    let digits = addition.strip_suffix(['.', '°', 'º']).filter(|digits| digits.len() < 3)?;
    digits.parse::<u8>().ok().map(i32::from)
}

/// `op. 27`, `n. 5` and `D 759`, whose letters could also stand for active, born and died.
fn is_catalogue_number(addition: &str) -> bool {
    let Some((letters, digits)) = addition.split_once(' ') else { return false };
    let most_digits = match letters.trim_end_matches('.') {
        "op" | "Op" | "B" | "C" | "D" | "M" | "S" => 3,
        "n" | "N" => 2,
        _ => 0,
    };
    digits.len() <= most_digits && digits.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(kind: Kind, heading: &str) -> String {
        let parts = Name::parse(kind, heading).parts;
        let shown: Vec<_> = parts.iter().map(|(part, value)| format!("{part:?}={value}")).collect();
        shown.join("|")
    }

    #[test]
    fn running_text_is_split_into_parts() {
        for (heading, expected) in [
            (
                "Svevo, Italo <1861-1928 ; scrittore>",
                "Name=Svevo|Forename=Italo|Dates=1861-1928|Qualifier=scrittore",
            ),
            ("Pulci, Luigi ca. 1432-1484", "Name=Pulci|Forename=Luigi|Dates=ca. 1432-1484"),
            ("Keats, John B. 1900-1950", "Name=Keats|Forename=John B.|Dates=1900-1950"),
            ("Homer, active 8th century B.C.", "Name=Homer|Dates=active 8th century B.C."),
            ("Pius <papa ; 12.>", "Name=Pius|Qualifier=papa|Qualifier=12."),
            ("Alcuinus <m. 804>", "Name=Alcuinus|Dates=m. 804"),
            ("Sonata <op. 27 ; D 759>", "Name=Sonata|Qualifier=op. 27|Qualifier=D 759"),
            ("Master of 1518", "Name=Master of 1518"),
            ("(?)", "Name=(?)"),
        ] {
            assert_eq!(parts(Kind::Person, heading), expected);
        }
        assert_eq!(
            parts(Kind::Work, "Il *Gattopardo <film ; 1963>"),
            "Title=Il Gattopardo|Qualifier=film|Dates=1963"
        );
    }

    #[test]
    fn an_article_stays_in_the_label_and_leaves_the_sort_key() {
        let name = Name::parse(Kind::Work, "L'*isola di Arturo");
        assert_eq!(name.label, "L'isola di Arturo");
        assert_eq!(name.sort_key.as_deref(), Some("isola di Arturo"));
        assert_eq!(Name::parse(Kind::Organization, "*Biennale di *Venezia").sort_key, None);
    }
}
