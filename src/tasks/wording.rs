//! An operation's messages, made fit for a page: in both languages, with advice that can be
//! followed in a browser, and without the server's paths.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::messages::{Argument, Language, Localize, Message};

/// Sentences whose advice names a flag or a command, each with the one that a page shows instead.
const FOR_PAGES: &[(&str, &str)] = &[
    ("bib-is-authority", "page-is-authority"),
    ("bib-local-uris", "page-local-uris"),
    ("caution-accepted-link-cancelled", "page-link-cancelled"),
    ("caution-merges-disagree", "page-merges-disagree"),
    ("caution-other-entity", "page-other-entity"),
    ("caution-renamed", "page-renamed"),
    ("caution-reused-after-merge", "page-reused-after-merge"),
    ("caution-revived", "page-revived"),
    ("caution-sent-link-removed", "page-link-removed"),
    ("caution-undone-merge-returns", "page-merge-returns"),
    ("charset-guessed", "page-charset-guessed"),
    ("contact-missing", "page-contact-missing"),
    ("done-bib-missing", "page-bib-missing"),
    ("done-duplicates", "page-duplicates"),
    ("done-import-unread-dates", "page-unread-dates"),
    ("done-import-unresolved", "page-unresolved"),
    ("done-match-remaining", "page-match-remaining"),
    ("done-match-unfinished", "page-match-unfinished"),
    ("done-target-local", "page-target-local"),
    ("export-profile-unimarc", "page-profile-unimarc"),
    ("export-muscat-unimarc", "page-muscat-unimarc"),
    ("export-shared-numbers", "page-shared-numbers"),
    ("fetch-download-unusable", "page-download-unusable"),
    ("fetch-no-room", "page-fetch-no-room"),
    ("fetch-source-failed", "page-source-failed"),
    ("fetch-subset-empty", "page-subset-empty"),
    ("file-recoded", "page-file-recoded"),
    ("found-authorities", "page-found-authorities"),
    ("lost-agency", "page-lost-agency"),
    ("lost-further", "page-lost-further"),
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
    pub data: PathBuf,
    /// The folder of the task's upload.
    pub upload: Option<PathBuf>,
}

impl Wording {
    pub fn say(&self, message: &impl Localize) -> Said {
        let mut message = for_pages(message);
        self.hide_paths_in(&mut message);
        Said { en: message.localize(Language::English), it: message.localize(Language::Italian) }
    }

    fn hide_paths_in(&self, message: &mut Message) {
        message.arguments.iter_mut().for_each(|(_, argument)| self.hide_paths(argument));
    }

    fn hide_paths(&self, argument: &mut Argument) {
        match argument {
            Argument::Text(text) => *text = self.without_folders(text),
            Argument::Message(inner) => self.hide_paths_in(inner),
            Argument::List(items) => items.iter_mut().for_each(|item| self.hide_paths(item)),
            Argument::Translation { english, italian } => {
                *english = self.without_folders(english);
                self.hide_paths_in(italian);
            }
            Argument::Number(_) => {}
        }
    }

    /// An upload's path goes on to the sheet or the archive's member. Of any other, the name is enough.
    fn without_folders(&self, text: &str) -> String {
        let without = |text: &str, folder: &Path| {
            text.replace(&format!("{}{MAIN_SEPARATOR}", folder.display()), "")
        };
        let text =
            self.upload.as_ref().map_or_else(|| text.to_owned(), |upload| without(text, upload));
        let path = Path::new(&text);
        match path.file_name().filter(|_| path.starts_with(&self.data)) {
            Some(name) => name.to_string_lossy().into_owned(),
            None => without(&text, &self.data),
        }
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
        let wording =
            Wording { data: "/srv/data".into(), upload: Some("/srv/data/tasks/uploads/x".into()) };
        let saved = message!("done-backup", file = "/srv/data/tasks/results/4/copy.zip");
        assert!(wording.say(&saved).en.starts_with("Wrote copy.zip."));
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
            include_str!("../messages/en/conversion.ftl"),
        ];
        let (lines, variable) = (lines.concat(), Regex::new(r"\$\w+").unwrap());
        let sentence = |id: &str| {
            let line = lines.lines().find(|line| line.starts_with(&format!("{id} =")));
            line.unwrap_or_else(|| panic!("{id}"))
        };
        for &(old, new) in FOR_PAGES {
            for name in variable.find_iter(sentence(new)) {
                assert!(sentence(old).contains(name.as_str()), "{new}: {}", name.as_str());
            }
        }
    }
}
