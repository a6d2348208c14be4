use super::lesson::Row;
use super::*;

fn lesson(rows: &[(&[(u16, f32)], Label)]) -> Lesson {
    let row =
        |&(features, label): &(&[(u16, f32)], Label)| Row { features: features.into(), label };
    Lesson { rows: rows.iter().map(row).collect(), share: 1.0 }
}

/// Of the first weight alone, from 0 and without bounds to speak of.
fn fitted(lessons: &[(&Lesson, usize)]) -> f64 {
    let repeated = lessons.iter().flat_map(|&(lesson, times)| std::iter::repeat_n(lesson, times));
    let all: Vec<&Lesson> = repeated.collect();
    newton::minimise(&[0.0], &[[-50.0, 50.0]], |weights| slope::at(weights, &[0.0], &all))[0]
}

const ONE: &[(u16, f32)] = &[(0, 1.0)];

#[test]
fn a_weight_comes_to_the_log_odds_of_its_examples_and_few_move_it_little() {
    let [right, wrong] = [Label::Right, Label::Wrong].map(|label| lesson(&[(ONE, label)]));
    assert!((fitted(&[(&right, 3000), (&wrong, 1000)]) - 3f64.ln()).abs() < 0.01);
    assert!((0.3..0.7).contains(&fitted(&[(&right, 3), (&wrong, 1)])));
}

#[test]
fn an_unknown_candidate_teaches_nothing_and_a_lesson_counts_for_its_share() {
    assert_eq!(fitted(&[(&lesson(&[(ONE, Label::Unknown)]), 100)]), 0.0);
    let whole = lesson(&[(ONE, Label::Wrong)]);
    let half = Lesson { share: 0.5, ..lesson(&[(ONE, Label::Wrong)]) };
    assert!((fitted(&[(&half, 100)]) - fitted(&[(&whole, 50)])).abs() < 0.01);
}

#[test]
fn the_gradient_is_that_of_the_loss() {
    let rows: [&[(u16, f32)]; 3] = [&[(0, 1.0), (1, 2.5)], &[(0, 1.0), (0, 1.0)], &[(1, -1.0)]];
    let mut known =
        lesson(&[(rows[0], Label::Wrong), (rows[1], Label::Right), (rows[2], Label::Right)]);
    known.share = 0.3;
    let partial = lesson(&[(rows[0], Label::Wrong), (rows[1], Label::Unknown)]);
    let at = |weights: [f64; 2]| slope::at(&weights, &[0.5, 0.5], &[&known, &partial]);
    let here = at([0.7, -0.2]);
    for (place, there) in [[0.7 + 1e-6, -0.2], [0.7, -0.2 + 1e-6]].into_iter().enumerate() {
        assert!(((at(there).loss - here.loss) / 1e-6 - here.gradient[place]).abs() < 1e-4);
    }
}

#[test]
fn a_weight_keeps_its_sign_whatever_the_examples_say_and_the_unseen_stay() {
    let built_in = Weights::default();
    let place = built_in.values().iter().position(|&weight| weight > 1.0).unwrap();
    let wrong = lesson(&[(&[(place as u16, 1.0)], Label::Wrong)]);
    let changes = fit(&built_in, &vec![&wrong; 500]).changes_from(&built_in);
    let [(_, from, to)] = changes[..] else { panic!("{changes:?}") };
    assert!((to - from * FLOOR).abs() < 0.011, "{changes:?}");
}

#[test]
fn a_weight_that_was_set_badly_may_come_back() {
    assert_eq!(bounds(-5.0, -4.0), [-15.0, -1.0]);
    assert_eq!(bounds(5.0, -2.0), [-2.0, 15.0]);
    assert_eq!(bounds(0.25, 0.25), [0.05, 1.25]);
}
