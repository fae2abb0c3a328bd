//! The JavaScript API. `types.d.ts` describes the values that cross; `docs/javascript.md` is the manual.

mod convert;
mod functions;
mod options;
mod stepper;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../types.d.ts");
