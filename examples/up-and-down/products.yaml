title: Up and down are bought, scored, paid and charged apart

keys:
  product:
    title: Product
    values: [up, down]
    # Intervals, commitments, the market, hours and the rest take their rows from these, and follow.
    tables: [samples, fleet_samples, assignments, tests, offers, prices, accounts, trades]
    cite: Fiction 1

parameters:
  product_share:
    title: Share of the requirement that each product meets
    value: {up: 60%, down: 40%}
    unit: dimensionless
    cite: Fiction 2

rules:
  market:
    scheduled_requirement_mw:
      formula: Choose(product_share, product) * requirement_schedule
      cite: Fiction 2

examples:
  - name: Of 1,000 MW, 600 are up and 400 down
    table: market
    set: {requirement_schedule: 1000}
    expect: {product: [down, up], requirement_mw: [400, 600]}
