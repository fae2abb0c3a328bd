import { keepOffline } from "../scripts/offline.js";
import RevealCutaway from "../scripts/viewer/reveal.js";

declare const Reveal: { initialize(options: object): Promise<unknown> };

const options = { width: 1920, height: 1080, margin: 0, center: false, controls: false, hash: true, slideNumber: true, transition: "none", plugins: [RevealCutaway] };
void Reveal.initialize(options).then(() => keepOffline(new URL("..", import.meta.url)));
