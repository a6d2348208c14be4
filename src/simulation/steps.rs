//! One random step: done to the catalog, and told to the model.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::atomic::AtomicBool;

use fastrand::Rng;

use super::home::{self, Record, State};
use super::model::{Decision, Deed, Model};
use crate::ingest::import;
use crate::linking::decide::{Choice, decide};
use crate::linking::review::{self, Action, Click, Leases, Queue, Subject, Visit};
use crate::linking::worklist::{Filter, Worklist};
use crate::linking::{self, merge, run};
use crate::model::{Act, Identifier, Signature};
use crate::publish::export::{self, Format};
use crate::workspace::Workspace;
use crate::{records, targets, upkeep};

const NUMBERS: usize = 6;

pub struct Library {
    dice: Rng,
    place: tempfile::TempDir,
    folder: PathBuf,
    connection: OnceCell<Rc<Workspace>>,
    home: BTreeMap<String, Record>,
    /// Exports that nobody has loaded yet.
    in_the_post: Vec<String>,
    backup: Option<(Vec<u8>, Model)>,
    /// A case that is open at the desk, and the model when it was opened.
    open_case: Option<(Click, Model)>,
    pub model: Model,
    pub log: Vec<String>,
}

impl Library {
    pub fn new(seed: u64) -> Self {
        let place = tempfile::tempdir().unwrap();
        let mut library = Self {
            dice: Rng::with_seed(seed),
            folder: place.path().join("data"),
            place,
            connection: OnceCell::new(),
            home: BTreeMap::new(),
            in_the_post: Vec::new(),
            backup: None,
            open_case: None,
            model: Model::default(),
            log: Vec::new(),
        };
        for number in 0..NUMBERS {
            let person = library.dice.usize(..3);
            library.home.insert(format!("r{number}"), Record { person, ..Record::default() });
        }
        library.import(true, true);
        let files = vec![library.write("target.jsonl", home::target())];
        let options = targets::Options { files, ..Default::default() };
        targets::add_target(&library.workspace(), "sample", &options, &()).unwrap();
        library
    }

    pub fn workspace(&self) -> Rc<Workspace> {
        Rc::clone(self.connection.get_or_init(|| Rc::new(Workspace::open(&self.folder).unwrap())))
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.place.path().join(name);
        fs::write(&path, content).unwrap();
        path
    }

    fn any_key(&mut self) -> String {
        format!("r{}", self.dice.usize(..NUMBERS))
    }

    /// Usually one that is right for the record.
    fn any_identifier(&mut self, key: &str) -> Identifier {
        let person = if self.dice.u8(..4) > 0 {
            self.model.records[key].person()
        } else {
            self.dice.usize(..home::COUNT)
        };
        if self.dice.u8(..3) > 0 { home::item(person) } else { home::cluster(person) }
    }

