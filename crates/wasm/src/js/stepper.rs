//! The `Stepper` class.

use super::convert::{Outcome, described, misuse, thrown, to_js};
use super::options::{self, Chosen, JsOptions};
use cutaway_core as core;
use cutaway_core::{
    Excerpt, Fold, Format, Keep, Landmarks, Notation, Outlines, Program, Record, Rule, SceneOptions, Setup, ViewOptions,
};
use serde_json::json;
use std::ops::ControlFlow;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

/// One run, by value unless the options say otherwise, and a position in it.
#[wasm_bindgen]
pub struct Stepper {
    setup: Setup,
    run: core::Stepper,
    landmarks: Landmarks,
    position: u64,
}

fn cells(width: Option<u32>) -> usize {
    width.unwrap_or(80).min(1 << 20) as usize
}

fn folds(open: Option<Vec<u32>>) -> Vec<Fold> {
    open.into_iter().flatten().map(Fold).collect()
}

impl Stepper {
    fn steps_readback(&self) -> bool {
        self.setup.readback || self.landmarks.leads_into_readback()
    }

    /// The stops in order, with the run computed as far as they need.
    fn stop_positions(&mut self) -> Vec<u64> {
        if self.landmarks.awaits_stops() {
            self.landmarks.complete(&mut [&mut self.run]);
        }
        self.landmarks.stops().iter().map(core::Stop::lead).collect()
    }

    /// False if the position stays as it is.
    fn move_to(&mut self, position: Option<u64>) -> bool {
        let before = self.position;
        self.position = position.unwrap_or(before);
        self.position != before
    }

    fn record(&mut self, full: Option<bool>) -> Outcome<Record> {
        let mut found = None;
        let printed = self.run.records(self.position..=self.position, full.unwrap_or(false), &mut |record| {
            found = Some(record);
            ControlFlow::Break(())
        });
        printed.map_err(|error| thrown(&error, ""))?;
        Ok(found.expect("the position has been reached"))
    }
}

#[wasm_bindgen]
impl Stepper {
    /// Throws a `ProgramError` if the entry cannot run.
    #[wasm_bindgen(constructor)]
    pub fn new(source: &str, options: Option<JsOptions>) -> Outcome<Stepper> {
        let Chosen { setup, names_strategies } = options::read(source, options)?;
        let panes = setup.pane_list();
        if names_strategies && panes.len() > 1 {
            return Err(misuse("a Stepper runs one strategy: make one for each"));
        }
        let program = Rc::new(Program::new(source, &setup.params));
        let started = core::Stepper::new(&program, &setup, panes[0].semantics, Keep::History);
        let mut run = started.map_err(|error| thrown(&error, source))?;
        run.set_notation(setup.notation.unwrap_or(Notation::Machine));
        let landmarks = Landmarks::new(&setup, &mut [&mut run], false);
        Ok(Stepper { setup, run, landmarks, position: 0 })
    }

    /// Counts the run's steps, and then read-back's if that is stepped.
    #[wasm_bindgen(getter)]
    pub fn position(&self) -> f64 {
        self.position as f64
    }

    /// Goes to a position, or to the last if the run is shorter, and gives the new one.
    pub fn seek(&mut self, step: f64) -> f64 {
        let wanted = step as u64;
        self.position = if self.steps_readback() { self.run.reach_position(wanted) } else { self.run.reach(wanted) };
        self.position()
    }

    /// Goes to the next stop, or if there are none, one step at the pace. False at the end.
    pub fn step(&mut self) -> bool {
        let stops = self.stop_positions();
        let readback = self.steps_readback();
        let next = if stops.is_empty() {
            self.setup.pace.next_computed(&mut self.run, self.position, readback)
        } else {
            stops.into_iter().find(|&stop| stop > self.position)
        };
        self.move_to(next)
    }

    /// False at step 0.
    pub fn back(&mut self) -> bool {
        let stops = self.stop_positions();
        let previous = if stops.is_empty() {
            self.setup.pace.previous(&mut self.run, self.position)
        } else {
            stops.into_iter().rfind(|&stop| stop < self.position).unwrap_or(0)
        };
        self.move_to(Some(previous))
    }

    /// Computes about this many more steps, or all of them, without moving. True once the run and its read-back are over.
    pub fn run(&mut self, steps: Option<f64>) -> bool {
        self.run.advance(steps.map_or(u64::MAX, |steps| steps as u64))
    }

    /// The run as far as it has been computed.
    #[wasm_bindgen(unchecked_return_type = "Summary")]
    pub fn summary(&self) -> JsValue {
        to_js(&self.run.summary())
    }

    /// Why a run that is over has no whole result: it is blocked, stuck or at a limit, or its result was cut.
    pub fn obstacle(&mut self) -> Option<String> {
        self.run.obstacle()
    }

