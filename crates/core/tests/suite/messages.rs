//! Mistakes that a newcomer makes. Each snapshot holds the sources with their errors, to be read as a student would.

use crate::support::{finished, try_stepper};
use cutaway_core::{Diagnostic, Program, Severity};

fn underlined(source: &str, found: &Diagnostic) -> String {
    let span = found.span.expect("a mistake has a place");
    let (line, _) = span.line_and_column(source);
    let columns = |text: &str| text.chars().filter(|&c| c != '\u{303}').count();
    let before = source[..span.range().start].rsplit('\n').next().unwrap();
    let marked = source[span.range()].lines().next().expect("a place is not empty");
    let mut lines: Vec<_> = source.lines().map(|line| format!("  {line}")).collect();
    lines.insert(line, format!("  {}{}", " ".repeat(columns(before)), "^".repeat(columns(marked).max(1))));
    let level = if found.is_error() { "error" } else { "warning" };
    let fix = found.fix.as_ref().map_or(String::new(), |fix| {
        format!("fix: {}\n  {}\n", fix.label, mended(source, found).replace('\n', "\n  "))
    });
    format!("{}\n{level}: {}\nhint: {}\n{fix}", lines.join("\n"), found.message, found.hint)
}

/// The source after the fix, which must have made its message go.
fn mended(source: &str, found: &Diagnostic) -> String {
    let mended = found.fix.as_ref().unwrap().apply(source);
    let program = Program::new(&mended, &[]);
    let again = program.diagnostics().iter().find(|later| later.message == found.message);
    assert_eq!(again, None, "{source} became {mended}");
    mended
}

/// One mistake must give one message: a second would be an echo of the first.
fn assert_messages(snapshot: &str, sources: &[&str]) {
    let explain = |source: &&str| match Program::new(source, &[]).diagnostics() {
        [only] => underlined(source, only),
        found => panic!("{source} gave {found:?}"),
    };
    let text = sources.iter().map(explain).collect::<Vec<_>>().join("\n");
    for jargon in ["expected", "EOI", "atom", "expr", "stray", "token", "_word", "ty_"] {
        assert!(!text.contains(jargon), "`{jargon}` is the parser's word, not the reader's:\n{text}");
    }
    insta::assert_snapshot!(snapshot, text);
}

#[test]
fn missing_parts() {
    let sources = [
        "λx succ x",
        "λx y",
        "λ. x",
        "λx.",
        "μα ⟨1 ‖ α⟩",
        "μ.⟨1 ‖ α⟩",
        "⟨1 ‖ μ̃x.⟩",
        "⟨1 α⟩",
        "⟨1 ‖ ⟩",
        "⟨plus ‖ 2 · 3 · ⟩",
        "⟨2 ‖ rec { zero → 0 | succ n → y. y } α⟩",
        "corec { head α → α | tail _ → γ. γ }",
        "rec 2 { zero → 0 | succ n → y. y }",
        "rec 2 as zero → 0 | succ n → y. y",
        "rec 2 as { zero → 0 }",
        "rec 2 as { zero 0 | succ n → y. y }",
        "rec 2 as { zero → | succ n → y. y }",
        "rec 2 as { zero → 0 succ n → y. y }",
        "case 2 as {\n  zero → 0\n  succ n → n\n}",
        "f n = rec n as { zero → 0 | succ m → succ y }",
        "let x = 1",
        "double x =\nplus 2 2",
        "param n",
        "param n = succ 1",
        "f = λx.\nsucc x",
        "(1, )",
        "⟨nats ‖ tail head⟩",
        "tail^ (nats)",
    ];
    assert_messages("missing_parts", &sources);
}

#[test]
fn brackets() {
    let sources = [
        "succ (plus 1 2",
        "succ (plus 1 2))",
        "⟨succ (plus 1 2 ‖ α⟩",
        "⟨1 ‖ α",
        "⟨1 ‖ α)",
        "rec 2 as { zero → 0 | succ n → y. succ (y }",
        "rec 2 as { zero → 0 | succ n → y. y",
        "f x = (succ x\ng y = y\ng 1",
        "plus ‖ 2 · 3 · α",
        "(plus ‖ 2 · 3 · α)",
        "⟨1 ‖ α ‖ β⟩",
        "(1, 2, 3)",
        "[1, 2, 3]",
        "succ [1]",
    ];
    assert_messages("brackets", &sources);
}

