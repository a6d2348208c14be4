use super::*;

fn act(manager: &Visitor<'_>, action: &str, name: &str, role: &str) -> Reply {
    manager.post("/review/team", &[("action", action), ("name", name), ("role", role)])
}

fn shown_link(reply: &Reply) -> String {
    between(&reply.body, "id=\"link\" readonly autofocus value=\"", "\"")
}

#[test]
fn a_person_is_added_promoted_given_a_new_link_and_removed() {
    let library = with_one_record();
    // Nothing answers there yet, so a link must not lead there.
    library.ok(&["init", "--base-uri", "https://example.org/autori", "--force"]);
    let server = library.serve();
    let marta = Visitor::added(&library, &server, "marta", "manager");
    let name = "Nicolò <b> & C.";

    let link = shown_link(&act(&marta, "add", name, "reviewer"));
    let colleague = Visitor::by_link(&server, &link);
    assert_eq!(colleague.get("/review/team").status, 403);
    let list = marta.get("/review/team").body;
    assert!(list.contains("Nicolò") && !list.contains(name) && !list.contains(&link));

    assert_eq!(act(&marta, "add", name, "manager").status, 400);
    assert_eq!(act(&marta, "add", " ", "manager").status, 400);
    assert_eq!(act(&marta, "role", name, "manager").status, 303);
    assert_eq!(colleague.get("/review/team").status, 200);

    let new_link = shown_link(&act(&marta, "link", name, ""));
    assert_eq!([follow(&server, &link).status, colleague.get("/review").status], [401, 401]);
    let colleague = Visitor::by_link(&server, &new_link);
    assert_eq!(colleague.get("/review/team").status, 200);

    assert_eq!(act(&marta, "remove", name, "").status, 303);
    assert_eq!(colleague.get("/review").status, 401);
    assert_eq!(act(&marta, "link", name, "").status, 400);
    assert_eq!(roles(&library), ["marta manager"]);
}

#[test]
fn nobody_locks_themselves_out() {
    let library = with_one_record();
    let server = library.serve();
    let marta = Visitor::added(&library, &server, "marta", "manager");
    assert_eq!(act(&marta, "remove", "marta", "").status, 400);
    assert_eq!(act(&marta, "role", " marta ", "reviewer").status, 400);

    let renewed = act(&marta, "link", "marta", "");
    let marta = Visitor::from_reply(&server, &renewed);
    assert!(renewed.body.contains(&marta.token()));
    assert_eq!(roles(&library), ["marta manager"]);
}

#[test]
fn a_new_link_from_the_command_keeps_the_role() {
    let library = with_one_record();
    library.ok(&["users", "add", "marta", "--role", "manager"]);
    library.ok(&["users", "add", "marta"]);
    library.ok(&["users", "add", "rita"]);
    let expected = serde_json::json!({
        "users": ["marta", "rita"],
        "roles": { "marta": "manager", "rita": "reviewer" },
    });
    assert_eq!(library.json(&["users", "list"]), expected);
    library.ok(&["users", "add", "marta", "--role", "reviewer"]);
    assert_eq!(roles(&library), ["marta reviewer", "rita reviewer"]);
}
