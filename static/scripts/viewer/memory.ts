// A frame's place, kept while its deck unloads it, as reveal.js does with `data-src`.
//
// A window's name outlives its documents, is its own, and needs no storage, which sandboxed frames lack. Where the
// author has named the frame, that name tells it from the others in the session's storage.

const PREFIX = "cutaway ";
const isFramed = parent !== window;
const hasOwnName = window.name !== "" && !window.name.startsWith(PREFIX);

export function rememberPlace(trace: string, place: string): void {
  if (!isFramed || !place) return;
  const note = `${PREFIX}${trace} ${place}`;
  try {
    if (hasOwnName) sessionStorage.setItem(PREFIX + window.name, note);
    else window.name = note;
  } catch {
    // A named frame with no storage starts again.
  }
}

export function recallPlace(trace: string): string | undefined {
  const start = `${PREFIX}${trace} `;
  try {
    const note = hasOwnName ? sessionStorage.getItem(PREFIX + window.name) : window.name;
    return isFramed && note?.startsWith(start) ? note.slice(start.length) : undefined;
  } catch {
    return undefined;
  }
}
