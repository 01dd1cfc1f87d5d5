# Labels, unit costs, today's stock and practical keys. The shops' limits differ, so no point of the front is the plan of solve.
name: Pumps and valves
period: day
cost_per: year
holding_rate: 0.25
defaults: {service_level: 0.95}
stages:
  - {id: casting, item: casting, location: plant, time: 12, time_sd: 2, unit_cost: 40, current_safety_stock: 400}
  - {id: seal, item: seal, location: plant, time_values: [3, 9], time_probabilities: [0.8, 0.2], unit_cost: 4, current_safety_stock: 2500}
  - {id: pump, item: pump, location: plant, time: 4, unit_cost: 180, current_safety_stock: 300}
  - {id: valve, item: valve, location: plant, time: 1.5, unit_cost: 30}
  - {id: pump north, item: pump, location: <i>north, time: 2, unit_cost: 200, demand: {mean: 80, sd: 20}, current_safety_stock: 60}
  - {id: pump south, item: pump, location: south, time: 3, unit_cost: 200, demand: {mean: 50, sd: 15}, max_service_time: 1}
  - {id: valve south, item: valve, location: south, time: 3, review_period: 2, order_quantity: 40, fill_rate: 0.98,
     distribution: gamma, unit_cost: 35, demand: {mean: 20, sd: 12}, current_safety_stock: 90}
arcs:
  - {from: casting, to: pump}
  - {from: seal, to: pump, units: 2}
  - {from: seal, to: valve}
  - {from: pump, to: pump north}
  - {from: pump, to: pump south}
  - {from: valve, to: valve south}
