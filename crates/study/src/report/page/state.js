// What the reader has chosen. The address keeps the plan, the stage and the filter, so that they can be bookmarked.

import { answers, hasPlan, labels, plans, points, stageWith, wholeLayout } from "./data.js";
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
  /** An index of `plans`. */
  point: 0,
  /** One of `stages`, or none. */
  stage: undefined,
  /** One of `views`. */
  view: overview,
  /** The chosen name for each kind of label. It is replaced, and never changed. */
  filter: {},
};

export const isFiltered = () => labels.some(({ key }) => state.filter[key] !== undefined);
export const isChosen = (stage) =>
  labels.every(({ key }) => [undefined, stage[key]].includes(state.filter[key]));

export const changes = new EventTarget();

export function update(chosen) {
  const key = document.activeElement?.dataset.key;
  Object.assign(state, chosen);
  changes.dispatchEvent(new Event("change"));
  if (key) focusKey(key);
  writeAddress();
}

export const setFilter = (filter) => update({ filter });

/** From the plan with the stages' own limits, any step leads to the start of the front. */
export const stepPoint = (steps) => pickPoint(state.point < points.length ? state.point + steps : 0);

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

const limitOf = (plan) => String(plan.limit ?? "own");
let addressTimer;

/** Browsers refuse an address that changes as fast as a slider moves. */
function writeAddress() {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    const address = new URLSearchParams({ limit: limitOf(plans[state.point]) });
    if (state.stage) address.set("stage", state.stage.id);
    for (const [key, name] of Object.entries(state.filter)) if (name !== undefined) address.set(key, name);
    // A page shown inside another has no address of its own.
    if (window.parent === window) history.replaceState(null, "", `#${address}`);
  }, 250);
}

export function readAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  const asked = plans.findIndex((plan) => limitOf(plan) === address.get("limit"));
  state.point = asked >= 0 ? asked : (answers?.home ?? Math.max(0, points.findIndex(hasPlan)));
  state.stage = stageWith(address.get("stage"));
  const named = ({ key, names }) => [key, names.find((name) => name === address.get(key))];
  state.filter = Object.fromEntries(labels.map(named));
  state.view = viewFor(state.stage, overview);
}
