//! The moves that every front end shares.

use cutaway_wasm::{Arrival, Move, Panes, Place, Rule, Search, Session, Setup, Venue};

/// By value it takes 10 steps, with β at 1, 2, 4, 6 and 8. By name it takes 5, and 5 more of read-back.
const PLUS: &str = "⟨plus ‖ 2 · 3 · α⟩";
const LONG: &str = "⟨plus ‖ 30000 · 0 · α⟩";

fn open(source: &str, options: &str, venue: Venue) -> Session {
    let mut setup = Setup::new(source);
    setup.apply_options(options).unwrap();
    Session::open(setup, venue)
}

fn go(session: &mut Session, to: Move) -> Vec<u64> {
    session.go(Panes::All, to);
    session.here().positions
}

/// Every moment from this one on, after seeing that Back visits the same ones.
fn walk(session: &mut Session) -> Vec<Vec<u64>> {
    let mut moments = vec![session.here().positions];
    while session.has_next(Panes::All) {
        moments.push(go(session, Move::Next));
        assert!(moments.len() < 1000, "Step leads nowhere from {:?}", session.here());
    }
    assert_eq!(session.go(Panes::All, Move::Next), Arrival::Nowhere);
    for moment in moments.iter().rev().skip(1) {
        assert_eq!(&go(session, Move::Previous), moment, "in {moments:?}");
    }
    moments
}

fn finish(session: &mut Session) {
    while session.is_busy() {
        session.advance(16_384);
    }
}

#[test]
fn a_pane_that_ends_first_waits_both_ways() {
    let moments = walk(&mut open(PLUS, "", Venue::Embed));
    assert_eq!(moments, (0..=10).map(|step| vec![step, step.min(5)]).collect::<Vec<_>>());
}

#[test]
fn at_beta_pace_each_pane_goes_to_its_own_next_beta() {
    let mut session = open(PLUS, "pace=beta", Venue::Embed);
    assert_eq!(walk(&mut session), [[0, 0], [1, 1], [2, 2], [4, 4], [6, 5], [8, 5], [10, 5]]);
    let passed = [2, 4, 10].map(|step| {
        session.seek(0, step);
        session.passed_over(0)
    });
    assert_eq!(passed, [0, 1, 2]);
}

#[test]
fn the_itinerary_is_what_step_visits() {
    let source = "fact 2\n-- @9 Nine.\n-- @deepest Deep.\n-- @end Done.";
    for options in ["", "stops=all", "stops=all pace=beta", "stops=0,3/7,part,end", "strategy=cbn"] {
        let mut session = open(source, options, Venue::Embed);
        let itinerary = session.itinerary(1000).unwrap();
        assert_eq!(walk(&mut session), itinerary.iter().map(|stop| stop.positions.clone()).collect::<Vec<_>>());
        for index in [2, itinerary.len() - 1] {
            session.go(Panes::All, Move::ToStop(index));
            assert_eq!(session.here(), itinerary[index], "{options}");
        }
    }
}

#[test]
fn captions_are_stops_in_an_embed_and_not_on_the_page() {
    let source = format!("{PLUS} -- @end Done.\n– @7,3 Each its own.\r\n-- @2: One.\n-- @2 Two.");
    let mut embed = open(&source, "", Venue::Embed);
    assert_eq!(walk(&mut embed), [[0, 0], [2, 2], [7, 3], [10, 5]]);
    let said: Vec<_> = embed.stops().iter().map(|stop| stop.caption.as_deref().unwrap()).collect();
    assert_eq!(said, ["One. Two.", "Each its own.", "Done."]);
    go(&mut embed, Move::Next);
    assert_eq!(go(&mut embed, Move::NextRule), [3, 3]);
    assert_eq!(embed.caption(), None);
    assert_eq!(go(&mut embed, Move::Next), [7, 3]);

    let mut page = open(&source, "", Venue::Page);
    assert_eq!(go(&mut page, Move::Next), [1, 1]);
    go(&mut page, Move::To(7));
    assert_eq!(page.caption().as_deref(), Some("Each its own."));
}

