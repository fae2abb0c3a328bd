// Cuts a wasm module in two at its *doors*: the first part, and the rest, which only those functions lead to.
//
// The first part calls each door through a table, whose slots are empty, and so trap, until the rest fills them. The
// rest imports the first part's memory, tables, globals and functions. Nothing but a door is ever missing.

import binaryen from "binaryen";

const DOOR_TABLE = "doors";
/** `static/scripts/engine.ts` gives the first part's exports to the rest under this name. */
const FIRST = "first";
/** In instructions. Equal functions get one body and one name, so a small one may belong to more than its name says. */
const SMALLEST_DOOR = 100;

/** @template T @param {number} count @param {(index: number) => T} item */
function listOf(count, item) {
  return Array.from({ length: count }, (_, index) => item(index));
}

/** @param {binaryen.Module} module */
export function functionsOf(module) {
  return listOf(module.getNumFunctions(), (index) => binaryen.getFunctionInfo(module.getFunctionByIndex(index)));
}

/** Without Rust's hash and Binaryen's escapes. @param {binaryen.FunctionInfo} found */
function pathOf({ name }) {
  return name.replace(/::h[\da-f]{16}$/, "").replace(/\\([\da-f]{2})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

/** @param {Uint8Array} bytes */
export function read(bytes) {
  const module = binaryen.readBinary(bytes);
  // Not every toolchain's output declares these.
  const { BulkMemory, BulkMemoryOpt, NontrappingFPToInt, ReferenceTypes } = binaryen.Features;
  module.setFeatures(module.getFeatures() | BulkMemory | BulkMemoryOpt | NontrappingFPToInt | ReferenceTypes);
  return module;
}

/** @param {binaryen.Module} module @param {binaryen.FunctionInfo} found @param {binaryen.ExpressionRef} body */
export function replaceBody(module, { name, params, results }, body) {
  module.removeFunction(name);
  module.addFunction(name, params, results, [], body);
}

/** @param {binaryen.Module} module */
function prune(module) {
  module.runPasses(["remove-unused-module-elements"]);
}

/** @param {binaryen.Module} module */
function write(module) {
  if (!module.validate()) throw new Error("A part of the split wasm is not valid.");
  const bytes = module.emitBinary();
  module.dispose();
  return bytes;
}

/** @param {Uint8Array} whole @param {string[]} paths */
function findDoors(whole, paths) {
  const module = read(whole);
  const defined = functionsOf(module).filter((found) => !found.module);
  const isLarge = (/** @type {binaryen.FunctionInfo} */ { body }) => binaryen.emitText(body).split("(").length > SMALLEST_DOOR;
  const byPath = paths.map((path) =>
    defined.filter((each) => (path.endsWith("::") ? pathOf(each).startsWith(path) && isLarge(each) : pathOf(each) === path)),
  );
  module.dispose();
  return { doors: [...new Set(byPath.flat().map(({ name }) => name))], missing: paths.filter((_, index) => byPath[index]?.length === 0) };
}

/** @param {Uint8Array} whole @param {string[]} doors */
function withDoorsShut(whole, doors) {
  const module = read(whole);
  module.addTable(DOOR_TABLE, doors.length, doors.length);
  module.addTableExport(DOOR_TABLE, DOOR_TABLE);
  for (const [slot, name] of doors.entries()) {
    const door = binaryen.getFunctionInfo(module.getFunction(name));
    const operands = binaryen.expandType(door.params).map((type, index) => module.local.get(index, type));
    replaceBody(module, door, module.call_indirect(DOOR_TABLE, module.i32.const(slot), operands, door.params, door.results));
  }
  return module;
}

/**
 * Makes the rest, and has the first part export what that imports.
 * @param {Uint8Array} whole @param {string[]} doors @param {Set<string>} inFirst @param {binaryen.Module} first
 */
function restFor(whole, doors, inFirst, first) {
  const rest = read(whole);
  const exported = listOf(rest.getNumExports(), (index) => binaryen.getExportInfo(rest.getExportByIndex(index)));
  for (const { name } of exported) rest.removeExport(name);
  const segments = listOf(rest.getNumElementSegments(), (index) => binaryen.getElementSegmentInfo(rest.getElementSegmentByIndex(index)));
  for (const { name } of segments) rest.removeElementSegment(name);

  const memory = exported.find(({ kind }) => kind === binaryen.ExternalMemory);
  if (!memory) throw new Error("The wasm does not export its memory.");
  const { initial } = rest.getMemoryInfo();
  rest.setMemory(initial, -1, null, [], false, false, memory.value);
  rest.addMemoryImport(memory.value, FIRST, memory.name);
  for (const [index, { name }] of listOf(rest.getNumTables(), (index) => binaryen.getTableInfo(rest.getTableByIndex(index))).entries()) {
    first.addTableExport(name, `table${String(index)}`);
    rest.addTableImport(name, FIRST, `table${String(index)}`);
  }
  for (const [index, { name, type, mutable }] of listOf(rest.getNumGlobals(), (index) => binaryen.getGlobalInfo(rest.getGlobalByIndex(index))).entries()) {
    first.addGlobalExport(name, `global${String(index)}`);
    rest.removeGlobal(name);
    rest.addGlobalImport(name, FIRST, `global${String(index)}`, type, mutable);
  }
  rest.addTable(DOOR_TABLE, doors.length, doors.length);
  rest.addTableImport(DOOR_TABLE, FIRST, DOOR_TABLE);
  rest.addActiveElementSegment(DOOR_TABLE, DOOR_TABLE, doors, rest.i32.const(0));

  const borrow = (/** @type {binaryen.FunctionInfo} */ { name, params, results }, /** @type {string} */ exportName) => {
    rest.removeFunction(name);
    rest.addFunctionImport(name, FIRST, exportName, params, results);
  };
  for (const found of functionsOf(rest)) {
    if (inFirst.has(found.name) && !doors.includes(found.name)) borrow(found, "");
  }
  prune(rest);
  // Those that are still used are numbered. Some are JavaScript's, which only the first part is given.
  for (const [index, found] of functionsOf(rest).filter((found) => found.module).entries()) {
    first.addFunctionExport(found.name, String(index));
    borrow(found, String(index));
  }
  return rest;
}

/** `whole` must have its functions' names, and the parts have none. @param {Uint8Array} whole @param {string[]} paths */
export function split(whole, paths) {
  const { doors, missing } = findDoors(whole, paths);
  // Another compiler may name functions otherwise. Some doors are safe only beside others, so it is all or none.
  if (missing.length > 0) {
    console.warn(`This wasm is left in one piece, since it has no function of ${missing.join(", ")}. See static/build/doors.js.`);
    return { first: write(read(whole)), rest: write(new binaryen.Module()) };
  }
  const trial = withDoorsShut(whole, doors);
  prune(trial);
  const inFirst = new Set(functionsOf(trial).map(({ name }) => name));
  trial.dispose();

  const first = withDoorsShut(whole, doors);
  const rest = restFor(whole, doors, inFirst, first);
  prune(first);
  return { first: write(first), rest: write(rest) };
}
