# Every key of format 1. Later releases must read this file, and the others here, as this one does.
format: 1
name: Pumps
source: made up
time_step: 0.5
order_delay: false
holding_rate: 0.25
defaults: {service_level: 0.95}
stages:
  - {id: 007, time: 12, added_cost: 8, inbound_service_time: 3}
  - {id: 7, time: 4.5, added_cost: 20, safety_factor: 1.645, max_coverage: 10, max_service_time: 5}
  - {id: Zürich|north, time: 2, holding_cost: 11, service_level: 0.99, demand: {mean: 1500, sd: 200}}
  - {id: =A1, time: 0, holding_cost: 11.5, demand: {mean: 50, sd: 15}, max_service_time: 1}
arcs:
  - {from: 007, to: 7, units: 2}
  - {from: 7, to: Zürich|north}
  - {from: 7, to: =A1}
returns:
  - {to: 007, by_product_of: 7, fraction: 0.1, time: 2}
  - {to: 7, demand_of: [Zürich|north, =A1], fraction: 0.05, time: 9}
  - {to: Zürich|north, mean: 4, sd: 2, time: 1.5}
customer_returns: {rate: 0.1, recovery_time_per_unit: 0.04, recycling_time: 11, recycle_to: [007, 7]}
correlations:
  - {between: [=A1, Zürich|north], rho: -0.3}
