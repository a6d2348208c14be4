//! The order of the folders, read from the `use` lines and paths in the source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex::Regex;

/// Each folder may use those beside it, and whatever they may. `docs/architecture.md` says why.
const MAY_USE: [(&str, &str); 24] = [
    ("model", ""),
    ("formats", ""),
    ("mapping", "model formats"),
    ("matching", "model"),
    ("catalog", "model"),
    ("graph", "model"),
    ("messages", "mapping"),
    ("progress", "messages"),
    ("http", "progress"),
    ("sources", "http mapping"),
    ("connectors", "http formats"),
    ("workspace", "matching catalog graph sources connectors"),
    ("records", "workspace"),
    ("indexes", "records"),
    ("search", "indexes"),
    ("ingest", "indexes"),
    ("targets", "ingest"),
    ("linking", "targets"),
    ("reconcile", "search targets"),
    ("publish", "linking search"),
    ("upkeep", "targets"),
    ("tasks", "publish upkeep"),
    ("web", "reconcile tasks"),
    ("cli", "web"),
];

type Graph = BTreeMap<String, BTreeSet<String>>;

/// Each module's code without its tests and comments, by a path such as `graph::store::terms`.
fn modules(folder: &Path, prefix: &str, found: &mut BTreeMap<String, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if ["tests", "simulation"].contains(&name) {
            continue;
        }
        if path.is_dir() {
            modules(&path, &format!("{prefix}{name}::"), found);
        } else if path.extension().unwrap() == "rs" && !prefix.is_empty() {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
            let module = format!("{prefix}{name}").replace("::mod", "");
            found.insert(module, lines.collect::<Vec<_>>().join("\n"));
        }
    }
}

/// Spells out `a::{b, c::{d, e}}`.
fn spelt_out(tree: &str) -> Vec<String> {
    let Some(close) = tree.find('}') else {
        return vec![tree.trim_end_matches("::self").to_owned()];
    };
    let open = tree[..close].rfind('{').unwrap();
    let start = tree[..open].rfind([',', '{']).map_or(0, |at| at + 1);
    let items = tree[open + 1..close].split(',').filter(|item| !item.is_empty());
    let flat: Vec<String> = items.map(|item| format!("{}{item}", &tree[start..open])).collect();
    if start == 0 {
        return flat.iter().flat_map(|path| spelt_out(path)).collect();
    }
    spelt_out(&format!("{}{}{}", &tree[..start], flat.join(","), &tree[close + 1..]))
}

/// The paths that a module names, each from the crate's root.
fn paths(module: &str, code: &str) -> Vec<String> {
    let used = Regex::new(r"(?m)^ *(?:pub\S* )?use ([^;]+);").unwrap();
    let inline = Regex::new(r"\b(?:crate|super)(?:::\w+)+").unwrap();
    let renamed = Regex::new(r" as \w+|\s").unwrap();
    let mut named: Vec<String> = used
        .captures_iter(code)
        .flat_map(|tree| spelt_out(&renamed.replace_all(&tree[1], "")))
        .collect();
    named.extend(inline.find_iter(code).map(|path| path.as_str().to_owned()));
    let absolute = |path: String| {
        let (mut base, mut rest) = (module, path.as_str());
        while let Some(shorter) = rest.strip_prefix("super::") {
            (base, rest) = (base.rsplit_once("::").unwrap_or_default().0, shorter);
        }
        rest.strip_prefix("crate::").map_or_else(|| format!("{base}::{rest}"), String::from)
    };
    named.into_iter().map(absolute).collect()
}

/// Which module uses which. A name that a folder re-exports counts for the file that defines it.
fn uses() -> Graph {
    let mut code = BTreeMap::new();
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut code);
    let named: BTreeMap<&String, Vec<String>> =
        code.iter().map(|(module, code)| (module, paths(module, code))).collect();
    let owner = |path: &str| {
        let owners =
            code.keys().filter(|module| format!("{path}::").starts_with(&format!("{module}::")));
        owners.max_by_key(|module| module.len())
    };
    let defined_in = |path: &String| {
        let module = owner(path)?;
        let name = path[module.len()..].split("::").nth(1).unwrap_or("self");
        let is_export = |other: &&String| {
            other.starts_with(module.as_str()) && other.ends_with(&format!("::{name}"))
        };
        Some(
            named[module]
                .iter()
                .find(is_export)
                .and_then(|export| owner(export))
                .unwrap_or(module)
                .clone(),
        )
    };
    named
        .iter()
        .map(|(module, paths)| ((*module).clone(), paths.iter().filter_map(defined_in).collect()))
        .collect()
}

fn reachable(graph: &Graph, start: &str) -> BTreeSet<String> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(next) = pending.pop() {
        pending.extend(
            graph
                .get(next)
                .into_iter()
                .flatten()
                .filter(|&to| found.insert(to.clone()))
                .map(String::as_str),
        );
    }
    found
}

#[test]
fn a_folder_uses_only_those_below_it() {
    let order: Graph = MAY_USE
        .iter()
        .map(|(folder, lower)| {
            (folder.to_string(), lower.split_whitespace().map(String::from).collect())
        })
        .collect();
    let folder = |module: &str| module.split("::").next().unwrap().to_owned();
    let uses = uses();
    assert!(uses["records::links"].contains("model::link"));
    for (module, used) in &uses {
        assert!(order.contains_key(&folder(module)), "{module} has no place in the order");
        let allowed = reachable(&order, &folder(module));
        for other in used.iter().filter(|other| folder(other) != folder(module)) {
            assert!(allowed.contains(&folder(other)), "{module} may not use {other}");
        }
    }
}

/// Among the files and folders that lie side by side. Each may use what its own `mod.rs` defines.
#[test]
fn no_files_use_each_other_in_a_circle() {
    let mut neighbours = Graph::new();
    for (module, used) in uses() {
        for other in used {
            let [ours, theirs] = [&module, &other].map(|path| path.split("::").collect::<Vec<_>>());
            if let Some(at) = ours.iter().zip(&theirs).position(|(a, b)| a != b) {
                neighbours
                    .entry(ours[..=at].join("::"))
                    .or_default()
                    .insert(theirs[..=at].join("::"));
            }
        }
    }
    let in_circles: Vec<_> = neighbours
        .iter()
        .filter(|(module, _)| reachable(&neighbours, module).contains(*module))
        .collect();
    assert!(in_circles.is_empty(), "{in_circles:#?}");
}
