//! Values and errors on their way to JavaScript.

use cutaway_core::{Diagnostic, Span};
use serde::Serialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

pub(super) type Outcome<T> = Result<T, JsValue>;

pub(super) fn to_js(value: &impl Serialize) -> JsValue {
    js_sys::JSON::parse(&serde_json::to_string(value).expect("plain data")).expect("valid JSON")
}

pub(super) fn misuse(message: impl std::fmt::Display) -> JsValue {
    js_sys::TypeError::new(&message.to_string()).into()
}

/// With its place also as a line and a column, and every span as indices into the JavaScript string.
pub(super) fn described(diagnostic: &Diagnostic, source: &str) -> Value {
    let in_string = |span: Span| span.in_utf16(source);
    let (line, column) = diagnostic.span.map(|span| span.line_and_column(source)).unzip();
    let mut value = json!(diagnostic);
    value["span"] = json!(diagnostic.span.map(in_string));
    value["line"] = json!(line);
    value["column"] = json!(column);
    for (index, edit) in diagnostic.fix.iter().flat_map(|fix| &fix.edits).enumerate() {
        value["fix"]["edits"][index]["span"] = json!(in_string(edit.span));
    }
    value
}

pub(super) fn thrown(diagnostic: &Diagnostic, source: &str) -> JsValue {
    let error = js_sys::Error::new(&diagnostic.message);
    error.set_name("ProgramError");
    js_sys::Object::assign(&error, &to_js(&json!({ "diagnostic": described(diagnostic, source) })).into()).into()
}
