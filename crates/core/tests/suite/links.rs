//! Permalinks: they hold every setting, say what is wrong with them, and open for good.

use crate::support::read;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use cutaway_core::limits::SOURCE_BYTES;
use cutaway_core::{Keep, LinkError, Position, Program, Setup, Stepper};
use serde_json::Value;
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::rc::Rc;

/// Every key, at a value that is not its default, in the order in which a link holds them.
const EVERY_OPTION: &str = "entry=2 set=n:5,μ':0 limit=99 take=3 unchecked=1 left=cbn,krivine-cek \
    right=cbv,rec-as-iter,corec-as-coiter,dual show=right apart=1 tab=types exercise=state vary=m range=2..9 \
    measure=seed log=1 compare=corec-as-coiter derive=of:plus derive-right=1 two-sided=1 notation=machine pace=beta \
    stops=0,9/end+2,part,deepest,end,result readback=1 parts=reading,caption";
/// The keys of a link with more than two panes.
const LATER_PANES: &str = "third=polarised,rec-as-iter fourth=need derive-pane=4";

fn sample() -> Setup {
    let mut setup = Setup::new("-- 𝜇, a tab\tand a line end\r\n⟨plus ‖ 2 · 3 · α⟩\n");
    setup.steps = [7, 5];
    setup
}

fn sample_of_four() -> Setup {
    let mut setup = sample();
    setup.apply_options(&format!("{LATER_PANES} readback=1")).unwrap();
    setup.set_position(1, Position { step: 5, readback: 3 });
    setup.set_position(3, Position::at(12));
    setup
}

fn link() -> String {
    format!("https://example.org/cutaway/#{}", sample().to_fragment())
}

/// An intact link round any payload.
fn holding(payload: &[u8]) -> String {
    Setup::fragment_of(&URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(payload, 6)), [0, 0])
}

fn keys(options: &str) -> impl Iterator<Item = String> {
    options.split_whitespace().map(|option| option.split_once('=').unwrap().0.to_owned())
}

#[test]
fn every_setting_survives_alone_and_with_the_others() {
    for options in EVERY_OPTION.split(' ').chain([EVERY_OPTION, LATER_PANES, "parts=none", "stops=all"]) {
        let mut setup = sample();
        setup.apply_options(options).unwrap();
        assert_eq!(setup.options(), options);
        assert_eq!(Setup::from_link(&setup.to_fragment()), Ok(setup));
    }
}

#[test]
fn a_link_is_made_of_what_chat_leaves_alone() {
    let fragment = sample().to_fragment();
    assert!(fragment.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c)), "{fragment}");
    assert!(fragment.ends_with(|c: char| c.is_ascii_hexdigit()));
}

#[test]
fn a_link_cut_anywhere_says_so() {
    for link in [link(), format!("#{}", sample_of_four().to_fragment())] {
        for end in link.find('#').unwrap() + 2..link.len() {
            assert_eq!(Setup::from_link(&link[..end]), Err(LinkError::Cut), "{}", &link[..end]);
        }
    }
}

#[test]
fn each_pane_has_its_own_position() {
    let fragment = sample_of_four().to_fragment();
    assert!(fragment.contains(".7.5r3-5-12."), "{fragment}");
    assert_eq!(Setup::from_link(&fragment), Ok(sample_of_four()));
    let too_few = Setup::fragment_of(&sample_of_four().packed(), [0, 0]);
    assert_eq!(Setup::from_link(&too_few), Err(LinkError::Altered));

    let mut in_readback = sample();
    in_readback.set_position(1, Position { step: 5, readback: 1 });
    assert_eq!(in_readback.options(), "readback=1");
}

#[test]
fn a_wrong_value_is_told_what_its_key_takes() {
    for key in keys(EVERY_OPTION).chain(keys(LATER_PANES)).filter(|key| key != "vary" && key != "stops") {
        let hint = sample().apply_option(&key, "?").unwrap_err().hint;
        assert!(hint.starts_with(&format!("`{key}` takes ")), "{hint}");
    }
    assert!(sample().apply_options("fourth=need").unwrap_err().hint.contains("`third`"));
}

#[test]
fn a_link_with_any_character_changed_or_lost_does_not_open() {
    let fragment = sample().to_fragment();
    for (at, found) in fragment.char_indices() {
        let with = |text| Setup::from_link(&format!("#{}{text}{}", &fragment[..at], &fragment[at + 1..]));
        if found != '.' {
            assert_eq!(with(if found == '2' { "3" } else { "2" }), Err(LinkError::Altered), "at {at}");
        }
        assert!(with("").is_err(), "at {at}");
    }
}

