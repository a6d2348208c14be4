//! The package for VIAF: authority records, the bibliographic records that cite them, a manifest.
//!
//! Each package is kept in `contributions/`, so that it can be had again exactly as it was.

mod manifest;
mod readiness;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

pub use manifest::Manifest;
use manifest::PackageFile;
use readiness::Readiness;

use super::error::{Error, Result};
use crate::catalog::RecordSummary;
use crate::formats::{self, Charset, Record, iso2709, marcxml};
use crate::indexes::Indexes;
use crate::linking::{duplicates, link_bib};
use crate::mapping::{self, Dialect, Profile, citations};
use crate::messages::message;
use crate::model::RecordId;
use crate::model::{Entity, Origin, RecordInfo, Reference, Scheme, Time};
use crate::progress::Progress;
use crate::publish::export::Format;
use crate::records::{self, CHUNK, MappedRecord};
use crate::workspace::users::hex;
use crate::workspace::{self, Workspace, read_text, refuse_own_file};

const MANIFEST: &str = "manifest.json";

pub struct Options {
    pub bibliographic: Vec<PathBuf>,
    pub full: bool,
    /// The package is neither kept nor counted as sent.
    pub dry_run: bool,
    pub dialect: Option<Dialect>,
    pub format: Option<Format>,
    /// Of the readiness report.
    pub language: crate::messages::Language,
}

/// A file of records that counts and digests what it is given.
struct PackageFileWriter {
    out: BufWriter<File>,
    digest: ring::digest::Context,
    is_xml: bool,
    about: PackageFile,
}

impl PackageFileWriter {
    fn new(folder: &Path, stem: &str, is_xml: bool) -> io::Result<Self> {
        let name = format!("{stem}.{}", if is_xml { "xml" } else { "mrc" });
        let (out, digest) = (
            BufWriter::new(File::create(folder.join(&name))?),
            ring::digest::Context::new(&ring::digest::SHA256),
        );
        let mut writer = Self {
            out,
            digest,
            is_xml,
            about: PackageFile { name, records: 0, bytes: 0, sha256: String::new() },
        };
        writer.append(if is_xml { marcxml::OPENING } else { "" }.as_bytes()).map(|()| writer)
    }

    fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.digest.update(bytes);
        self.about.bytes += bytes.len() as u64;
        self.out.write_all(bytes)
    }

    /// The inner error is why the record does not fit the format.
    fn add(&mut self, record: &Record) -> io::Result<std::result::Result<(), formats::Error>> {
        match if self.is_xml {
            marcxml::write(record).map(String::into_bytes)
        } else {
            iso2709::write(record, Charset::UTF8)
        } {
            Ok(bytes) => self.append(&bytes).inspect(|()| self.about.records += 1).map(Ok),
            Err(cause) => Ok(Err(cause)),
        }
    }

    fn finish(mut self) -> io::Result<PackageFile> {
        self.append(if self.is_xml { marcxml::CLOSING } else { "" }.as_bytes())?;
        self.out.into_inner()?.sync_all()?;
        Ok(PackageFile { sha256: hex(self.digest.finish().as_ref()), ..self.about })
    }
}

fn require_empty(to: &Path) -> Result<()> {
    refuse_own_file(to)?;
    if fs::read_dir(to).is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(Error::FolderInUse { folder: to.to_owned() });
    }
    Ok(())
}

fn package_folder(workspace: &Workspace, number: u64) -> PathBuf {
    workspace.folder.join("contributions").join(format!("{number:04}"))
}

/// The number of the last package that counts as sent, or 0.
pub fn last_package(workspace: &Workspace) -> Result<u64> {
    let number = workspace.catalog.meta("last_package")?;
    Ok(number.and_then(|number| number.parse().ok()).unwrap_or(0))
}

/// The manifest in this folder, if its package went on to count as sent.
pub fn sent_package(workspace: &Workspace, folder: &Path) -> Result<Option<Manifest>> {
    let text = read_text(&folder.join(MANIFEST)).unwrap_or_default();
    let Ok(manifest) = serde_json::from_str::<Manifest>(&text) else { return Ok(None) };
    let kept = read_text(&package_folder(workspace, manifest.package).join(MANIFEST));
    let is_sent =
        manifest.package <= last_package(workspace)? && kept.is_ok_and(|kept| kept == text);
    Ok(is_sent.then_some(manifest))
}

/// Copies a package that was made before.
pub fn copy_package(workspace: &Workspace, number: u64, to: &Path) -> Result<Manifest> {
    let folder = package_folder(workspace, number);
    if !folder.is_dir() {
        return Err(Error::UnknownPackage { number });
    }
    copy_folder(&folder, to)
}

