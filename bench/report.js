// The arithmetic of figures, and the rows of the table.

/**
 * A row that only informs has no target.
 * @typedef {object} Row
 * @property {string} measure
 * @property {string} [target]
 * @property {string} figure
 * @property {boolean} [holds]
 */

/** @param {number[]} values */
export function median(values) {
  return values.toSorted((one, other) => one - other)[values.length >> 1] ?? NaN;
}

/** @param {{ ratio: number }[]} entries */
export function geometricMean(entries) {
  return Math.exp(entries.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / entries.length);
}

/** @template {{ ratio: number }} Entry @param {Entry[]} entries */
export function lowest(entries) {
  return entries.reduce((least, entry) => (entry.ratio < least.ratio ? entry : least));
}

/** Three significant digits. @param {number} value */
export function rounded(value) {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

/** A line of a Markdown table. @param {Row} row */
export function report({ measure, target = "", figure, holds = true }) {
  console.log(`| ${measure} | ${target} | ${figure}${holds ? "" : " **falls short**"} |`);
}

/** @param {string} measure @param {number} least @param {number} ratio @param {string} remark */
export function reportAtLeast(measure, least, ratio, remark = "") {
  report({ measure, target: `${String(least)}×`, figure: times(ratio, remark), holds: ratio >= least });
}

/** @param {string} measure @param {number} most @param {number} ratio @param {string} remark */
export function reportAtMost(measure, most, ratio, remark = "") {
  report({ measure, target: `at most ${String(most)}×`, figure: times(ratio, remark), holds: ratio <= most });
}

/** @param {number} ratio @param {string} remark */
function times(ratio, remark) {
  return remark === "" ? `${rounded(ratio)}×` : `${rounded(ratio)}× (${remark})`;
}