    /// Returns what kind of step it was.
    pub fn step(&mut self) -> &'static str {
        let (kind, details) = match self.dice.u8(..100) {
            0..20 => self.edit_at_home(),
            20..30 => ("import", self.import(false, false)),
            30..37 => ("complete import", self.import(true, false)),
            37..46 => ("match", self.match_all()),
            46..58 => ("decide", self.decide()),
            58..64 => ("undo", self.undo()),
            64..70 => ("merge", self.merge()),
            70..74 => ("undo a merge", self.unmerge()),
            74..82 => ("export", self.export()),
            82..90 => ("load at home", self.load_at_home()),
            90..96 => ("desk", self.use_the_desk()),
            96..98 => ("back up", self.back_up()),
            98 => ("restore", self.restore()),
            _ => {
                self.model.is_title_private = true;
                ("make private", self.import(false, true))
            }
        };
        self.log.push(format!("{kind}: {details}"));
        kind
    }

    fn edit_at_home(&mut self) -> (&'static str, String) {
        let (key, other) = (self.any_key(), self.any_key());
        let identifier = self.any_identifier(&key);
        let person = self.model.records[&key].person();
        let mut record = self.home.remove(&key).unwrap_or(Record { person, ..Record::default() });
        record.edits += 1;
        let kind = match self.dice.u8(..12) {
            0 => return ("purge", key),
            1 => {
                record = Record { state: State::Deleted, person, ..Record::default() };
                "delete"
            }
            2 | 3 if self.home.get(&other).is_some_and(|other| other.state == State::Live) => {
                record.state = State::MergedInto(other);
                "merge at home"
            }
            4 => {
                record = Record { person: self.dice.usize(..home::COUNT), ..Record::default() };
                "reuse a number"
            }
            5 | 6 => {
                record.cancelled.remove(&identifier);
                record.valid.insert(identifier.clone());
                self.model.typed.insert((key.clone(), identifier));
                "edit"
            }
            7 => {
                record.valid.remove(&identifier);
                record.cancelled.insert(identifier);
                "edit"
            }
            8 => {
                record.valid.clear();
                "edit"
            }
            _ => {
                record.state = State::Live;
                "edit"
            }
        };
        let details = format!("{key} {record:?}");
        self.home.insert(key, record);
        (kind, details)
    }

    fn import(&mut self, complete: bool, gives_mapping: bool) -> String {
        let mut sent = self.home.clone();
        sent.retain(|_, _| complete || self.dice.bool());
        if sent.is_empty() {
            sent.insert("r0".into(), self.model.records["r0"].record.clone());
        }
        let title = if self.model.is_title_private { "'672$a' = 'private'" } else { "" };
        let lines = format!("extends = 'marc21'\n[fields]\n'678$a' = 'private'\n{title}");
        let options = import::Options {
            files: vec![self.write(
                "in.mrk",
                sent.iter().map(|(key, record)| record.to_text(key)).collect::<String>(),
            )],
            mapping: gives_mapping.then(|| self.write("own.toml", lines)),
            complete,
            ..import::Options::default()
        };
        let existing = Workspace::open(&self.folder).ok();
        let summary = import::import(&self.folder, existing, &options, &()).unwrap();
        assert_eq!(summary.rejected, 0);
        let (workspace, mut skipped) = (self.workspace(), 0);
        for (key, record) in &sent {
            // A merge is turned away if it was undone here, or if it would close a circle.
            let is_stored = workspace.catalog.summary_by_key(key).unwrap().unwrap().deleted;
            if let State::MergedInto(survivor) = &record.state
                && !is_stored
            {
                let survivor = workspace.catalog.summary_by_key(survivor).unwrap().unwrap();
                let was_retired = !self.model.records[&survivor.key].is_present();
                assert!(
                    self.model.was_in_a_merge(key)
                        || survivor.is_retired_at_home()
                        || was_retired
                        || sent.contains_key(&survivor.key)
                );
                skipped += 1;
            } else {
                self.model.import(key, record);
            }
        }
        assert_eq!(summary.skipped, skipped);
        for (key, known) in &mut self.model.records {
            known.is_absent |= complete && !sent.contains_key(key);
        }
        format!("{:?}, {skipped} skipped", sent.keys())
    }

    fn match_all(&self) -> String {
        let summary = run::match_records(
            &self.workspace(),
            &run::Options::default(),
            None,
            &AtomicBool::new(false),
            &(),
        );
        format!("{} accepted", summary.unwrap().accepted)
    }

    fn signature(&self) -> Signature {
        Signature { by: "tester".into(), note: self.model.decisions.len().to_string() }
    }

    fn remember(&mut self, key: &str, deed: Deed) {
        let (serial, person) = (self.model.decisions.len(), self.model.records[key].person());
        self.model.decisions.push(Decision {
            serial,
            key: key.into(),
            person,
            deed,
            is_undone: false,
        });
    }

    /// Takes over from the history which decisions a step has undone, after checking that it may.
    fn remember_undone(&mut self, may_undo: impl Fn(&Decision) -> bool) -> usize {
        let (workspace, mut count) = (self.workspace(), 0);
        for decision in self
            .model
            .decisions
            .iter_mut()
            .filter(|decision| !decision.is_undone && may_undo(decision))
        {
            let id = workspace.catalog.summary_by_key(&decision.key).unwrap().unwrap().id;
            let standing = workspace.catalog.standing_history(id).unwrap();
            let note = decision.serial.to_string();
            decision.is_undone =
                !standing.iter().any(|event| event.record == id && event.signature.note == note);
            count += usize::from(decision.is_undone);
        }
        count
    }

    fn live_key(&self, key: &str) -> Option<String> {
        records::live_record(&self.workspace(), key).ok().map(|record| record.key)
    }

    fn decide(&mut self) -> String {
        let named = self.any_key();
        let (identifier, accepts) = (self.any_identifier(&named), self.dice.bool());
        let choice = if accepts { Choice::Accept } else { Choice::Reject };
        let details = format!("{choice} {named} {identifier}");
        let done = was_done(decide(
            &self.workspace(),
            choice,
            &named,
            &identifier.to_string(),
            &self.signature(),
        ));
        assert_eq!(done, self.live_key(&named).is_some());
        if let Some(key) = self.live_key(&named) {
            self.remember(
                &key,
                if accepts { Deed::Accept(identifier) } else { Deed::Reject(identifier) },
            );
        }
        format!("{details} {done}")
    }

    fn undo(&mut self) -> String {
        let made = self.model.decisions.clone();
        let Some(Decision { key, deed: Deed::Accept(id) | Deed::Reject(id), .. }) =
            self.dice.choice(made)
        else {
            return String::new();
        };
        let done = was_done(decide(
            &self.workspace(),
            Choice::Undo,
            &key,
            &id.to_string(),
            &self.signature(),
        ));
        let deeds = [Deed::Accept(id.clone()), Deed::Reject(id.clone())];
        assert_eq!(
            self.remember_undone(|decision| deeds.contains(&decision.deed)),
            usize::from(done)
        );
        format!("{key} {id} {done}")
    }

    fn merge(&mut self) -> String {
        let (old, new) = (self.any_key(), self.any_key());
        let survivor = self.live_key(&new);
        if !was_done(merge::merge(&self.workspace(), &old, &new, &self.signature())) {
            return format!("{old} {new} refused");
        }
        let survivor = survivor.unwrap();
        // A merge that an import had reversed is written down as it now runs.
        let is_dormant = |decision: &Decision| {
            [&old, &survivor].contains(&&decision.key)
                && matches!(decision.deed, Deed::MergeInto(..))
        };
        self.remember_undone(is_dormant);
        let (workspace, note) = (self.workspace(), self.signature().note);
        let (serial, mut made) = (self.model.decisions.len(), Vec::new());
        for key in self.model.records.keys() {
            let record = workspace.catalog.summary_by_key(key).unwrap().unwrap();
            let event = records::standing_merge(&workspace, record.id).unwrap();
            if let Some(Act::Merge { survivor, .. }) =
                event.filter(|event| event.signature.note == note).map(|event| event.act)
            {
                made.push((key.clone(), workspace.catalog.summary(survivor).unwrap().key));
            }
        }
        assert!(made.contains(&(old.clone(), survivor)));
        for (key, survivor) in made {
            let person = self.model.records[&survivor].person();
            self.remember(&key, Deed::MergeInto(survivor, person));
            self.model.decisions.last_mut().unwrap().serial = serial;
        }
        format!("{old} {new}")
    }

    fn unmerge(&mut self) -> String {
        let key = self.any_key();
        let done = was_done(merge::unmerge(&self.workspace(), &key, &self.signature()));
        let is_its_merge = |decision: &Decision| {
            decision.key == key && matches!(decision.deed, Deed::MergeInto(..))
        };
        assert_eq!(self.remember_undone(is_its_merge), usize::from(done));
        format!("{key} {done}")
    }

    /// Opens a case, or decides the one that was opened some steps ago.
    fn use_the_desk(&mut self) -> String {
        let workspace = self.workspace();
        let Some((mut click, then)) = self.open_case.take() else {
            let queue = if self.dice.bool() { Queue::Links } else { Queue::Sample };
            let from = Some(self.dice.i64(1..7));
            let visit =
                Visit { user: String::new(), queue, filter: Filter::default(), sort: None, from };
            let desk = review::desk(&workspace, &Worklist::default(), &Leases::default(), &visit);
            let Some((_, case)) = desk.unwrap().case else {
                return String::new();
            };
            let action = if self.dice.bool() { Action::Accept } else { Action::Reject };
            let (key, ids) = (case.ours.record.key, vec![case.proposals[0].identifier.to_string()]);
            let details = format!("opens {key} {ids:?}");
            let click = Click {
                subject: if queue == Queue::Sample { Subject::SpotCheck } else { Subject::Links },
                action,
                key,
                ids,
                bases: vec![case.ours.basis],
                found: None,
                may_undo_others: false,
                signature: Signature::default(),
            };
            self.open_case = Some((click, self.model.clone()));
            return details;
        };
        click.signature = self.signature();
        let survivor = self.live_key(&click.key);
        if !was_done(review::act(&workspace, &click)) {
            return "refused".into();
        }
        let identifier = Identifier::recognise(&click.ids[0]).unwrap().unwrap();
        let deeds = [Deed::Accept(identifier.clone()), Deed::Reject(identifier)];
        let seen = |model: &Model| {
            let decided = model
                .decisions
                .iter()
                .filter(|decision| decision.key == click.key && deeds.contains(&decision.deed));
            (
                model.records[&click.key].record.clone(),
                Vec::from_iter(decided.map(|decision| decision.is_undone)),
            )
        };
        assert_eq!(seen(&self.model), seen(&then), "a stale click was applied");
        assert_eq!(survivor.as_ref(), Some(&click.key), "a click was applied to another record");
        self.remember(&click.key, deeds[usize::from(click.action == Action::Reject)].clone());
        click.action.to_string()
    }

    fn export(&mut self) -> String {
        let options =
            export::Options { changed: self.dice.bool(), ..export::Options::all(Format::Mrk) };
        let mut bytes = Vec::new();
        let summary = export::export(&self.workspace(), &options, &mut bytes, &()).unwrap();
        assert_eq!(summary.failed, 0);
        self.in_the_post.push(String::from_utf8(bytes).unwrap().replace('\r', ""));
        format!("{} written", summary.written)
    }

    fn load_at_home(&mut self) -> String {
        let Some(export) = self.in_the_post.pop() else { return String::new() };
        let loaded: Vec<_> = export
            .split("\n\n")
            .filter(|text| text.contains("=001"))
            .map(Record::from_text)
            .collect();
        let details = format!("{loaded:?}");
        self.home.extend(loaded);
        details
    }

    fn back_up(&mut self) -> String {
        let mut bytes = Vec::new();
        upkeep::backup(&self.folder, &mut bytes).unwrap();
        self.backup = Some((bytes, self.model.clone()));
        String::new()
    }

    fn restore(&mut self) -> String {
        let Some((bytes, mut model)) = self.backup.clone() else { return "nothing".into() };
        self.connection.take();
        fs::remove_dir_all(&self.folder).unwrap();
        upkeep::restore(&self.write("backup.zip", bytes), &self.folder, &()).unwrap();
        // What was first linked after the backup can no longer be told from the library's own.
        let on_the_way =
            self.in_the_post.iter().flat_map(|export| export.split("\n\n")).map(Record::from_text);
        for (key, record) in on_the_way.chain(self.home.clone()) {
            model
                .typed
                .extend(record.valid.into_iter().map(|identifier| (key.clone(), identifier)));
        }
        (self.model, self.open_case) = (model, None);
        String::new()
    }
}

/// False if it was refused. Anything else is a fault.
fn was_done<T>(outcome: linking::Result<T>) -> bool {
    assert!(
        outcome.as_ref().err().is_none_or(linking::Error::is_refusal),
        "{}",
        outcome.err().unwrap()
    );
    outcome.is_ok()
}
