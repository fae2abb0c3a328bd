//! The reference: a dialog of chapters, with a button for each.

mod chapters;

use crate::message::{History, Message};
use crate::page::View;
use chapters::{Block, CHAPTERS, Chapter, GLOSSES};
use cutaway_ui::draw::controls::{button, tag, text};
use cutaway_ui::draw::glossary::{DEFINITIONS, explained};
use cutaway_ui::draw::{message, rule_label};
use cutaway_wasm::{MachineKind, Program, Rule, Semantics};
use yew::{Html, html};

#[inline(never)]
pub fn reference(view: &View) -> Html {
    let shortcut = |chapter: &Chapter| button("quiet", chapter.title, view.on_click(Message::Reveal(id(chapter))));
    html! {
        <dialog class="reference" aria-label="Reference">
            <div class="reference-bar">
                <nav aria-label="Chapters">{ for CHAPTERS.iter().map(shortcut) }</nav>
                { button("close", "Close", view.on_click(Message::ClosePanel)) }
            </div>
            { for CHAPTERS.iter().map(|each| chapter(view, each)) }
        </dialog>
    }
}

fn id(chapter: &Chapter) -> String {
    format!("reference-{}", chapter.title.to_ascii_lowercase().replace(' ', "-"))
}

fn chapter(view: &View, chapter: &Chapter) -> Html {
    html! {
        <section id={id(chapter)} tabindex="-1">
            { text("h2", "", chapter.title) }
            { for chapter.blocks.iter().map(|each| block(view, each)) }
        </section>
    }
}

fn block(view: &View, block: &Block) -> Html {
    match *block {
        Block::Prose(words) => tag("p", "", [explained(words)]),
        Block::Forms(forms) => table(
            "forms",
            forms.iter().map(|(code, meaning)| row(text("code", "", code), explained(meaning))).collect(),
        ),
        Block::Example { source, result } => example(view, source, result),
        Block::Rules => rules(view),
        Block::Library { source, without } => library(source, without),
        Block::Glossary => {
            table("words", DEFINITIONS.iter().map(|each| row(each.word.into(), message(each.meaning))).collect())
        }
    }
}

fn table(class: &'static str, rows: Vec<Html>) -> Html {
    tag("dl", class, rows)
}

fn row(name: Html, meaning: Html) -> Html {
    tag("div", "", [tag("dt", "", [name]), tag("dd", "", [meaning])])
}

fn example(view: &View, source: &str, result: &str) -> Html {
    let open = Message::OpenText { settings: String::new(), source: source.to_owned(), history: History::Push };
    let outcome = tag("p", "", ["gives ".into(), text("code", "", result)]);
    tag("div", "example", [text("pre", "", source), outcome, button("try-it", "Step through it", view.on_click(open))])
}

fn has_rule(semantics: Semantics, rule: Rule) -> bool {
    let is_for_declared_types = matches!(rule, Rule::BetaData | Rule::BetaCodata);
    semantics.rules().contains(&rule) || is_for_declared_types && semantics.machine == MachineKind::Uniform
}

fn rules(view: &View) -> Html {
    let panes = view.ui.model.setup().pane_list();
    let described = |&rule: &Rule| {
        let semantics = panes.iter().map(|pane| pane.semantics).find(|&semantics| has_rule(semantics, rule))?;
        let (schema, sentence) = semantics.describe(rule);
        Some(row(rule_label(rule), html! { <>{ text("code", "", schema) }{ tag("p", "", [explained(sentence)]) }</> }))
    };
    table("rules", Rule::ALL.iter().filter_map(described).collect())
}

fn library(source: &str, without: Option<&str>) -> Html {
    let program = Program::new(source, &[]);
    let known = without.map(|other| Program::new(other, &[]).definitions_in_scope()).unwrap_or_default();
    let mut rows = Vec::new();
    for definition in program.definitions_in_scope() {
        if known.contains(&definition) {
            continue;
        }
        let (name, ty) = definition;
        let gloss = GLOSSES.iter().find(|(glossed, _)| *glossed == name).map_or("", |(_, gloss)| gloss);
        let meaning =
            [text("code", "type", &ty.unwrap_or_default()), " ".into(), tag("span", "legend", [message(gloss)])];
        rows.push(row(text("code", "", &name), meaning.into_iter().collect()));
    }
    let declarations =
        program.types_in_scope().into_iter().map(|(_, declaration)| text("pre", "declaration", &declaration));
    declarations.chain([table("library", rows)]).collect()
}
