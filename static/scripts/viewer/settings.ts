/** What an element takes as attributes and an iframe in its query. `web/embed/src/attributes.rs` reads them. */
export const SETTINGS = ["strategy", "machine", "encode", "settings", "show", "notation", "pace", "readback", "parts", "stops", "step", "to"];

export function settingsFrom(read: (name: string) => string | null): Record<string, string> {
  const settings: Record<string, string> = {};
  for (const name of SETTINGS) {
    const value = read(name)?.trim();
    // An empty value is none, except for a switch.
    if (value || (value === "" && name === "readback")) settings[name] = value;
  }
  return settings;
}