#[test]
fn sides_of_the_cut() {
    let sources = [
        "⟨1 ‖ 2⟩",
        "⟨plus ‖ 2 · 3⟩",
        "⟨plus ‖ 2 3 α⟩",
        "⟨plus ‖ 2, 3, α⟩",
        "⟨plus ‖ 2 . 3 . α⟩",
        "⟨plus ‖ 2 : 3 : α⟩",
        "plus · 2 · 3",
        "⟨μ̃x.⟨x ‖ α⟩ ‖ 1⟩",
        "⟨1 ‖ μx.⟨x ‖ α⟩⟩",
        "⟨1 ‖ λx. x⟩",
        "⟨1 ‖ succ α⟩",
        "⟨1 ‖ pred⟩",
        "μα. 1",
        "μα. succ 1",
        "f = ⟨1 ‖ α⟩",
        "f x = μα.⟨α ‖ x⟩",
        "⟨2 ‖ rec 2 as { zero → 0 | succ n → y. y }⟩",
        "rec { zero → 0 | succ n → y. y } with 2",
        "corec { head α → 0 | tail _ → γ. γ } with 0",
        "⟨nats ‖ tail · head α⟩",
    ];
    assert_messages("sides_of_the_cut", &sources);
}

#[test]
fn names() {
    let sources = [
        "f x = pluss x x",
        "tims 2 3",
        "f count = succ cuont",
        "f x = y",
        "f x = μα.⟨x ‖ β⟩",
        "f = Succ 0",
        "f _ = _",
        "f x = succ (f x)",
        "even n = odd n\nodd n = even n",
        "f x = x\n f 1",
        "f x = x\nf y = y",
        "f : Nat → Nat",
        "head s = s",
        "λin. 1",
        "f left = left",
        "tail^k nats",
        "2x",
        "count-down = 1",
    ];
    assert_messages("names", &sources);
}

#[test]
fn arms() {
    let sources = [
        "rec 2 as { zero → 0 | zero → 1 }",
        "rec 2 as { 0 → 0 | succ n → y. y }",
        "rec 2 as { Zero → 0 | Succ n → y. y }",
        "case 2 as { zero → 0 | _ → 1 }",
        "case 2 as { zero → 0 | succ (succ n) → n }",
        "rec 2 as { zero → 0 | succ n y → y }",
        "rec 2 as { zero → 0, succ n → y. y }",
        "rec 2 as { zero = 0 | succ n = n }",
        "case 2 as { zero → 0 | succ n → y. y }",
        "iter 2 as { zero → 0 | succ n → y. y }",
        "rec left 1 as { left x → x | right y → y }",
        "corec { zero → α | succ n → γ. γ } with 0",
        "corec 0 as { head α → α | tail _ → γ. γ }",
        "rec 2 with { zero → 0 | succ n → y. y }",
    ];
    assert_messages("arms", &sources);
}

#[test]
fn habits_from_other_languages() {
    let sources = [
        "fun x -> x",
        "lambda x: x",
        "x => x",
        "f n = match n with | zero -> 0 | succ m -> m",
        "f n = case n of { zero -> 0 | succ m -> m }",
        "f n = if n then 1 else 0",
        "def f(x) = x",
        "let rec f = 1 in f",
        "let f x = x in f 1",
        "f x = y where y = 1",
        "f :: Nat -> Nat",
        "f := 1",
        "f zero = 0",
        "f (x, y) = x",
        "λ(x, y). x",
        "f : Nat = 1",
        "f x = x\n  g y = y",
        "1 + 2",
        "3 - 1",
        "1 < 2",
        "1.5",
        "\"hello\"",
        "`plus 1 2`",
        "(* note *) 1",
        "\\mu\\alpha. <1 || \\alpha>",
        "⟨1 ‖ rec {…} with α⟩",
    ];
    assert_messages("habits_from_other_languages", &sources);
}