#[test]
fn an_added_caption_shows_where_it_was_added() {
    let mut session = open(PLUS, "", Venue::Embed);
    for (place, written) in [("3", "3"), ("8", "8"), ("7,2", "7,2"), ("10", "end")] {
        let positions = go(&mut session, Move::ToPlace(Place::parse(place).unwrap()));
        let edit = session.caption_edit("Say\n this");
        assert_eq!(edit.text.trim(), format!("-- @{written} Say this"));
        let mut source = session.setup().source.clone();
        source.replace_range(edit.span.range(), &edit.text);
        assert_eq!(&source[edit.words.range()], "Say this");
        session.edit(source);
        assert_eq!(session.here().positions, positions);
        assert_eq!(session.caption().as_deref(), Some("Say this"));
        let again = session.caption_edit("Another");
        assert_eq!((&*again.text, again.words), ("", edit.words));
    }
}

#[test]
fn only_an_edit_that_changes_the_run_loses_the_place() {
    let mut session = open("⟨λx. x x ‖ (λx. x) · α⟩", "unchecked=1", Venue::Page);
    let first_run = session.run_number();
    go(&mut session, Move::To(2));
    session.edit("-- Ill typed.\n⟨λx. x x ‖ (λx. x)   · α⟩".to_owned());
    assert_eq!((session.here().positions, session.run_number()), (vec![2, 2], first_run));
    assert!(session.error(0).is_none());

    session.edit(PLUS.to_owned());
    assert_eq!((session.here().positions, session.setup().unchecked), (vec![0, 0], false));
    assert_ne!(session.run_number(), first_run);

    go(&mut session, Move::To(4));
    session.edit(format!("{PLUS} ("));
    assert!(session.error(0).is_some());
    session.edit(PLUS.to_owned());
    assert_eq!(session.here().positions, [4, 4]);
}

#[test]
fn a_search_keeps_panes_together_unless_they_are_apart() {
    let next_succ = || Move::FindNext(Search::Rule(Rule::BetaSucc));
    let mut session = open(PLUS, "", Venue::Embed);
    assert_eq!(go(&mut session, next_succ()), [4, 4]);
    assert_eq!(go(&mut session, next_succ()), [6, 5]);
    assert_eq!(session.go(Panes::All, next_succ()), Arrival::Nowhere);
    assert_eq!(go(&mut session, Move::FindPrevious(Search::Rule(Rule::BetaFun))), [2, 2]);

    let mut apart = open(PLUS, "apart=1", Venue::Embed);
    apart.go(Panes::Only(0), next_succ());
    assert_eq!(go(&mut apart, next_succ()), [6, 4]);
}

#[test]
fn a_move_waits_for_a_long_run() {
    let to_zero = Move::FindNext(Search::Rule(Rule::BetaZero));
    for (options, to, expected) in [("", to_zero, 60_004), ("stops=end", Move::Next, 90_004)] {
        let mut session = open(LONG, &format!("strategy=cbv {options}"), Venue::Embed);
        assert_eq!(session.go(Panes::All, to.clone()), Arrival::Waiting);
        finish(&mut session);
        assert_eq!((session.position(0), session.take_arrival()), (expected, Some((to, Arrival::Arrived))));
    }
    let mut session = open(LONG, "strategy=cbv", Venue::Embed);
    session.go(Panes::All, Move::End);
    session.halt();
    let halted_at = session.position(0);
    finish(&mut session);
    assert_eq!(session.position(0), halted_at);
    assert_eq!(go(&mut session, Move::End), [90_004]);
}

#[test]
fn an_exercise_holds_each_pane_back() {
    let mut session = open(PLUS, "exercise=rule pace=beta stops=7", Venue::Page);
    session.set_furthest(0, Some(3));
    session.set_furthest(1, Some(1));
    assert_eq!(go(&mut session, Move::Next), [1, 1]);
    assert_eq!(go(&mut session, Move::End), [3, 1]);
    assert!(!session.has_next(Panes::All));
}

