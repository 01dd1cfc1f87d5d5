# The plastics plant of Wang and Koo (2010), "Inventory Management Practices Approach to Reverse Logistics",
# in tons and dollars. The order quantities are those of its Table 3; --optimize chooses them instead.
# The paper prints no cost parameters: those below are inferred from the cost lines of that table.
format: 1
defaults:
  annual_demand: 9000
  daily_demand_sd: 5.5 # 30.125 over a month of 30 days
  days_per_year: 360
  carrying_rate: 0.85
  recycling_rate: 0.15
  recycling_cost: 25
  new: {price: 670, unit_value: 16.75, order_cost: 22.5, lead_time: 7, backorder_cost: 25, fill_rate: 0.965}
  recycled: {price: 435.5, unit_value: 1.25, order_cost: 2.5, lead_time: 1.2, backorder_cost: 25}
# a: more recycling; b: better service; c: a shorter lead time; d: all three.
schemes:
  - name: original
    new: {order_quantity: 666.40}
    recycled: {order_quantity: 125.48}
  - name: a
    recycling_rate: 0.5
    new: {order_quantity: 451.24}
    recycled: {order_quantity: 327.95}
  - name: ab
    recycling_rate: 0.5
    new: {fill_rate: 0.98, order_quantity: 265.55}
    recycled: {order_quantity: 310.62}
  - name: ac
    recycling_rate: 0.5
    new: {lead_time: 2, order_quantity: 339.79}
    recycled: {order_quantity: 327.95}
  - name: b
    new: {fill_rate: 0.98, order_quantity: 418.31}
    recycled: {order_quantity: 114.06}
  - name: bc
    new: {fill_rate: 0.98, lead_time: 2, order_quantity: 422.43}
    recycled: {order_quantity: 114.06}
  - name: c
    new: {lead_time: 2, order_quantity: 498.63}
    recycled: {order_quantity: 125.48}
  - name: d
    recycling_rate: 0.5
    new: {fill_rate: 0.98, lead_time: 2, order_quantity: 265.78}
    recycled: {order_quantity: 312.18}