#[test]
fn types() {
    let sources = [
        "succ plus",
        "succ pred 3",
        "succ (λx. x)",
        "plus 1 2 3",
        "plus(1, 2)",
        "⟨pred ‖ 1 · 2 · α⟩",
        "1 2",
        "head 3",
        "fst nats",
        "succ nats",
        "⟨1 ‖ head α⟩",
        "⟨1 ‖ []⟩",
        "rec nats as { zero → 0 | succ n → y. y }",
        "rec 2 as { zero → 0 | succ n → y. (y, y) }",
        "corec { head α → α | tail _ → γ. μ̃x.⟨succ x ‖ γ⟩ } with (0, 1)",
        "corec { head α → α | tail _ → γ. μ̃x.⟨(x, x) ‖ γ⟩ } with 0",
        "λx. x x",
        "let id = λx. x in (id 1, id nats)",
        "f : Nat → Nat\nf x y = x",
        "f : A → B\nf x = x",
        "f : Int → Int\nf x = succ x",
        "f : nat → nat\nf x = succ x",
        "(1 : Stream Nat)",
        "s : Stream\ns = nats",
        "s : List Nat\ns = nats",
        "p : (Nat, Nat)\np = (1, 2)",
    ];
    assert_messages("types", &sources);
}

#[test]
fn hints_to_follow() {
    let sources = [
        "double n = rec n as {zero → 0 | succ m → succ (succ (double m))}",
        "f n = case n as {zero → 1 | succ m → times n (f m)}",
        "use \"basics\"\nsize t = rec t as {leaf → 0 | node l _ r → succ (plus (size l) (size r))}",
        "f n k = rec n as {zero → k | succ m → f m (succ k)}",
        "ones = scons 1 ones",
        "double x = plus x x\nadd 2 3",
        "let half = λn. case n as {zero → 0 | succ m → half m} in half 4",
        "let ones = scons 1 ones in head ones",
        "isZero Zero = 1",
        "use \"basics\"\nisEmpty nil = true",
        "first (x:xs) = x",
        "f (x : a) = y",
        "twice f = f . f",
        "2 `plus` 3",
        "let x = 1; y = 2 in plus x y",
        "let x = 1\n    y = succ x\nin plus x y",
        "let x = 1 and y = 2 in plus x y",
        "case 2 as { zero → 0; succ n → n }",
        "case 2 as { zero → 0; | succ n → n; }",
        "double x = x + x",
        "f n = rec n as { zero → 1 | succ m → r. r * (m + 1) }",
        "if x then 1 else 2",
        "f = true",
        "f = True",
        "map succ x",
        "f xs = case xs as { nil → 0 | cons x _ → x }",
        "sum [1, 2, 3]",
        "data T = A | B",
        "data Point = Point Int Int",
        "f x = max x 1",
        "use basics",
        "type Pair = (Int, Int)",
        "{- a\n   b -}\n1",
        "use \"basic\"",
        "use \"basics\"\nhead (cons 1 nil)",
    ];
    assert_messages("hints_to_follow", &sources);
}

#[test]
fn declarations() {
    let sources = [
        "data Colour { }",
        "data Colour { red, green }",
        "data Colour { red | red }",
        "data Colour { red | left }",
        "data Colour { red }\ndata Colour { green }",
        "data Colour { red }\nred = 1\nred",
        "data Nat { z | s Nat }",
        "data Pair A A { pair A A }",
        "data Box { box A }\nbox 1",
        "data Box { box Int }",
        "data Box { box Nat → Nat }",
        "data Seq A { end | more A Seq A }",
        "data Box { box Nat }\nbox : Nat",
        "codata Counter { count }",
        "use \"basics\"\ndata Tree { tip | fork Tree Tree }",
        "use \"basics\"\ndata Bool { true | false }",
        "use \"basics\"\nnode x = x",
        "use \"basics\"\nthen = 1",
        "use \"basics\"\nif true then 1",
        "rec f = 1",
        "rec f x = g x\ng x = f x",
        "rec f x = f (x, x)",
        "f : A → B → Nat\nrec f x y = g x y\ng : C → C → Nat\nrec g x y = fst (0, f)",
    ];
    assert_messages("declarations", &sources);
}

