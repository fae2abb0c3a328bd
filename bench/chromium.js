// The system's Chromium, Chrome or Edge, for the benchmark and the browser tests. Run alone, this prints its path.

import { existsSync } from "node:fs";
import { posix, win32 } from "node:path";
import { fileURLToPath } from "node:url";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const MAC_APPS = ["Chromium", "Google Chrome", "Microsoft Edge"];
const WINDOWS_FILES = ["Chromium/Application/chrome.exe", "Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

/** Where to look, best first. @param {string} platform @param {NodeJS.ProcessEnv} env */
export function usualPlaces(platform, env) {
  if (env.CHROMIUM) return [env.CHROMIUM];
  if (platform === "win32") {
    const folders = [env.LOCALAPPDATA, env.ProgramFiles, env["ProgramFiles(x86)"]].filter((folder) => folder !== undefined);
    return WINDOWS_FILES.flatMap((file) => folders.map((folder) => win32.join(folder, file)));
  }
  const onPath = COMMANDS.flatMap((name) => (env.PATH ?? "").split(":").map((folder) => posix.join(folder, name)));
  const folders = platform === "darwin" ? ["/Applications", `${env.HOME ?? ""}/Applications`] : [];
  return [...MAC_APPS.flatMap((name) => folders.map((folder) => `${folder}/${name}.app/Contents/MacOS/${name}`)), ...onPath];
}

function executable() {
  const found = usualPlaces(process.platform, process.env).find(existsSync);
  if (!found) throw new Error("Found no Chromium, Chrome or Edge. Install one, or set CHROMIUM to its path.");
  return found;
}

export async function launch() {
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath: executable(), args: ["--disable-quic"] });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(executable());
