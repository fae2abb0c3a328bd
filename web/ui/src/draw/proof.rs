//! The Types tab: a derivation as a proof tree that folds.

use super::code::{code, problem};
use super::controls::{button, checkbox, select, tag, text, when};
use crate::{Action, Ui};
use cutaway_wasm::{Derivation, Derive, Diagnostic, cells, grouped};
use yew::{Html, html};

/// The most levels that are open at first, and after "Unfold all". Deeper ones open on a click.
const OPEN_LEVELS: usize = 4;
const UNFOLDED_LEVELS: usize = 24;
const MOST_LISTED_DEFINITIONS: usize = 200;

#[inline(never)]
pub(super) fn types_tab(ui: &Ui, derivation: &Result<Derivation, Diagnostic>) -> Html {
    let body = match derivation {
        Err(error) => problem(error),
        Ok(derivation) => {
            // Premises come after their conclusions, so failures spread from the back.
            let mut fails = vec![false; derivation.inferences.len()];
            for (index, inference) in derivation.inferences.iter().enumerate().rev() {
                fails[index] = inference.failure.is_some() || inference.premises.iter().any(|&premise| fails[premise]);
            }
            let fits = |&levels: &usize| width(derivation, ui.model.setup().two_sided, 0, levels) <= ui.model.cells;
            let fitting = (1..=OPEN_LEVELS).take_while(fits).last().unwrap_or(1);
            let levels = if ui.model.is_proof_unfolded { UNFOLDED_LEVELS } else { fitting };
            let tree = inference(ui, &Proof { derivation, fails, levels }, 0, 0);
            html! { <>{ verdict(ui, derivation) }<div class="ruler" /><div class="proof" tabindex="0" role="group" aria-label="Derivation">{ tree }</div></> }
        }
    };
    tag("div", "types", [when(!ui.model.is_compact, || options(ui)), body])
}

fn options(ui: &Ui) -> Html {
    let (model, setup) = (ui.model, ui.model.setup());
    let program = model.session.program();
    let own: Vec<_> = program
        .items()
        .into_iter()
        .filter(|item| item.entry.is_none())
        .map(|item| item.label)
        .take(MOST_LISTED_DEFINITIONS)
        .collect();
    let others = program
        .definitions_in_scope()
        .into_iter()
        .map(|found| found.0)
        .filter(|name| !own.contains(name))
        .take(MOST_LISTED_DEFINITIONS);
    let mut subjects =
        vec![(Derive::State.id(), "the current state".to_owned()), (Derive::Entry.id(), "the entry".to_owned())];
    subjects.extend(own.iter().cloned().chain(others).map(|name| (Derive::Definition(name.clone()).id(), name)));
    let set_subject = ui.on_change(|setup, id: String| setup.derive = Derive::from_id(&id).unwrap_or(Derive::State));
    let panes =
        setup.pane_ids().into_iter().map(|pane| (pane.to_string(), setup.pane(pane).semantics.title())).collect();
    let set_pane = ui.on_change(|setup, pane: String| setup.set_derived_pane(pane.parse().unwrap_or(0)));
    tag(
        "div",
        "options",
        [
            select("Derivation of", subjects, &model.derived_subject().id(), set_subject),
            select("Pane", panes, &setup.derived_pane().to_string(), set_pane),
            checkbox("two-sided sequents", setup.two_sided, ui.on_change(|setup, on| setup.two_sided = on)),
            button(
                "quiet",
                if model.is_proof_unfolded { "Fold" } else { "Unfold all" },
                ui.on_click(Action::UnfoldProof),
            ),
        ],
    )
}

fn verdict(ui: &Ui, derivation: &Derivation) -> Html {
    let root = &derivation.inferences[0];
    let kept = root.context.iter().map(|free| format!("{} : {}", free.name, free.ty));
    let kept = root.typed.iter().map(|typed| typed.1.clone()).chain(kept).collect::<Vec<_>>().join(", ");
    let step = grouped(ui.model.session.position(ui.model.setup().derived_pane()));
    let (class, words) = match ui.model.derived_subject() {
        _ if !derivation.holds() => ("verdict is-wrong", "Ill typed. The judgment where it fails is boxed.".to_owned()),
        Derive::State => ("verdict is-right", format!("At step {step} the state keeps its type: ")),
        _ => ("verdict is-right", "Well typed: ".to_owned()),
    };
    html! { <p {class} role="status">{ words }{ when(derivation.holds(), || text("code", "", &kept)) }</p> }
}

struct Proof<'a> {
    derivation: &'a Derivation,
    /// By inference: whether it or one above it fails.
    fails: Vec<bool>,
    /// How many start out open.
    levels: usize,
}

/// About how many cells an inference takes with this many levels open.
fn width(derivation: &Derivation, two_sided: bool, index: usize, levels: usize) -> usize {
    const GAP: usize = 3;
    let (step, judgment) = (&derivation.inferences[index], derivation.judgment(index, two_sided));
    let premises = step.premises.iter().filter(|_| levels > 0);
    let above: usize = premises.map(|&premise| width(derivation, two_sided, premise, levels - 1) + GAP).sum();

    above.saturating_sub(GAP).max(judgment.cells()) + cells(step.name().0) + cells(step.name().1) + 1
}

fn inference(ui: &Ui, proof: &Proof, index: usize, level: usize) -> Html {
    let derivation = proof.derivation;
    let (model, step) = (ui.model, &derivation.inferences[index]);
    let starts_open = level < proof.levels || proof.fails[index] && level < 4 * UNFOLDED_LEVELS;
    let is_open = starts_open != model.toggled.contains(&index);
    let toggle = ui.on_click(Action::ToggleInference(index));
    let premises = match is_open || step.premises.is_empty() {
        true => step.premises.iter().map(|&premise| inference(ui, proof, premise, level + 1)).collect(),
        false => vec![
            html! { <button type="button" class="more" aria-label="Show the premises" onclick={toggle.clone()}>{ "⋮" }</button> },
        ],
    };
    let times = if step.times > 1 { format!(" × {}", grouped(step.times)) } else { String::new() };
    let name = html! { <>{ step.name().0 }{ text("sub", "", step.name().1) }{ times }</> };
    let label = match step.premises.is_empty() {
        true => tag("span", "label", [name]),
        false => {
            html! { <button type="button" class="label" aria-expanded={is_open.to_string()} onclick={toggle}>{ name }</button> }
        }
    };
    let failure = step.failure.as_ref().map_or_else(Html::default, |why| text("p", "failure", why));
    let judgment = code(&derivation.judgment(index, model.setup().two_sided), None);
    let conclusion =
        tag("div", if step.failure.is_some() { "conclusion fails" } else { "conclusion" }, [judgment, failure]);
    tag("div", "inference", [tag("div", "premises", premises), label, conclusion])
}
