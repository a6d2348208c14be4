//! Weights learnt from comparisons whose answer is known.
//!
//! The model is the matcher's own: the candidates and "none of them" share a probability of 1.

mod lesson;
mod newton;
mod slope;
#[cfg(test)]
mod tests;

pub use lesson::{Label, Lesson};

use super::weights::Weights;

/// A weight stays within these multiples of the built-in one, and so keeps its sign. Otherwise a
/// fit would learn how one catalog's examples came about.
const FLOOR: f64 = 0.2;
const CEILING: f64 = 3.0;
/// However small a built-in weight is, it may grow by this much.
const LEAST_ROOM: f64 = 1.0;

/// The weights that best explain the lessons, and stay near those in use where these say little.
pub fn fit(in_use: &Weights, lessons: &[&Lesson]) -> Weights {
    let (start, built_in) = (in_use.values(), Weights::default());
    let pairs = built_in.values().iter().zip(start);
    let bounds: Vec<[f64; 2]> = pairs.map(|(&built_in, &own)| bounds(built_in, own)).collect();
    let fitted = newton::minimise(start, &bounds, |weights| slope::at(weights, start, lessons));
    let tidy = |(fitted, &start): (f64, &f64)| {
        if (fitted - start).abs() < 0.01 { start } else { (fitted * 100.0).round() / 100.0 }
    };
    Weights::from_values(fitted.into_iter().zip(start).map(tidy).collect())
}

/// They follow the built-in weight, so that one fit after another cannot drift, and a weight that
/// was set badly can come back.
fn bounds(built_in: f64, in_use: f64) -> [f64; 2] {
    let furthest = (built_in.abs() * CEILING).max(built_in.abs() + LEAST_ROOM);
    let ends = [built_in * FLOOR, furthest.copysign(built_in)];
    [ends[0].min(ends[1]).min(in_use), ends[0].max(ends[1]).max(in_use)]
}
