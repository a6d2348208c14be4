//! What a column holds, and how that is spelled in `--column` and under `[table.headers]`.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::mapping::Error;
use crate::mapping::rules::Role;
use crate::model::{Kind, Property, Scheme};

#[derive(Clone, Debug, PartialEq)]
pub(in crate::mapping) enum Field {
    Unused,
    Role(Role),
    Identifier(Scheme),
    /// Identifiers that show their own schemes, as URIs do.
    Identifiers,
    MiddleName,
    /// The "van" of "Gogh, Vincent van".
    Particle,
    SecondSurname,
    StartDay,
    StartMonth,
    EndDay,
    EndMonth,
    /// Years of activity, in one cell.
    Active,
}

/// The first spelling of each is the one that is shown and stored.
const SPELLINGS: [(Field, &[&str]); 34] = [
    (Field::Unused, &["unused", "ignore", "skip", "none"]),
    (Field::Role(Role::Private), &["private"]),
    (Field::Role(Role::Number), &["id", "number", "identifier"]),
    (Field::Role(Role::Kind), &["type", "kind"]),
    (Field::Role(Role::Heading), &["name", "heading", "label"]),
    (Field::Role(Role::Surname), &["surname", "last_name", "family_name"]),
    (Field::Role(Role::Forename), &["forename", "first_name", "given_name"]),
    (Field::MiddleName, &["middle_name"]),
    (Field::Particle, &["particle"]),
    (Field::SecondSurname, &["second_surname"]),
    (Field::Role(Role::Dates), &["dates"]),
    (Field::Role(Role::Start), &["born", "start", "birth", "birth_date", "birth_year"]),
    (Field::StartDay, &["birth_day"]),
    (Field::StartMonth, &["birth_month"]),
    (Field::Role(Role::End), &["died", "end", "death", "death_date", "death_year"]),
    (Field::EndDay, &["death_day"]),
    (Field::EndMonth, &["death_month"]),
    (Field::Active, &["active"]),
    (Field::Role(Role::ActiveFrom), &["active_from"]),
    (Field::Role(Role::ActiveTo), &["active_to"]),
    (Field::Role(Role::DatedNote), &["dated_note"]),
    (Field::Role(Role::Variants), &["variants", "variant", "aliases"]),
    (Field::Role(Role::Pseudonym), &["pseudonym"]),
    (Field::Role(Role::Author), &["author"]),
    (Field::Role(Role::BodyHeading), &["body_heading"]),
    (Field::Identifiers, &["identifiers"]),
    (Field::fact(Property::BirthPlace), &["birth_place", "place_of_birth"]),
    (Field::fact(Property::DeathPlace), &["death_place", "place_of_death"]),
    (Field::fact(Property::Country), &["country", "nationality"]),
    (Field::fact(Property::Gender), &["gender", "sex"]),
    (Field::fact(Property::Note), &["note", "notes"]),
    (Field::fact(Property::Description), &["description", "biography"]),
    (Field::fact(Property::WebPage), &["web_page", "url"]),
    (Field::fact(Property::Occupation), &["occupation", "profession"]),
];

impl Field {
    pub const fn fact(property: Property) -> Self {
        Self::Role(Role::Fact(property))
    }

    pub fn is_used(&self) -> bool {
        !matches!(self, Self::Unused | Self::Role(Role::Private))
    }

    pub fn is_name(&self) -> bool {
        matches!(self, Self::Role(Role::Heading | Role::Surname))
    }

    pub fn is_part_of_heading(&self) -> bool {
        use Field::{MiddleName, Particle, SecondSurname};
        self.is_name()
            || matches!(self, Self::Role(Role::Forename) | MiddleName | Particle | SecondSurname)
    }

    pub fn is_date(&self) -> bool {
        use Role::{ActiveFrom, ActiveTo, Dates, End, Start};
        matches!(self, Self::Role(Start | End | ActiveFrom | ActiveTo | Dates) | Self::Active)
    }

    pub fn is_identifier(&self) -> bool {
        matches!(self, Self::Identifier(_) | Self::Identifiers)
    }

    /// Whether a semicolon in a cell is more likely to part two values than to be within one.
    pub fn is_list(&self) -> bool {
        use Property::{Country, Language, Occupation};
        use Role::{Author, Fact, Pseudonym, Variants};
        self.is_identifier()
            || matches!(
                self,
                Self::Role(Variants | Pseudonym | Author | Fact(Occupation | Country | Language))
            )
    }

    fn parse(word: &str) -> Option<Self> {
        let plain = word.to_lowercase().replace([' ', '-'], "_");
        let spelled = SPELLINGS.into_iter().find(|(_, words)| words.contains(&plain.as_str()));
        let as_role = |word: &str| Role::try_from(word.to_owned()).ok().map(Self::Role);
        let known = spelled.map(|(field, _)| field).or(Scheme::named(word).map(Self::Identifier));
        known.or_else(|| as_role(word)).or_else(|| as_role(&plain))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (SPELLINGS.iter().find(|(field, _)| field == self), self) {
            (Some((_, words)), _) => f.write_str(words[0]),
            (_, Self::Identifier(scheme)) => scheme.fmt(f),
            (_, Self::Role(Role::Fact(Property::Custom(uri)))) => f.write_str(uri),
            (_, Self::Role(Role::Fact(property))) => property.serialize(f),
            _ => f.write_str("unused"),
        }
    }
}

