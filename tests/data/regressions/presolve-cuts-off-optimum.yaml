format: 1
time_step: 1
order_delay: true
defaults: {service_level: 0.95}
stages:
  - {id: s0, time: 3, holding_cost: 3.291069968816741, service_level: 0.8584049822457244, demand: {mean: 46.69105630184308, sd: 0}}
  - {id: s1, time: 3, holding_cost: 0, max_coverage: 4}
  - {id: s2, time: 2, holding_cost: 4.679555525147389}
  - {id: s3, time: 2, holding_cost: 5.095459532713425, service_level: 0.8446876926336653, demand: {mean: 53.58802335305478, sd: 11.071850768496034}, inbound_service_time: 0}
arcs:
  - {from: s0, to: s1, units: 2}
  - {from: s0, to: s2, units: 1}
  - {from: s0, to: s3, units: 2}
  - {from: s1, to: s2, units: 1}
  - {from: s2, to: s3, units: 1}
returns:
  - {to: s1, mean: 6.0511656299620284, sd: 4.845623950794796, time: 1}
  - {to: s2, by_product_of: s3, fraction: 0.38126616979176225, time: 3}
correlations:
  - {between: [s0, s3], rho: -0.39240454371710776}
