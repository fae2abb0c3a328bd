//! Under the stage: the next rule, the result so far, or how the run ends.

use crate::Ui;
use crate::draw::code::{code, label};
use crate::draw::controls::{button, tag, text, when};
use crate::draw::glossary::{explained, labelled};
use crate::draw::quiz;
use crate::model::{Ending, PaneView};
use cutaway_wasm::{NextStep, Pace, Part, Position, ReadbackEnd, Scene, Status, Text, counted, grouped};
use yew::{Html, MouseEvent, html};

/// How a run ends, in a word.
pub(super) struct Verdict {
    pub word: &'static str,
    pub class: &'static str,
}

/// Whether read-back is being stepped and has further to go.
fn is_reading_back(pane: &PaneView, scene: &Scene) -> bool {
    let is_over = pane.ending.as_ref().is_some_and(|ending| ending.readback.is_some());
    scene.readback > 0 && (scene.readback < pane.readback_steps || !is_over)
}

/// `None` on the way. Only a final run whose result is whole looks like success.
pub(super) fn verdict(pane: &PaneView, scene: &Scene) -> Option<Verdict> {
    let ending = pane.ending.as_ref().filter(|_| !is_reading_back(pane, scene))?;
    let (word, class) = match (scene.status, ending.readback) {
        (Status::Final, Some(ReadbackEnd::Whole)) => ("final", "status is-success"),
        (Status::Final, None) => ("final", "status"),
        (Status::Final, Some(ReadbackEnd::Cut)) => ("cut short", "status"),
        (Status::Final, Some(ReadbackEnd::Blocked)) | (Status::Blocked, _) => ("blocked", "status"),
        (Status::Final, Some(ReadbackEnd::Stuck)) | (Status::Stuck, _) => ("stuck", "status is-failure"),
        _ => ("limit", "status is-failure"),
    };
    Some(Verdict { word, class })
}

pub(super) fn outlook(ui: &Ui, pane: &PaneView, scene: &Scene, is_stale: bool) -> Html {
    let model = ui.model;
    let is_question = model.setup().exercise.is_some();
    if !(model.shows(Part::Rule) || model.shows(Part::Result) || model.shows(Part::Sentence) || is_question) {
        return Html::default();
    }
    let end = match &pane.ending {
        _ if !model.shows(Part::Result) => Html::default(),
        Some(_) if is_reading_back(pane, scene) => scene.result_so_far.as_ref().map(so_far).unwrap_or_default(),
        Some(found) => ending(ui, pane, scene, found),
        None => Html::default(),
    };
    let goes_on = pane.ending.is_none() || model.session.steps_readback();
    let next = match &scene.next {
        Some(next) if goes_on => next_step(ui, next, if pane.ending.is_some() { "next, to print it" } else { "next" }),
        None if is_question && pane.ending.is_none() => quiz::question(ui, pane),
        _ => Html::default(),
    };
    let content = if is_stale {
        vec![text("p", "earlier", "This is a step of an earlier program. The one in the editor does not run.")]
    } else {
        vec![quiz::feedback(ui, pane.index), end, next]
    };
    let class = match (is_question, model.shows(Part::Sentence)) {
        (true, _) => "outlook is-question",
        (false, true) => "outlook has-sentence",
        (false, false) => "outlook",
    };
    // On the page it scrolls when it must, so that nothing under it moves.
    let tabindex = (!model.is_compact && !is_question).then_some("0");
    html! { <>{ passed_over(ui, pane, scene) }<div {class} {tabindex}>{ content }</div></> }
}

