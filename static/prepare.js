// npm's `prepare` script, which builds the package when it is installed from git.

import { spawnSync } from "node:child_process";

// npm 10 runs this even for `npm pack --ignore-scripts`, which would rebuild the site under whatever is using it.
if (process.env.npm_config_ignore_scripts !== "true") {
  const { status, error } = spawnSync("cargo", ["xtask", "npm"], { stdio: "inherit" });
  if (error) console.error(`Building Cutaway needs Rust, and cargo did not start (${error.message}). See https://rustup.rs.`);
  process.exitCode = status ?? 1;
}
