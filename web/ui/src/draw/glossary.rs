//! The glossary: each word is defined here once, and explains itself wherever it is drawn.
//!
//! A word carries its meaning in `data-meaning`, which `static/scripts/glossary.ts` shows on hover or focus.

use super::controls::{tag, text};
use yew::{Html, html};

pub struct Definition {
    pub word: &'static str,
    /// Other words for it, in lower case. Plurals in `s` are found without being listed.
    also: &'static [&'static str],
    /// With code in backticks.
    pub meaning: &'static str,
}

const fn define(word: &'static str, also: &'static [&'static str], meaning: &'static str) -> Definition {
    Definition { word, also, meaning }
}

/// In an order in which each needs only those before it.
pub const DEFINITIONS: &[Definition] = &[
    define(
        "entry",
        &["entries"],
        "The line of a program that is run: any line that is not a definition or a declaration. Of several, the last runs unless you pick another.",
    ),
    define("prelude", &[], "The definitions that every program can use, such as `plus`, `times`, `pred` and `nats`."),
    define(
        "producer",
        &["term"],
        "An expression that gives a result: the part of the program that the machine has in hand. Also called a term.",
    ),
    define(
        "continuation",
        &["consumer", "coterm"],
        "The rest of the program, which is waiting for the producer's result. In `succ (f 2)`, while `f 2` is in hand, it is “take `succ` of that”. Also called a consumer or a coterm.",
    ),
    define(
        "cut",
        &["command", "‖"],
        "`⟨v ‖ e⟩`: the producer `v` hands its result to the continuation `e`. Every state of the machine is a cut. Also called a command.",
    ),
    define(
        "covariable",
        &[],
        "A name for a continuation, as a variable is a name for a value. The `α` at the foot of the stack stands for whoever wants the final answer.",
    ),
    define(
        "frame",
        &[],
        "One piece of waiting work, such as “apply it to 2”. A continuation is a stack of frames, and the top one gets the result first.",
    ),
    define(
        "□",
        &[],
        "A hole. In an ordinary expression, such as `times 3 □`, it is where the awaited result will go. In a frame's machine code, such as `2 · □`, it stands for the frames below.",
    ),
    define("call stack", &["·"], "`2 · e` is the continuation “apply the function to 2, and hand the result to `e`”."),
    define(
        "reading",
        &[],
        "The whole state as one ordinary expression: the producer put into the holes of its frames. In read-back, it is the part that goes in the hole of the result so far.",
    ),
    define(
        "μ̃",
        &[],
        "“Mu tilde.” `μ̃x.c` is a continuation that waits for a value, calls it `x`, and goes on with the cut `c`. It works like `let x = □ in …`.",
    ),
    define(
        "μ",
        &[],
        "“Mu.” `μα.c` is a computation that has not run yet. When it runs, it calls its continuation `α`, and goes on with the cut `c`. In `c`, `⟨v ‖ α⟩` means “return `v`”.",
    ),
    define(
        "β",
        &[],
        "“Beta.” A step that really computes: a function takes its argument (β→), or a `rec` picks an arm (βzero, βsucc). The μ and μ̃ steps only decide what to work on next.",
    ),
    define("redex", &["redexes"], "The part of the state that the next step rewrites."),
    define(
        "sugar",
        &[],
        "Ordinary notation, such as `f x` or `let`, that is short for machine code made of μ, μ̃ and cuts.",
    ),
    define(
        "call-by-value",
        &["by value"],
        "An argument is computed before the function gets it, as in most languages. When a μ meets a μ̃, the μ goes first.",
    ),
    define(
        "call-by-name",
        &["by name"],
        "An argument is passed uncomputed, and is computed each time it is needed: Haskell without the sharing. When a μ meets a μ̃, the μ̃ goes first.",
    ),
    define(
        "call-by-need",
        &["by need"],
        "An argument is computed the first time it is needed, and the result is kept, as in Haskell.",
    ),
    define(
        "store",
        &[],
        "By need, the arguments that have been put off. Each has a cell, which is waiting, being computed, or holding its value.",
    ),
    define(
        "polarised",
        &[],
        "Each type has its own strategy: data such as numbers go by value (+), and functions and streams by name (−).",
    ),
    define(
        "covalue",
        &[],
        "A continuation that a μ may take as it is, just as a value is a producer that a μ̃ may take. By value every continuation is one; by name, every one but a μ̃.",
    ),
    define(
        "focusing",
        &[],
        "Before a run, a computation that stands where the strategy needs a value is moved out and named. By value, `succ (f 2)` becomes “compute `f 2`, then take `succ`”.",
    ),
    define("arm", &[], "One case between the braces of a `rec` or `corec`, such as `zero → 0`."),
    define(
        "recursor",
        &[],
        "`rec`: a `case` that also makes the recursive call for you. In the arm `succ y → z. …`, `y` is the number before, and `z` is the result for `y`.",
    ),
    define("stream", &[], "An endless sequence. `head` asks for its first element, and `tail` for the rest."),
    define(
        "corecursor",
        &[],
        "`corec`: it makes a stream from a seed, as Haskell's `iterate` does. One arm answers `head`, and the other gives the next seed.",
    ),
    define(
        "seed",
        &[],
        "The value that a `corec` keeps, after `with`, and makes its elements from. Each `tail` replaces it with the next.",
    ),
    define(
        "read-back",
        &[],
        "The extra steps that it takes to print a result. A run stops as soon as its outermost part is known, such as `succ (…)`; read-back computes what is inside, as GHCi does when it prints.",
    ),
    define("κ", &[], "“Kappa.” In read-back, the covariable that stands for the printer, waiting for the next part."),
    define(
        "jump",
        &[],
        "Handing a result to a continuation that was named earlier, and dropping the frames in between, as an exception or an early return does.",
    ),
];

impl Definition {
    fn spellings(&self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.word).chain(self.also.iter().copied())
    }
}

