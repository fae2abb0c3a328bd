//! The Cost tab: a plot of a sweep, and its breakdown by rule.

use super::code::{problem, rule_label};
use super::controls::{button, checkbox, number, select, tag, text, when};
use super::transport::working;
use crate::{Action, Ui};
use cutaway_wasm::{
    Chart, Curve, Dot, Encodings, Measure, Point, Rule, Series, Status, Strategy, Sweep, grouped, limits,
};
use yew::{Html, html};

/// Below this many pixels across, the curves' labels go under the plot.
const NARROW: i32 = 620;

#[inline(never)]
pub(super) fn cost_lab(ui: &Ui) -> Html {
    let body = match &ui.model.sweep {
        Some(Ok(sweep)) => {
            let (done, total) = sweep.progress();
            let progress =
                when(!sweep.is_done(), || working(ui, done as u64, total as u64, &format!("{done} of {total} points")));
            let figure = tag("div", "figure", [tag("div", "ruler", []), plot(ui, sweep), failures(sweep), progress]);
            tag("div", "cost-body", [figure, when(!ui.model.is_compact, || breakdown(ui, sweep))])
        }
        Some(Err(error)) => problem(error),
        None => Html::default(),
    };
    tag("div", "cost", [when(!ui.model.is_compact, || options(ui)), body])
}

/// For each curve that lacks points, why the first of them could not run.
fn failures(sweep: &Sweep) -> Html {
    let mut errors: Vec<_> =
        sweep.series().iter().filter_map(|series| series.failures.first()).map(|failure| &failure.error).collect();
    errors.dedup();
    errors.into_iter().map(problem).collect()
}

fn options(ui: &Ui) -> Html {
    let plot = &ui.model.setup().plot;
    let params: Vec<_> = ui
        .model
        .session
        .program()
        .params()
        .iter()
        .take(100)
        .map(|param| (param.name.clone(), param.name.clone()))
        .collect();
    let varied = plot.param.clone().or(params.first().map(|param| param.0.clone())).unwrap_or_default();
    let measures = ui.model.sweep().map_or(Measure::ALL.to_vec(), Sweep::measures);
    let measures = measures.iter().map(|measure| (measure.id().to_owned(), measure.title().to_owned())).collect();
    let numeral = |value: u64| value.min(limits::NUMERAL.into()) as u32;
    let comparison = |id: &'static str| {
        checkbox(
            &format!("also with {id}"),
            plot.compare.ids().contains(&id),
            ui.on_change(move |setup, on| _ = setup.plot.compare.set(id, on)),
        )
    };
    tag(
        "div",
        "options",
        [
            select("Vary", params, &varied, ui.on_change(|setup, name| setup.plot.param = Some(name))),
            number("from", "From", plot.from.into(), ui.on_change(move |setup, from| setup.plot.from = numeral(from))),
            number("to", "To", plot.to.into(), ui.on_change(move |setup, to| setup.plot.to = numeral(to))),
            select(
                "Plot",
                measures,
                plot.measure.id(),
                ui.on_change(|setup, id: String| setup.plot.measure = Measure::from_id(&id).unwrap_or(Measure::Total)),
            ),
            checkbox("log axes", plot.log, ui.on_change(|setup, on| setup.plot.log = on)),
            Encodings::IDS.into_iter().map(comparison).collect(),
        ],
    )
}

fn label(x: i32, y: i32, class: &'static str, content: &str) -> Html {
    html! { <text x={x.to_string()} y={y.to_string()} {class}>{ content.to_owned() }</text> }
}

fn path(class: &'static str, d: String) -> Html {
    html! { <path {class} {d} /> }
}

fn curve_class(semantics: cutaway_wasm::Semantics) -> &'static str {
    let [plain, variant] = match semantics.strategy {
        Strategy::ByValue => ["curve by-value", "curve by-value is-variant"],
        Strategy::Polarised => ["curve polarised", "curve polarised is-variant"],
        Strategy::ByNeed => ["curve by-need", "curve by-need is-variant"],
        _ => ["curve by-name", "curve by-name is-variant"],
    };
    if semantics.details().is_empty() { plain } else { variant }
}

