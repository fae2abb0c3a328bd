//! The words of the reference, for a reader who knows Haskell. Prose holds code in backticks.

pub struct Chapter {
    pub title: &'static str,
    pub blocks: &'static [Block],
}

pub enum Block {
    Prose(&'static str),
    /// Pieces of code, each with what it means.
    Forms(&'static [(&'static str, &'static str)]),
    /// A program that can be opened, and its result.
    Example {
        source: &'static str,
        result: &'static str,
    },
    /// The rules of the machines on show.
    Rules,
    /// The definitions that the first program has in scope and the second lacks, with their types.
    Library {
        source: &'static str,
        without: Option<&'static str>,
    },
    Glossary,
}

use Block::{Example, Forms, Glossary, Library, Prose, Rules};

const BASICS: &str = "use \"basics\"";

pub const CHAPTERS: &[Chapter] = &[
    Chapter {
        title: "Programs",
        blocks: &[
            Prose(
                "A program is a small Haskell: definitions, and then a line to run, which is called the entry. An indented line continues the one before.",
            ),
            Forms(&[
                ("f x y", "applies `f` to `x` and then `y`"),
                ("λx. succ x", "a function; `\\x. succ x` and `\\x -> succ x` will do"),
                ("0  1  2  succ n", "natural numbers; `succ` adds one, and `zero` is 0"),
                ("plus m n", "there is no `+` or `*`: use `plus`, `times` and `pred` (one less)"),
                ("f x = …", "a definition"),
                ("f : Nat → Nat", "its type, if you care to give it; `->` will do for `→`"),
                ("let x = … in …", "names one value"),
                ("(a, b)  fst p  snd p", "pairs"),
                (
                    "left a  right b",
                    "Haskell's `Left` and `Right`; `case s as { left x → … | right y → … }` tells them apart",
                ),
                ("param n = 3", "a number with a slider"),
                ("-- a remark", "a comment; `-- @9 Look here.` is a caption, shown at step 9"),
            ]),
            Example { source: "twice f x = f (f x)\ntwice (λn. plus n 3) 1", result: "7" },
        ],
    },
    Chapter {
        title: "Recursion",
        blocks: &[
            Prose(
                "A plain definition cannot call itself. Use the recursor `rec`: a `case` on a number that also makes the recursive call for you. Each case in the braces is an arm.",
            ),
            Forms(&[
                (
                    "rec n as { zero → a | succ y → z. b }",
                    "If `n` is 0, this is `a`. If not, it is `b`, where `y` is the number before `n`, and `z` is the result of this same `rec` for `y`. Where Haskell has `f (y + 1) = … f y …`, write `z` for `f y`. Any two names will do, and `_` for one that you do not need.",
                ),
                ("iter n as { zero → a | succ → z. b }", "the same with only `z`, the result: a fold"),
                ("case n as { zero → a | succ y → b }", "the same with only `y`, the number before"),
            ]),
            Example { source: "power b n = rec n as { zero → 1 | succ y → z. times b z }\npower 2 3", result: "8" },
            Prose(
                "Such a program always ends. To call yourself as in Haskell, start the definition with `rec`. Then it may not end, and the page says so.",
            ),
            Example {
                source: "use \"basics\"\nrec factorial n = if isZero n then 1 else times n (factorial (pred n))\nfactorial 3",
                result: "6",
            },
        ],
    },
    Chapter {
        title: "Lists and your own types",
        blocks: &[
            Prose(
                "The line `use \"basics\"` brings `if … then … else`, truth values, lists and trees. A list is `nil` or `cons x xs`, so Haskell's `[1, 2]` is `cons 1 (cons 2 nil)`. Each type has its own `rec`, `iter` and `case`, with an arm for each constructor.",
            ),
            Forms(&[
                ("data Shape { dot | box Nat Nat }", "Haskell's `data Shape = Dot | Box Nat Nat`"),
                ("data Pile A { bare | on A (Pile A) }", "with a type parameter, and a recursive field"),
                (
                    "cons x xs → r. …",
                    "an arm of `rec`: it names the fields, and then a result for each recursive field. `r` is the result for `xs`.",
                ),
                ("cons x → r. …", "an arm of `iter`, which leaves the recursive fields out"),
                ("cons x xs → …", "an arm of `case`, which does not recurse"),
            ]),
            Example {
                source: "use \"basics\"\nsize t = rec t as { leaf → 0 | node _ x _ → l r. succ (plus l r) }\nsize (node (node leaf 5 leaf) 7 leaf)",
                result: "2",
            },
            Prose(
                "`codata` declares an object by the questions that it answers, which are called its destructors. `cocase` makes one, with an arm for each.",
            ),
            Example {
                source: "codata Point { across → Nat | up → Nat }\ncorner = cocase { across → 3 | up → 4 }\nup corner",
                result: "4",
            },
        ],
    },
    Chapter {
        title: "The machine",
        blocks: &[
            Prose(
                "The machine splits a program in two: the part in hand, which is the producer, and the rest, which is its continuation. You can write programs in this notation too.",
            ),
            Forms(&[
                ("⟨v ‖ e⟩", "a cut: the producer `v` hands its result to the continuation `e`"),
                ("α", "a covariable: a name for a continuation. One that nothing binds is whoever wants the answer."),
                ("v · e", "the frame “apply it to `v`”, on top of the continuation `e`"),
                ("μ̃x.c", "the frame “call the result `x`, and go on with the cut `c`”"),
                ("μα.c", "a computation: “call my continuation `α`, and go on with the cut `c`”"),
                ("rec {…} with e", "the frame “take the result apart with these arms”, on top of `e`"),
                ("fst e  snd e", "the frames that pick from a pair"),
                ("[e, f]", "sends a `left` to `e` and a `right` to `f`"),
                ("□", "a hole: in a frame's label, where the result will go; in its code, the frames below"),
                ("f a", "sugar for `μα.⟨f ‖ μ̃x.⟨a ‖ μ̃y.⟨x ‖ y · α⟩⟩⟩`: get the function, get the argument, apply"),
                ("\\ mu mu~ < || > ::", "ASCII for `λ μ μ̃ ⟨ ‖ ⟩ ·`"),
            ]),
            Prose(
                "A producer may hand its result to any covariable in scope. That is a jump: here the `succ` is dropped.",
            ),
            Example { source: "μk.⟨succ (μ_.⟨7 ‖ k⟩) ‖ k⟩", result: "7" },
        ],
    },
    Chapter {
        title: "Streams",
        blocks: &[
            Prose(
                "A stream is an endless list. The corecursor `corec` makes one from a seed, as Haskell's `iterate` does. Its arms are continuations, and each is handed the seed.",
            ),
            Forms(&[
                ("head s  tail s", "the first element, and the rest; `tail³ s` or `tail^3 s` is `tail` three times"),
                ("head e  tail e", "the same as frames, on top of the continuation `e`"),
                (
                    "corec { head α → e | tail β → γ. f } with v",
                    "`v` is the seed. `e` hands the first element to `α`. `f` hands the next seed to `γ`, or else a whole stream to `β`.",
                ),
                ("coiter { head α → e | tail → γ. f } with v", "the same with only `γ`"),
                ("cocase { head α → e | tail β → f } with v", "the same with only `β`"),
            ]),
            Example {
                source: "evens = corec { head α → α | tail _ → γ. μ̃s.⟨plus 2 s ‖ γ⟩ } with 0\nhead (tail³ evens)",
                result: "6",
            },
            Prose("A `codata` type whose destructor gives the type again has `corec` and `coiter` too."),
            Example {
                source: "codata Counter { count → Nat | add Nat → Counter }\ncounter = coiter { count α → α | add n → γ. μ̃s.⟨plus n s ‖ γ⟩ } with 0\ncount (add (add counter 2) 3)",
                result: "5",
            },
        ],
    },
    Chapter {
        title: "Strategies",
        blocks: &[
            Prose(
                "When a computation `μα.c` meets a frame `μ̃x.d`, either could go first. A strategy is that choice, and each pane has one.",
            ),
            Forms(&[
                ("by value", "Call-by-value: the μ goes first, so an argument is computed before it is passed."),
                (
                    "by name",
                    "Call-by-name: the μ̃ goes first, so an argument is passed as it is, and computed each time it is needed.",
                ),
                (
                    "by need",
                    "Call-by-need, as in Haskell: the argument is put in a cell of the store. It is computed when it is first needed, and the cell keeps the result.",
                ),
                (
                    "polarised",
                    "The type decides. Numbers and `data` have the sign +, and go by value. Functions, pairs, streams and `codata` have the sign −, and go by name.",
                ),
                (
                    "μ⁺  μ̃⁻  rec⁺",
                    "Polarised code shows its signs. You may write your own, in ASCII `mu+`, `mu~-`, `rec+`. The other strategies ignore them.",
                ),
            ]),
            Prose(
                "A run ends when a result meets a covariable, though by name there may be work left inside it, as in `succ (…)`. Read-back is the extra steps that finish that work, to print the result. During them the covariable `κ` stands for the printer.",
            ),
        ],
    },
    Chapter {
        title: "Rules",
        blocks: &[
            Prose(
                "Each step uses one rule, and `↦` means “steps to”. `c[V/x]` is `c` with `V` in place of `x`. `V` is a value: a producer that the strategy may pass as it is. `E` is a covalue: a continuation that it may pass as it is. The `V` of `zero V` is a payload, which plain numbers do not use.",
            ),
            Rules,
        ],
    },
    Chapter {
        title: "Libraries",
        blocks: &[
            Prose("The prelude is always in scope. `A` and `B` stand for any type."),
            Library { source: "", without: None },
            Prose("`use \"basics\"` adds these."),
            Library { source: BASICS, without: Some("") },
        ],
    },
    Chapter { title: "Glossary", blocks: &[Glossary] },
    Chapter {
        title: "Keys",
        blocks: &[Forms(&[
            ("← →", "Back and Step; with Shift, one rule whatever the pace"),
            ("Home  End", "the first state, and the last"),
            ("Space", "play or pause"),
            ("?", "this reference"),
            ("Esc", "close it, or leave the editor"),
            (
                "\\to  \\lambda  \\mu  \\mut",
                "in a text box, these become `→ λ μ μ̃` at the next key. Undo gives them back.",
            ),
            ("\\langle  \\par  \\rangle", "`⟨ ‖ ⟩`; also `\\cdot`, `\\times`, `\\alpha`, `\\beta`, `\\gamma`"),
        ])],
    },
];

/// What the libraries' definitions do, where the name and the type leave a doubt.
pub const GLOSSES: &[(&str, &str)] = &[
    ("plus", "`plus x y` is `rec x as { zero → y | succ _ → z. succ z }`"),
    ("times", "`times x y` is `rec x as { zero → 0 | succ _ → z. plus y z }`"),
    ("pred", "one less, or 0"),
    ("fact", "the factorial"),
    ("always", "x, x, x, …"),
    ("repeat", "Haskell's `iterate`"),
    ("zeroes", "0, 0, 0, …"),
    ("nats", "0, 1, 2, …"),
    ("countDown", "n, n − 1, …, 0, 0, …"),
    ("countDown'", "the same by name; by value its jump comes too soon"),
    ("scons", "puts an element in front; by name, the wrong `tail` jumps first"),
    ("countNow", "counts down by `scons`, so only by value"),
    ("safeScons", "`scons`, right under both"),
    ("safeCountNow", "`countNow`, right under both"),
    ("safeCountDown", "`countDown'`, right under both"),
    ("minus", "stops at 0"),
    ("leq", "less or equal"),
    ("downFrom", "n, …, 2, 1"),
    ("take", "the first elements of a stream"),
    ("flatten", "a tree's elements, from left to right"),
];
