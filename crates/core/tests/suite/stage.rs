//! The stage's plan holds for every step of a run, and the exports draw from it.

use crate::exports::svg_text;
use crate::support::finished;
use cutaway_core::stage::{CELL, FOOT, LINE, Needs, Plan, Room, sampled_positions};
use cutaway_core::{Format, Outlines, SceneOptions, StackKind, Stepper, Stop, export, stage_pictures};

const STRATEGIES: [&str; 4] = ["left=cbv", "left=cbn", "left=polarised", "left=need"];

fn runs(source: &str) -> Vec<Stepper> {
    STRATEGIES.iter().map(|strategy| finished(source, strategy)).collect()
}

fn plan(runs: &mut [Stepper], width: u32, height: u32) -> Plan {
    let measure = |run: &mut Stepper| {
        let mut needs = Needs::measure(run, &sampled_positions(run.steps(), 8), &[]);
        needs.deepen(&run.gauges());
        needs
    };
    let needs: Vec<Needs> = runs.iter_mut().map(measure).collect();
    Plan::new(&needs, &Room { widths: vec![width; needs.len()], height, has_labels: true })
}

#[test]
fn every_row_of_every_step_is_inside_its_stage() {
    for source in ["⟨plus ‖ 14 · 3 · α⟩", "⟨nats ‖ tail⁹ (head α)⟩", "let x = plus 1 1 in times x x"]
    {
        let mut runs = runs(source);
        for (width, height) in [(3200, 1600), (2200, 800), (0, 0)] {
            let plan = plan(&mut runs, width, height);
            assert!(height == 0 || plan.height <= height, "{source}: {plan:?}");
            for (pane, run) in runs.iter_mut().enumerate() {
                for position in 0..=run.steps() + run.readback_steps() {
                    let scene = run.scene(position, &plan.scene_options(pane));
                    assert!(plan.panes[pane].producer_bottom + scene.producer.lines.len() as u32 * LINE <= plan.height);
                    for tower in StackKind::ALL.iter().filter_map(|&kind| plan.tower(pane, &scene, kind)) {
                        let (older, under) = tower.older.map_or((0, 0), |older| (older.count, older.height));
                        assert_eq!(tower.rows.len() as u32 + older, tower.depth);
                        assert_eq!(tower.rows.len() as u32 * plan.pitch() + under, tower.height);
                        assert!(FOOT + tower.height <= plan.height && tower.rows.is_empty() == (tower.depth == 0));
                        let widest = tower.rows.iter().map(|row| row.text.cells() as u32 * CELL).max().unwrap_or(0);
                        assert!(width == 0 || widest <= plan.panes[pane].right.max(plan.panes[pane].store));
                    }
                }
            }
        }
    }
}

#[test]
fn a_narrow_reading_keeps_its_frames_and_folds_its_arms() {
    let mut run = finished("fact 3", "");
    run.set_notation(cutaway_core::Notation::Written);
    let reading = run.scene(21, &SceneOptions::new(40)).reading;
    assert_eq!(reading.to_string(), "times 3 (times 2 (rec 1 as {…}))");
    let reading = finished("⟨plus ‖ 5 · 3 · α⟩", "").scene(10, &SceneOptions::new(62)).reading;
    assert_eq!(reading.to_string(), "succ (succ (succ (succ (rec 1 as {…}))))");
}

#[test]
fn the_pictures_of_a_deck_have_one_size_and_one_floor() {
    let mut runs = runs("⟨plus ‖ 30 · 3 · α⟩");
    let stops = [0, 62].map(|position| Stop::new(vec![position; 4], Some("Not in the picture".to_owned())));
    let pictures = stage_pictures(&mut Vec::from_iter(&mut runs), &stops, [1600, 720], Outlines::BUILT_IN);
    let fixed = |svg: &str| -> Vec<String> {
        let is_fixed = |line: &&str| ["<svg", "<polyline", "<g transform"].iter().any(|start| line.starts_with(start));
        svg.lines().filter(is_fixed).map(str::to_owned).collect()
    };
    assert_eq!(fixed(&pictures[0]), fixed(&pictures[1]));
    let text = svg_text(&pictures[1]);
    assert!(pictures[1].contains("width=\"1600\" height=\"720\"") && !text.contains("Not in the picture"));
    assert!(["Polarised", "Call-by-need", "30 frames", "store"].iter().all(|words| text.contains(words)), "{text}");
}

#[test]
fn an_export_marks_what_a_jump_discards() {
    let mut run = finished("μout.⟨3 ‖ rec { zero → μ_.⟨0 ‖ out⟩ | succ _ → z. succ z } with out⟩", "");
    for format in [Format::Svg, Format::Beamer] {
        let document = export(format, &mut [&mut run], 0..=99, false, Outlines::BUILT_IN).unwrap();
        assert_eq!(document.matches("3 frames discarded").count(), 1, "{format:?}");
    }
}

#[test]
fn a_beamer_handout_has_a_page_for_each_overlay() {
    let mut run = finished("⟨plus ‖ 2 · 3 · α⟩", "");
    let slides = export(Format::Beamer, &mut [&mut run], 2..=4, false, Outlines::BUILT_IN).unwrap();
    let overlays: Vec<_> = slides.split("\\only<").skip(1).filter_map(|rest| rest.split('>').next()).collect();
    assert_eq!(overlays, ["1|handout:1", "2|handout:2", "3|handout:3"]);
}
