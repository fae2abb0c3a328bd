//! The tour's card. It stands beside the editor, in place of the settings, so it never covers what it speaks of.

mod lessons;

use crate::message::Message;
use crate::page::{Tour, View};
use cutaway_ui::draw::controls::{button, tag, text, when};
use cutaway_ui::draw::glossary::explained;
use cutaway_ui::draw::message;
use cutaway_wasm::{Position, Setup};
use yew::{Html, html};

pub use lessons::LESSONS;

pub const CARD_ID: &str = "tour";

pub fn setup(lesson: usize) -> Setup {
    let lesson = &LESSONS[lesson];
    let mut setup = Setup::new(lesson.source);
    setup.apply_options(lesson.settings).expect("the tour's settings are valid");
    setup.set_positions(Position::at(lesson.step));
    setup
}

pub fn card(view: &View, tour: &Tour) -> Html {
    let lesson = &LESSONS[tour.lesson];
    let is_last = tour.lesson + 1 == LESSONS.len();
    let onward = if is_last {
        button("primary", "Finish", view.on_click(Message::LeaveTour))
    } else {
        button("primary", "Next", view.on_click(Message::Tour(tour.lesson + 1)))
    };
    let buttons = [
        text("span", "caption", &format!("{} of {}", tour.lesson + 1, LESSONS.len())),
        when(!is_last, || button("quiet", "Leave the tour", view.on_click(Message::LeaveTour))),
        when(tour.lesson > 0, || button("", "Previous", view.on_click(Message::Tour(tour.lesson - 1)))),
        onward,
    ];
    html! {
        <div class="tour" id={CARD_ID} role="complementary" aria-label="Tour" tabindex="-1">
            <div class="lesson" aria-live="polite">
                { text("h2", "", lesson.title) }
                { tag("p", "", [explained(lesson.words)]) }
                { tag("p", "task", [message(lesson.task)]) }
            </div>
            { tag("div", "choices", buttons) }
        </div>
    }
}
