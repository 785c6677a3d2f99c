"""Two hours of Synchronized Reserve, from before its two tiers ended in 2022."""

from datetime import datetime

from drawing import minutes_after, writer_in

write, after = writer_in("reserve"), minutes_after(datetime(2022, 6, 15, 14))
write(
    "reserve_market",
    "start minimum_requirement_mw largest_contingency_mw",
    ((after(60 * n), 150, 180) for n in range(2)),
)
offers = [("STEAM-1", 70, 0, 0), ("STEAM-2", 50, 30, 2.5), ("TURBINE-1", 0, 60, 6)]
write(
    "reserve_offers",
    "start resource tier1_estimate_mw tier2_offer_mw offer_price lmp energy_price",
    ((after(60 * n), *offer, 48, 45) for n in range(2) for offer in offers),
)
write(
    "reserve_responses",
    "resource start end penalty_days",
    [("TURBINE-1", after(70), after(84), 12)],
)
write(
    "reserve_meters",
    "resource time output_mw",
    (("TURBINE-1", after(68 + n), min(max(n - 2, 0) * 4, 32)) for n in range(18)),
)
write(
    "reserve_accounts",
    "account start load_mw",
    (
        (name, after(60 * n), load)
        for name, load in (("North Utility", 5200), ("South Utility", 3100))
        for n in range(2)
    ),
)
