//! What the page asks of the browser. `PageHost` in `static/scripts/page/host.ts` answers.

use cutaway_ui::Host;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = Host)]
    #[derive(Clone, PartialEq)]
    pub type PageHost;

    /// After each drawing. With no fragment the address stays as it is; `is_new` adds it to the browser's history.
    #[wasm_bindgen(method)]
    pub fn drawn(this: &PageHost, fragment: Option<String>, settings: &str, is_new: bool);

    /// Whether the part of the wasm that loads on demand is here. See `static/build/doors.js`.
    #[wasm_bindgen(method, js_name = isWhole)]
    pub fn is_whole(this: &PageHost) -> bool;

    /// Answers with the command `whole`.
    #[wasm_bindgen(method, js_name = fetchRest)]
    pub fn fetch_rest(this: &PageHost);

    /// Puts another program in the editor, as one step that can be undone.
    #[wasm_bindgen(method, js_name = showSource)]
    pub fn show_source(this: &PageHost, source: &str);

    /// This and the next take JSON: see `editing.rs`.
    #[wasm_bindgen(method, js_name = showAnalysis)]
    pub fn show_analysis(this: &PageHost, analysis: &str);

    /// Changes the editor's text, if that is still `source`, as one step that can be undone.
    #[wasm_bindgen(method, js_name = applyEdit)]
    pub fn apply_edit(this: &PageHost, source: &str, edit: &str);

    #[wasm_bindgen(method, js_name = showTitle)]
    pub fn show_title(this: &PageHost, title: &str);

    /// Gives the focus to the element with this id, and scrolls to it.
    #[wasm_bindgen(method)]
    pub fn reveal(this: &PageHost, id: &str);

    /// Puts the caret on a problem.
    #[wasm_bindgen(method)]
    pub fn select(this: &PageHost, start: u32, end: u32);

    /// The stored drafts' sources, latest first, each cut short.
    #[wasm_bindgen(method, js_name = draftTitles)]
    pub fn draft_titles(this: &PageHost) -> Vec<String>;

    #[wasm_bindgen(method, js_name = openDraft)]
    pub fn open_draft(this: &PageHost, index: usize);

    /// Copies the text of the share field with this name, or selects it where the clipboard is denied.
    #[wasm_bindgen(method)]
    pub fn copy(this: &PageHost, name: &str, text: &str);

    #[wasm_bindgen(method)]
    pub fn download(this: &PageHost, file_name: &str, text: &str);

    #[wasm_bindgen(method, js_name = downloadSingleFile)]
    pub fn download_single_file(this: &PageHost, fragment: &str);

    /// Takes the slides as JSON.
    #[wasm_bindgen(method, js_name = downloadPowerPoint)]
    pub fn download_powerpoint(this: &PageHost, deck: &str);

    /// Claims the clipboard during the click, for the SVG that `picture_drawn` brings.
    #[wasm_bindgen(method, js_name = copyPicture)]
    pub fn copy_picture(this: &PageHost);

    #[wasm_bindgen(method, js_name = pictureDrawn)]
    pub fn picture_drawn(this: &PageHost, svg: &str);

    /// Shows a link over the whole screen, and answers with the command `go` on the way back.
    #[wasm_bindgen(method)]
    pub fn present(this: &PageHost, fragment: &str);

    /// Fetches the letters' outlines, and answers with the command `outlines`.
    #[wasm_bindgen(method, js_name = fetchOutlines)]
    pub fn fetch_outlines(this: &PageHost);

    #[wasm_bindgen(method, js_name = switchTheme)]
    pub fn switch_theme(this: &PageHost);

    /// The folder that the page is served from.
    #[wasm_bindgen(method, getter)]
    pub fn base(this: &PageHost) -> String;
}
