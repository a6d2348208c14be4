//! The lowest point of a smooth function within bounds, by damped Newton steps.

const MAX_ROUNDS: usize = 60;
const LONGEST_STEP: f64 = 2.0;
const SHORTEST_STEP: f64 = 1e-3;

pub struct Slope {
    pub loss: f64,
    pub gradient: Vec<f64>,
    /// Symmetric and positive definite.
    pub curvature: Vec<Vec<f64>>,
}

impl Slope {
    pub fn flat(size: usize) -> Self {
        Self { loss: 0.0, gradient: vec![0.0; size], curvature: vec![vec![0.0; size]; size] }
    }
}

pub fn minimise(
    start: &[f64],
    bounds: &[[f64; 2]],
    slope_at: impl Fn(&[f64]) -> Slope,
) -> Vec<f64> {
    let (mut point, mut slope) = (start.to_vec(), slope_at(start));
    for _ in 0..MAX_ROUNDS {
        let step = step(&point, bounds, &slope);
        let length = step.iter().fold(0.0, |longest, part| part.abs().max(longest));
        let mut scale = (LONGEST_STEP / length).min(1.0);
        loop {
            if !(SHORTEST_STEP..).contains(&(scale * length)) {
                return point;
            }
            let parts = point.iter().zip(&step).zip(bounds);
            let next: Vec<f64> = parts
                .map(|((at, part), [low, high])| (at - scale * part).clamp(*low, *high))
                .collect();
            let there = slope_at(&next);
            if there.loss < slope.loss {
                (point, slope) = (next, there);
                break;
            }
            scale /= 2.0;
        }
    }
    point
}

/// To be subtracted. A coordinate that presses against its bound stays where it is.
fn step(point: &[f64], bounds: &[[f64; 2]], slope: &Slope) -> Vec<f64> {
    let is_blocked = |place: usize, part: f64| {
        let [low, high] = bounds[place];
        (part > 0.0 && point[place] <= low) || (part < 0.0 && point[place] >= high)
    };
    let mut free: Vec<usize> = (0..point.len()).collect();
    free.retain(|&place| slope.gradient[place] != 0.0 && !is_blocked(place, slope.gradient[place]));
    loop {
        let equation = |&place: &usize| {
            let row = free.iter().map(|&other| slope.curvature[place][other]);
            row.chain([slope.gradient[place]]).collect()
        };
        let mut step = vec![0.0; point.len()];
        for (&place, part) in free.iter().zip(solve(free.iter().map(equation).collect())) {
            step[place] = part;
        }
        let before = free.len();
        free.retain(|&place| !is_blocked(place, step[place]));
        if free.len() == before {
            return step;
        }
    }
}

/// Gauss's elimination, which a positive definite matrix needs no pivoting for. Each row ends
/// with its right-hand side.
fn solve(mut rows: Vec<Vec<f64>>) -> Vec<f64> {
    let size = rows.len();
    for column in 0..size {
        let (done, below) = rows.split_at_mut(column + 1);
        let pivot = &done[column];
        for row in below.iter_mut().filter(|row| row[column] != 0.0) {
            let factor = row[column] / pivot[column];
            for (value, above) in row[column..].iter_mut().zip(&pivot[column..]) {
                *value -= factor * above;
            }
        }
    }
    let mut solution = vec![0.0; size];
    for (place, row) in rows.iter().enumerate().rev() {
        let known: f64 = (place + 1..size).map(|other| row[other] * solution[other]).sum();
        solution[place] = (row[size] - known) / row[place];
    }
    solution
}
