// The plan as a table to sort and search.

import { hasOwnValues, isStocked, labels, largest, money, stages, sum, units } from "./data.js";
import { byId, fill, focusKey, html, link } from "./dom.js";
import { amount, byName, capitalised, counted, percent, plain, signed, trend } from "./format.js";
import { bar } from "./list.js";
import { isChosen, state, visitStage } from "./state.js";

/** A longer table starts with fewer rows, and grows on request. */
const ROWS = { whole: 50, first: 25, more: 200 };
const FILTERS = { all: () => true, stocked: isStocked, changed: (row) => row.changed };

/** An id such as "bolt@north" says its labels already. */
const labelColumns = labels
  .filter(({ key }) => stages.some((stage) => !stage.id.includes(stage[key] ?? "")))
  .map(({ key }) => ({
    name: capitalised(key),
    value: (row) => row.stage[key] ?? "",
    cell: String,
    isText: true,
    style: "third words",
  }));
const unlessZero = (format) => (value) => value !== 0 && format(value);

const changeCell = unlessZero((change) => html("span", { class: trend(change) }, signed(change, money)));
const stageCell = (id, { stage }) => link(id, `row-${stage.index}`, () => visitStage(stage));

const today = {
  name: "Today",
  value: (row) => row.stage.current ?? -1,
  cell: (stock) => stock >= 0 && units(stock),
  style: "third",
};

const BY_COST = { sortBy: "Cost", descending: true };
const listing = { plan: undefined, ...BY_COST, filter: "all", rows: ROWS.first };

/** `style` says which columns a narrow screen drops first: the third, then the second. */
function columnsOf({ point, previous, rows }) {
  const most = largest(rows, (row) => row.cost);
  const share = (cost) => percent(cost / point.cost);
  const number = (name, key, cell, style, total) => ({ name, value: (row) => row[key], cell, style, total });
  const usedIf = (key, column) => rows.some((row) => row[key]) && column;
  return [
    { name: "Stage", value: (row) => row.stage.id, cell: stageCell, isText: true },
    ...labelColumns,
    number("Inbound", "inbound", plain, "second"),
    { name: "Processing", value: (row) => row.stage.time, cell: amount, style: "third" },
    number("Service time", "service", plain),
    number("Coverage", "coverage", (time, row) => (time > 0 || isStocked(row)) && amount(time), "second"),
    usedIf("delay", number("Orders late by", "delay", unlessZero(plain), "third")),
    number("Safety stock", "safetyStock", unlessZero(units)),
    rows.some((row) => row.stage.current !== undefined) && today,
    usedIf("earlyStock", number("Early stock", "earlyStock", unlessZero(units), "third")),
    number("Base stock", "baseStock", unlessZero(units), "third"),
    hasOwnValues && {
      name: "Value",
      value: (row) => row.value ?? 0,
      cell: unlessZero(money),
      style: "third",
    },
    number("Cost", "cost", unlessZero(money), undefined, money),
    number(
      "Share",
      "cost",
      unlessZero((cost) => [share(cost), bar(cost, most)]),
      "second",
    ),
    previous && number("Change", "change", changeCell, "second", changeCell),
  ].filter(Boolean);
}

function headingOf(column) {
  const sorted = column.name === listing.sortBy;
  const sort = () => {
    relist({ sortBy: column.name, descending: sorted ? !listing.descending : !column.isText });
    focusKey(`sort-${column.name}`);
  };
  const order = sorted && (listing.descending ? "descending" : "ascending");
  return html(
    "th",
    { scope: "col", class: column.style, "aria-sort": order },
    link(column.name, `sort-${column.name}`, sort),
  );
}

function matching(columns) {
  const wanted = byId("search").value.trim().toLowerCase();
  const { value, isText } = columns.find((column) => column.name === listing.sortBy);
  const rising = (a, b) => (isText ? byName(value(a), value(b)) : value(a) - value(b));
  return listing.plan.rows
    .filter(
      (row) =>
        FILTERS[listing.filter](row) && isChosen(row.stage) && row.stage.id.toLowerCase().includes(wanted),
    )
    .sort((a, b) => (listing.descending ? rising(b, a) : rising(a, b)));
}

function relist(chosen) {
  Object.assign(listing, chosen);
  const columns = columnsOf(listing.plan);
  if (!columns.some((column) => column.name === listing.sortBy)) Object.assign(listing, BY_COST);
  const rows = matching(columns);
  const shown = rows.length <= ROWS.whole ? rows : rows.slice(0, listing.rows);
  const line = (content, style) =>
    html(
      "tr",
      { class: style },
      columns.map((column, n) =>
        html(n ? "td" : "th", { class: column.style, scope: !n && "row" }, content(column, n)),
      ),
    );
  const stageLine = (row) =>
    line((column) => column.cell(column.value(row), row), row.stage === state.stage && "chosen");
  const total = (column, n) =>
    n ? column.total?.(sum(rows, column.value)) : `Total of ${plain(rows.length)}`;
  fill(
    byId("stages"),
    html("thead", {}, html("tr", {}, columns.map(headingOf))),
    html("tbody", {}, shown.map(stageLine)),
    rows.length > 1 && html("tfoot", {}, line(total)),
  );

  const hidden = rows.length - shown.length;
  const found = rows.length < stages.length ? `${plain(rows.length)} of ` : "";
  const count = `${found}${counted(stages.length, "stage")}${hidden ? `; the first ${plain(shown.length)} are shown` : ""}`;
  fill(byId("listed"), rows.length === 0 ? "No stage matches." : shown.length < stages.length && count);
  fill(byId("more"), `Show ${plain(Math.min(hidden, ROWS.more))} more`).hidden = hidden === 0;
  for (const button of byId("filters").children) button.ariaPressed = String(button.value === listing.filter);
}

export const drawTable = (plan) => relist({ plan });

export function listChanged() {
  byId("search").value = "";
  relist({ filter: "changed", sortBy: "Change", descending: false });
  byId("table-card").scrollIntoView();
  focusKey("sort-Stage");
}

export function connectTable() {
  byId("search").addEventListener("input", () => relist({ rows: ROWS.first }));
  byId("more").addEventListener("click", () => relist({ rows: listing.rows + ROWS.more }));
  for (const button of byId("filters").children) {
    button.addEventListener("click", () => relist({ filter: button.value, rows: ROWS.first }));
  }
}
