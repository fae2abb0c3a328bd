//! The timers of the page round us. They live in JavaScript, which can then silence them all if the wasm traps.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// See `static/scripts/host.ts`.
    #[derive(Clone, PartialEq)]
    pub type Host;

    /// Sends `command` back to us after `delay` milliseconds, unless it is on its way already.
    #[wasm_bindgen(method)]
    pub fn wake(this: &Host, command: &str, delay: u32);

    /// Milliseconds.
    #[wasm_bindgen(method)]
    pub fn now(this: &Host) -> f64;

    /// Whether the reader has asked for reduced motion.
    #[wasm_bindgen(method, js_name = prefersStillness)]
    pub fn prefers_stillness(this: &Host) -> bool;

    /// Keeps a text for as long as the browser's tab lives, or with `None` drops it.
    #[wasm_bindgen(method)]
    pub fn remember(this: &Host, key: &str, text: Option<String>);

    #[wasm_bindgen(method)]
    pub fn recall(this: &Host, key: &str) -> Option<String>;

    /// Puts text on the clipboard, and answers with the command `remark`.
    #[wasm_bindgen(method, js_name = copyState)]
    pub fn copy_state(this: &Host, text: &str);
}
