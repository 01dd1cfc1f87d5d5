# Names that markup, Graphviz or a spreadsheet would take for something else. Limits below 2 have no plan.
name: "</title><i>A & \"B\" {{ 7 }}"
source: "<!--<script>"
defaults: {service_level: 0.95}
stages:
  - {id: "</script><b>", time: 2, holding_cost: 1}
  - {id: "=1+1, \"x\"", time: 1, holding_cost: 2}
  - {id: "\\N &amp; ]]>\\", time: 1, holding_cost: 3}
  - {id: "倉庫 with a name that is much too long for a label", time: 3, holding_cost: 9, max_coverage: 1,
     demand: {mean: 10, sd: 3}}
arcs:
  - {from: "</script><b>", to: "\\N &amp; ]]>\\", units: 2}
  - {from: "=1+1, \"x\"", to: "\\N &amp; ]]>\\"}
  - {from: "\\N &amp; ]]>\\", to: "倉庫 with a name that is much too long for a label"}
returns:
  - {to: "</script><b>", by_product_of: "=1+1, \"x\"", fraction: 0.1, time: 1}
  - {to: "=1+1, \"x\"", by_product_of: "=1+1, \"x\"", fraction: 0.2, time: 0}
  - {to: "=1+1, \"x\"", mean: 1, sd: 1, time: 1.5}
