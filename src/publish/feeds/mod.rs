//! What harvesters fetch: the dataset's description, dumps, lists of links, changes and sitemaps.

mod beacon;
mod changes;
mod link_lists;

use std::fs;
use std::io::{BufWriter, Write};
use std::path::PathBuf;

pub use changes::change_feed;
pub use link_lists::{LinkList, Summary, write_link_list};

use crate::graph::{self, Dataset, Syntax};
use crate::indexes::Indexes;
use crate::publish::{Result, export};
use crate::search;
use crate::workspace::{Error, Workspace};

/// The most that the sitemap protocol allows in one file.
const SITEMAP_PAGE: i64 = 50_000;

pub fn dataset_description(
    workspace: &Workspace,
    indexes: &Indexes,
    syntax: Syntax,
) -> Result<Vec<u8>> {
    let (settings, overview) = (&workspace.settings, search::overview(indexes)?);
    let dataset = Dataset {
        title: &settings.title,
        publisher: &settings.publisher,
        license: &settings.license,
        modified: workspace.catalog.last_change_time()?,
        triples: indexes.triple_count()?,
        entities: overview.entities,
        example: workspace.catalog.first_live(1)?.pop().map(|record| record.key),
        links: overview.coverage,
    };
    Ok(graph::write_document(syntax, &settings.base_uri, dataset.triples(&settings.base_uri))
        .map_err(Error::output)?)
}

pub fn dump_file(workspace: &Workspace) -> Result<PathBuf> {
    kept_file(workspace, "dump.nt.gz", |out| {
        let mut packed =
            BufWriter::new(flate2::write::GzEncoder::new(out, flate2::Compression::fast()));
        export::export(
            workspace,
            &export::Options::all(export::Format::NTriples),
            &mut packed,
            &(),
        )?;
        packed.into_inner().map_err(Error::output)?.finish().map_err(Error::output)?;
        Ok(())
    })
}

pub fn link_file(workspace: &Workspace, list: &LinkList) -> Result<PathBuf> {
    kept_file(workspace, &list.file_name(), |out| write_link_list(workspace, list, out).map(drop))
}

/// A file that is written again only once the catalog, the settings or the program have changed.
fn kept_file(
    workspace: &Workspace,
    name: &str,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<PathBuf> {
    let _turn = workspace.take_turn(name)?;
    let folder = workspace.folder.join("index").join("downloads");
    let (path, stamp_path) = (folder.join(name), folder.join(format!("{name}.stamp")));
    let versions = [env!("RINVIO_READING_VERSION"), env!("RINVIO_GRAPH_VERSION")];
    let stamp = format!(
        "{:?} {} {versions:?} {:?}",
        workspace.catalog.meta("identity")?,
        crate::indexes::stamp(workspace, "", workspace.catalog.last_change()?)?,
        workspace.settings
    );
    if !path.exists() || fs::read_to_string(&stamp_path).ok() != Some(stamp.clone()) {
        fs::create_dir_all(&folder).map_err(Error::in_file(&folder))?;
        let draft = tempfile::NamedTempFile::new_in(&folder).map_err(Error::in_file(&folder))?;
        let mut draft = BufWriter::new(draft);
        write(&mut draft)?;
        let draft = draft.into_inner().map_err(Error::in_file(&path))?;
        draft.persist(&path).map_err(Error::in_file(&path))?;
        fs::write(&stamp_path, stamp).map_err(Error::in_file(&stamp_path))?;
    }
    Ok(path)
}

/// One page of addresses or, with no page, the list of pages if there are several.
pub fn sitemap(workspace: &Workspace, page: Option<i64>) -> Result<Option<String>> {
    let base = quick_xml::escape::escape(workspace.settings.base_uri.as_str());
    let pages = workspace.catalog.last_record()? / SITEMAP_PAGE + 1;
    let (root, lines): (&str, String) = match page {
        Some(page) if !(0..pages).contains(&page) => return Ok(None),
        None if pages > 1 => {
            let line =
                |page| format!("<sitemap><loc>{base}/sitemap.xml?page={page}</loc></sitemap>\n");
            ("sitemapindex", (0..pages).map(line).collect())
        }
        _ => {
            let first = page.unwrap_or(0) * SITEMAP_PAGE;
            let keys = workspace.catalog.live_keys(first..first + SITEMAP_PAGE)?;
            (
                "urlset",
                keys.iter()
                    .map(|key| format!("<url><loc>{base}/doc/{key}</loc></url>\n"))
                    .collect(),
            )
        }
    };
    Ok(Some(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<{root} xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n{lines}</{root}>\n"
    )))
}