#[test]
fn panes_come_and_go() {
    let mut setup = Setup::new(PLUS);
    setup.open_at_steps(&[7, 5]);
    let strategies =
        |setup: &Setup| setup.pane_list().iter().map(|pane| pane.semantics.strategy.id()).collect::<Vec<_>>();
    for _ in 0..3 {
        setup.add_pane();
    }
    assert_eq!(strategies(&setup), ["cbv", "cbn", "polarised", "need"]);
    setup.set_derived_pane(3);
    setup.remove_pane(2);
    assert_eq!(setup.options(), "third=need apart=1 derive-pane=3");
    setup.remove_pane(2);
    setup.remove_pane(0);
    setup.remove_pane(1);
    assert_eq!((strategies(&setup), setup.shown_panes(), setup.steps[1]), (vec!["cbn"], &[1][..], 5));
}

#[test]
fn the_page_steps_read_back_and_an_embed_only_on_request() {
    let in_step: Vec<_> = (0..=10).map(|position| vec![position; 2]).collect();
    assert_eq!(walk(&mut open(PLUS, "", Venue::Page)), in_step);
    assert_eq!(walk(&mut open(PLUS, "readback=1", Venue::Embed)), in_step);
    assert_eq!(walk(&mut open(PLUS, "stops=end,end+2,result", Venue::Embed)), [[0, 0], [10, 5], [10, 7], [10, 10]]);
    for options in ["strategy=all", "strategy=all pace=beta"] {
        let mut session = open("let x = plus 1 1 in plus x x", options, Venue::Page);
        let itinerary: Vec<_> = session.itinerary(1000).unwrap().into_iter().map(|stop| stop.positions).collect();
        assert_eq!(walk(&mut session), itinerary);
    }
}

#[test]
fn end_stops_at_the_final_state_first() {
    let mut session = open(PLUS, "", Venue::Page);
    assert_eq!(go(&mut session, Move::End), [10, 5]);
    let moves = [Move::Next, Move::Next, Move::Previous, Move::Previous, Move::Previous];
    assert_eq!(moves.map(|to| go(&mut session, to)), [[10, 6], [10, 7], [10, 6], [10, 5], [9, 5]]);
    go(&mut session, Move::End);
    assert_eq!(go(&mut session, Move::End), [10, 10]);
}

#[test]
fn a_link_holds_a_place_in_read_back_and_a_late_step_is_the_final_state() {
    let reopened = |link: &str, venue| Session::open(Setup::from_link(link).unwrap(), venue).here().positions;
    let mut session = open(PLUS, "", Venue::Page);
    go(&mut session, Move::To(7));
    assert_eq!(reopened(&session.setup().to_fragment(), Venue::Embed), [7, 7]);
    assert_eq!(reopened(&Setup::fragment_of(&Setup::new(PLUS).packed(), [7, 7]), Venue::Page), [7, 5]);

    let mut long = open(LONG, "strategy=cbn", Venue::Page);
    long.go(Panes::All, Move::To(50_000));
    let link = long.setup().to_fragment();
    let mut reopened = Session::open(Setup::from_link(&link).unwrap(), Venue::Page);
    finish(&mut reopened);
    assert_eq!(reopened.here().positions, [50_000]);
}

#[test]
fn a_pane_that_is_refused_holds_up_no_other() {
    let mut session = open("fst (pred 2, succ plus)\n-- @1,2,3,4 Here.", "strategy=all unchecked=1", Venue::Embed);
    assert_eq!((session.live_panes(), session.error(2).is_some()), (vec![0, 1, 3], true));
    assert_eq!(go(&mut session, Move::Next), [1, 2, 4]);
    assert_eq!(session.caption().as_deref(), Some("Here."));
}
