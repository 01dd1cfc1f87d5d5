// What the reader has chosen. The address keeps the plan and the stage, so that they can be bookmarked.

import { hasPlan, points, stages, wholeLayout } from "./data.js";
import { byId, focusKey, revealKey } from "./dom.js";

/** A network that makes a tall drawing opens with its costliest stages. */
const overview = wholeLayout?.height <= 1500 ? "whole" : "costliest";

/** The views that there are to choose from. */
export const views = () => ({
  whole: wholeLayout !== null,
  costliest: overview === "costliest",
  neighbourhood: state.stage !== undefined,
});

export const state = {
  /** An index of `points`. */
  point: 0,
  /** One of `stages`, or none. */
  stage: undefined,
  /** One of `views`. */
  view: overview,
};

export const changes = new EventTarget();

export function update(chosen) {
  const key = document.activeElement?.dataset.key;
  Object.assign(state, chosen);
  changes.dispatchEvent(new Event("change"));
  if (key) focusKey(key);
  writeAddress();
}

export function pickPoint(index) {
  const point = Math.max(0, Math.min(index, points.length - 1));
  if (point !== state.point) update({ point });
}

/** Only the whole network is sure to hold a stage. */
function viewFor(stage, current) {
  if (current === "whole") return current;
  return stage ? "neighbourhood" : overview;
}

export const pickStage = (stage) => update({ stage, view: viewFor(stage, state.view) });

/** Lets go of the chosen stage. The focus goes to the drawing, as the stage's details vanish. */
export function closeStage() {
  const { index } = state.stage;
  pickStage(undefined);
  byId("network").querySelector("[tabindex='0']").focus({ preventScroll: true });
  focusKey(`mark-${index}`);
}

/** Picks a stage from outside the drawing, and takes the reader there. */
export function visitStage(stage) {
  pickStage(stage);
  byId("network-card").scrollIntoView({ block: "nearest" });
  revealKey(`mark-${stage.index}`);
}

let addressTimer;

/** Browsers refuse an address that changes as fast as a slider moves. */
function writeAddress() {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    const address = new URLSearchParams({ limit: points[state.point].limit });
    if (state.stage) address.set("stage", state.stage.id);
    // A page shown inside another has no address of its own.
    if (window.parent === window) history.replaceState(null, "", `#${address}`);
  }, 250);
}

export function readAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  const asked = points.findIndex((point) => String(point.limit) === address.get("limit"));
  state.point = asked >= 0 ? asked : Math.max(0, points.findIndex(hasPlan));
  state.stage = stages.find((stage) => stage.id === address.get("stage"));
  state.view = viewFor(state.stage, overview);
}