#[test]
fn declared_members() {
    let colour = [
        "f c = case c as { red → 0 }",
        "f c = case c as { red → 0 | green → 1 | red → 2 }",
        "f c = case c as { red → 0 | green → 1 | bleu → 2 }",
        "f c = case c as { red → 0 | green → 1 | succ n → 2 }",
        "cocase { red → 0 }",
        "succ red",
    ];
    let list = [
        "f xs = case xs as { nil → 0 | cons x → x }",
        "f xs = iter xs as { nil → 0 | cons x rest → n. n }",
        "f xs = case xs as { nil → 0 | cons x rest → n. n }",
        "f xs = rec xs as { nil → 0 | cons x rest → succ n }",
        "f t = rec t as { leaf → 0 | node _ x _ → l. l }",
        "f xs = case xs as { nil → 0 | cons x nil → x }",
        "cons 1 2",
        "cons 1 nil nil",
        "length (cons 1)",
        "if 1 then 2 else 3",
        "if true then 2 else nil",
    ];
    let counter = [
        "cocase { count α → 1 | add n → 2 }",
        "corec { count α → α | add n → γ. γ } with 0",
        "cocase { count → nats | add n → x }",
        "⟨x ‖ add (count α)⟩",
        "⟨x ‖ count⟩",
        "rec x as { count → 1 }",
    ];
    let under = |heading: &str, sources: &[&str]| {
        sources.iter().map(|source| format!("{heading}\n{source}")).collect::<Vec<_>>()
    };
    let sources = [
        under("data Colour { red | green | blue }", &colour),
        under("use \"basics\"", &list),
        under("codata Counter { count → Nat | add Nat → Counter }", &counter),
    ];
    assert_messages("declared_members", &sources.iter().flatten().map(String::as_str).collect::<Vec<_>>());
}

#[test]
fn signs() {
    let sources =
        ["⟨μ⁺α.⟨1 ‖ α⟩ ‖ μ̃⁻x.⟨x ‖ β⟩⟩", "mu+ a. <succ || a>", "rec⁻ 3 as { zero → 0 | succ n → n }", "μ ⁺α.⟨1 ‖ α⟩"];
    assert_messages("signs", &sources);
}

const SEVERAL: &str = "a = (1\nb = 2\nc = succ plus\nd = absent\nsucc a\nsucc b\nc\n";

#[test]
fn every_faulty_item_is_reported_once() {
    let program = Program::new(SEVERAL, &[]);
    let place = |found: &Diagnostic| (found.span.unwrap().line_and_column(SEVERAL).0, found.severity);
    let found: Vec<_> = program.diagnostics().iter().map(place).collect();
    assert_eq!(found, [(1, Severity::Error), (3, Severity::TypeError), (4, Severity::Error)]);
}

#[test]
fn a_sound_entry_runs_beside_faulty_ones() {
    assert_eq!(finished(SEVERAL, "entry=2").result().unwrap(), "3");
}

#[test]
fn a_refused_entry_names_the_fault_that_it_depends_on() {
    let line = |source, options| try_stepper(source, options).err().unwrap().span.unwrap().line_and_column(source).0;
    assert_eq!(line(SEVERAL, "entry=1"), 1);
    assert_eq!(line(SEVERAL, "entry=3"), 3);
    assert_eq!(line("a = (1\nd = absent\nd", ""), 2);
}

#[test]
fn a_faulty_equation_does_not_leave_the_preludes_name_to_run() {
    let source = "plus 0 y = y\nplus (succ x) y = 7\nplus 1 2";
    assert_eq!(Program::new(source, &[]).diagnostics().len(), 2);
    assert!(try_stepper(source, "unchecked=1").is_err());
}
