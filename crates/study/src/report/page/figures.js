// The chosen plan in a few figures, and how it differs from the plan before.

import {
  costliestFirst,
  costName,
  fronts,
  hasPlan,
  isStocked,
  money,
  plans,
  points,
  pointsAt,
  stages,
  units,
} from "./data.js";
import { byId, fill, html, link } from "./dom.js";
import { amount, counted, gapLabel, percent, plain, signed, trend } from "./format.js";
import { update, visitStage } from "./state.js";
import { listChanged } from "./table.js";

const MOST_LISTED = 4;

export const figure = (name, value, note) =>
  html(
    "div",
    {},
    html("dt", {}, name),
    html("dd", { class: "figure" }, value),
    html("dd", { class: "quiet" }, note),
  );

export function statusText({ status, gap }) {
  if (status === "optimal")
    return `✓ Optimal, gap ${gap < 1e-9 ? "0%" : gap < 1e-5 ? "<0.001%" : gapLabel(gap)}`;
  if (status === "feasible") return `Not proved, gap ${gapLabel(gap)}`;
  return status === "infeasible" ? "Infeasible" : "No plan found";
}

function nextSaving({ index, point }) {
  const later = points.slice(index + 1).filter(hasPlan);
  const next = later.find((other) => Math.abs(other.limit - point.limit - 1) < 1e-9) ?? later[0];
  if (!next) return figure("One more period saves", "–", "The front ends here");
  const more = plain(next.limit - point.limit);
  const name = more === "1" ? "One more period saves" : `${more} more periods save`;
  const cheaper = later.find((other) => other.efficient && other.cost < point.cost);
  if (!cheaper || cheaper.limit > next.limit) {
    return figure(
      name,
      "Nothing",
      cheaper ? `The next saving is at ${plain(cheaper.limit)}` : "No later point costs less",
    );
  }
  const saving = point.cost - next.cost;
  const doubt = point.status === "optimal" && next.status === "optimal" ? "" : ", not proved";
  return figure(name, money(saving), `${percent(saving / point.cost)} of the cost${doubt}`);
}

/** The front that leaves out the most returns; without one, the first plan. */
function comparison({ point }) {
  const first = points.find(hasPlan);
  const [name, other] =
    fronts.length > 1
      ? [fronts.at(-1).name, pointsAt(point.limit).at(-1)]
      : [`Cost at limit ${plain(first.limit)}`, first];
  if (!other || other === point || !hasPlan(other)) return false;
  const difference = Math.abs(other.cost - point.cost);
  const share = point.cost > 0 ? ` (${percent(difference / point.cost)})` : "";
  const note = `${money(difference)} ${other.cost > point.cost ? "more" : "less"}${share}`;
  const doubt = other.status === "optimal" ? "" : ", not proved";
  return figure(name, money(other.cost), (difference > 1e-9 * point.cost ? note : "The same") + doubt);
}

function figures(plan) {
  const { point, rows } = plan;
  if (point.status === "infeasible") return html("p", {}, `No plan keeps this limit: ${point.conflict}.`);
  const bound = point.stopped && `Stopped: ${point.stopped}. No plan costs less than ${money(point.bound)}.`;
  if (!hasPlan(point)) return html("p", {}, bound);
  const stocked = rows.filter(isStocked).length;
  return [
    html(
      "dl",
      { class: "figures" },
      figure(costName, money(point.cost), `Service time ${plain(point.serviceTime)}`),
      point.limit !== null && nextSaving(plan),
      figure("Stages with stock", plain(stocked), `of ${plain(stages.length)}`),
      comparison(plan),
    ),
    bound && html("p", { class: "quiet" }, bound),
  ];
}

function describeChange(row) {
  const { before } = row;
  if (isStocked(row) !== isStocked(before))
    return isStocked(row) ? "now holds stock" : "no longer holds stock";
  const move = (name, key, format) =>
    row[key] !== before[key] && `${name} ${format(before[key])} → ${format(row[key])}`;
  return (
    move("coverage", "coverage", amount) ||
    move("stock", "safetyStock", units) ||
    move("service time", "service", plain) ||
    move("inbound", "inbound", plain)
  );
}

function stageList(rows, describe, cost) {
  const line = (row) =>
    html(
      "tr",
      {},
      html(
        "th",
        { scope: "row" },
        link(row.stage.id, `listed-${row.stage.index}`, () => visitStage(row.stage)),
      ),
      html("td", { class: "words quiet" }, describe(row)),
      html("td", { class: trend(row.change) }, cost(row)),
    );
  return html("table", {}, html("tbody", {}, rows.slice(0, MOST_LISTED).map(line)));
}

/** The first plan has none before it to differ from. */
function costliestList({ point, rows }) {
  const stocked = costliestFirst(rows.filter(isStocked));
  const describe = (row) => `stock ${units(row.safetyStock)}, coverage ${amount(row.coverage)}`;
  return [
    stocked.length > 0 && [
      html("h3", {}, "Costliest stages"),
      stageList(stocked, describe, (row) => money(row.cost)),
    ],
    points.length > 1 &&
      point.limit !== null &&
      html("p", { class: "quiet tools" }, "Pick a longer limit to see what it changes."),
  ];
}

function changeList({ point, previous, rows }) {
  const changed = rows.filter((row) => row.changed).sort((a, b) => Math.abs(b.change) - Math.abs(a.change));
  const all = `List all ${counted(changed.length, "changed stage")}`;
  const difference = point.cost - previous.cost;
  return [
    html("h3", {}, `Changes from limit ${plain(previous.limit)}: cost ${signed(difference, money)}`),
    changed.length === 0 && html("p", { class: "quiet" }, "The plan is the same."),
    stageList(changed, describeChange, (row) => row.change !== 0 && signed(row.change, money)),
    changed.length > MOST_LISTED && html("p", { class: "quiet tools" }, link(all, "changed", listChanged)),
  ];
}

export function drawFigures(plan) {
  const { limit } = plan.point;
  fill(
    byId("plan-title"),
    limit === null ? "Plan at the stages' own limits" : `Plan at limit ${plain(limit)}`,
  );
  const back = link("Back to the stages' own limits", "own", () => update({ point: points.length }));
  fill(byId("own-limits"), limit !== null && plans.length > points.length && back);
  fill(byId("status"), statusText(plan.point)).classList.toggle("open", plan.point.status !== "optimal");
  fill(byId("figures"), figures(plan));
  fill(byId("changes"), hasPlan(plan.point) && (plan.previous ? changeList(plan) : costliestList(plan)));
}
