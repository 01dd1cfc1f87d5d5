// What a planner asks first: the cost, the saving, and the largest changes.

import { compared, difference, direction, home, PLAN_NAMES, stageLink } from "./changes.js";
import { answers, costName, hasOwnValues, isStocked, money, stages, sum, totalValue, units } from "./data.js";
import { byId, fill, html } from "./dom.js";
import { figure, statusText } from "./figures.js";
import { counted, percent, plain, signed, trend } from "./format.js";
import { drawList } from "./list.js";
import { isChosen, isFiltered } from "./state.js";

const baselineName = () => PLAN_NAMES[answers.baseline].toLowerCase();

function saving(changes, rows) {
  const [before, after] = ["before", "after"].map((side) => sum(changes, (change) => change[side].cost));
  const saved = difference(before, after);
  const share = before > 0 ? `${percent(Math.abs(saved) / before)} of ${money(before)}` : "It costs nothing";
  const scope = changes.length < rows.length ? `, at the ${counted(changes.length, "stage")} compared` : "";
  const isOpen = answers.plans.some(({ name, status }) => name === answers.baseline && status === "feasible");
  const doubt = isOpen || home.point.status !== "optimal" ? "; not proved" : "";
  const name = `${saved < 0 ? "Extra cost over" : "Saving on"} ${baselineName()}`;
  return figure(name, html("span", { class: trend(-saved) }, money(Math.abs(saved))), share + scope + doubt);
}

function summaryFigures(rows, changes) {
  const [cost, value] = [sum(rows, (row) => row.cost), totalValue(rows)];
  const { limit, cost: whole } = home.point;
  const promise = limit === null ? "Each stage keeps its own limit" : `At a service time of ${plain(limit)}`;
  const part = `${percent(whole > 0 ? cost / whole : 0)} of the whole network's`;
  return html(
    "dl",
    { class: "figures" },
    figure(costName, money(cost), isFiltered() ? part : promise),
    changes.length > 0 && saving(changes, rows),
    hasOwnValues && value !== undefined && figure("Stock value", money(value), "At unit cost"),
    figure("Stages with stock", plain(rows.filter(isStocked).length), `of ${plain(rows.length)}`),
  );
}

/** What the saving leaves out, or why there is none. */
function caveat(rows, changes) {
  if (rows.length === 0) return "No stage matches.";
  if (!answers.baseline)
    return "No simple rule has a plan here, and no stage states its current_safety_stock.";
  if (answers.baseline !== "current") return "Give stages their current_safety_stock to compare with today.";
  const isShort = sum(changes, (change) => change.costChange) > 0;
  const elsewhere = sum(rows, (row) => (row.stage.current === undefined ? row.cost : 0));
  return [
    isShort && "Today's stock costs less, but need not meet the service targets as the plan does. ",
    changes.length < rows.length &&
      `Today's stock is not stated for ${counted(rows.length - changes.length, "stage")}. The plan's stock ` +
        `there costs ${money(elsewhere)}, and the cuts rely on it.`,
  ];
}

function drawChanges(name, changes) {
  const id = name.toLowerCase();
  const cost = ({ costChange }) => html("span", { class: trend(costChange) }, signed(costChange, money));
  const columns = [
    { name: `${name} at ${counted(changes.length, "stage")}`, cell: (change) => stageLink(change.stage, id) },
    { name: "From", cell: (change) => units(change.before.safetyStock) },
    { name: "To", cell: (change) => units(change.after.safetyStock) },
    { name: "Cost change", cell: cost },
  ];
  drawList(byId(id), columns, changes, 6);
}

export function drawSummary() {
  const [rows, changes] = [home.rows, compared].map((all) => all.filter((row) => isChosen(row.stage)));
  const scope = isFiltered() ? `: ${plain(rows.length)} of ${counted(stages.length, "stage")}` : "";
  const isProved = home.point.status === "optimal";
  fill(byId("summary-title"), isProved ? "The cheapest plan" : "The best plan found", scope);
  fill(byId("summary-status"), statusText(home.point)).classList.toggle("open", !isProved);
  fill(byId("summary-figures"), summaryFigures(rows, changes));
  fill(byId("caveat"), caveat(rows, changes));
  const [raises, cuts] = [1, -1].map((way) => changes.filter((change) => direction(change) === way));
  const isSame = raises.length + cuts.length === 0;
  byId("shift").hidden = changes.length === 0;
  fill(
    byId("shift-title"),
    changes.length > 0 && `${isSame ? "No" : "Largest"} changes from ${baselineName()}`,
  );
  drawChanges("Raise", raises);
  drawChanges("Cut", cuts);
}
