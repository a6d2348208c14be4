//! Tasks that take long: a match against a loopback service, at a pace that never lets it end.

use std::fs::File;

use super::*;
use crate::live::{many, sru};
use crate::replay::Replay;

const ENDLESS: &str = "per_minute = 0.01";

fn slow_service(limits: &str) -> (Replay, Library) {
    let replay = Replay::start(|_| sru(&[]));
    let library = replay.library(limits);
    library.import(many(4), &[]);
    (replay, library)
}

fn start_match(visitor: &Visitor<'_>, replay: &Replay) -> String {
    let task = location(&visitor.post("/review/match", &[("against", "live:viaf")]));
    eventually("asked", || replay.requests("viaf").pop());
    task
}

#[test]
fn a_match_holds_up_no_backup_and_can_be_stopped_and_resumed() {
    let (replay, library) = slow_service(ENDLESS);
    let server = library.serve();
    let marta = manager(&library, &server);
    let task = start_match(&marta, &replay);
    marta.await_words(&task, "Asking viaf");

    let (_, said) = marta.outcome(&marta.post("/review/download", &[("action", "backup")]));
    assert!(said.contains("Wrote rinvio-backup"), "{said}");
    let queued = location(&marta.post("/review/match", &[("action", "duplicates")]));
    marta.await_words(&queued, "It starts after: Match against VIAF");

    let (_, said) = marta.outcome(&marta.post(&task, &[("action", "stop")]));
    assert!(said.contains("Stopped") && said.contains("Resume"), "{said}");
    marta.await_words(&queued, "Pairs of likely duplicates: 0");

    replay.configure(&library, "");
    let (_, said) = marta.outcome(&marta.post(&task, &[("action", "resume")]));
    assert!(said.contains("Done marta") && said.contains("Next: review"), "{said}");
    assert_eq!(library.json(&["match", "--against", "viaf"])["already_matched"], 4);
}

#[test]
fn what_was_running_or_waiting_goes_on_after_the_server_is_killed() {
    let (replay, library) = slow_service(ENDLESS);
    let server = library.serve();
    let marta = manager(&library, &server);
    let (preview, _) =
        marta.outcome(&marta.upload("/review/import", "a.csv", "id,name\nx,Ada Negri\n"));
    let task = start_match(&marta, &replay);
    let import = location(&marta.post(&preview, &[("action", "import")]));
    let cookie = marta.cookie;

    drop(server);
    // The task's process holds this lock for as long as it lives.
    let turn = File::open(library.path("rinvio-data/tasks/writing.lock")).unwrap();
    eventually("ended", || turn.try_lock().ok());
    drop(turn);
    assert_eq!(library.json(&["status"])["entities"], 4);

    replay.configure(&library, "");
    let server = library.serve();
    let marta = Visitor { server: &server, cookie };
    assert!(words(&marta.settled(&task)).contains("Done marta"));
    assert!(words(&marta.settled(&import)).contains("1 created"));
    assert!(words(&marta.settled("/review/check")).contains("5 records checked"));
    library.ok(&["verify"]);
}

#[test]
fn of_two_servers_one_runs_a_task_and_the_other_takes_it_over() {
    let (replay, library) = slow_service(ENDLESS);
    let first = library.serve();
    let marta = manager(&library, &first);
    let task = start_match(&marta, &replay);
    let second = library.serve_with(&[], "second.log");
    let marta = Visitor { server: &second, cookie: marta.cookie };

    // A process that started now would read this pace, and end.
    replay.configure(&library, "");
    marta.outcome(&marta.post("/review/download", &[("action", "backup")]));
    assert!(words(&marta.get(&task).body).contains("Running"));
    assert_eq!(replay.requests("viaf").len(), 1);

    assert!(first.stop().success());
    assert!(words(&marta.settled(&task)).contains("Done marta"));
}

#[test]
fn a_spent_budget_puts_a_match_off_and_frees_the_way() {
    let (replay, library) = slow_service("per_day = 2");
    let server = library.serve();
    let marta = manager(&library, &server);
    let task = start_match(&marta, &replay);
    marta.await_words(&task, "The task goes on by itself");
    let (_, said) = marta.outcome(&marta.post("/review/match", &[("action", "duplicates")]));
    assert!(said.contains("Done marta"), "{said}");
    assert!(words(&marta.get(&task).body).contains("Waiting"));
}

#[test]
fn a_task_that_is_killed_to_stop_it_starts_again_when_resumed() {
    let library = Library::example();
    let turn = File::create(library.path("rinvio-data/index/target-extra.lock")).unwrap();
    turn.lock().unwrap();
    let server = library.serve();
    let marta = manager(&library, &server);
    let task =
        location(&marta.upload("/review/match/file", "Extra.csv", "id,name\nQ1,Ada Negri\n"));
    marta.await_words(&task, "Running");
    assert_eq!(location(&marta.post(&task, &[("action", "forget")])), task);
    assert!(marta.outcome(&marta.post(&task, &[("action", "stop")])).1.contains("Stopped"));
    drop(turn);
    assert!(!library.ok(&["targets", "list"]).contains("extra"));
    marta.outcome(&marta.post(&task, &[("action", "resume")]));
    assert!(library.ok(&["targets", "list"]).contains("extra"));
}