    /// The current state as source. With `full`, nothing is folded or left out.
    pub fn state(&mut self, full: Option<bool>) -> Outcome<String> {
        if self.position > self.run.steps() {
            return Ok(self.record(full)?.state);
        }
        self.run.state(self.position, full.unwrap_or(false)).map_err(|error| thrown(&error, ""))
    }

    /// The current state as one ordinary expression.
    pub fn reading(&mut self, full: Option<bool>) -> Outcome<String> {
        Ok(self.record(full)?.reading)
    }

    /// In read-back, the result so far round the `□` that the machine is working on.
    #[wasm_bindgen(js_name = resultSoFar)]
    pub fn result_so_far(&mut self) -> Outcome<Option<String>> {
        Ok(self.record(None)?.result_so_far)
    }

    /// The current state, laid out for `width` cells with these folds open. In read-back, the final state.
    #[wasm_bindgen(unchecked_return_type = "StateView")]
    pub fn view(&mut self, width: Option<u32>, open: Option<Vec<u32>>) -> JsValue {
        let mut options = ViewOptions::new(cells(width));
        options.open = folds(open);
        to_js(&self.run.view(self.position, &options))
    }

    /// The current moment as the page draws it: the reading, the stacks, the store and the steps on either side.
    #[wasm_bindgen(unchecked_return_type = "Scene")]
    pub fn scene(&mut self, width: Option<u32>, open: Option<Vec<u32>>) -> JsValue {
        let mut options = SceneOptions::new(cells(width));
        options.open = folds(open);
        to_js(&self.run.scene(self.position, &options))
    }

    /// The caption at this position.
    pub fn caption(&mut self) -> Option<String> {
        self.landmarks.complete(&mut [&mut self.run]);
        self.landmarks.caption_at(&[self.position])
    }

    /// The stops that the options ask for, in order.
    #[wasm_bindgen(unchecked_return_type = "Stop[]")]
    pub fn stops(&mut self) -> JsValue {
        self.landmarks.complete(&mut [&mut self.run]);
        let plain = |stop: &core::Stop| json!({ "position": stop.lead(), "caption": stop.caption });
        to_js(&self.landmarks.stops().iter().map(plain).collect::<Vec<_>>())
    }

    /// About captions and stops at places that this run does not have.
    #[wasm_bindgen(unchecked_return_type = "Diagnostic[]")]
    pub fn warnings(&mut self) -> JsValue {
        self.landmarks.complete(&mut [&mut self.run]);
        let warnings = self.landmarks.warnings().iter().map(|warning| described(warning, &self.setup.source));
        to_js(&warnings.collect::<Vec<_>>())
    }

    /// The typing derivation of the current state.
    #[wasm_bindgen(unchecked_return_type = "Derivation")]
    pub fn derivation(&mut self) -> JsValue {
        to_js(&self.run.derivation(self.position, 100))
    }

    /// The source and machine code of the entry, and of each definition that it uses.
    #[wasm_bindgen(unchecked_return_type = "Translated[]")]
    pub fn translation(&self, width: Option<u32>) -> JsValue {
        to_js(&self.run.translation(cells(width)))
    }

    /// Whether this rule fires next, and why.
    #[wasm_bindgen(js_name = judgeRule, unchecked_return_type = "Verdict")]
    pub fn judge_rule(&mut self, #[wasm_bindgen(unchecked_param_type = "Rule")] rule: &str) -> Outcome<JsValue> {
        let rule = Rule::from_id(rule).ok_or_else(|| misuse(format!("there is no rule `{rule}`")))?;
        Ok(to_js(&self.run.judge_rule(self.position, rule)))
    }

    /// Whether this is the next state, up to bound names.
    #[wasm_bindgen(js_name = judgeState, unchecked_return_type = "Verdict")]
    pub fn judge_state(&mut self, state: &str) -> Outcome<JsValue> {
        let next = self.position + 1;
        if self.run.reach(next) < next {
            return Ok(to_js(
                &json!({ "correct": false, "explanation": "There is no next state: the run has ended." }),
            ));
        }
        self.run.judge_state(next, state).map(|verdict| to_js(&verdict)).map_err(|error| thrown(&error, state))
    }

    /// A document of a range of positions, by default all: at the stops, or else the captions, or else at the pace.
    #[wasm_bindgen(js_name = exportAs)]
    pub fn export_as(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Format")] format: &str,
        from: Option<f64>,
        to: Option<f64>,
    ) -> Outcome<String> {
        let format = Format::from_id(format).ok_or_else(|| misuse(format!("there is no format `{format}`")))?;
        let range = from.unwrap_or(0.0) as u64..=to.unwrap_or(f64::INFINITY) as u64;
        let runs = &mut [&mut self.run];
        let excerpt = Excerpt::new(&self.setup, runs, range);
        core::export_excerpt(format, runs, &excerpt, false, Outlines::BUILT_IN).map_err(|error| thrown(&error, ""))
    }
}