fn copy_folder(folder: &Path, to: &Path) -> Result<Manifest> {
    require_empty(to)?;
    let entries = fs::read_dir(folder).map_err(workspace::Error::in_file(folder))?;
    fs::create_dir_all(to).map_err(workspace::Error::in_file(to))?;
    for entry in entries {
        let entry = entry.map_err(workspace::Error::in_file(folder))?;
        fs::copy(entry.path(), to.join(entry.file_name()))
            .map_err(workspace::Error::in_file(to))?;
    }
    let manifest = folder.join(MANIFEST);
    Ok(serde_json::from_str(&read_text(&manifest)?)
        .map_err(workspace::Error::in_file(&manifest))?)
}

pub fn contribute(
    workspace: &Workspace,
    options: &Options,
    to: &Path,
    progress: &dyn Progress,
) -> Result<Manifest> {
    let settings = &workspace.settings.contribute;
    let dialect = options.dialect.map_or_else(|| settings.dialect.parse(), Ok)?;
    let format = options.format.map_or_else(|| settings.format.parse(), Ok)?;
    if !matches!(
        (dialect, format),
        (Dialect::Marc21 | Dialect::Unimarc, Format::Iso2709 | Format::MarcXml)
    ) {
        return Err(Error::NotForViaf);
    }
    require_empty(to)?;
    if workspace.settings.agency.is_empty() {
        progress.warn(message!("package-no-agency"));
    }
    let _turn = workspace.take_turn("contribute")?;
    fs::create_dir_all(to).map_err(workspace::Error::in_file(to))?;
    let package = last_package(workspace)? + 1;
    let trial = options.dry_run.then(tempfile::tempdir).transpose();
    let trial = trial.map_err(workspace::Error::in_file(&std::env::temp_dir()))?;
    let folder = match &trial {
        Some(trial) => trial.path().to_owned(),
        None => package_folder(workspace, package),
    };
    // What an interrupted run left was never counted as sent.
    drop(fs::remove_dir_all(&folder));
    fs::create_dir_all(&folder).map_err(workspace::Error::in_file(&folder))?;
    let manifest = Manifest {
        package,
        full: options.full || package == 1,
        dry_run: options.dry_run,
        created: Time::now().iso(),
        agency: workspace.settings.agency.clone(),
        dialect: dialect.to_string(),
        ..Manifest::default()
    };
    let mut packer = Packer {
        workspace,
        progress,
        folder: &folder,
        dialect,
        is_xml: format == Format::MarcXml,
        manifest,
    };
    if !options.bibliographic.is_empty() {
        packer.pack_bibliographic(&options.bibliographic)?;
    }
    let twins =
        duplicates::duplicates(workspace, &Indexes::current(workspace, progress)?, progress)?;
    let mut readiness = Readiness::new(twins, options.language);
    let sent = workspace.catalog.read(|| packer.pack_authorities(&mut readiness))?;
    packer.manifest.not_ready = readiness
        .write(&folder, &workspace.settings.title)
        .map_err(workspace::Error::in_file(&folder))?;
    let path = folder.join(MANIFEST);
    let text =
        serde_json::to_vec_pretty(&packer.manifest).map_err(workspace::Error::in_file(&path))?;
    fs::write(&path, text).map_err(workspace::Error::in_file(&path))?;
    let manifest = copy_folder(&folder, to)?;
    if options.dry_run {
        return Ok(manifest);
    }
    workspace.catalog.write(|| {
        sent.into_iter()
            .try_for_each(|(record, digest)| workspace.catalog.note_contributed(record, digest))?;
        workspace.catalog.set_meta("last_package", &package.to_string())
    })?;
    Ok(manifest)
}

struct Packer<'a> {
    workspace: &'a Workspace,
    progress: &'a dyn Progress,
    folder: &'a Path,
    dialect: Dialect,
    is_xml: bool,
    manifest: Manifest,
}

