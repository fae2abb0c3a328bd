//! The page. `static/scripts/page/main.ts` starts it, and does the browser's chores for it.

mod app;
mod editing;
mod exports;
mod header;
mod host;
mod language;
mod marks;
mod message;
mod page;
mod powerpoint;
mod problems;
mod reference;
mod settings;
mod share;
mod title;
mod tour;
mod update;

use cutaway_ui::Ready;
use host::PageHost;
use message::Message;
use page::Page;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct App(yew::AppHandle<Page>);

#[wasm_bindgen]
impl App {
    /// The first command says what to open, as any later one may.
    #[wasm_bindgen(constructor)]
    pub fn new(root: web_sys::Element, host: PageHost, command: &str, argument: &str) -> App {
        let mut page = Page::new(host);
        if let Some(first) = Message::parse(command, argument) {
            page.carry_out(first);
        }
        App(yew::Renderer::with_root_and_props(root, Ready::new(page)).render())
    }

    pub fn send(&self, command: &str, argument: &str) {
        if let Some(message) = Message::parse(command, argument) {
            self.0.send_message(message);
        }
    }
}
