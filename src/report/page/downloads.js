// The plan and the fronts as files. The CSV has the columns of `solve` and of `front`.

import { fronts, planAt, points, pointsAt } from "./data.js";
import { byId, html } from "./dom.js";
import { state } from "./state.js";

/** Text that a spreadsheet would run as a formula gets an apostrophe in front, as in the `sheet` module. */
function field(value) {
  if (typeof value !== "string") return value ?? "";
  const text = /^'*[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function save(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function saveCsv(name, records) {
  const lines = [Object.keys(records[0]), ...records.map(Object.values)];
  save(name, "text/csv", lines.map((line) => `${line.map(field).join(",")}\n`).join(""));
}

function savePlan() {
  const { point, rows } = planAt(state.point);
  const record = (row) => ({
    id: row.stage.id,
    inbound_service_time: row.inbound,
    service_time: row.service,
    coverage: row.coverage,
    safety_stock: row.safetyStock,
    base_stock: row.baseStock,
    cost: row.cost,
    order_delay: row.delay,
    synchronised_with: row.synchronised,
    status: point.status,
  });
  saveCsv(`plan-${point.limit}.csv`, rows.map(record));
}

function saveFront() {
  const comparison = (other, look) => {
    const name = fronts[look].name.toLowerCase().replaceAll(" ", "_");
    return look === 0
      ? []
      : [
          [`cost_${name}`, other?.cost],
          [`status_${name}`, other?.status],
        ];
  };
  const record = ({ limit, status, serviceTime, cost, bound, gap, stopped, efficient }) => ({
    ...{ limit, status, service_time: serviceTime, cost, bound, gap, stopped, efficient },
    ...Object.fromEntries(pointsAt(limit).flatMap(comparison)),
  });
  saveCsv("front.csv", points.map(record));
}

export function connectDownloads() {
  const chart = () => new XMLSerializer().serializeToString(byId("figure").firstElementChild);
  byId("plan-csv").addEventListener("click", savePlan);
  byId("front-csv").addEventListener("click", saveFront);
  byId("front-svg").addEventListener("click", () => save("front.svg", "image/svg+xml", chart()));
}
