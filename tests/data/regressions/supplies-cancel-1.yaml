format: 1
time_step: 1
order_delay: true
defaults: {service_level: 0.95}
stages:
  - {id: s0, time: 0, holding_cost: 0, max_service_time: 0}
  - {id: s1, time: 3, holding_cost: 4.079270946646908, service_level: 0.8221306581962767, demand: {mean: 60.38723044854089, sd: 4.733249165835854}, max_coverage: 0}
  - {id: s2, time: 1, holding_cost: 3.7137667629316464}
  - {id: s3, time: 1, holding_cost: 4.044115491581449, service_level: 0.8857107159693294, demand: {mean: 44.84281196545586, sd: 0}}
arcs:
  - {from: s0, to: s2, units: 1}
  - {from: s1, to: s3, units: 1}
  - {from: s2, to: s3, units: 1}
returns:
  - {to: s2, by_product_of: s1, fraction: 0.36266068000823665, time: 1}
