//! An operation's messages, made fit for a page: in both languages, with advice that can be
//! followed in a browser, and without the server's paths.

use std::path::{MAIN_SEPARATOR, Path};

use serde::{Deserialize, Serialize};

use crate::messages::{Argument, Language, Localize, Message};

/// Sentences whose advice names a flag or a command, each with the one that a page shows instead.
const FOR_PAGES: [(&str, &str); 37] = [
    ("bib-is-authority", "page-is-authority"),
    ("bib-local-uris", "page-local-uris"),
    ("caution-other-entity", "page-other-entity"),
    ("caution-renamed", "page-renamed"),
    ("charset-guessed", "page-charset-guessed"),
    ("contact-missing", "page-contact-missing"),
    ("done-bib-missing", "page-bib-missing"),
    ("done-duplicates", "page-duplicates"),
    ("done-import-unread-dates", "page-unread-dates"),
    ("done-import-unresolved", "page-unresolved"),
    ("done-match-remaining", "page-match-remaining"),
    ("done-match-unfinished", "page-match-unfinished"),
    ("done-target-local", "page-target-local"),
    ("export-muscat-unimarc", "page-muscat-unimarc"),
    ("export-shared-numbers", "page-shared-numbers"),
    ("fetch-download-unusable", "page-download-unusable"),
    ("fetch-no-room", "page-fetch-no-room"),
    ("fetch-source-failed", "page-source-failed"),
    ("fetch-subset-empty", "page-subset-empty"),
    ("file-recoded", "page-file-recoded"),
    ("found-authorities", "page-found-authorities"),
    ("package-no-agency", "page-no-agency"),
    ("rejected-other-agency", "page-other-agency"),
    ("skipped-other-cards", "page-skipped-cards"),
    ("skipped-other-records", "page-skipped-records"),
    ("source-name-wrong", "page-source-name-wrong"),
    ("table-commas", "page-commas"),
    ("table-forenames-alone", "page-forenames-alone"),
    ("table-ids-taken", "page-ids-taken"),
    ("table-keys-move", "page-keys-move"),
    ("table-keys-stay-bare", "page-keys-stay-bare"),
    ("table-keys-stay-minted", "page-keys-stay-minted"),
    ("table-name-the-column", "page-add-a-header"),
    ("table-try-options", "page-add-a-header"),
    ("withdrawal-input-damaged", "page-withdrawal-damaged"),
    ("withdrawal-refused", "page-withdrawal-refused"),
    ("withdrawal-sheets-skipped", "page-withdrawal-sheets"),
];

/// What the pages show in a form of their own.
const SHOWN_OTHERWISE: [&str; 6] = [
    "table-columns-read",
    "table-columns-unused",
    "table-columns-unused-try",
    "table-first-rows",
    "table-row",
    "withdrawal-large",
];

/// A sentence in each language. Unlike a message's id, it can still be shown after an upgrade.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Said {
    pub en: String,
    pub it: String,
}

impl Said {
    pub fn in_language(&self, language: Language) -> &str {
        match language {
            Language::English => &self.en,
            Language::Italian => &self.it,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tone {
    Error,
    Warning,
    Plain,
}

/// Something that an operation said on its way.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Note {
    pub tone: Tone,
    pub text: Said,
}

pub fn for_pages(message: &impl Localize) -> Message {
    let mut message = message.message();
    reword(&mut message);
    message
}

fn reword(message: &mut Message) {
    if let Some((_, id)) = FOR_PAGES.iter().find(|(known, _)| *known == message.id) {
        message.id = id;
    }
    for (_, argument) in &mut message.arguments {
        if let Argument::Message(inner) = argument {
            reword(inner);
        }
    }
}

pub struct Wording {
    /// Left out wherever they begin a path. The innermost comes first.
    folders: Vec<String>,
}

impl Wording {
    pub fn hiding<'p>(folders: impl IntoIterator<Item = &'p Path>) -> Self {
        let mut folders: Vec<String> =
            folders.into_iter().map(|path| format!("{}{MAIN_SEPARATOR}", path.display())).collect();
        folders.sort_by_key(|folder| std::cmp::Reverse(folder.len()));
        Self { folders }
    }

    pub fn say(&self, message: &impl Localize) -> Said {
        let message = for_pages(message);
        let hide = |text: String, folder: &String| text.replace(folder, "");
        let words = |language| self.folders.iter().fold(message.localize(language), hide);
        Said { en: words(Language::English), it: words(Language::Italian) }
    }

    /// A page shows the tone by itself, so the word that a terminal needs for it is taken off.
    pub fn note(&self, message: &Message) -> Option<Note> {
        let (tone, told) = match (message.id, message.arguments.first()) {
            ("error", Some((_, Argument::Message(inner)))) => (Tone::Error, inner),
            ("warning", Some((_, Argument::Message(inner)))) => (Tone::Warning, inner),
            ("rejected" | "sheet-skipped" | "withdrawal-refused", _) => (Tone::Warning, message),
            _ => (Tone::Plain, message),
        };
        (!SHOWN_OTHERWISE.contains(&told.id)).then(|| Note { tone, text: self.say(told) })
    }
}

#[cfg(test)]
mod tests {
    use regex::Regex;

    use super::*;
    use crate::messages::message;

    #[test]
    fn a_note_has_the_file_s_own_name_and_no_flag() {
        let wording = Wording::hiding(["/srv/data", "/srv/data/tasks/uploads/x"].map(Path::new));
        let text = message!("charset-guessed", path = "/srv/data/tasks/uploads/x/nomi.csv");
        let Note { tone, text } = wording.note(&message!("warning", text)).unwrap();
        assert_eq!(tone, Tone::Warning);
        assert!(text.en.starts_with("nomi.csv is not UTF-8"), "{text:?}");
        assert!(text.it.starts_with("nomi.csv non è") && !text.it.contains("--"), "{text:?}");
    }

    #[test]
    fn a_sentence_for_pages_needs_only_the_facts_of_the_one_that_it_replaces() {
        let lines = [
            include_str!("../messages/en/general.ftl"),
            include_str!("../messages/en/faults.ftl"),
            include_str!("../messages/en/tasks.ftl"),
        ];
        let (lines, variable) = (lines.concat(), Regex::new(r"\$\w+").unwrap());
        let sentence = |id: &str| {
            let line = lines.lines().find(|line| line.starts_with(&format!("{id} =")));
            line.unwrap_or_else(|| panic!("{id}"))
        };
        for (old, new) in FOR_PAGES {
            for name in variable.find_iter(sentence(new)) {
                assert!(sentence(old).contains(name.as_str()), "{new}: {}", name.as_str());
            }
        }
    }
}
