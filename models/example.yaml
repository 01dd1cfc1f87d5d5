format: 1
name: A foundry that melts its own scrap
defaults: {safety_factor: 2}
stages:
  - {id: melt, time: 2, holding_cost: 3}
  - {id: cast, time: 1, holding_cost: 5, demand: {mean: 100, sd: 20}}
arcs:
  - {from: melt, to: cast}
returns:
  - {to: melt, by_product_of: cast, fraction: 0.25, time: 1}
