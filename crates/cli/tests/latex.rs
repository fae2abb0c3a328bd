//! The LaTeX and Beamer exports compile with pdflatex, and nothing runs off a page.
//! The PDFs are left in `target/tmp/latex`, to be looked at.

use cutaway_core::{Example, Setup, Tab, gallery};
use std::io::Write;
use std::path::Path;
use std::process::Command;

const NEEDS: &str = "install TeX Live; on Debian, `apt-get install texlive-latex-recommended texlive-pictures`";

/// On CI nothing is skipped, so a missing TeX fails there.
fn is_skipped(name: &str) -> bool {
    let is_ci = std::env::var("CI").is_ok_and(|value| !["", "0", "false"].contains(&value.as_str()));
    let found = Command::new("kpsewhich").args(["beamer.cls", "tikz.sty"]).output();
    if is_ci || found.is_ok_and(|found| found.status.success()) {
        return false;
    }
    // The test harness would swallow `eprintln!`.
    let _ = writeln!(std::io::stderr(), "skipped: the LaTeX of {name} is not compiled. To run this test, {NEEDS}");
    true
}

/// Programs that strain a page, or TeX's syntax.
fn awkward() -> Vec<Setup> {
    let (long, wide) = ("aVeryLongName".repeat(12), ["WMWMWMW"; 12].join(" · "));
    [
        "-- </script> \\input{x} % ]]>\na_b' größe = größe\n⟨a_b' ‖ (число, (ñé'', Ωο_1)) · μ̃input.⟨input ‖ 数⟩⟩"
            .to_owned(),
        format!("⟨λx. {long} ‖ {long} · head α⟩"),
        format!("⟨f ‖ {wide} · α⟩"),
        format!("⟨{long} ‖ α⟩"),
        format!("twice x = (x, x)\n⟨λx. {}x{} ‖ α⟩", "twice (".repeat(10), ")".repeat(10)),
        format!("⟨f ‖ {} α⟩", (0..20).map(|n| format!("{n} · ")).collect::<String>()),
    ]
    .map(Setup::new)
    .into()
}

fn cutaway(command: &str, setup: &Setup, flags: &str) -> String {
    let link = format!("http://localhost/#{}", setup.to_fragment());
    let mut cutaway = Command::new(env!("CARGO_BIN_EXE_cutaway"));
    let output = cutaway.args([command, &link]).args(flags.split_whitespace()).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(!text.is_empty(), "{command} {flags} of {}: {}", setup.source, String::from_utf8_lossy(&output.stderr));
    text
}

/// Starting TeX costs more than a page does, so documents that share a preamble are compiled as one.
fn compile(name: &str, documents: impl Iterator<Item = String>) {
    if is_skipped(name) {
        return;
    }
    let (mut shared, mut bodies) = (None, String::new());
    for document in documents {
        let (preamble, body) = document.split_once("\\begin{document}").unwrap();
        assert_eq!(shared.get_or_insert_with(|| preamble.to_owned()), preamble);
        bodies += body.strip_suffix("\\end{document}\n").unwrap();
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("latex");
    let file = folder.join(name).with_extension("tex");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(&file, format!("{}\\begin{{document}}{bodies}\\end{{document}}\n", shared.unwrap())).unwrap();

    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-interaction=batchmode", "-halt-on-error", "-no-shell-escape", name]).current_dir(&folder);
    let output = pdflatex.output().unwrap_or_else(|error| panic!("cannot run pdflatex ({error}): {NEEDS}"));
    let log = String::from_utf8_lossy(&std::fs::read(file.with_extension("log")).unwrap()).into_owned();
    let is_fault = |line: &&str| {
        ["!", "l.", "Overfull", "Missing character"].iter().any(|start| line.starts_with(start))
            || line.contains("invalid in math mode")
    };
    let faults = log.lines().filter(is_fault).collect::<Vec<_>>().join("\n");
    assert!(output.status.success() && faults.is_empty(), "{}:\n{faults}\nFor a missing file, {NEEDS}", file.display());
    assert!(!log.contains(".pk>") && !log.contains("pk><"), "{name} uses a bitmap font, which blurs on a slide");
}

fn setups() -> impl Iterator<Item = Setup> {
    gallery().into_iter().map(|example| example.setup).chain(awkward())
}

#[test]
fn traces() {
    compile("traces", setups().map(|setup| cutaway("trace", &setup, "--format latex --stops all --to 130")));
}

/// Captions, read-back, signs, cells and the rules of declared types.
fn lecture() -> Setup {
    let mut setup = Setup::new(format!(
        "use \"basics\"\nlet x = length (cons 1 nil) in succ x\n-- @2 {}\n-- @end+1 {}\n-- @result {}",
        r#"a < b & "c" % \input{x} $_^~# [it's] !` ?` -- “größe” μ̃ ⟨x₁ ‖ α⟩ 数"#,
        "A long caption. ".repeat(20),
        "W".repeat(200),
    ));
    setup.apply_options("strategy=all").unwrap();
    setup
}

#[test]
fn lectures() {
    let flags = ["", "--stops all --readback", "--stops all --pace beta --notation machine"];
    compile(
        "lectures",
        flags.into_iter().map(|flags| cutaway("trace", &lecture(), &format!("--format latex {flags}"))),
    );
}

/// A slide is slow to set, so each program gives two: its longest state, and its last.
#[test]
fn slides() {
    let slides = |setup: Setup| {
        let runs = cutaway("trace", &setup, "--json");
        let runs: Vec<serde_json::Value> = runs.lines().map(|run| serde_json::from_str(run).unwrap()).collect();
        let states = runs.iter().flat_map(|run| run["trace"].as_array().unwrap());
        let longest = states.clone().max_by_key(|state| state["state"].as_str().unwrap().len());
        [longest, states.max_by_key(|state| state["step"].as_u64())].map(|state| {
            cutaway(
                "trace",
                &setup,
                &format!("--format beamer --stops all --from {0} --to {0}", state.unwrap()["step"]),
            )
        })
    };
    let overlays = ["", "--strategy cbv --full"]
        .map(|flags| cutaway("trace", &Setup::new("⟨plus ‖ 7 · 3 · α⟩"), &format!("--format beamer {flags}")));
    compile("slides", setups().flat_map(slides).chain(overlays));
}

#[test]
fn derivations() {
    let is_chosen = |example: &Example| {
        example.setup.tab == Tab::Types || example.setup.unchecked || !example.section.starts_with('§')
    };
    let chosen = gallery().into_iter().filter(is_chosen).map(|example| example.setup).chain(awkward());
    let both = |setup| ["", "--two-sided"].map(|flag| cutaway("check", &setup, &format!("--derivation latex {flag}")));
    compile("derivations", chosen.flat_map(both));
}
