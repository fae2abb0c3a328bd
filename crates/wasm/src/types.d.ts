export type Strategy = "cbv" | "cbn" | "polarised" | "need";
/** Several strategies, for `cost` and `makeLink`. */
export type Strategies = "both" | "all" | `${Strategy},${string}` | Strategy[];
export type Notation = "written" | "machine";
export type Pace = "rule" | "beta";
export type Part =
  | "title" | "reading" | "rule" | "sentence" | "sparklines" | "parting" | "result" | "caption" | "controls" | "link";
export type StackKind = "continuation" | "seed" | "store";
export type Machine = "uniform" | "system-t" | "krivine-cek";
export type Encoding = "rec-as-iter" | "corec-as-coiter";
export type Status = "running" | "final" | "blocked" | "stuck" | "limit";
export type Format = "latex" | "beamer" | "markdown" | "svg";
export type Side = "term" | "coterm";
export type Rule =
  | "mu" | "mu~" | "beta-fun" | "beta-zero" | "beta-succ" | "beta-head" | "beta-tail" | "beta-pair" | "beta-sum"
  | "push-arg" | "push-rec" | "push-succ" | "eval-arg" | "return-arg" | "return-succ"
  | "beta-data" | "beta-codata";

export interface Options {
  strategy?: Strategy | Strategies;
  machine?: Machine;
  encode?: Encoding[];
  /** Run the program's dual. */
  dual?: boolean;
  /** Other values for params. */
  set?: Record<string, number>;
  /** From 1; the last by default. */
  entry?: number;
  limit?: number;
  /** Elements to show of a stream. */
  take?: number;
  unchecked?: boolean;
  /** A `Stepper` uses machine notation by default, and a link leaves it to the page. */
  notation?: Notation;
  pace?: Pace;
  /** `"captions"`, `"all"`, or places: `"0,9,end"` or `[0, 9, "end"]`. */
  stops?: string | (number | string)[];
  /** Step on through read-back. */
  readback?: boolean;
  /** What an embed of a link shows besides its stages. */
  parts?: string | Part[];
}

export interface Span { start: number; end: number }

export interface Diagnostic {
  severity: "error" | "type-error" | "warning";
  /** Indices into the source string. */
  span: Span | null;
  line: number | null;
  column: number | null;
  message: string;
  hint: string;
  /** Where there is one right edit. The spans are in order, and all in the source before any edit. */
  fix?: { label: string; edits: { span: Span; text: string }[] };
}

export interface ProgramError extends Error { name: "ProgramError"; diagnostic: Diagnostic }

export interface Checked {
  diagnostics: Diagnostic[];
  /** The definitions and types that allow a run not to end. */
  notes: Diagnostic[];
  params: { name: string; value: number; written: number }[];
  items: { label: string; entry: number | null; type: string | null; is_command: boolean }[];
}

export interface Summary {
  strategy: Strategy;
  machine: Machine;
  status: Status;
  steps: number;
  readback_steps: number;
  result: string | null;
  rules: Partial<Record<Rule, number>>;
}

export interface Piece {
  text: string;
  token: "keyword" | "binder" | "variable" | "definition" | "numeral" | "power" | "symbol" | "type" | "space" | "hole" | "ellipsis";
  side: Side | null;
  marks: ("redex" | "result" | "fresh" | "seed" | "context" | "focusing" | "encoding" | "focus")[];
  /** The same on a binder and its uses, within one text. */
  binder: number | null;
  /** Where it was written, in UTF-8 bytes. */
  source: Span | null;
  /** Pass this to `view` to open it. */
  fold: number | null;
  /** In a reading, the stack and the height of the row that it comes from. On a variable, its cell. */
  row?: [StackKind, number] | null;
}

export interface Text { lines: { indent: number; pieces: Piece[] }[] }

/** A frame of the continuation or a layer of the seed. With no text, it stands for `count` that are left out. */
export interface Row { text: Text | null; count: number; like_above: boolean; fresh: boolean; fold: number | null }

export interface StateView {
  step: number;
  rule: Rule | null;
  status: Status;
  producer: Text;
  seed: Row[];
  seed_in_producer: boolean;
  frames: Row[];
  depths: { continuation: number; seed: number };
  next: { rule: Rule; schema: string; parts: [string, Text][]; sentence: string } | null;
  trail: {
    step: number;
    rule: Rule | null;
    text: Text;
    readback: number;
    label: [string, string] | null;
    result_so_far: Text | null;
  }[];
}

export interface StackRow {
  /** From 1 at the foot. */
  height: number;
  /** How many heights it takes: 5 for `succ⁵ □`. */
  thickness: number;
  /** As code, with □ for the row under it. For a cell, its computation or its value. */
  text: Text;
  /** Its piece of the reading. For a cell, its name. */
  label: Text;
  is_new: boolean;
  cell: { id: number; state: "waiting" | "forced" | "holding"; is_copy: boolean; was_updated: boolean } | null;
}

export interface Stack {
  kind: StackKind;
  depth: number;
  previous_depth: number;
  /** How many rows from the foot up the last step left alone. */
  kept: number;
  foot: Text | null;
  /** The newest rows, top first. */
  rows: StackRow[];
}

export interface Scene {
  /** These two stay as at the final state all through read-back. */
  step: number;
  status: Status;
  readback: number;
  producer: Text;
  reading: Text;
  continuation: Stack;
  seed: Stack;
  seed_in_producer: boolean;
  /** By need only. */
  store: Stack | null;
  result_so_far: Text | null;
  /** A label is a symbol and its subscript: `["β", "cons"]`. */
  last: { rule: Rule; label: [string, string]; substituted: Side | null; is_jump: boolean } | null;
  next: {
    rule: Rule;
    label: [string, string];
    schema: string;
    sentence: string;
    parts: [string, Text][];
    /** Where the step opens a piece of sugar: that piece as written, and its code. */
    opens: [Text, Text] | null;
  } | null;
}

export interface Caption { place: string; text: string; /** The place, as indices into the source. */ span: Span }
export interface Stop { position: number; caption: string | null }

export interface Inference {
  /** The name and its subscript. */
  rule: [string, string];
  /** For a member of a declared type, the name and subscript to show instead: `["ListR", "cons"]`. */
  declared_rule?: [string, string];
  times: number;
  context: { side: Side; name: string; type: string }[];
  has_more: [boolean, boolean];
  subject: Text;
  typed: [Side, string] | null;
  /** Indices into `inferences`. */
  premises: number[];
  failure: string | null;
}

export interface Derivation { inferences: Inference[]; natural_deduction: boolean }
export interface Translated { name: string | null; source: Text; code: Text }
export interface Verdict { correct: boolean; explanation: string }

export interface Link {
  source: string;
  settings: string;
  /** One for each pane, and at least two. */
  steps: [number, number, ...number[]];
  /** How far each is into read-back, if any is. */
  readback?: number[];
}

export interface Costs {
  strategy: Strategy;
  machine: Machine;
  encode: Encoding[];
  param: string;
  growth: "1" | "n" | "n^2" | "n^3" | "2^n" | "unclear";
  /** The values at which the program has an error, if there are any. */
  failed?: number[];
  points: {
    n: number;
    steps: number;
    readback_steps: number;
    continuation: number;
    seed: number;
    /** By need only. */
    store?: number;
    status: Status;
    rules: Partial<Record<Rule, number>>;
  }[];
}