fn plot(ui: &Ui, sweep: &Sweep) -> Html {
    let (settings, is_narrow) = (&ui.model.setup().plot, ui.model.pixels < NARROW);
    // In an embed the drawing scales with its frame, so that its type does too.
    let width = if ui.model.is_compact && !is_narrow { 720 } else { ui.model.pixels.max(280) };
    let longest_label = sweep.series().iter().map(|series| series.label().len()).max().unwrap_or(0) as i32;
    let label_room = if is_narrow { 0 } else { 30 + 8 * longest_label.max(10) };
    let chart = sweep.chart(settings.measure, settings.log, [width, (width / 2).clamp(300, 460)], label_room);
    let Chart { left, right, top, bottom, .. } = chart;

    let mut parts = vec![
        label(4, 18, "title", chart.y_title),
        label(left.midpoint(right), chart.height - 6, "title middle", &chart.x_title),
    ];
    for tick in &chart.y_ticks {
        parts.extend([
            path("grid", format!("M{left} {}H{right}", tick.at)),
            label(left - 8, tick.at + 4, "tick end", &tick.label),
        ]);
    }
    for tick in &chart.x_ticks {
        parts.extend([
            path("axis", format!("M{} {bottom}v5", tick.at)),
            label(tick.at, bottom + 21, "tick middle", &tick.label),
        ]);
    }
    parts.push(path("axis", format!("M{left} {top}V{bottom}H{right}")));
    parts.extend(chart.curves.iter().enumerate().map(|(index, found)| curve(ui, &chart, index, found, !is_narrow)));

    let key = |curve: &Curve| {
        tag(
            "li",
            curve_class(curve.semantics),
            [format!("{} ", curve.label).into(), text("b", "growth", &curve.growth.notation(&chart.x_title))],
        )
    };
    let has_limit = chart.curves.iter().flat_map(|curve| &curve.dots).any(|dot| dot.hit_limit);
    let hides_zero =
        settings.log && chart.curves.iter().flat_map(|curve| &curve.dots).any(|dot| dot.value == 0 || dot.n == 0);
    html! {
        <>
            <svg class="chart" role="group" aria-label={format!("{} against {}", chart.y_title, chart.x_title)} viewBox={format!("0 0 {} {}", chart.width, chart.height)}>
                { parts }
            </svg>
            { when(is_narrow, || tag("ul", "key", chart.curves.iter().map(key).collect::<Vec<_>>())) }
            { when(has_limit, || text("p", "legend", "A cross is a run that reached the limit. It is left out of the fit.")) }
            { when(hides_zero, || text("p", "legend", "A log axis has no 0, so that is drawn at 1.")) }
        </>
    }
}

fn curve(ui: &Ui, chart: &Chart, index: usize, curve: &Curve, is_labelled: bool) -> Html {
    let dot = |dot: &Dot| {
        let limit = if dot.hit_limit { ", at the limit" } else { "" };
        let name = format!("{}, {} = {}: {}{limit}", curve.label, chart.x_title, dot.n, grouped(dot.value));
        // The table beside the plot offers the same to the keyboard, without a stop at every point.
        html! {
            <g key={dot.n} class={if dot.hit_limit { "dot at-limit" } else { "dot" }} role="button" tabindex="-1" aria-label={name.clone()}
                data-n={dot.n.to_string()} onclick={ui.on_click(Action::OpenPoint(dot.n, curve.semantics))} onmouseenter={ui.on_click(Action::Inspect(dot.n))}>
                { text("title", "", &name) }
                { path("target", format!("M{} {}m-7-7h14v14h-14z", dot.x, dot.y)) }
                { path("shape", dot.shape(index)) }
            </g>
        }
    };
    let labels = || {
        let growth = label(chart.right + 16, curve.label_y + 15, "growth", &curve.growth.notation(&chart.x_title));
        [label(chart.right + 16, curve.label_y - 3, "name", &curve.label), growth].into_iter().collect()
    };
    html! {
        <g class={curve_class(curve.semantics)} data-curve={curve.label.clone()} data-growth={curve.growth.id()}>
            <polyline points={curve.polyline()} />
            { curve.dots.iter().map(dot).collect::<Html>() }
            { when(is_labelled, labels) }
        </g>
    }
}

/// Every measure and every rule at one value of the param.
fn breakdown(ui: &Ui, sweep: &Sweep) -> Html {
    // The last curve is the last to be computed, so every curve that can has a point at its values.
    let series = sweep.series().iter().rfind(|series| !series.points.is_empty());
    let values: Vec<u32> = series.into_iter().flat_map(|series| &series.points).map(|point| point.n).collect();
    let Some(n) = ui.model.inspected.or(values.last().copied()) else { return Html::default() };

    let columns: Vec<(&Series, &Point)> = sweep
        .series()
        .iter()
        .filter_map(|series| Some((series, series.points.iter().find(|point| point.n == n)?)))
        .collect();
    let row = |class, name: Html, cell: &dyn Fn(&Series, &Point) -> Html| {
        tag(
            "tr",
            class,
            [tag("th", "", [name]), columns.iter().map(|column| tag("td", "", [cell(column.0, column.1)])).collect()],
        )
    };
    let mut rows = Vec::new();
    for measure in sweep.measures().into_iter().filter(|&measure| measure != Measure::Total) {
        let mark = |point: &Point| if point.status == Status::Limit { "≥ " } else { "" };
        rows.push(row("", measure.title().into(), &|_, point| {
            format!("{}{}", mark(point), grouped(point.measure(measure))).into()
        }));
    }
    for &rule in Rule::ALL.iter().filter(|rule| columns.iter().any(|column| column.1.rules.contains_key(rule.id()))) {
        rows.push(row("by-rule", rule_label(rule), &|_, point| {
            grouped(point.rules.get(rule.id()).copied().unwrap_or(0)).into()
        }));
    }
    rows.push(row("", "trace".into(), &|series, _| {
        button("quiet", "Open", ui.on_click(Action::OpenPoint(n, series.semantics)))
    }));
    let choices = values.iter().map(|value| (value.to_string(), value.to_string())).collect();
    let chooser = select(
        &format!("At {} =", sweep.param()),
        choices,
        &n.to_string(),
        ui.act.reform(|n: String| Action::Inspect(n.parse().unwrap_or(0))),
    );
    let headings =
        columns.iter().map(|column| text("th", curve_class(column.0.semantics), &column.0.label())).collect();
    let table = [tag("thead", "", [tag("tr", "", [tag("th", "", [chooser]), headings])]), tag("tbody", "", rows)];
    tag("div", "breakdown", [tag("table", "", table)])
}
