// Matching the colours of the page round a viewer.

/** Light text round the element means a dark ground under it. */
export function themeAround(element: Element): string {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (!canvas) return "light";
  // A canvas turns any way of writing a colour into bytes.
  canvas.fillStyle = getComputedStyle(element).color;
  canvas.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = canvas.getImageData(0, 0, 1, 1).data;
  return 0.3 * red + 0.6 * green + 0.1 * blue > 140 ? "dark" : "light";
}

/** `probe` inherits its colour and has a transition on it, so it hears of a change whatever the cause. */
export function watchTextColour(probe: HTMLElement, changed: () => void): void {
  probe.addEventListener("transitionend", (event) => {
    event.stopPropagation();
    changed();
  });
  // Nothing has transitions while its slide is hidden.
  new ResizeObserver(changed).observe(probe);
}

/**
 * Lets the page round an iframe show through. Browsers paint an opaque ground, white or black, where the colour scheme
 * of a frame's root differs from that of the frame. Across origins only `prefers-color-scheme` tells of that, so where
 * the guess is wrong the ground must at least suit the ink.
 */
export function clearGround(theme: string): void {
  const known = frameElement && getComputedStyle(frameElement).colorScheme;
  document.documentElement.style.colorScheme = known ?? (theme === "light" ? "light" : "light dark");
}
