//! The files of `examples/` do what their headers say.

use cutaway_core::{
    Derive, Example, Keep, Landmarks, Measure, Program, Rule, Semantics, Setup, Severity, Stepper, Sweep, Tab,
    captions, derive, gallery,
};
use std::collections::BTreeSet;
use std::rc::Rc;

fn program(setup: &Setup) -> Rc<Program> {
    Rc::new(Program::new(&setup.source, &setup.params))
}

fn finished(Example { name, setup, .. }: &Example, pane: Semantics) -> Stepper {
    let stepper = Stepper::new(&program(setup), setup, pane, Keep::History);
    let mut stepper = stepper.unwrap_or_else(|error| panic!("{name}: {error}"));
    stepper.finish();
    stepper
}

fn panes(setup: &Setup) -> Vec<Semantics> {
    setup.pane_list().iter().map(|pane| pane.semantics).collect()
}

fn on_tab(tab: Tab) -> Vec<Example> {
    let examples: Vec<_> = gallery().into_iter().filter(|example| example.setup.tab == tab).collect();
    assert!(!examples.is_empty(), "no example opens on {tab:?}");
    examples
}

/// `gallery` passes over a file whose header it cannot read.
#[test]
fn every_file_is_an_example_with_a_name_of_its_own() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples")).unwrap();
    let mut files: Vec<_> = folder.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    files.sort();
    let in_files: Vec<_> =
        files.iter().filter_map(|file| Some(file.strip_suffix(".cut")?.split_once('-')?.1)).collect();
    let names: Vec<_> = gallery().into_iter().map(|example| example.name).collect();
    assert_eq!(names, in_files);
    assert_eq!(names.iter().collect::<BTreeSet<_>>().len(), names.len());
}

#[test]
fn headers_are_complete_and_sections_stay_together() {
    let (mut titles, mut sections) = (BTreeSet::new(), Vec::new());
    for Example { name, title, section, watch, expected, .. } in gallery() {
        assert!(titles.insert(title), "{name} repeats a title");
        assert!(watch.ends_with('.') && watch.matches(". ").count() == 1, "{name} needs two sentences: {watch}");
        assert!(!expected.contains(&String::new()), "{name} expects nothing");
        if sections.last() != Some(&section) {
            assert!(!sections.contains(&section), "{name} is apart from the rest of {section}");
            sections.push(section);
        }
    }
}

#[test]
fn all_panes_end_as_expected() {
    for example in gallery() {
        let ending = |pane| {
            let stepper = finished(&example, pane);
            stepper.result().unwrap_or_else(|| stepper.status().id().to_owned())
        };
        for id in example.setup.pane_ids() {
            assert_eq!(ending(example.setup.pane(id).semantics), example.endings[id], "{}", example.name);
        }
    }
}

#[test]
fn every_caption_has_a_moment_of_its_own_in_the_order_written() {
    for example in gallery() {
        let (name, written) = (&example.name, captions(&example.setup.source));
        assert!(written.len() >= 3 && written.iter().all(|caption| caption.text.ends_with('.')), "{name}");
        let mut runs: Vec<_> = panes(&example.setup).into_iter().map(|pane| finished(&example, pane)).collect();
        let mut runs: Vec<_> = runs.iter_mut().collect();
        let mut landmarks = Landmarks::new(&example.setup, &mut runs, true);
        landmarks.complete(&mut runs);
        assert_eq!(landmarks.warnings(), [], "{name}");
        let stops = landmarks.captioned();
        let shown: Vec<_> = stops.iter().map(|stop| stop.caption.clone().unwrap()).collect();
        assert_eq!(shown, Vec::from_iter(written.into_iter().map(|caption| caption.text)), "{name}");
        for pair in stops.windows(2) {
            let goes_on = pair[0].positions.iter().zip(&pair[1].positions).all(|(earlier, later)| earlier <= later);
            assert!(goes_on, "a pane of {name} goes back at {:?}", pair[1]);
        }
    }
}

#[test]
fn only_an_unchecked_example_has_a_message() {
    for Example { name, setup, .. } in gallery() {
        let found: Vec<_> = program(&setup).diagnostics().iter().map(|found| found.severity).collect();
        assert_eq!(found, Vec::from_iter(setup.unchecked.then_some(Severity::TypeError)), "{name}");
    }
}

#[test]
fn links_are_short_and_open_the_same_example() {
    for Example { name, mut setup, .. } in gallery() {
        setup.steps = [100, 99];
        let link =
            format!("https://a-university.example/~a-lecturer/courses/cutaway/embed.html#{}", setup.to_fragment());
        assert!(link.len() < 1000, "{name}: {} characters", link.len());
        assert_eq!(Setup::from_link(&link).unwrap(), setup, "{name}");
    }
}

#[test]
fn a_mirror_fires_the_dual_rules() {
    let mirrors: Vec<_> = gallery().into_iter().filter(|example| example.name.ends_with("-mirror")).collect();
    assert!(mirrors.len() >= 4);
    for example in mirrors {
        let [left, right] = example.setup.panes.map(|pane| finished(&example, pane).summary());
        let mirrored = |(id, count)| (Rule::from_id(id).unwrap().dual().unwrap().id(), count);
        assert_eq!(right.rules, left.rules.into_iter().map(mirrored).collect(), "{}", example.name);
    }
}

#[test]
fn the_types_tab_has_a_derivation_to_show() {
    for example in on_tab(Tab::Types) {
        let (setup, pane) = (&example.setup, example.setup.panes[0]);
        let derivation = match setup.derive {
            Derive::State => finished(&example, pane).derivation(0, 80),
            _ => derive(&program(setup), setup, pane, 80).unwrap(),
        };
        assert_eq!(derivation.holds(), !setup.unchecked, "{}", example.name);
    }
}

#[test]
fn the_cost_tab_shows_the_growth_that_its_example_speaks_of() {
    let expected = [
        ("pred-cost", "n 1"),
        ("rec-as-iter-cost", "n 1 n n"),
        ("scons-cost", "1 n"),
        ("count-now-cost", "n n^2"),
        ("corec-as-coiter-cost", "n n^2 n^2 n^2"),
        ("tail-by-rec", "n 1"),
        ("tail-by-iter", "n n"),
        ("both-efficient", "n^2 n^2 n"),
    ];
    let mut found = Vec::new();
    for Example { name, setup, .. } in on_tab(Tab::Cost) {
        let mut sweep = Sweep::new(&setup, &panes(&setup), 1).unwrap();
        while !sweep.advance(u64::MAX).unwrap() {}
        let growths: Vec<_> = sweep.series().iter().map(|series| series.growth(Measure::Total).id()).collect();
        found.push((name, growths.join(" ")));
    }
    assert_eq!(found, expected.map(|(name, growths)| (name.to_owned(), growths.to_owned())));
}

#[test]
fn the_guide_to_the_paper_leads_to_every_example() {
    let guide = crate::support::read("docs/paper.md");
    for Example { name, .. } in gallery() {
        assert!(guide.contains(&format!("`{name}`")), "docs/paper.md does not mention {name}");
    }
}
