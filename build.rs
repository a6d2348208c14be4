//! Fingerprints the code that derived data depends on, so that a changed program rebuilds what
//! an older one made and nobody has to remember to raise a number.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{fs, io};

const READING: &[&str] =
    &["mappings", "src/model", "src/formats", "src/mapping", "src/matching", "src/records"];
const GRAPH: &[&str] = &[
    "src/graph/address.rs",
    "src/graph/describe",
    "src/graph/glossary.rs",
    "src/graph/scheme.rs",
    "src/graph/vocabulary.rs",
    "src/graph/store",
];
const NAMES: &[&str] = &["src/model", "src/matching"];

fn main() -> io::Result<()> {
    for (name, paths) in [("READING", READING), ("GRAPH", GRAPH), ("NAMES", NAMES)] {
        let mut hasher = DefaultHasher::new();
        for path in paths {
            println!("cargo::rerun-if-changed={path}");
            feed(Path::new(path), &mut hasher)?;
        }
        println!("cargo::rustc-env=RINVIO_{name}_VERSION={:016x}", hasher.finish());
    }
    Ok(())
}

fn feed(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_dir() {
        let mut entries =
            fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        entries.sort();
        return entries.iter().try_for_each(|entry| feed(entry, hasher));
    }
    if !path.iter().any(|part| part == "tests" || part == "tests.rs") {
        fs::read(path)?.hash(hasher);
    }
    Ok(())
}
