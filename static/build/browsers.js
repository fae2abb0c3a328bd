// The oldest browsers that the site is built for. `docs/hosting.md` states the same.

/** @type {Record<string, [major: number, minor: number]>} */
const OLDEST = { chrome: [117, 0], edge: [117, 0], firefox: [128, 0], safari: [16, 4], ios: [16, 4] };

/** As esbuild takes them. */
export const scriptTargets = Object.entries(OLDEST).map(([name, version]) => name + version.join("."));

/** As Lightning CSS takes them: a byte for each part of the version. */
export const styleTargets = Object.fromEntries(
  Object.entries(OLDEST).map(([name, [major, minor]]) => [name === "ios" ? "ios_saf" : name, (major << 16) | (minor << 8)]),
);
