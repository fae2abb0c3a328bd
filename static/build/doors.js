// What loads on demand: modules, which end in `::`, and single functions. Each way in has `#[inline(never)]`.
// See "Loading on demand" in docs/architecture.md.

/** An embed that will need any of these must call one while it opens, which is the only time that it can wait. */
const SHARED = [
  // The words for a program that is wrong.
  "cutaway_core::program::advice::",
  "cutaway_core::program::structural::",
  "cutaway_core::syntax::haskell::",
  "cutaway_core::syntax::stray::",
  "cutaway_core::syntax::characters::unknown_character",
  "cutaway_core::syntax::characters::as_line_comments",
  "cutaway_core::program::Program::cause",
  "cutaway_core::check::mismatch::",
  "cutaway_core::resolve::slips::<impl cutaway_core::resolve::Resolver>::not_defined",
  "cutaway_core::resolve::sides::",
  "cutaway_core::resolve::arm_shapes::ArmReader::foreign_arm",
  "cutaway_core::resolve::arm_shapes::ArmReader::not_bound_by_iter",
  "cutaway_core::resolve::arm_shapes::ArmReader::wrong_count",
  "pest::error::",
  // The other machines.
  "cutaway_core::machine::system_t::",
  "cutaway_core::lower::dual::",
  "cutaway_core::lower::refuse::first_lack",
  // The other tabs.
  "cutaway_core::cost::",
  "cutaway_core::derive::",
  "cutaway_ui::model::snapshot::<impl cutaway_ui::model::Model>::derivation",
  "cutaway_ui::model::snapshot::<impl cutaway_ui::model::Model>::translation",
  "cutaway_ui::draw::cost::",
  "cutaway_ui::draw::proof::",
  "cutaway_ui::draw::translation::",
  // Exercises.
  "cutaway_ui::model::quiz::Quiz::recalled",
  "cutaway_ui::model::quiz::Quiz::guess_rule",
  "cutaway_ui::model::quiz::Quiz::guess_state",
  "cutaway_ui::draw::quiz::question",
];

/** These others are only ever called on the page. */
export const EMBED_DOORS = [
  ...SHARED,
  "cutaway_ui::draw::steps::toolbar::toolbar",
  "cutaway_ui::draw::steps::trail::trail",
  "cutaway_ui::draw::pane_settings::pane_settings",
  "cutaway_ui::model::recent::Recent::trail",
  "cutaway_ui::model::Model::copy_state",
];

/** Until the page has these, it holds back every message but those of stepping. */
export const PAGE_DOORS = [
  ...SHARED,
  "cutaway_core::export::",
  "cutaway_page::exports::",
  "cutaway_page::reference::",
  "cutaway_page::share::",
  "describe",
  "names",
];
