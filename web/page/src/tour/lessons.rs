//! The pages of the tour, for a reader who knows Haskell. None uses a word or a sign that an earlier one has not explained.

pub struct Lesson {
    pub title: &'static str,
    /// With code in backticks.
    pub words: &'static str,
    /// What to do, and what to look for.
    pub task: &'static str,
    pub source: &'static str,
    pub settings: &'static str,
    pub step: u64,
    /// The part of the page to point at: see `tour.css`.
    pub spotlight: &'static str,
}

const ADD: &str = "add x y = rec x as { zero → y\n  | succ m → r. succ r }\nadd 3 2";
const COUNTING: &str = "from n = corec { head α → α\n  | tail _ → γ. μ̃s.⟨succ s ‖ γ⟩ } with n\n\
                        head (tail (tail (tail (from 0))))";

pub const LESSONS: &[Lesson] = &[
    Lesson {
        title: "A function meets its argument",
        words: "`λx. succ x` is Haskell's `\\x -> succ x`, and `succ` adds one. To apply it to 2, put 2 in place of `x`. \
            That step is called β (beta). Below, the part that the next step will rewrite is underlined.",
        task: "Press Step to take it, and Back to undo it.",
        source: "(λx. succ x) 2",
        settings: "left=cbv,system-t show=left",
        step: 0,
        spotlight: "term",
    },
    Lesson {
        title: "What is in hand, and what is waiting",
        words: "The machine splits that program in two, with `‖` between: a cut. On the left is the part in hand, the producer \
            (or term). On the right is the rest, the continuation (or coterm). `2 · α` says “apply it to 2, and hand the \
            result to `α`”. `α` is a covariable, a name for a continuation: here you, waiting for the answer. Below, `2 · α` \
            is drawn as one frame standing on `α`, with `□` for what is under it.",
        task: "Press Step. The run is over when the answer meets `α`.",
        source: "⟨λx. succ x ‖ 2 · α⟩",
        settings: "show=left",
        step: 0,
        spotlight: "cut",
    },
    Lesson {
        title: "A continuation is the rest of the expression",
        words: "Each piece of waiting work is a frame, and the top one goes first. At its right, each has a label in ordinary \
            notation. In a label, `□` is not what is under the frame, but the result from above: `□ 1` is “apply it to 1”. Put \
            the producer into the labels, from the top down, and you have the whole expression again: the reading.",
        task: "Step twice. Each argument is taken off the top.",
        source: "⟨λx. λy. x ‖ 1 · 2 · α⟩",
        settings: "show=left",
        step: 0,
        spotlight: "cut",
    },
    Lesson {
        title: "μ̃ waits for a value",
        words: "`μ̃x.⟨succ x ‖ α⟩` is a frame that says “call the result `x`, then hand `succ x` to `α`”. So `μ̃` (mu tilde) is a \
            `let` that is still waiting for its value: `let x = □ in succ x`, or just `succ □`.",
        task: "Press Step: 2 goes where `x` was, and `succ 2` is 3.",
        source: "⟨2 ‖ μ̃x.⟨succ x ‖ α⟩⟩",
        settings: "show=left",
        step: 0,
        spotlight: "cut",
    },
    Lesson {
        title: "μ waits for a continuation",
        words: "`μ` (mu) is the mirror image. `μk.⟨… ‖ k⟩` is a computation that has not run yet: “call whoever is waiting for \
            me `k`, then hand them this”. So read `⟨… ‖ k⟩` as “return …”. Like a λ's parameter, `k` is a new name, \
            even when it is spelt `α`. This one returns a function.",
        task: "Press Step: the whole stack goes where `k` was. Then step again.",
        source: "⟨μk.⟨λx. succ x ‖ k⟩ ‖ 2 · α⟩",
        settings: "show=left",
        step: 0,
        spotlight: "cut",
    },
    Lesson {
        title: "You write ordinary calls",
        words: "A program is definitions, and a line to run: the entry. A call such as `inc 2` is sugar, short for μ and μ̃ \
            code that says “get the function, get the argument, apply”. Those steps only move the work about, and \
            “β steps only” skips them. After “next” comes the next rule, where `↦` is “steps to” and `c[E/α]` is `c` with `E` \
            in place of `α`.",
        task: "Step four times, and watch the reading.",
        source: "inc x = succ x\ninc 2",
        settings: "show=left",
        step: 0,
        spotlight: "next",
    },
    Lesson {
        title: "By value, or by name",
        words: "The argument `pred 2` (one less than 2) has not run yet, so it is a μ, and the frame that waits for it is a μ̃. \
            Either could go first. Call-by-value runs the argument first. Call-by-name passes it as it is, like Haskell \
            without its sharing. That one choice is the whole difference between the two panes.",
        task: "Step twice. By name the answer is there, and `pred 2` never ran.",
        source: "seven x = 7\nseven (pred 2)",
        settings: "",
        step: 2,
        spotlight: "state",
    },
    Lesson {
        title: "rec does the recursion for you",
        words: "A number is `zero`, or `succ m` for the number `m` before it. The recursor `rec` is a `case` with an arm for each. \
            In `succ m → r. succ r`, the extra name `r` is the result for `m`, here `add m y`. So `add` never calls itself. In \
            the machine, `rec {…} with α` is a frame that waits for the number.",
        task: "Press Step. The recursion on 2 is now in hand, and `succ □` waits for its result.",
        source: ADD,
        settings: "show=left",
        step: 9,
        spotlight: "state",
    },
    Lesson {
        title: "By value, the continuation grows",
        words: "By value each recursive call runs before its `succ` can, so each leaves a frame waiting. The stack is as tall as \
            the number is large, and the small chart below shows its height over the whole run.",
        task: "Step to the end: `zero` is reached, and the frames are used up one by one.",
        source: ADD,
        settings: "show=left",
        step: 14,
        spotlight: "growth",
    },
    Lesson {
        title: "By name, the rest is put off",
        words: "By name the first `succ` is handed to `α` at once, with the rest of the sum not yet computed inside it, and the run \
            is over. To print a number the machine must look inside, as GHCi does. Those extra steps are the read-back.",
        task: "Keep stepping, and watch the result grow round its hole. `κ` is the printer, waiting.",
        source: ADD,
        settings: "show=right",
        step: 11,
        spotlight: "state",
    },
    Lesson {
        title: "A stream keeps a seed",
        words: "A stream is an endless list: `head` asks for its first element and `tail` for the rest. The corecursor `corec` \
            makes one from a seed, here the `n` after `with`. Each arm is a continuation that gets the seed. For `head` it \
            goes straight to the asker, `α`. For `tail`, whose asker `_` is not needed, the arm calls it `s` and hands `succ s` \
            to `γ`, as the next seed. This is `iterate succ n`.",
        task: "Step on. `tail³` is three `tail`s: every four steps one is used up, and the seed is one more.",
        source: COUNTING,
        settings: "show=left",
        step: 8,
        spotlight: "state",
    },
    Lesson {
        title: "By name, the seed grows",
        words: "By value each new seed is computed at once, so it is always one number. By name it is put off, so each `tail` wraps \
            the seed in one more layer of work to do. It is the growing continuation, seen in a mirror.",
        task: "Step twice for another layer, and compare the two panes.",
        source: COUNTING,
        settings: "",
        step: 12,
        spotlight: "state",
    },
    Lesson {
        title: "What it costs",
        words: "The plot counts the steps that `pred n` takes. By name it stops after one arm, whatever `n` is. By value it first \
            recurses down to zero. So recursion favours by name. For streams it is the other way round: by value \
            the seed stays small.",
        task: "Click a point to step through that run.",
        source: "param n = 4\npred n",
        settings: "tab=cost range=1..16",
        step: 0,
        spotlight: "state",
    },
    Lesson {
        title: "Your turn",
        words: "Numbers have no `+` or `*` here: the prelude has `plus`, `times` and `pred`. You may type `\\` for `λ` and `->` for \
            `→`. The `?` at the top opens the reference, with lists, `if` and your own types.",
        task: "This adds up the numbers from 1 to `n`. Change it so that it multiplies them.",
        source: "total n = rec n as { zero → 0\n  | succ m → r. plus (succ m) r }\ntotal 3",
        settings: "",
        step: 0,
        spotlight: "editor",
    },
];
