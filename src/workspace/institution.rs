//! The settings that say who publishes, and where: what a person may type for each.

use std::net::IpAddr;

use super::settings::{Settings, is_contact};
use crate::graph::{Base, web_address};
use crate::messages::{Message, message};
use crate::model::text;

const LONGEST: usize = 300;
/// ISO 15511.
const LONGEST_ISIL: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Publisher,
    Title,
    Contact,
    Agency,
    License,
}

impl Field {
    pub const ALL: [Self; 5] =
        [Self::Publisher, Self::Title, Self::Contact, Self::Agency, Self::License];

    /// As in `rinvio.toml`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Publisher => "publisher",
            Self::Title => "title",
            Self::Contact => "contact",
            Self::Agency => "agency",
            Self::License => "license",
        }
    }

    pub fn of(self, settings: &Settings) -> &str {
        match self {
            Self::Publisher => &settings.publisher,
            Self::Title => &settings.title,
            Self::Contact => &settings.contact,
            Self::Agency => &settings.agency,
            Self::License => &settings.license,
        }
    }

    pub fn set(self, settings: &mut Settings, typed: &str) {
        let place = match self {
            Self::Publisher => &mut settings.publisher,
            Self::Title => &mut settings.title,
            Self::Contact => &mut settings.contact,
            Self::Agency => &mut settings.agency,
            Self::License => &mut settings.license,
        };
        *place = text::clean(typed).to_string();
    }

    /// What is wrong with a typed value. One that the settings already have is let be.
    pub fn fault(self, typed: &str, settings: &Settings) -> Option<Message> {
        let value = text::clean(typed);
        match self {
            Self::Publisher if value.is_empty() => Some(message!("setup-publisher-missing")),
            Self::Title if value.is_empty() => Some(message!("setup-title-missing")),
            _ if value.is_empty() || value == self.of(settings) => None,
            _ if value.chars().count() > LONGEST => {
                Some(message!("setup-too-long", most = LONGEST))
            }
            Self::Contact if !is_reachable(&value) => Some(message!("setup-contact-wrong")),
            Self::Agency if !is_agency_code(&value) => Some(message!("setup-agency-wrong")),
            Self::License if !is_web_page(&value) => Some(message!("setup-license-wrong")),
            _ => None,
        }
    }
}

fn is_web_page(value: &str) -> bool {
    !value.contains(' ') && !host(value).is_empty() && web_address(value).is_some()
}

fn is_reachable(contact: &str) -> bool {
    let is_mailbox = |(user, domain): (&str, &str)| !user.is_empty() && domain.contains('.');
    is_contact(contact) && (is_web_page(contact) || contact.split_once('@').is_some_and(is_mailbox))
}

fn is_agency_code(code: &str) -> bool {
    code.len() <= LONGEST_ISIL
        && code.chars().all(|c| c.is_ascii_alphanumeric() || "-/:".contains(c))
}

fn host(address: &str) -> &str {
    let rest = address.split_once("://").map_or("", |(_, rest)| rest);
    match rest.strip_prefix('[') {
        Some(literal) => literal.split(']').next(),
        None => rest.split(['/', ':']).next(),
    }
    .unwrap_or_default()
}

/// Whether it names this computer, so that nobody elsewhere can have relied on it.
pub fn is_provisional(base: &Base) -> bool {
    let host = host(base.as_str());
    host.eq_ignore_ascii_case("localhost") || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback())
}

/// A base URI under which a browser can also reach the workbench, and keep its cookie.
pub fn typed_base(typed: &str) -> Result<Base, Message> {
    let is_plain = |segment: &str| {
        let is_safe = |c: char| c.is_ascii_alphanumeric() || "-._~".contains(c);
        !["", ".", ".."].contains(&segment) && segment.chars().all(is_safe)
    };
    let is_usable = |base: &Base| {
        base.as_str().len() <= LONGEST
            && !host(base.as_str()).is_empty()
            && base.path().split('/').skip(1).all(is_plain)
    };
    Base::try_from(typed.to_owned()).ok().filter(is_usable).ok_or(message!("setup-base-wrong"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_field_takes_only_what_can_be_used() {
        let cases: [(Field, &[&str], &[&str]); 4] = [
            (Field::Publisher, &["Biblioteca «Città» & C."], &["", " \n", &"x".repeat(301)]),
            (Field::Contact, &["", "a@b.it", "https://b.it/c"], &["anna", "@", "http", "è@b.it"]),
            (Field::Agency, &["", "IT-FI0098", "ItFiC"], &["IT FI", "IT-12345678901234"]),
            (Field::License, &["", "https://b.it/l"], &["CC0", "javascript:a", "https://"]),
        ];
        for (field, good, bad) in cases {
            let is_taken = |typed| field.fault(typed, &Settings::default()).is_none();
            good.iter().for_each(|typed| assert!(is_taken(typed), "{typed}"));
            bad.iter().for_each(|typed| assert!(!is_taken(typed), "{typed}"));
        }
    }

    #[test]
    fn a_base_is_provisional_only_on_this_computer() {
        let provisional = |typed| is_provisional(&typed_base(typed).unwrap());
        assert!(
            ["http://localhost:7024", "http://127.0.0.1/a", "http://[::1]:80"]
                .into_iter()
                .all(provisional)
        );
        assert!(
            !["https://localhost.example.org", "https://example.org/localhost/"]
                .into_iter()
                .any(provisional)
        );
        for typed in [
            "example.org",
            "https://:80",
            "https://a.it/b;c",
            "https://a.it//b",
            "https://a.it/../b",
        ] {
            assert!(typed_base(typed).is_err(), "{typed}");
        }
    }
}