/// How `--column` spells the field that gives this property.
pub fn field_of(property: &Property) -> String {
    Field::fact(property.clone()).to_string()
}

/// How the cells of a column are written.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Manner {
    #[default]
    Plain,
    DayFirst,
    MonthFirst,
    /// Some dates have the day first, and some the month.
    MixedOrder,
    PartedBy(char),
    /// An id without the zeros and letters that a workbook's number format adds.
    Digits,
    /// A name that is whole even beside a surname, and never a forename.
    Whole,
    /// The kind of a row that has this name, and no type.
    NameOf(Kind),
}

const MANNERS: [(Manner, &str); 10] = [
    (Manner::DayFirst, "day-first"),
    (Manner::MonthFirst, "month-first"),
    (Manner::MixedOrder, "mixed-order"),
    (Manner::PartedBy(';'), "semicolons"),
    (Manner::PartedBy(','), "commas"),
    (Manner::PartedBy('/'), "slashes"),
    (Manner::PartedBy(' '), "spaces"),
    (Manner::PartedBy('\n'), "lines"),
    (Manner::Digits, "digits"),
    (Manner::Whole, "whole"),
];

impl Manner {
    fn parse(word: &str) -> Option<Self> {
        let is_meant = |(manner, name): &(Self, &str)| {
            *name == word || matches!(manner, Self::PartedBy(sign) if word.chars().eq([*sign]))
        };
        let named = MANNERS.into_iter().find(is_meant).map(|(manner, _)| manner);
        named.or_else(|| word.parse().ok().map(Self::NameOf))
    }

    fn suits(self, field: &Field) -> bool {
        match self {
            Self::Plain => true,
            Self::DayFirst | Self::MonthFirst | Self::MixedOrder => field.is_date(),
            Self::PartedBy(_) => field.is_list() || matches!(field, Field::Role(Role::Fact(_))),
            Self::Digits => *field == Field::Role(Role::Number),
            Self::Whole | Self::NameOf(_) => *field == Field::Role(Role::Heading),
        }
    }
}

/// `FIELD` or `FIELD:MANNER`, such as `born:month-first`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct ColumnRule {
    pub(in crate::mapping) field: Field,
    pub manner: Manner,
}

impl ColumnRule {
    pub const UNUSED: Self = Self { field: Field::Unused, manner: Manner::Plain };

    pub(super) fn plain(field: Field) -> Self {
        Self { field, manner: Manner::Plain }
    }

    pub fn written(self, manner: Manner) -> Self {
        Self { manner, ..self }
    }

    pub fn is_used(&self) -> bool {
        self.field.is_used()
    }

    pub fn is_private(&self) -> bool {
        self.field == Field::Role(Role::Private)
    }

    pub fn is_id(&self) -> bool {
        self.field == Field::Role(Role::Number)
    }

    pub fn is_name(&self) -> bool {
        self.field.is_name()
    }
}

impl FromStr for ColumnRule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        // A property's URI has a colon of its own.
        let with_manner = text.trim().rsplit_once(':').and_then(|(field, word)| {
            Some((field, word.trim(), Manner::parse(&word.trim().to_lowercase())?))
        });
        let (name, word, manner) = with_manner.unwrap_or((text, "", Manner::Plain));
        let field = Field::parse(name.trim());
        let field = field.ok_or_else(|| Error::UnknownField { word: name.trim().to_owned() })?;
        if !manner.suits(&field) {
            return Err(Error::UnfitManner { field: field.to_string(), manner: word.to_owned() });
        }
        Ok(Self { field, manner })
    }
}

impl fmt::Display for ColumnRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.field.fmt(f)?;
        match (self.manner, MANNERS.iter().find(|(manner, _)| *manner == self.manner)) {
            (Manner::NameOf(kind), _) => write!(f, ":{kind}"),
            (_, Some((_, name))) => write!(f, ":{name}"),
            _ => Ok(()),
        }
    }
}

impl TryFrom<String> for ColumnRule {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

impl From<ColumnRule> for String {
    fn from(rule: ColumnRule) -> Self {
        rule.to_string()
    }
}

/// One `--column 'HEADER=FIELD'`.
#[derive(Clone, Debug, PartialEq)]
pub struct Given {
    pub header: String,
    /// None for `auto`, which takes back an earlier one.
    pub rule: Option<ColumnRule>,
}

impl FromStr for Given {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        // Both a header and a property's URI may hold "=".
        let at = text.find("=http").or(text.rfind('='));
        let at = at.ok_or_else(|| Error::NotAColumn { text: text.to_owned() })?;
        let field = text[at + 1..].trim();
        let rule = if field == "auto" { None } else { Some(field.parse()?) };
        Ok(Self { header: text[..at].trim().to_owned(), rule })
    }
}

/// As it is typed in a shell.
impl fmt::Display for Given {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rule = self.rule.as_ref().map_or("auto".into(), ColumnRule::to_string);
        let header = crate::model::text::clean(&self.header);
        if header.contains('\'') && !header.contains(['"', '$', '`', '\\', '!']) {
            return write!(f, "--column \"{header}={rule}\"");
        }
        write!(f, "--column '{}={rule}'", header.replace('\'', "'\\''"))
    }
}