impl Packer<'_> {
    /// A file for each dialect, since bibliographic records are not converted.
    fn pack_bibliographic(&mut self, files: &[PathBuf]) -> Result<()> {
        let mut writers: [Option<PackageFileWriter>; 2] = [None, None];
        let (summary, _) =
            link_bib::link_each(self.workspace, files, None, self.progress, &mut |_, linked| {
                let Some((mut record, dialect)) = linked.record else {
                    return Ok(());
                };
                citations::keep_public_fields(&mut record, dialect);
                if dialect == Dialect::Marc21 {
                    mapping::declare_unicode(&mut record, dialect);
                }
                let writer = match &mut writers[usize::from(dialect == Dialect::Unimarc)] {
                    Some(writer) => writer,
                    none => none.insert(
                        PackageFileWriter::new(
                            self.folder,
                            &format!("bibliographic-{dialect}"),
                            self.is_xml,
                        )
                        .map_err(workspace::Error::in_file(self.folder))?,
                    ),
                };
                if let Err(cause) =
                    writer.add(&record).map_err(workspace::Error::in_file(self.folder))?
                {
                    let key = record.control("001").unwrap_or_default();
                    self.progress.tell(message!("not-sent", key, cause));
                    self.manifest.failed += 1;
                }
                Ok(())
            })?;
        self.manifest.failed += summary.failed;
        for writer in writers.into_iter().flatten() {
            self.manifest.bibliographic_records += writer.about.records;
            self.manifest
                .files
                .push(writer.finish().map_err(workspace::Error::in_file(self.folder))?);
        }
        Ok(())
    }

    /// Returns each record sent with its digest, or with none if it was sent as deleted.
    fn pack_authorities(
        &mut self,
        readiness: &mut Readiness,
    ) -> Result<Vec<(RecordId, Option<i64>)>> {
        let (workspace, mut sent) = (self.workspace, Vec::new());
        let mut writer = PackageFileWriter::new(self.folder, "authorities", self.is_xml)
            .map_err(workspace::Error::in_file(self.folder))?;
        let ids = workspace.catalog.record_ids()?;
        self.progress.stage(message!("stage-packing"), ids.len() as u64);
        for ids in ids.chunks(CHUNK) {
            for mapped in records::load_all(workspace, ids)? {
                let (stored, mappings) = (mapped.summary().clone(), mapped.mappings.clone());
                let (is_wanted, before) =
                    (self.is_wanted(&mapped), workspace.catalog.contributed_digest(stored.id)?);
                if !is_wanted && before.is_none() {
                    continue;
                }
                if let Some(cause) = &mapped.unreadable
                    && is_wanted
                {
                    self.progress.tell(message!("not-sent", key = stored.key, cause));
                    self.manifest.failed += 1;
                    continue;
                }
                let entity = self.as_sent(mapped, is_wanted)?;
                if is_wanted {
                    readiness.consider(&entity);
                }
                let record = mapping::to_record(
                    mappings.of(self.dialect),
                    Profile::Standard,
                    &entity,
                    "",
                    stored.imported_at,
                );
                let digest = is_wanted.then(|| {
                    xxhash_rust::xxh3::xxh3_64(crate::formats::marcmaker::write(&record).as_bytes())
                        .cast_signed()
                });
                if digest == before && !self.manifest.full {
                    continue;
                }
                match writer.add(&record).map_err(workspace::Error::in_file(self.folder))? {
                    Ok(()) => sent.push((stored.id, digest)),
                    Err(cause) => {
                        self.progress.tell(message!("not-sent", key = stored.key, cause));
                        self.manifest.failed += 1;
                    }
                }
            }
            self.progress.advance(ids.len() as u64);
        }
        self.manifest.records = writer.about.records;
        self.manifest.deleted = sent.iter().filter(|(_, digest)| digest.is_none()).count() as u64;
        self.manifest
            .files
            .insert(0, writer.finish().map_err(workspace::Error::in_file(self.folder))?);
        Ok(sent)
    }

    fn is_wanted(&self, mapped: &MappedRecord) -> bool {
        let (settings, record) = (&self.workspace.settings.contribute, &mapped.entity.record);
        let is_from_sbn =
            record.own_identifier.as_ref().is_some_and(|own| own.scheme == Scheme::Iccu);
        mapped.summary().is_live()
            && settings.kinds.contains(&mapped.entity.kind)
            && (!is_from_sbn || record.level.unwrap_or(0) >= settings.lowest_level)
    }

    /// Public data only, under the key, which never changes and which no other record has.
    fn as_sent(&self, mapped: MappedRecord, is_wanted: bool) -> Result<Entity> {
        let (workspace, stored) = (self.workspace, mapped.summary().clone());
        let citations = records::citations(workspace, &stored, &mapped.entity)?;
        let description = records::describe(workspace, mapped, &mut |_| {})?;
        let mut entity = description.entity;
        entity.redirect_names(&Vec::from_iter(citations.into_iter().map(|cited| cited.redirect)));
        let agency = &workspace.settings.agency;
        let linked = description
            .links
            .iter()
            .filter(|link| link.origin() != Origin::Record)
            .map(|link| link.time.iso())
            .max();
        let by_key = |key: String| Reference { numbers: vec![key], ..Reference::default() };
        let mut merged = workspace.catalog.with_merged(stored.id)?;
        merged.retain(|&id| id != stored.id && is_wanted);
        entity.record = RecordInfo {
            number: stored.key,
            agencies: if agency.is_empty() { entity.record.agencies } else { vec![agency.clone()] },
            modified: if is_wanted {
                entity.record.modified.max(linked)
            } else {
                Some(Time::now().iso())
            },
            deleted: !is_wanted,
            successors: description
                .successors
                .into_iter()
                .flatten()
                .map(|other| by_key(other.key))
                .collect(),
            former_numbers: merged
                .into_iter()
                .map(|id| Ok(workspace.catalog.summary(id)?.key))
                .collect::<Result<_>>()?,
            ..entity.record
        };
        // Each reference gets the key of its record, or else no number at all.
        for relation in &mut entity.relations {
            let stored = workspace.catalog.summary(stored.id)?;
            relation.to.numbers = records::resolve(workspace, &stored, &relation.to)?
                .filter(RecordSummary::is_live)
                .map(|other| other.key)
                .into_iter()
                .collect();
        }
        Ok(entity)
    }
}
