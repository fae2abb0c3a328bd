//! What the page tells the editor, as the types of `static/scripts/editor/surface.ts`. Offsets are in UTF-16.

use crate::page::Page;
use cutaway_wasm::{Diagnostic, Fix, Program, Span};
use serde::Serialize;

/// What a new caption says until its author types over it.
const NEW_CAPTION: &str = "Say what happens here.";

#[derive(Serialize)]
pub struct Range {
    from: u32,
    to: u32,
}

impl Range {
    pub fn of(span: Span, source: &str) -> Range {
        let units = span.in_utf16(source);
        Range { from: units.start, to: units.end }
    }
}

#[derive(Serialize)]
struct Change {
    #[serde(flatten)]
    range: Range,
    insert: String,
}

#[derive(Serialize)]
struct Edit {
    changes: Vec<Change>,
    select: Option<Range>,
}

#[derive(Serialize)]
struct LabelledEdit<'a> {
    label: &'a str,
    edit: Edit,
}

#[derive(Serialize)]
struct Problem<'a> {
    #[serde(flatten)]
    range: Range,
    severity: &'static str,
    message: &'a str,
    hint: &'a str,
    fix: Option<LabelledEdit<'a>>,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Vocabulary {
    types: Vec<String>,
    constructors: Vec<String>,
    destructors: Vec<String>,
    has_basics: bool,
}

#[derive(Serialize)]
struct Analysis<'a> {
    problems: Vec<Problem<'a>>,
    vocabulary: Vocabulary,
}

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain data has a JSON form")
}

/// Gives the editor what to underline, and which names to colour.
pub fn show_analysis(page: &Page) {
    let program = page.model.session.program();
    let source = program.source();
    let notes = program.termination_notes();
    let mut problems = Vec::new();
    for found in page.problems() {
        problems.extend(problem(found, if found.is_error() { "error" } else { "warning" }, source));
    }
    for note in &notes {
        problems.extend(problem(note, "info", source));
    }
    page.host.show_analysis(&json(&Analysis { problems, vocabulary: vocabulary(program) }));
}

fn problem<'a>(found: &'a Diagnostic, severity: &'static str, source: &str) -> Option<Problem<'a>> {
    Some(Problem {
        range: Range::of(found.span?, source),
        severity,
        message: &found.message,
        hint: &found.hint,
        fix: found.fix.as_ref().map(|fix| LabelledEdit { label: &fix.label, edit: edit_for(fix, source) }),
    })
}

fn vocabulary(program: &Program) -> Vocabulary {
    let mut vocabulary = Vocabulary {
        types: program.types_in_scope().into_iter().map(|(name, _)| name).collect(),
        has_basics: program.keywords_in_scope().contains(&"if"),
        ..Vocabulary::default()
    };
    for member in program.members_in_scope() {
        if member.is_destructor {
            vocabulary.destructors.push(member.name);
        } else {
            vocabulary.constructors.push(member.name);
        }
    }
    vocabulary
}

fn edit_for(fix: &Fix, source: &str) -> Edit {
    let changes =
        fix.edits.iter().map(|edit| Change { range: Range::of(edit.span, source), insert: edit.text.clone() });
    Edit { changes: changes.collect(), select: None }
}

pub fn apply_fix(page: &Page, fix: &Fix) {
    let source = &page.model.setup().source;
    page.host.apply_edit(source, &json(&edit_for(fix, source)));
}

/// Adds a caption at the step on show, and selects its words.
pub fn add_caption(page: &Page) {
    let source = &page.model.setup().source;
    let caption = page.model.session.caption_edit(NEW_CAPTION);
    let mut edited = source.clone();
    edited.replace_range(caption.span.range(), &caption.text);
    // The editor's lines end in one character, whatever the file had.
    let in_editor = |offset: u32| edited[..offset as usize].replace("\r\n", "\n").encode_utf16().count() as u32;
    let edit = Edit {
        select: Some(Range { from: in_editor(caption.words.start), to: in_editor(caption.words.end) }),
        changes: vec![Change { range: Range::of(caption.span, source), insert: caption.text }],
    };
    page.host.apply_edit(source, &json(&edit));
}