#[test]
fn an_intact_link_round_nonsense_does_not_open() {
    for fragment in [Setup::fragment_of("AAAA", [0, 0]), holding(b"no line of settings"), holding(b"\n\xFF")] {
        assert_eq!(Setup::from_link(&fragment), Err(LinkError::Altered), "{fragment}");
    }
}

#[test]
fn a_link_inflates_to_the_limit_on_source_and_no_further() {
    let opened = |bytes| Setup::from_link(&Setup::new(" ".repeat(bytes)).to_fragment()).map(|it| it.source.len());
    assert_eq!(opened(SOURCE_BYTES), Ok(SOURCE_BYTES));
    assert_eq!(opened(SOURCE_BYTES + 1), Err(LinkError::TooLarge));
    assert_eq!(opened(4 * SOURCE_BYTES), Err(LinkError::TooLarge));
}

#[test]
fn a_link_from_a_later_release_says_so() {
    for fragment in ["#2.whatever-it-holds".to_owned(), holding(b"colour=red\n1"), holding(b"left=lenient\n1")] {
        assert_eq!(Setup::from_link(&fragment), Err(LinkError::Newer), "{fragment}");
    }
}

#[test]
fn other_addresses_are_not_links() {
    for text in ["", "#", "https://example.org/", "https://example.org/#install", "plus 1 2"] {
        assert_eq!(Setup::from_link(text), Err(LinkError::NotALink), "{text}");
    }
}

#[test]
fn a_link_opens_after_chat_and_mail() {
    let link = link();
    let (start, end) = link.split_at(50);
    let escaped = |text: &str| text.bytes().map(|byte| format!("%{byte:02X}")).collect::<String>();
    let mangled = [
        format!("{link}."),
        format!("({link})."),
        format!("<{link}>"),
        format!("“{link}”,"),
        format!("[the trace]({link})"),
        format!("  {link}\r\n"),
        format!("{start}\r\n{end}"),
        format!("> {start}\n> {end}"),
        format!("{start}=\r\n{end}"),
        format!("{start}%0A{end}"),
        format!("{start}\u{200B}\u{AD}{end}"),
        format!("{link}?utm_source=chat"),
        format!("https://mail.example/?url={}&data=05", escaped(&link)),
        link.replace('.', "\\."),
        link.replace('#', "%23"),
        escaped(&escaped(&link)),
    ];
    for text in mangled {
        assert_eq!(Setup::from_link(&text), Ok(sample()), "{text}");
    }
}

fn corpus() -> Vec<(Value, Setup)> {
    let open = |line: &str| {
        let case: Value = serde_json::from_str(line).unwrap();
        let setup = Setup::from_link(case["link"].as_str().unwrap()).unwrap();
        (case, setup)
    };
    read("tests/links.jsonl").lines().map(open).collect()
}

#[test]
fn every_old_link_opens_at_the_same_states() {
    for (case, setup) in corpus() {
        assert_eq!(setup.options(), case["options"]);
        assert_eq!(Some(setup.stored_panes()), case["steps"].as_array().map(Vec::len));
        let program = Rc::new(Program::new(&setup.source, &setup.params));
        for id in 0..setup.stored_panes() {
            let pane = setup.pane(id);
            assert_eq!(pane.position.step, case["steps"][id]);
            assert_eq!(pane.position.readback, case["readback"][id].as_u64().unwrap_or(0));
            let position = pane.position.step + pane.position.readback;
            let mut stepper = Stepper::new(&program, &setup, pane.semantics, Keep::History).unwrap();
            let mut states = Vec::new();
            let mut keep = |record: cutaway_core::Record| {
                states.push(record.state);
                ControlFlow::Continue(())
            };
            stepper.records(position..=position, false, &mut keep).unwrap();
            assert_eq!(states, [case["states"][id].as_str().unwrap()], "{}", setup.source);
        }
    }
}

#[test]
fn the_old_links_use_every_key() {
    let used: BTreeSet<_> = corpus().iter().flat_map(|(_, setup)| keys(&setup.options()).collect::<Vec<_>>()).collect();
    assert_eq!(used, keys(EVERY_OPTION).chain(keys(LATER_PANES)).collect());
}