/// At the pace of β steps: the rule that led here, and how many others it took on the way.
fn passed_over(ui: &Ui, pane: &PaneView, scene: &Scene) -> Html {
    if ui.model.setup().pace != Pace::Beta {
        return Html::default();
    }
    let is_uniform = ui.model.setup().pane(pane.index).semantics.machine == cutaway_wasm::MachineKind::Uniform;
    let others = match (pane.passed_over, is_uniform) {
        (0, _) => String::new(),
        (1, true) => "1 μ or μ̃ step".to_owned(),
        (count, true) => format!("{} μ and μ̃ steps", grouped(count)),
        (count, false) => counted(count, "other step"),
    };
    let words = match scene.last.as_ref().filter(|last| last.rule.is_beta()) {
        Some(last) if others.is_empty() => vec!["by ".into(), label(&last.label.0, &last.label.1)],
        Some(last) => {
            vec!["by ".into(), label(&last.label.0, &last.label.1), text("span", "", &format!(", after {others}"))]
        }
        None => vec![when(!others.is_empty(), || text("span", "", &format!("after {others}")))],
    };
    tag("p", "passed-over", words)
}

fn next_step(ui: &Ui, next: &NextStep, caption: &str) -> Html {
    let model = ui.model;
    let name = [
        when(model.shows(Part::Rule), || {
            [text("span", "caption", caption), label(&next.label.0, &next.label.1)].into_iter().collect()
        }),
        when(model.shows(Part::Sentence), || sentence(&next.sentence)),
    ];
    let part =
        |(name, value): &(String, Text)| tag("div", "", [text("dt", "", name), tag("dd", "", [code(value, None)])]);
    let sugar = |(written, meant): &(Text, Text)| {
        tag("div", "opens", [code(written, None), text("span", "legend", "stands for"), code(meant, None)])
    };
    let instance = || {
        let parts = [
            next.opens.as_ref().map(sugar).unwrap_or_default(),
            text("code", "schema", &next.schema),
            tag("dl", "parts", next.parts.iter().map(part).collect::<Vec<_>>()),
        ];
        parts.into_iter().collect()
    };
    tag("div", "next", [tag("p", "next-name", name), when(!model.is_compact, instance)])
}

fn sentence(words: &str) -> Html {
    tag("span", "sentence", [explained(words)])
}

fn so_far(result: &Text) -> Html {
    tag("div", "ending so-far", [labelled("caption", "read-back", "result so far"), code(result, None)])
}

fn ending(ui: &Ui, pane: &PaneView, scene: &Scene, ending: &Ending) -> Html {
    let setup = ui.model.setup();
    let readback = counted(pane.readback_steps, "more step");
    let why = ending.obstacle.as_deref().unwrap_or_default();
    let word = verdict(pane, scene).map_or("", |verdict| verdict.word);
    let is_whole = ending.readback == Some(ReadbackEnd::Whole);
    let remark = match (scene.status, ending.readback) {
        _ if is_whole && pane.readback_steps == 0 => String::new(),
        _ if is_whole && scene.readback > 0 => format!("after {} of read-back", counted(pane.readback_steps, "step")),
        _ if is_whole => format!("after {readback} of read-back"),
        (Status::Final, None) => format!("Reading the result back: {readback} so far."),
        (Status::Final, Some(_)) if scene.readback == 0 => format!("The state is final, but {why}."),
        (Status::Blocked, _) if setup.pane(pane.index).semantics.dual => {
            format!("Here {why}: the mirror of a final state.")
        }
        _ => format!("Here {why}."),
    };
    let no_surprise = ui.model.session.program().may_not_end(setup.entry).filter(|_| word == "limit");
    let higher = setup.limit.saturating_mul(10).max(100);
    let go_on = || {
        let raise = ui.on_change(move |setup, _: MouseEvent| {
            setup.limit = higher;
            setup.set_positions(Position::FINAL);
        });
        button("", &format!("Go on to {}", grouped(higher)), raise)
    };
    let class = if is_whole { "value" } else { "value is-partial" };
    let result = ending.result.as_ref().map(|result| html! { <code {class} translate="no">{ result.clone() }</code> });
    let parts = [
        text("span", "caption", if is_whole { "result" } else { word }),
        " ".into(),
        result.unwrap_or_default(),
        " ".into(),
        sentence(&remark),
        no_surprise.map(|why| sentence(&format!("That is no surprise: {why}."))).unwrap_or_default(),
        when(ending.wants_more_steps, go_on),
    ];
    tag("p", "ending", parts)
}
