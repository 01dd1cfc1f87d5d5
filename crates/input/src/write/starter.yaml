# A network for stockfront. Replace the stages and arcs with your own, and then run
#   stockfront check FILE    to find mistakes
#   stockfront front FILE    for the cheapest plan at each service time
# All times are in one unit of your choice, the period. Demand and holding cost are per period.
format: 1
name: Pumps
# source: where the data comes from
# period: day       # with it, other units are converted: time: 3 weeks, mean: 70 per week
# demand_at: ends   # if the demand given at a supplier is only the total of its customers

time_step: 1        # service times are multiples of this; auto keeps every time exact
order_delay: true   # a stage may order late, so that its order arrives together with a return

# For stages that give none: service_level (0.5 up to 1), safety_factor or fill_rate; review_period; distribution.
defaults: {service_level: 0.95}

# The places that can hold stock.
#   id                    a unique name
#   time                  the processing time
#   holding_cost          per unit and period; or give added_cost or unit_cost, and holding_rate at the top
#   demand                mean and sd (standard deviation) per period, where customers buy
#   service_level         or safety_factor or fill_rate: the stage's own target
#   inbound_service_time  the time that outside suppliers take (default 0)
#   max_service_time      the longest time it may quote (default 0 with demand, else no limit)
#   max_coverage          the longest time that its stock may cover
#   time_sd               the standard deviation of a processing time that varies
#   time_values           or the times that it can take, with time_probabilities: [3, 8] and [0.8, 0.2]
#   review_period         the periods between orders (default 0)
#   order_quantity        the lot size
#   distribution          normal, gamma (erratic demand), negative_binomial (slow movers) or mixture
#   current_safety_stock  what is held today, to compare with
#   item, location, group labels to sum results by
stages:
  - {id: casting, time: 12, holding_cost: 2, inbound_service_time: 3}
  - {id: assembly, time: 4, holding_cost: 9, max_coverage: 10, max_service_time: 5}
  - {id: north, time: 2, holding_cost: 11, service_level: 0.99, demand: {mean: 80, sd: 20}}
  - {id: south, time: 3, holding_cost: 11, demand: {mean: 50, sd: 15}, max_service_time: 1}

# Who supplies whom. units: how many of `from` go into one of `to` (default 1). No cycles.
# An arc may also have a time, for transport.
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
