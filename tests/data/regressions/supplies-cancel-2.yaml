format: 1
time_step: 1
order_delay: true
stages:
  - {id: s0, time: 3, holding_cost: 0, service_level: 0.8153160324078956, demand: {mean: 40.03363721448462, sd: 8.620043246503206}, inbound_service_time: 0}
  - {id: s1, time: 0, holding_cost: 1.8109976784862916, service_level: 0.889181562674932, demand: {mean: 98.40439020568819, sd: 0}}
  - {id: s2, time: 3, holding_cost: 5.094389870403063, service_level: 0.9592286652410629, demand: {mean: 63.21430414927045, sd: 14.674653740317604}}
arcs:
  - {from: s0, to: s1, units: 1}
  - {from: s0, to: s2, units: 1}
returns:
  - {to: s1, by_product_of: s0, fraction: 0.0770024351131004, time: 3}
