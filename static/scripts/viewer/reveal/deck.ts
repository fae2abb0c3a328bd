/** What reveal.js 4, 5 and 6 have in common, as far as we use it. */
export interface Reveal {
  getRevealElement(): HTMLElement | null;
  getViewportElement(): HTMLElement;
  getCurrentSlide(): HTMLElement | undefined;
  getIndices(): { h: number; v: number };
  getConfig(): { view?: string; fragments: boolean; pdfSeparateFragments: boolean };
  getPlugins(): Record<string, { id: string; init?: (deck: Reveal) => unknown }>;
  /** True once every plugin has started. */
  isReady(): boolean;
  navigateFragment(index?: number, offset?: number): unknown;
  layout(): void;
}
