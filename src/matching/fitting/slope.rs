//! How badly some weights explain the lessons, and how that changes with each weight.

use super::lesson::{Label, Lesson, Row};
use super::newton::Slope;

/// How strongly a weight is held to its start: as by a normal prior with this precision.
const PULL: f64 = 1.0;
/// A less likely candidate adds nothing to the curvature, which is the costly part.
const NEGLIGIBLE: f64 = 1e-5;

/// The loss is the negative log-likelihood, with the pull towards `start`.
pub fn at(weights: &[f64], start: &[f64], lessons: &[&Lesson]) -> Slope {
    let mut slope = Slope::flat(weights.len());
    for (place, (weight, start)) in weights.iter().zip(start).enumerate() {
        slope.loss += PULL * (weight - start).powi(2) / 2.0;
        slope.gradient[place] += PULL * (weight - start);
        slope.curvature[place][place] += PULL;
    }
    for lesson in lessons.iter().filter(|lesson| lesson.share > 0.0) {
        let score = |row: &Row| row.amounts().map(|(place, amount)| weights[place] * amount).sum();
        let rows: Vec<(&Row, f64)> = lesson.rows.iter().map(|row| (row, score(row))).collect();
        add(&mut slope, &rows, lesson.share);
    }
    slope
}

/// One choice among these rows, each with its score, and "none", whose score is 0.
fn add(slope: &mut Slope, rows: &[(&Row, f64)], share: f64) {
    let has_right = rows.iter().any(|(row, _)| row.label == Label::Right);
    let possible = if has_right { Label::Right } else { Label::Unknown };
    let answers = rows.iter().filter(|(row, _)| row.label == possible).map(|(_, score)| *score);
    let of_answers = log_sum_exp(answers.chain((!has_right).then_some(0.0)));
    let of_all = log_sum_exp(rows.iter().map(|(_, score)| *score).chain([0.0]));
    slope.loss += share * (of_all - of_answers);

    let mut expected: Vec<(usize, f64)> = Vec::new();
    for (row, score) in rows {
        let probability = (score - of_all).exp();
        let deserved = if row.label == possible { (score - of_answers).exp() } else { 0.0 };
        for (place, amount) in row.amounts() {
            slope.gradient[place] += share * (probability - deserved) * amount;
        }
        if probability < NEGLIGIBLE {
            continue;
        }
        for (place, amount) in row.amounts() {
            match expected.iter_mut().find(|(known, _)| *known == place) {
                Some((_, sum)) => *sum += probability * amount,
                None => expected.push((place, probability * amount)),
            }
            for (other, other_amount) in row.amounts() {
                slope.curvature[place][other] += share * probability * amount * other_amount;
            }
        }
    }
    for &(place, amount) in &expected {
        for &(other, other_amount) in &expected {
            slope.curvature[place][other] -= share * amount * other_amount;
        }
    }
}

fn log_sum_exp(scores: impl Iterator<Item = f64> + Clone) -> f64 {
    let highest = scores.clone().fold(f64::NEG_INFINITY, f64::max);
    highest + scores.map(|score| (score - highest).exp()).sum::<f64>().ln()
}
