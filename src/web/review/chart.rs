//! Coverage over time as the coordinates of a drawing, 100 wide and 100 high.

use crate::linking::review::summary::Coverage;
use crate::model::Time;

/// As many as there are styles of line.
const MAX_LINES: usize = 4;
const STEPS: i64 = 100;
const TWO_DAYS: i64 = 2 * 86_400;
/// So that a catalog's first minutes are not drawn as if they were an age.
const SHORTEST_SPAN: i64 = 600;

pub struct Chart {
    /// An SVG path for each of the first schemes.
    pub lines: Vec<String>,
    /// The percentage of the records at the top edge.
    pub top: i64,
    /// At the left edge, in the middle and at the right edge.
    pub times: [String; 3],
}

impl Chart {
    pub fn new(coverage: &[Coverage], records: i64, now: Time) -> Option<Self> {
        let drawn = &coverage[..coverage.len().min(MAX_LINES)];
        let first = drawn.iter().filter_map(|own| Some(own.steps.first()?.0.0)).min()?;
        let span = ((now.0 - first) * 21 / 20).max(SHORTEST_SPAN);
        let time = |step: i64| Time(now.0 - span + span * step / STEPS);
        let percent = |count: i64| count as f64 * 100.0 / records.max(1) as f64;
        let top = ((percent(drawn[0].total()) / 10.0).ceil() as i64 * 10).clamp(10, 100);
        let line = |own: &Coverage| {
            let height =
                |step| 100.0 - (percent(own.at(time(step))) * 100.0 / top as f64).min(100.0);
            let corners = (1..=STEPS).filter(|&step| own.at(time(step)) != own.at(time(step - 1)));
            let corners: String =
                corners.map(|step| format!("H{step}V{:.1}", height(step))).collect();
            format!("M0 100{corners}H{STEPS}")
        };
        let pattern = if span < TWO_DAYS { "%H:%M UTC" } else { "%Y-%m-%d" };
        let times = [0, STEPS / 2, STEPS].map(|step| time(step).format(pattern));
        Some(Self { lines: drawn.iter().map(line).collect(), top, times })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Scheme;

    #[test]
    fn a_line_rises_when_records_gained_their_links() {
        let day = |number: i64| Time(number * 86_400);
        let viaf = Coverage { scheme: Scheme::Viaf, steps: vec![(day(5), 10), (day(55), 36)] };
        let chart = Chart::new(&[viaf], 100, day(105)).unwrap();
        assert_eq!((chart.top, &*chart.lines[0]), (40, "M0 100H5V75.0H53V10.0H100"));
        assert_eq!(chart.times[0], "1970-01-01");
        assert!(Chart::new(&[], 0, day(1)).is_none());
    }
}
