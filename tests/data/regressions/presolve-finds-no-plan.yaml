format: 1
time_step: 1
order_delay: true
defaults: {service_level: 0.95}
stages:
  - {id: s0, time: 2, holding_cost: 7.6777183322693965}
  - {id: s1, time: 2, holding_cost: 8.460028488456866}
  - {id: s2, time: 3, holding_cost: 5.335891242317832, service_level: 0.9794963758477497, demand: {mean: 77.78646489381255, sd: 11.519176851825172}}
arcs:
  - {from: s0, to: s1, units: 1}
  - {from: s0, to: s2, units: 0.5}
  - {from: s1, to: s2, units: 2}
returns:
  - {to: s2, by_product_of: s2, fraction: 0.49228437652990864, time: 0}
  - {to: s0, by_product_of: s2, fraction: 0.3811708210414605, time: 2}
  - {to: s2, by_product_of: s0, fraction: 0.1426964958616594, time: 1}
