// @ts-check
/** The page of tx: the channel emulator's controls, and what has been sent. */
import { getSetup, getState } from "./api.js";
import { showLink, sleep, untilAnswered } from "./connection.js";
import { simulationPanel } from "./controls.js";
import { fixed, setText } from "./dom.js";

const PERIOD_MS = 250;

const { run, simulation } = await untilAnswered(getSetup);
const drawControls = simulationPanel(simulation);

for (;;) {
  const state = await untilAnswered(getState);
  if (state.run !== run) {
    location.reload();
    break;
  }
  showLink("emulating");
  drawControls(state);
  const shiftHz = Number(state.values.speed) * (simulation?.hz_per_kmh ?? 0);
  setText("#shift", state.values.follows_speed ? `Largest Doppler shift: ${fixed(shiftHz, 0)} Hz` : "");
  setText("#figures", state.figures ?? "");
  await sleep(PERIOD_MS);
}
