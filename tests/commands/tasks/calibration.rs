use super::*;
use crate::calibrate::with_spoiled_weights;

const FORM: &str = "/review/match/calibration";

#[test]
fn a_manager_calibrates_uses_the_weights_once_and_goes_back() {
    let library = with_spoiled_weights();
    let before = library.read("rinvio-data/rinvio.toml");
    let server = library.serve();
    let marta = manager(&library, &server);
    let (task, said) = marta.outcome(&marta.post(FORM, &[("action", "start")]));
    assert!(said.contains("150 examples, 120 with a match"), "{said}");
    assert!(said.contains("Use the adjusted weights"), "{said}");
    assert_eq!(library.read("rinvio-data/rinvio.toml"), before);

    let apply = [("action", "apply"), ("task", task.rsplit('/').next().unwrap())];
    let (_, said) = marta.outcome(&marta.post(FORM, &apply));
    assert!(said.contains("Weights from a calibration are in use"), "{said}");
    assert_eq!(library.json(&["calibrate", "--sample", "1"])["is_calibrated"], true);
    let again = marta.post(FORM, &apply);
    assert!(again.status == 400 && again.body.contains("no longer on offer"));

    location(&marta.post(FORM, &[("action", "revert")]));
    assert_eq!(library.read("rinvio-data/rinvio.toml"), before);
}
