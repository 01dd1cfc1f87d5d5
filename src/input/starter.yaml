# A network for stockfront. Replace the stages and arcs with your own, and then run
#   stockfront check FILE    to find mistakes
#   stockfront front FILE    for the cheapest plan at each service time
# All times are in one unit of your choice, such as days. Demand and holding cost are per that unit.
format: 1
name: Pumps
# source: where the data comes from

time_step: 1        # service times are multiples of this
order_delay: true   # a stage may order late, so that its order arrives together with a return

# The service target of stages that give none: service_level (0.5 up to 1) or safety_factor.
defaults: {service_level: 0.95}

# The places that can hold stock.
#   id                    a unique name
#   time                  the processing time
#   holding_cost          per unit and period; or give added_cost, and holding_rate at the top
#   demand                mean and sd (standard deviation) per period, where customers buy
#   service_level         or safety_factor: the stage's own target
#   inbound_service_time  the time that outside suppliers take (default 0)
#   max_service_time      the longest time it may quote (default 0 with demand, else no limit)
#   max_coverage          the longest time that its stock may cover
stages:
  - {id: casting, time: 12, holding_cost: 2, inbound_service_time: 3}
  - {id: assembly, time: 4, holding_cost: 9, max_coverage: 10, max_service_time: 5}
  - {id: north, time: 2, holding_cost: 11, service_level: 0.99, demand: {mean: 80, sd: 20}}
  - {id: south, time: 3, holding_cost: 11, demand: {mean: 50, sd: 15}, max_service_time: 1}

# Who supplies whom. units: how many of `from` go into one of `to` (default 1). No cycles.
arcs:
  - {from: casting, to: assembly, units: 2}
  - {from: assembly, to: north}
  - {from: assembly, to: south}

# Optional: what flows back. Each stream can be used `time` after it arises.
returns:
  - {to: casting, by_product_of: assembly, fraction: 0.1, time: 2}      # scrap from a stage
  - {to: assembly, demand_of: [north, south], fraction: 0.05, time: 9}  # a share of sales
  - {to: north, mean: 4, sd: 2, time: 1.5}                              # independent of demand

# Optional: returns from all customers, of which 3/4 are recovered and 1/8 is recycled.
# customer_returns: {rate: 0.1, recovery_time_per_unit: 0.4, recycling_time: 11, recycle_to: [casting]}

# Optional: demands that move together. Other pairs are independent.
correlations:
  - {between: [north, south], rho: 0.3}
