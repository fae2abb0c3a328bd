//! The options object that most calls take.

use super::convert::{Outcome, misuse};
use cutaway_core::{Diagnostic, Setup, Strategy};
use serde::Deserialize;
use std::collections::BTreeMap;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "Options")]
    pub type JsOptions;
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Options {
    strategy: Option<List>,
    machine: Option<String>,
    encode: Vec<String>,
    dual: bool,
    set: BTreeMap<String, u32>,
    entry: Option<usize>,
    limit: Option<u64>,
    take: Option<u32>,
    unchecked: bool,
    notation: Option<String>,
    pace: Option<String>,
    stops: Option<List>,
    readback: bool,
    parts: Option<List>,
}

/// An array, or one string with commas.
#[derive(Deserialize)]
#[serde(untagged, expecting = "a string or an array")]
enum List {
    Joined(String),
    Items(Vec<Item>),
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Item {
    Step(u64),
    Word(String),
}

impl List {
    fn joined(&self) -> String {
        let text = |item: &Item| match item {
            Item::Step(step) => step.to_string(),
            // In an array, a comma can only be between the panes of one place.
            Item::Word(word) => word.replace(',', "/"),
        };
        match self {
            List::Joined(text) => text.clone(),
            List::Items(items) => items.iter().map(text).collect::<Vec<_>>().join(","),
        }
    }
}

/// The settings, and whether they name strategies.
pub(super) struct Chosen {
    pub setup: Setup,
    pub names_strategies: bool,
}

pub(super) fn read(source: &str, options: Option<JsOptions>) -> Outcome<Chosen> {
    let text = options.map(|options| js_sys::JSON::stringify(&options)).transpose()?.and_then(|text| text.as_string());
    let options: Options = text.map_or(Ok(Options::default()), |text| serde_json::from_str(&text)).map_err(misuse)?;
    let mut setup = Setup::new(source);
    apply(&options, &mut setup).map_err(|error| misuse(format!("{}: {}", error.message, error.hint)))?;
    Ok(Chosen { setup, names_strategies: options.strategy.is_some() })
}

fn apply(options: &Options, setup: &mut Setup) -> Result<(), Diagnostic> {
    match options.strategy.as_ref().map(List::joined) {
        Some(one) if Strategy::from_id(&one).is_some() => setup.apply_options(&format!("left={one} show=left"))?,
        Some(several) => setup.apply_option("strategy", &several)?,
        None => {}
    }
    // The panes that are not on show keep their defaults, and so stay out of a link.
    let mut all_panes = setup.clone();
    if let Some(machine) = &options.machine {
        all_panes.apply_option("machine", machine)?;
    }
    if !options.encode.is_empty() {
        all_panes.apply_option("encode", &options.encode.join(","))?;
    }
    for id in setup.pane_ids() {
        let semantics = setup.semantics_mut(id);
        *semantics = all_panes.pane(id).semantics;
        semantics.dual = options.dual;
    }
    for (name, value) in &options.set {
        setup.apply_options(&format!("set={name}:{value}"))?;
    }
    let parts = options.parts.as_ref().map(List::joined);
    let settings = [
        ("take", options.take.map(|take| take.to_string())),
        ("notation", options.notation.clone()),
        ("pace", options.pace.clone()),
        ("stops", options.stops.as_ref().map(List::joined).filter(|stops| !stops.is_empty())),
        ("parts", parts.map(|parts| if parts.is_empty() { "none".to_owned() } else { parts })),
    ];
    for (key, value) in settings {
        if let Some(value) = value {
            setup.apply_option(key, &value)?;
        }
    }
    setup.entry = options.entry;
    setup.limit = options.limit.unwrap_or(setup.limit);
    setup.unchecked = options.unchecked;
    setup.readback = options.readback;
    Ok(())
}
