use std::io::{Cursor, Read};

use super::*;
use crate::replay::{Replay, ok};

fn member(zip: &[u8], name: &str) -> String {
    let (mut archive, mut text) = (zip::ZipArchive::new(Cursor::new(zip)).unwrap(), String::new());
    archive.by_name(name).unwrap().read_to_string(&mut text).unwrap();
    text
}

#[test]
fn an_export_is_the_command_s_own_and_a_backup_restores() {
    let library = Library::example();
    let server = library.serve();
    let marta = manager(&library, &server);
    assert!(marta.get("/review/download").body.contains("works only on this computer"));
    let form = [("format", "mrk"), ("dialect", "marc21"), ("changed", "yes")];
    let task = location(&marta.post("/review/download", &form));
    let file = marta.get(&marta.files(&task)[0]);
    assert_eq!(
        file.body,
        library.ok(&["export", "--format", "mrk", "--dialect", "marc21", "--changed"])
    );
    assert!(
        file.header("content-disposition").starts_with("attachment; filename=\"changed-records-")
    );
    assert_eq!(file.header("cache-control"), "no-store");
    assert_eq!(marta.get(&format!("{task}/files/..%2F..%2Ftasks.db")).status, 404);
    let impossible = [("format", "mrk"), ("dialect", "unimarc"), ("profile", "muscat")];
    assert_eq!(marta.post("/review/download", &impossible).status, 400);

    let task = location(&marta.post("/review/download", &[("action", "backup")]));
    library.write("copy.zip", marta.get(&marta.files(&task)[0]).bytes);
    library.ok(&["restore", "copy.zip", "--data", "restored"]);
    assert_eq!(library.ok(&["links", "--data", "restored"]), library.ok(&["links"]));
}

#[test]
fn bibliographic_records_come_back_linked_and_go_into_the_package() {
    let library = Library::new();
    library.import(iso2709(&[&["nz", "001 a", "100 1_$aDeledda, Grazia,$d1871-1936"]]), &[]);
    let server = library.serve();
    let marta = manager(&library, &server);
    let book = iso2709(&[&[
        "na",
        "001 b",
        "100 1_$aDeledda, Grazia,$d1871-1936",
        "245 10$aCenere",
        "700 1_$aNegri, Ada",
    ]]);

    let (task, said) =
        marta.outcome(&marta.upload("/review/download/bibliographic", "libri è.mrc", &book));
    assert!(said.contains("libri è-missing.csv") && !said.contains("`"), "{said}");
    let files: Vec<String> = marta.files(&task).iter().map(|path| marta.get(path).body).collect();
    assert!(
        files[0].contains("http://localhost:7024/id/a") && files[1].contains("Negri"),
        "{files:?}"
    );

    let viaf = "/review/download/viaf";
    let first =
        marta.get(&marta.files(&location(&marta.upload(viaf, "libri.mrc", &book)))[0]).bytes;
    let manifest = member(&first, "viaf-0001/manifest.json");
    assert!(manifest.contains("\"bibliographic_records\": 1"), "{manifest}");
    let again = marta.get(&marta.files(&location(&marta.post(viaf, &[("again", "1")])))[0]).bytes;
    assert_eq!(member(&again, "viaf-0001/manifest.json"), manifest);
    assert_eq!(marta.post(viaf, &[("again", "one")]).status, 400);
    let trial = marta.files(&location(&marta.post(viaf, &[("dry_run", "yes")])));
    let manifest = member(&marta.get(&trial[0]).bytes, "viaf-0002-trial/manifest.json");
    assert!(manifest.contains("\"dry_run\": true"), "{manifest}");
    assert!(marta.get(viaf).body.contains("Package 2"));
}

#[test]
fn a_source_is_described_then_fetched_then_matched() {
    let ror = r#"{"id": "https://ror.org/04jr1s763", "type": "organization", "label": "Studio di Valdarno"}"#;
    let replay = Replay::start(move |_| ok(ror));
    let library = replay.library("");
    let settings = text(&library.read("rinvio-data/rinvio.toml"));
    let mirror = format!("[tasks.mirrors]\nror = \"{}/ror.json\"\n", replay.address);
    library.write("rinvio-data/rinvio.toml", settings + &mirror);
    library.import("id,type,name\ns,organization,Studio di Valdarno\n", &[]);
    let server = library.serve();
    let marta = manager(&library, &server);

    let plan = words(&marta.get("/review/match/fetch?origin=ror&name=bodies&step=plan").body);
    for part in ["60 MB to download", "of disk free", "Licence: CC0", &replay.address] {
        assert!(plan.contains(part), "{part}: {plan}");
    }
    assert!(replay.requests("").is_empty());
    let fetch = |name| marta.post("/review/match/fetch", &[("origin", "ror"), ("name", name)]);
    assert_eq!(fetch("../x").status, 400);
    let (_, said) = marta.outcome(&fetch("bodies"));
    assert!(said.contains("Done marta"), "{said}");

    let offered = words(&marta.settled("/review/match"));
    assert!(
        offered.contains("bodies Entities: 1 · ROR less than a minute for 1 record"),
        "{offered}"
    );
    let (_, said) = marta.outcome(&marta.post("/review/match", &[("against", "bodies")]));
    assert!(said.contains("Matched 1:"), "{said}");
    assert!(words(&marta.settled("/review/match")).contains("ROR Nothing left to look for"));
}

#[test]
fn a_match_needs_a_source_and_a_service_needs_a_contact() {
    let replay = Replay::start(|_| ok(""));
    let library = replay.library("");
    let settings = text(&library.read("rinvio-data/rinvio.toml"));
    library.write("rinvio-data/rinvio.toml", settings.replace("desk@example.org", ""));
    library.import("id,name\na,Ada Negri\n", &[]);
    let server = library.serve();
    let marta = manager(&library, &server);
    for (against, reason) in
        [("", "at least one"), ("live:viaf", "in the settings"), ("other", "no target")]
    {
        let reply = marta.post("/review/match", &[("against", against)]);
        assert_eq!(reply.status, 400);
        assert!(between(&reply.body, "data-refusal>", "<").contains(reason), "{reason}");
    }
    assert!(marta.get("/review/tasks").body.contains("There are no tasks"));
    assert!(replay.requests("").is_empty());
}
