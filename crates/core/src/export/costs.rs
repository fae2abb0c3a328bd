//! A cost sweep as CSV, JSON and SVG.

use super::canvas::{Canvas, Outlines, width_of};
use super::ink;
use super::json::to_json;
use crate::cost::{Growth, Point, Series, Sweep};
use crate::machine::rule::Rule;
use crate::machine::run::Status;
use crate::setup::{MachineKind, Measure, Strategy};
use serde::Serialize;

#[derive(Serialize)]
struct Line<'a> {
    strategy: Strategy,
    param: &'a str,
    growth: Growth,
    points: &'a [Point],
    machine: MachineKind,
    encode: Vec<&'static str>,
    /// The values at which the program cannot run.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    failed: Vec<u32>,
}

impl Sweep {
    /// One object a line, for each series.
    pub fn to_json(&self) -> String {
        let line = |series: &Series| {
            let crate::setup::Semantics { strategy, machine, encodings, .. } = series.semantics;
            let growth = series.growth(Measure::Total);
            to_json(&Line {
                strategy,
                param: self.param(),
                growth,
                points: &series.points,
                machine,
                encode: encodings.ids(),
                failed: series.failures.iter().map(|failure| failure.n).collect(),
            }) + "\n"
        };
        self.series()
            .iter()
            .filter(|series| !series.points.is_empty() || series.failures.is_empty())
            .map(line)
            .collect()
    }

    /// One row a point. A param is a name, so no cell can start a formula or needs quotes.
    pub fn to_csv(&self) -> String {
        // The rules of declared types are no machine's own, and have columns only where they fire.
        let is_used = |rule: &&Rule| {
            self.series().iter().any(|series| {
                let has_fired = series.points.iter().any(|point| point.rules.contains_key(rule.id()));
                has_fired || series.semantics.rules().contains(rule)
            })
        };
        let rules: Vec<&str> = Rule::ALL.iter().filter(is_used).map(|rule| rule.id()).collect();
        let has_store = self.measures().contains(&Measure::Store);
        let mut out = format!(
            "strategy,machine,encode,param,n,steps,readback_steps,continuation,seed,status,{}{}\n",
            rules.join(","),
            if has_store { ",store" } else { "" }
        );
        for series in self.series() {
            let semantics = series.semantics;
            let which =
                [semantics.strategy.id(), semantics.machine.id(), &semantics.encodings.ids().join("+"), self.param()]
                    .join(",");
            for Point { n, steps, readback_steps, continuation, seed, store, status, rules: fired } in &series.points {
                let mut counts: Vec<_> = rules.iter().map(|rule| fired.get(rule).unwrap_or(&0).to_string()).collect();
                counts.extend(has_store.then(|| store.unwrap_or(0).to_string()));
                out += &format!(
                    "{which},{n},{steps},{readback_steps},{continuation},{seed},{},{}\n",
                    status.id(),
                    counts.join(",")
                );
            }
        }
        out
    }

    pub fn to_svg(&self, measure: Measure, log: bool, outlines: Outlines) -> String {
        let verdict = |series: &Series| {
            let limit = if series.points.iter().any(|point| point.status == Status::Limit) { "  × limit" } else { "" };
            format!("{}{limit}", series.growth(measure).notation(self.param()))
        };
        let verdicts: Vec<_> = self.series().iter().map(verdict).collect();
        let labels = self.series().iter().map(|series| series.label()).chain(verdicts.iter().cloned());
        let label_room = labels.map(|label| width_of(&label)).max().unwrap_or(0) + 32;
        let chart = self.chart(measure, log, [640 + label_room, 440], label_room);
        let mut canvas = Canvas::new(outlines);
        let line = |canvas: &mut Canvas, path: String, colour: &str| {
            canvas.add(&format!("<path d=\"{path}\" stroke=\"#{colour}\" fill=\"none\"/>"))
        };
        for tick in &chart.y_ticks {
            line(&mut canvas, format!("M{} {}H{}", chart.left, tick.at, chart.right), ink::RULE);
            canvas.text(chart.left - 8 - width_of(&tick.label), tick.at + 5, &tick.label, ink::MUTED);
        }
        for tick in &chart.x_ticks {
            line(&mut canvas, format!("M{} {}v5", tick.at, chart.bottom), ink::MUTED);
            canvas.text(tick.at - width_of(&tick.label) / 2, chart.bottom + 21, &tick.label, ink::MUTED);
        }
        line(&mut canvas, format!("M{} {}V{}H{}", chart.left, chart.top, chart.bottom, chart.right), ink::MUTED);
        canvas.text(10, 20, chart.y_title, ink::TEXT);
        canvas.text(
            (chart.left + chart.right - width_of(&chart.x_title)) / 2,
            chart.height - 6,
            &chart.x_title,
            ink::TEXT,
        );
        for (index, curve) in chart.curves.iter().enumerate() {
            // By value is drawn first and wider, so that it still shows where the two coincide.
            let width = if curve.semantics.strategy == Strategy::ByValue { 5 } else { 2 };
            let colour = match curve.semantics.strategy {
                Strategy::ByValue => "6B3FB5",
                Strategy::ByName => "0B7160",
                Strategy::Polarised => "B3261E",
                Strategy::ByNeed => "8A6100",
            };
            let (dashes, fill) = if curve.semantics.encodings.is_empty() { ("none", colour) } else { ("6 4", "fff") };
            canvas.add(&format!("<g stroke=\"#{colour}\" stroke-width=\"{width}\" fill=\"#{fill}\">"));
            canvas.add(&format!(
                "<polyline points=\"{}\" fill=\"none\" stroke-dasharray=\"{dashes}\"/>",
                curve.polyline()
            ));
            let sparseness = curve.dots.len().div_ceil(64);
            let shown = curve.dots.iter().rev().enumerate().filter(|(position, _)| position % sparseness == 0);
            canvas.add(&format!(
                "<path stroke-width=\"1\" d=\"{}\"/></g>",
                shown.map(|(_, dot)| dot.shape(index)).collect::<String>()
            ));
            canvas.text(chart.right + 16, curve.label_y - 4, &curve.label, colour);
            canvas.text(chart.right + 16, curve.label_y + 14, &verdicts[index], ink::TEXT);
        }
        canvas.finish(&format!("{} against {}", chart.y_title, chart.x_title), chart.width, chart.height)
    }
}
