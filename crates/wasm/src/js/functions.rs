//! The calls that keep nothing between them.

use super::convert::{Outcome, described, misuse, thrown, to_js};
use super::options::{self, JsOptions};
use cutaway_core as core;
use cutaway_core::{Keep, Landmarks, Located, Place, Position, Program, Setup};
use serde_json::json;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "number | string")]
    pub type JsPlace;
}

/// A program's errors and warnings, params, and the type of each item.
#[wasm_bindgen(unchecked_return_type = "Checked")]
pub fn check(source: &str) -> JsValue {
    let program = Program::new(source, &[]);
    let diagnostics: Vec<_> = program.diagnostics().iter().map(|found| described(found, source)).collect();
    let notes: Vec<_> = program.termination_notes().iter().map(|note| described(note, source)).collect();
    to_js(&json!({ "diagnostics": diagnostics, "notes": notes, "params": program.params(), "items": program.items() }))
}

/// The dual of the entry, as source.
#[wasm_bindgen]
pub fn dual(source: &str, options: Option<JsOptions>) -> Outcome<String> {
    let setup = options::read(source, options)?.setup;
    core::dual(&Program::new(source, &setup.params), &setup).map_err(|error| thrown(&error, source))
}

/// The typing derivation of a definition, or of the entry.
#[wasm_bindgen(unchecked_return_type = "Derivation")]
pub fn derive(source: &str, definition: Option<String>, options: Option<JsOptions>) -> Outcome<JsValue> {
    let mut setup = options::read(source, options)?.setup;
    setup.derive = definition.map_or(core::Derive::Entry, core::Derive::Definition);
    let derivation = core::derive(&Program::new(source, &setup.params), &setup, setup.pane_list()[0].semantics, 100);
    derivation.map(|derivation| to_js(&derivation)).map_err(|error| thrown(&error, source))
}

/// The costs for each value of a param from `from` to `to`, and their growth, for each strategy.
#[wasm_bindgen(unchecked_return_type = "Costs[]")]
pub fn cost(source: &str, param: String, from: u32, to: u32, options: Option<JsOptions>) -> Outcome<JsValue> {
    let mut setup = options::read(source, options)?.setup;
    setup.plot.param = Some(param);
    setup.plot.from = from;
    setup.plot.to = to;
    let panes: Vec<_> = setup.pane_list().iter().map(|pane| pane.semantics).collect();
    let mut sweep = core::Sweep::new(&setup, &panes, 1).map_err(|error| thrown(&error, source))?;
    let mut first_failure = None;
    while !sweep.is_done() {
        first_failure = first_failure.or(sweep.advance(u64::MAX).err());
    }
    if let Some(error) = first_failure.filter(|_| sweep.series().iter().all(|series| series.points.is_empty())) {
        return Err(thrown(&error, source));
    }
    js_sys::JSON::parse(&format!("[{}]", sweep.to_json().trim_end().replace('\n', ",")))
}

/// The program's captions, in source order.
#[wasm_bindgen(unchecked_return_type = "Caption[]")]
pub fn captions(source: &str) -> JsValue {
    let plain = |caption: &core::Caption| json!({ "place": caption.place.to_string(), "text": caption.text, "span": caption.span.in_utf16(source) });
    to_js(&core::captions(source).iter().map(plain).collect::<Vec<_>>())
}

/// What follows the `#` of a link to this program at this step, or at a place such as `"7,5"` or `"end+3"`.
#[wasm_bindgen(js_name = makeLink)]
pub fn make_link(source: &str, step: Option<JsPlace>, options: Option<JsOptions>) -> Outcome<String> {
    let mut setup = options::read(source, options)?.setup;
    match step.as_ref().and_then(|step| step.as_string()) {
        Some(written) => stand_at_place(&mut setup, &written)?,
        None => setup.set_positions(Position::at(step.and_then(|step| step.as_f64()).unwrap_or(0.0) as u64)),
    }
    Ok(setup.to_fragment())
}

fn stand_at_place(setup: &mut Setup, written: &str) -> Outcome<()> {
    let place = Place::parse(written).ok_or_else(|| misuse(format!("`{written}` is not {}", Place::FORMS)))?;
    if let Some(steps) = place.steps() {
        setup.open_at_steps(&steps);
        return Ok(());
    }
    let program = Rc::new(Program::new(&setup.source, &setup.params));
    let mut steppers = Vec::new();
    for pane in setup.pane_list() {
        let started = core::Stepper::new(&program, setup, pane.semantics, Keep::History);
        let mut stepper = started.map_err(|error| thrown(&error, &setup.source))?;
        stepper.finish();
        steppers.push(stepper);
    }
    let runs = &mut steppers.iter_mut().collect::<Vec<_>>();
    match Landmarks::new(setup, runs, false).locate(&place, runs) {
        Located::At { positions, .. } => setup.stand_at(&positions, runs),
        Located::Nowhere(reason) => return Err(misuse(format!("there is no step `{place}`: {reason}"))),
        Located::NotYet => unreachable!("the runs are finished"),
    }
    Ok(())
}

/// What a link holds.
#[wasm_bindgen(js_name = readLink, unchecked_return_type = "Link")]
pub fn read_link(link: &str) -> Result<JsValue, JsError> {
    let setup = Setup::from_link(link)?;
    let positions = (0..setup.stored_panes()).map(|id| setup.pane(id).position);
    let (steps, readback): (Vec<u64>, Vec<u64>) = positions.map(|position| (position.step, position.readback)).unzip();
    let mut link = json!({ "source": setup.source, "settings": setup.options(), "steps": steps });
    if readback.iter().any(|&steps| steps > 0) {
        link["readback"] = json!(readback);
    }
    Ok(to_js(&link))
}

/// The text of a `.cut` file in any encoding that editors save.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Outcome<String> {
    core::decode(bytes).map_err(|error| thrown(&error, ""))
}
