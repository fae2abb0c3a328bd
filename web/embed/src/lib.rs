//! The lean build: a trace with its controls, and no editor. `static/scripts/viewer/viewer.ts` drives it.

mod attributes;
mod embed;
mod progress;
mod route;

use attributes::Opening;
use cutaway_ui::{Host, Ready};
use embed::{Embed, Message};
use wasm_bindgen::prelude::*;
use yew::AppHandle;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = Host)]
    #[derive(Clone, PartialEq)]
    pub type ViewerHost;

    /// After each drawing: a `Progress`, as JSON.
    #[wasm_bindgen(method)]
    fn drawn(this: &ViewerHost, progress: &str);

    /// The address of the page, or nothing if there is none to go to.
    #[wasm_bindgen(method, getter)]
    fn editor(this: &ViewerHost) -> Option<String>;
}

#[wasm_bindgen]
pub struct Viewer(AppHandle<Embed>);

#[wasm_bindgen]
impl Viewer {
    /// Shows `link` if there is one, and otherwise `source`. `attributes` has a name, then its value, and so on.
    #[wasm_bindgen(constructor)]
    pub fn new(
        root: web_sys::Element,
        host: ViewerHost,
        link: Option<String>,
        source: &str,
        attributes: Vec<String>,
    ) -> Viewer {
        let opening = Opening::new(link.as_deref(), source, &attributes);
        Viewer(yew::Renderer::with_root_and_props(root, Ready::new(Embed::new(opening, host))).render())
    }

    pub fn send(&self, command: &str, argument: &str) {
        if let Some(message) = Message::parse(command, argument) {
            self.0.send_message(message);
        }
    }

    pub fn close(self) {
        self.0.destroy();
    }
}
