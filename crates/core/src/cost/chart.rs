//! The geometry of a cost plot, which the page and the SVG export both draw.

use super::fit::Growth;
use super::series::{Point, Series};
use super::sweep::Sweep;
use crate::diagnostic::grouped;
use crate::machine::run::Status;
use crate::setup::{Measure, Semantics};
use crate::sorting::Sorting;

/// The least distance between two curves' labels.
const LABEL_HEIGHT: i32 = 40;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chart {
    pub width: i32,
    pub height: i32,
    /// The edges of the plotting area.
    pub left: i32,
    pub right: i32,
    pub top: i32,
    pub bottom: i32,
    pub x_title: String,
    pub y_title: &'static str,
    pub x_ticks: Vec<Tick>,
    pub y_ticks: Vec<Tick>,
    pub curves: Vec<Curve>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tick {
    pub at: i32,
    pub label: String,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    pub semantics: Semantics,
    pub label: String,
    pub growth: Growth,
    /// The height of the label, right of the plotting area.
    pub label_y: i32,
    pub dots: Vec<Dot>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dot {
    pub x: i32,
    pub y: i32,
    pub n: u32,
    pub value: u64,
    pub hit_limit: bool,
}

impl Curve {
    /// The `points` of an SVG polyline through the runs that finished.
    pub fn polyline(&self) -> String {
        self.dots.iter().filter(|dot| !dot.hit_limit).map(|dot| format!("{},{} ", dot.x, dot.y)).collect()
    }
}

impl Dot {
    /// An SVG path for this point on the curve numbered `curve`. Each has its own shape, and a limit is a cross.
    pub fn shape(&self, curve: usize) -> String {
        let shapes = ["m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "m-4-4h8v8h-8z", "m0-5l5 5-5 5-5-5z", "m0-5l5 9h-10z"];
        format!(
            "M{} {}{}",
            self.x,
            self.y,
            if self.hit_limit { "m-5-5l10 10m0-10l-10 10" } else { shapes[curve % shapes.len()] }
        )
    }
}

struct Axis {
    low: u64,
    high: u64,
    log: bool,
    from: i32,
    to: i32,
}

impl Axis {
    fn place(&self, value: u64) -> i32 {
        // A log axis has no zero, so it is drawn at one.
        let scaled = |value: u64| if self.log { (value.max(1) as f64).ln() } else { value as f64 };
        let share = (scaled(value) - scaled(self.low)) / (scaled(self.high) - scaled(self.low)).max(1e-9);
        self.from + (share * f64::from(self.to - self.from)).round() as i32
    }

    /// Round numbers, at least `gap` apart.
    fn ticks(&self, gap: i32) -> Vec<Tick> {
        let most = ((self.to - self.from).abs() / gap).max(2) as usize;
        let round = |leading: &'static [u64]| {
            (0..19).flat_map(move |power| leading.iter().map(move |digit| digit * 10u64.pow(power)))
        };
        let within =
            |leading| round(leading).filter(|value| (self.low..=self.high).contains(value)).collect::<Vec<_>>();
        let decades = Some(within(&[1, 2, 5])).filter(|values| values.len() <= most).unwrap_or_else(|| within(&[1]));
        // A log axis over a narrow range, such as 21..49, is nearly linear, and takes a linear one's ticks.
        let values: Vec<u64> = if self.log && decades.len() > 1 {
            decades
        } else {
            let step = round(&[1, 2, 5]).find(|step| (self.high - self.low) / step < most as u64).unwrap_or(1);
            (self.low.div_ceil(step)..=self.high / step).map(|multiple| multiple * step).collect()
        };
        let short = |value: u64| {
            [(1_000_000_000, "G"), (1_000_000, "M"), (1000, "k")]
                .into_iter()
                .find(|unit| value >= 10_000 && value.is_multiple_of(unit.0))
        };
        let label = |value: u64| {
            short(value).map_or_else(|| grouped(value), |(unit, letter)| format!("{}{letter}", value / unit))
        };
        values.into_iter().map(|value| Tick { at: self.place(value), label: label(value) }).collect()
    }
}

impl Sweep {
    /// The points so far. `label_room` is kept free on the right for the curves' labels.
    pub fn chart(&self, measure: Measure, log: bool, [width, height]: [i32; 2], label_room: i32) -> Chart {
        let left = 58;
        let right = width - label_room.max(16);
        let top = 34;
        let bottom = height - 46;
        let values = self.series().iter().flat_map(|series| &series.points).map(|point| point.measure(measure));
        let highest = values.max().unwrap_or(0).max(2);
        let x = Axis { low: self.plot().from.into(), high: self.plot().to.into(), log, from: left + 10, to: right };
        let y = Axis { low: 0, high: highest + highest / 20, log, from: bottom - if log { 10 } else { 0 }, to: top };
        let curve = |series: &Series| {
            let dot = |point: &Point| {
                let value = point.measure(measure);
                Dot {
                    x: x.place(point.n.into()),
                    y: y.place(value),
                    n: point.n,
                    value,
                    hit_limit: point.status == Status::Limit,
                }
            };
            let dots: Vec<_> = series.points.iter().map(dot).collect();
            let label_y = dots.last().map_or(bottom, |last| last.y);
            Curve { semantics: series.semantics, label: series.label(), growth: series.growth(measure), label_y, dots }
        };
        let mut curves: Vec<_> = self.series().iter().map(curve).collect();
        spread_labels(&mut curves, top, bottom);
        Chart {
            width,
            height,
            left,
            right,
            top,
            bottom,
            x_title: self.param().to_owned(),
            y_title: measure.title(),
            x_ticks: x.ticks(64),
            y_ticks: y.ticks(44),
            curves,
        }
    }
}

/// Pushes labels apart: down from the top, then back up from the bottom.
fn spread_labels(curves: &mut [Curve], top: i32, bottom: i32) {
    let mut from_top: Vec<&mut Curve> = curves.iter_mut().collect();
    from_top.order_by_key(|curve| curve.label_y);
    let mut ceiling = top;
    for curve in &mut from_top {
        curve.label_y = curve.label_y.max(ceiling);
        ceiling = curve.label_y + LABEL_HEIGHT;
    }
    let mut floor = bottom;
    for curve in from_top.iter_mut().rev() {
        curve.label_y = curve.label_y.min(floor);
        floor = curve.label_y - LABEL_HEIGHT;
    }
}
