// Files in and out.

export function download(name: string, content: string | Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function chooseFile(chosen: (file: File) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file", accept: ".cut,.txt,.md" });
  input.addEventListener("change", () => {
    if (input.files?.[0]) chosen(input.files[0]);
  });
  input.click();
}

/** Anywhere on the page, and before the editor can paste the file's text at the pointer. */
export function watchDrops(dropped: (file: File) => void): void {
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  const drop = (event: DragEvent): void => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    dropped(file);
  };
  addEventListener("drop", drop, true);
}

export async function fetchText(path: string): Promise<string> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path}: ${String(response.status)}`);
  return response.text();
}