fn look_up(word: &str) -> Option<&'static Definition> {
    let word = word.to_ascii_lowercase();
    let singular = word.strip_suffix('s').unwrap_or(&word);
    DEFINITIONS.iter().find(|found| found.spellings().any(|spelling| spelling == word || spelling == singular))
}

/// For `data-meaning` on an element that should explain itself on hover.
pub fn meaning(word: &str) -> Option<&'static str> {
    look_up(word).map(|found| found.meaning)
}

/// A word that explains itself, or plain text if the glossary lacks it.
pub fn term(word: &str) -> Html {
    match look_up(word) {
        Some(definition) => defined(definition, Html::from(word.to_owned())),
        None => Html::from(word.to_owned()),
    }
}

/// A label, in other words perhaps, that explains itself as `word` does.
pub(super) fn labelled(class: &'static str, word: &str, words: &str) -> Html {
    let label = Html::from(words.to_owned());
    tag("span", class, [look_up(word).map_or_else(|| label.clone(), |definition| defined(definition, label.clone()))])
}

fn defined(definition: &Definition, content: Html) -> Html {
    html! { <span class="defined" tabindex="0" data-meaning={definition.meaning}>{ content }</span> }
}

/// Prose in which `backticks` hold code, and the first use of each word of the glossary explains itself.
pub fn explained(prose: &str) -> Html {
    let mut parts = Vec::new();
    let mut seen = Vec::new();
    for (index, stretch) in prose.split('`').enumerate() {
        let is_code = index % 2 == 1;
        if !is_code {
            explain_words(stretch, &mut seen, &mut parts);
            continue;
        }
        // In code only a lone sign is the glossary's: `seed` there is somebody's variable.
        let code = text("code", "", stretch);
        match look_up(stretch).filter(|found| !stretch.is_ascii() && !seen.contains(&found.word)) {
            Some(definition) => {
                seen.push(definition.word);
                parts.push(defined(definition, code));
            }
            None => parts.push(code),
        }
    }
    parts.into_iter().collect()
}

fn explain_words(prose: &str, seen: &mut Vec<&'static str>, parts: &mut Vec<Html>) {
    let mut rest = prose;
    while let Some((start, end, definition)) = first_new_word(rest, seen) {
        seen.push(definition.word);
        parts.push(Html::from(rest[..start].to_owned()));
        parts.push(defined(definition, Html::from(rest[start..end].to_owned())));
        rest = &rest[end..];
    }
    parts.push(Html::from(rest.to_owned()));
}

/// Where the first whole word of the glossary that is not among `seen` starts and ends.
fn first_new_word(prose: &str, seen: &[&str]) -> Option<(usize, usize, &'static Definition)> {
    let is_in_word = |letter: char| letter.is_alphanumeric() || matches!(letter, '-' | '\u{303}' | '→');
    // Only ASCII changes case, so that offsets stay the same.
    let lower = prose.to_ascii_lowercase();
    let mut found = Vec::new();
    for definition in DEFINITIONS.iter().filter(|definition| !seen.contains(&definition.word)) {
        for (start, spelling) in definition.spellings().flat_map(|spelling| lower.match_indices(spelling)) {
            let mut end = start + spelling.len();
            if spelling.is_ascii() && lower[end..].starts_with('s') {
                end += 1;
            }
            if !lower[..start].ends_with(is_in_word) && !lower[end..].starts_with(is_in_word) {
                found.push((start, end, definition));
            }
        }
    }
    found.into_iter().min_by_key(|&(start, _, _)| start)
}
