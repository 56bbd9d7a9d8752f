// @ts-check
/** Asks for a snapshot, draws it, and asks again: a slow page sees fewer of them, and never old ones. */
import { getSetup, getState } from "./api.js";
import { channelPanel } from "./channel.js";
import { showReception, sleep, untilAnswered } from "./connection.js";
import { constellationPanel } from "./constellation.js";
import { controlsPanel } from "./controls.js";
import { find, fixed, setText } from "./dom.js";
import { offerEnlarging } from "./enlarge.js";
import { framePanel } from "./frame.js";
import { loadPanel } from "./load.js";
import { messagePanel } from "./messages.js";
import { spectrumPanel } from "./spectrum.js";
import { trendsPanel } from "./trends.js";

const PERIOD_MS = 100;

/** The page rests this many times as long as it drew, since it may share a small machine with the radio. */
const REST_RATIO = 4;

const setup = await untilAnswered(getSetup);
const simulated = Boolean(setup.simulation) && !setup.simulation?.real_radio;
document.body.classList.toggle("simulation", simulated);
find("#controls", HTMLElement).hidden = !setup.simulation;
setText(
  "#profile",
  [
    `${setup.profile} profile`,
    `${setup.grid.columns} × ${setup.grid.rows} grid`,
    `${fixed(setup.bandwidth_hz / 1e6, 2)} MHz`,
    ...(setup.simulation ? [simulated ? "simulated radio" : "real radio, emulated channel"] : []),
  ].join("  ·  "),
);
offerEnlarging();
const panels = [
  controlsPanel(setup),
  channelPanel(setup),
  constellationPanel(),
  spectrumPanel(setup),
  messagePanel(simulated ? setup : { ...setup, simulation: undefined }),
  trendsPanel(),
  framePanel(setup),
  loadPanel,
];

for (;;) {
  const state = await untilAnswered(getState);
  if (state.run !== setup.run) {
    location.reload();
    break;
  }
  const start = performance.now();
  showReception(state);
  for (const draw of panels) {
    draw(state);
  }
  // The plots paint in microtasks, which this lets run. A hidden tab gets no animation frames, and so stops asking.
  await sleep(0);
  const drawnMs = Math.min(performance.now() - start, PERIOD_MS);
  await sleep(Math.max(PERIOD_MS - drawnMs, REST_RATIO * drawnMs));
  await new Promise(requestAnimationFrame);
}
