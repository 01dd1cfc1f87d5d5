// The plan that the answers are about, and how it differs from today's stock or from a rule.

import { answers, planAt, stages } from "./data.js";
import { link } from "./dom.js";
import { update, visitStage } from "./state.js";

export const home = answers && planAt(answers.home);

/** As in the `analysis` module: what is only rounding is no difference. */
export const difference = (a, b) => (Math.abs(a - b) > 1e-9 * Math.max(a, b) ? a - b : 0);

/** Each stage that is compared, the largest change first. */
export const compared = (answers?.before ?? []).map(([index, safetyStock, value, cost]) => {
  const after = home.rows[index];
  return {
    stage: stages[index],
    before: { safetyStock, value, cost },
    after,
    stockChange: difference(after.safetyStock, safetyStock),
    costChange: difference(after.cost, cost),
  };
});

/** Above 0 to raise, and below to cut. Where only early stock changes, the cost says which. */
export const direction = (change) => Math.sign(change.stockChange || change.costChange);

export const PLAN_NAMES = {
  optimal: "This plan",
  every_stage: "Stock at every stage",
  demand_only: "Stock at the demand only",
  current: "Today's stock",
};

/** A link to a stage in this plan. `list` keeps the keys of several lists apart. */
export const stageLink = (stage, list) =>
  link(stage.id, `${list}-${stage.index}`, () => {
    update({ point: answers.home });
    visitStage(stage);
  });
