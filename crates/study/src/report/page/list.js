// A short table, which grows on request.

import { fill, focusKey, html, link } from "./dom.js";
import { plain } from "./format.js";

const MORE_ROWS = 100;

/** `part` of `most`, as a length. */
export const bar = (part, most) =>
  html("span", { class: "bar", style: `--share: ${most > 0 ? (100 * Math.abs(part)) / most : 0}%` });

/**
 * Fills `box` with the first `shown` rows. A column has a `name`, a `cell` for a row, and may have a `style`.
 * Columns that are `false` are left out.
 */
export function drawList(box, allColumns, rows, shown = 8) {
  const columns = allColumns.filter(Boolean);
  const heading = (column) => html("th", { scope: "col", class: column.style }, column.name);
  const cell = (row) => (column, n) =>
    html(n ? "td" : "th", { scope: !n && "row", class: column.style }, column.cell(row));
  const line = (row) => html("tr", {}, columns.map(cell(row)));
  const key = `more-${box.id}`;
  const grow = () => {
    drawList(box, columns, rows, shown + MORE_ROWS);
    box.querySelectorAll("tbody tr")[shown].querySelector("button")?.focus({ preventScroll: true });
    focusKey(key);
  };
  const hidden = rows.length - shown;
  const more = hidden > MORE_ROWS ? `${MORE_ROWS} more of ${plain(hidden)}` : `${hidden} more`;
  fill(
    box,
    rows.length > 0 &&
      html(
        "table",
        {},
        html("thead", {}, html("tr", {}, columns.map(heading))),
        html("tbody", {}, rows.slice(0, shown).map(line)),
      ),
    hidden > 0 && html("p", { class: "quiet tools" }, link(`Show ${more}`, key, grow)),
  );
}
