format: 1
time_step: 1
order_delay: true
defaults: {service_level: 0.95}
stages:
  - {id: s0, time: 0, holding_cost: 3.5677210018899093, service_level: 0.8706922304844357, demand: {mean: 43.51561368756435, sd: 6.691468815305453}, max_service_time: 3}
  - {id: s1, time: 0, holding_cost: 7.451631523353845, service_level: 0.9871024154359471, demand: {mean: 67.94000056239197, sd: 5.269192622052193}, max_coverage: 4}
  - {id: s2, time: 1, holding_cost: 6.855102058481544, service_level: 0.9661204090676584, demand: {mean: 66.525815325707, sd: 11.447419735942365}, max_coverage: 1}
  - {id: s3, time: 3, holding_cost: 0}
  - {id: s4, time: 0, holding_cost: 4.973494599600224, service_level: 0.9675486012360387, demand: {mean: 52.25182496066918, sd: 6.326339618577908}}
  - {id: s5, time: 2, holding_cost: 5.556677694424986, service_level: 0.9070781347941285, demand: {mean: 55.28902436880823, sd: 18.561226656367307}, max_service_time: 2}
arcs:
  - {from: s2, to: s3, units: 1}
  - {from: s3, to: s4, units: 2}
returns:
  - {to: s4, by_product_of: s2, fraction: 0.15306459687252674, time: 0}
  - {to: s3, by_product_of: s1, fraction: 0.49028836477704857, time: 1}
  - {to: s0, mean: 6.933186663143614, sd: 4.672363307984343, time: 1}
