//! Zip archives and XLSX workbooks, as the files or sheets within them. Nothing is unpacked to disk.

use std::fs::File;
use std::io::{self, BufWriter, Cursor, Read, Write};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};

use zip::ZipArchive;

use super::FileError;
use super::table::workbook;

pub struct Member {
    pub name: String,
    /// A workbook may have sheets of notes beside the one that is meant.
    pub sheet: Option<Sheet>,
    /// Reads from the archive's file, so one member must be finished before the next is opened.
    pub open: Box<dyn FnOnce() -> Box<dyn Read + Send> + Send>,
}

#[derive(Clone, Debug)]
pub struct Sheet {
    pub name: String,
    /// The hidden sheets of its workbook, which are never read.
    pub hidden_beside: Vec<String>,
}

pub fn is_zip(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04")
}

/// What operating systems leave in folders and archives.
pub fn is_hidden(name: &str) -> bool {
    let is_litter =
        |step: &str| step.starts_with("~$") || ["__MACOSX", "Thumbs.db"].contains(&step);
    name.split('/')
        .any(|step| (step.starts_with('.') && !matches!(step, "." | "..")) || is_litter(step))
}

pub fn members(file: File) -> io::Result<Vec<Member>> {
    let mut archive = ZipArchive::new(file)?;
    let mut names: Vec<String> =
        archive.file_names().filter_map(|name| Some(name.ok()?.into_owned())).collect();
    if names.iter().any(|name| name == "xl/workbook.xml") {
        workbook::check_size(&mut archive)?;
        let book = workbook::open(archive.into_inner())?;
        let (visible, hidden) = workbook::sheet_names(&book);
        let mut sheets = sharing(visible, book, workbook::sheet_as_csv);
        for member in &mut sheets {
            member.sheet = Some(Sheet { name: member.name.clone(), hidden_beside: hidden.clone() });
        }
        return Ok(sheets);
    }
    if names.iter().any(|name| name == "mimetype") {
        return Err(io::Error::other(FileError::OpenDocument));
    }
    names.retain(|name| !name.ends_with('/') && !is_hidden(name));
    names.sort();
    Ok(sharing(names, archive, |archive, name, out| {
        io::copy(&mut archive.by_name(name)?, out).map(drop)
    }))
}

fn sharing<T: Send + 'static>(
    names: Vec<String>,
    whole: T,
    write: fn(&mut T, &str, &mut dyn Write) -> io::Result<()>,
) -> Vec<Member> {
    let whole = Arc::new(Mutex::new(whole));
    let member = |name: String| {
        let (whole, own) = (Arc::clone(&whole), name.clone());
        let write = move |out: &mut dyn Write| {
            write(&mut whole.lock().unwrap_or_else(PoisonError::into_inner), &own, out)
        };
        Member { name, sheet: None, open: Box::new(|| piped(write)) }
    };
    names.into_iter().map(member).collect()
}

type Chunk = io::Result<Vec<u8>>;

struct Sending(SyncSender<Chunk>);

struct Receiving(Receiver<Chunk>, Cursor<Vec<u8>>);

/// What another thread writes, and then its error if it has one.
fn piped(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()> + Send + 'static,
) -> Box<dyn Read + Send> {
    let (sender, chunks) = sync_channel(4);
    std::thread::spawn(move || {
        let mut out = BufWriter::with_capacity(1 << 16, Sending(sender.clone()));
        let written = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| write(&mut out)));
        let written = written.unwrap_or_else(|_| Err(io::Error::other(FileError::Damaged)));
        if let Err(failure) = out.flush().and(written) {
            drop(sender.send(Err(failure)));
        }
    });
    Box::new(Receiving(chunks, Cursor::default()))
}

impl Write for Sending {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0
            .send(Ok(bytes.to_vec()))
            .map(|()| bytes.len())
            .map_err(|_| io::ErrorKind::BrokenPipe.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Read for Receiving {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.1.read(buffer)? {
                0 if !buffer.is_empty()
                    && let Ok(chunk) = self.0.recv() =>
                {
                    self.1 = Cursor::new(chunk?)
                }
                read => return Ok(read),
            }
        }
    }
}
