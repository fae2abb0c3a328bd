// The shape of a name, and the words that cannot be one.

export const NAME = /(?:(?![λμ])[\p{Lu}\p{Ll}\p{Lo}]|_)(?:(?![λμ])[\p{Lu}\p{Ll}\p{Lo}]|[\d_'])*/u;
export const COMMENT = /(?:--|#|\/\/).*/;

export const PRODUCER_WORDS = ["zero", "succ", "left", "right", "corec", "coiter", "cocase", "mu"];
export const CONSUMER_WORDS = ["head", "tail", "fst", "snd", "rec", "iter", "case"];
export const KEYWORDS = ["with", "as", "let", "in", "param"];
/** Reserved only under `use "basics"`. */
export const CONDITIONAL_WORDS = ["if", "then", "else"];
export const BUILT_IN_TYPES = ["Nat", "Stream", "Numbered", "Top", "Bot"];
