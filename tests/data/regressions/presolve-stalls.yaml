format: 1
time_step: 1
order_delay: true
batch_variance: true
defaults: {service_level: 0.95}
stages:
  - {id: s0, time: 2, time_sd: 0.25, holding_cost: 6.804619921544905}
  - {id: s1, time: 1, time_sd: 0.6, holding_cost: 5.282712151650477, service_level: 0.9788731205730546, demand: {mean: 98.24673701168193, sd: 14.010235440305502}}
  - {id: s2, time: 0.7340250909824836, time_values: [0.6, 3], time_probabilities: [0.9441562120906318, 0.05584378790936816], holding_cost: 5.993390993556428}
  - {id: s3, time: 0.6411151468489544, time_values: [0.6, 1], time_probabilities: [0.8972121328776139, 0.10278786712238609], holding_cost: 3.0866016032540546, service_level: 0.8870264686659812, demand: {mean: 66.09798089080537, sd: 18.79690298676537}, inbound_service_time: 2}
arcs:
  - {from: s0, to: s1, units: 1}
  - {from: s0, to: s3, units: 2, time: 0.4}
  - {from: s1, to: s3, units: 2}
  - {from: s2, to: s3, units: 2, time: 0.4}
returns:
  - {to: s1, mean: 3.9699446288588174, sd: 3.329499760975752, time: 3}
  - {to: s0, by_product_of: s1, fraction: 0.22000711137175577, time: 0}
  - {to: s0, by_product_of: s2, fraction: 0.12966844518437143, time: 3}
correlations:
  - {between: [s1, s3], rho: 0.2964791475609193}
