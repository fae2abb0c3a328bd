//! The tour: from ⟨v ‖ e⟩ to why a seed grows by name, for a reader who knows the λ-calculus.

use crate::message::Message;
use crate::page::View;
use cutaway_ui::draw::controls::{button, tag, text, when};
use cutaway_ui::draw::message;
use cutaway_wasm::Setup;
use yew::{Html, html};

struct Stop {
    title: &'static str,
    words: &'static str,
    source: &'static str,
    settings: &'static str,
    step: u64,
    /// The part of the page to point at.
    spotlight: &'static str,
}

const PLUS: &str = "⟨plus ‖ 2 · 3 · α⟩";
const NATS: &str = "param n = 3\n⟨nats ‖ tailⁿ (head α)⟩";

const STOPS: &[Stop] = &[
    Stop {
        title: "A state has two sides",
        words: "In `⟨v ‖ e⟩` the term `v` produces a value and the coterm `e` consumes it. Here a function meets the call stack \
            `2 · α`: the argument 2, then `α`, which stands for whoever wants the answer. Press Step to see β happen.",
        source: "⟨λx. succ x ‖ 2 · α⟩",
        settings: "show=left",
        step: 0,
        spotlight: "state",
    },
    Stop {
        title: "μ names the consumer, μ̃ the value",
        words: "`μ̃x.c` takes the value that it meets and calls it `x`, as a `let` does. `μβ.c` is its mirror: it takes the \
            consumer that it meets and calls it `β`. Step twice, and watch each one substitute.",
        source: "⟨μβ.⟨1 ‖ β⟩ ‖ μ̃x.⟨succ x ‖ α⟩⟩",
        settings: "show=left",
        step: 0,
        spotlight: "next",
    },
    Stop {
        title: "A strategy is one decision",
        words: "When μ meets μ̃, either could go first. By value the producer does; by name the consumer does. That is the whole \
            difference between the two panes. Each side here ignores the other, so one Step gives two answers.",
        source: "⟨μ_.⟨1 ‖ α⟩ ‖ μ̃_.⟨2 ‖ α⟩⟩",
        settings: "",
        step: 0,
        spotlight: "next",
    },
    Stop {
        title: "Recursion is a consumer",
        words: "`plus` has become `rec {…} with α`, a coterm that takes a number apart. Step once: βsucc puts the recursive \
            call on the left as a μ, and the rest of the work on the right as a μ̃. The strategy now has to choose.",
        source: PLUS,
        settings: "",
        step: 3,
        spotlight: "state",
    },
    Stop {
        title: "By value, the continuation grows",
        words: "By value the recursive call ran first, so each pending `succ` waits in a frame, with □ for the frames below. By name \
            the run is over: it answered `succ` of a call that nobody has asked for yet. Step on to see the frames unwind.",
        source: PLUS,
        settings: "",
        step: 6,
        spotlight: "state",
    },
    Stop {
        title: "A stream is the mirror image",
        words: "`corec` is a producer that keeps a seed, in the box. Its consumer asks for an element with `tail` and `head`. Step \
            once: βtail puts the next seed on the left as a μ, and the rest of the stream on the right as a μ̃.",
        source: NATS,
        settings: "",
        step: 3,
        spotlight: "state",
    },
    Stop {
        title: "By name, the seed grows",
        words: "By value the μ runs first, so the seed is always a numeral. By name the μ̃ goes first and stores the μ unevaluated, \
            so each `tail` wraps the seed in one more layer. It is the growing continuation, seen in a mirror.",
        source: NATS,
        settings: "",
        step: 9,
        spotlight: "growth",
    },
    Stop {
        title: "What it costs",
        words: "Stopping early is free for recursion by name: `pred` takes the same few steps for any `n`, while by value it walks \
            down to zero. Corecursion favours by value in the same way. Click a point to open its trace, or pick an example above.",
        source: "param n = 4\n⟨pred ‖ n · α⟩",
        settings: "tab=cost range=1..16",
        step: 0,
        spotlight: "",
    },
];

pub fn setup(stop: usize) -> Setup {
    let mut setup = Setup::new(STOPS[stop].source);
    setup.apply_options(STOPS[stop].settings).expect("the tour's settings are valid");
    setup.steps = [STOPS[stop].step; 2];
    setup
}

pub fn spotlight(stop: usize) -> &'static str {
    STOPS[stop].spotlight
}

pub fn card(view: &View) -> Html {
    let Some(tour) = &view.page.tour else { return Html::default() };
    let index = tour.lesson;
    let stop = &STOPS[index];
    let is_last = index + 1 == STOPS.len();
    let go = |class, label, message| button(class, label, view.on_click(message));
    let buttons = [
        text("span", "caption", &format!("{} of {}", index + 1, STOPS.len())),
        when(!is_last, || go("quiet", "Leave the tour", Message::LeaveTour)),
        when(index > 0, || go("", "Previous", Message::Tour(index - 1))),
        if is_last {
            go("primary", "Finish", Message::LeaveTour)
        } else {
            go("primary", "Next", Message::Tour(index + 1))
        },
    ];
    html! {
        <aside class="tour" aria-label="Tour">
            <div aria-live="polite">{ text("h2", "", stop.title) }{ tag("p", "", [message(stop.words)]) }</div>
            { tag("div", "choices", buttons) }
        </aside>
    }
}
