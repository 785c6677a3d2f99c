import pytest
from independent.comparing import MIDNIGHT, Dice, Row, differences, run
from independent.loops import charges
from independent.loops.common import DAY, HOUR, MINUTE, interval_length

NAMES = ["A", "B", "C", "D", "E"]


def random_trade(dice, midnight):
    buyer, seller = dice.sample(NAMES, 2)
    start = midnight + dice.randint(-6, 20) * HOUR
    deadline = start.replace(hour=16) + DAY
    return Row(
        start=start,
        end=start + dice.randint(1, 12) * HOUR,
        buyer=buyer,
        seller=seller,
        mw=dice.amount(1, 15),
        confirmed_at=deadline + dice.choice([-600, -1, 0, 1]) * MINUTE,
        deleted_at=dice.choice([None, None, start + dice.randint(-60, 400) * MINUTE]),
    )


def random_account(dice, name, start):
    return Row(
        account=name,
        start=start,
        load_mw=dice.amount(100, 900),
        behind_meter_mw=0 if name == "A" else dice.choice([0, dice.amount(0, 600)]),
        self_scheduled_mw=0 if name == "A" else dice.choice([0, dice.amount(0, 25)]),
    )


def random_supply(dice, name, start):
    row = Row(resource=name, start=start, assigned_mw=dice.amount(5, 60))
    row.score = dice.amount(0.15, 1, 0.05)
    for credit in ("capability_credit", "mileage_credit", "loc_credit"):
        setattr(row, credit, dice.amount(0, 300, 0.01) if row.score >= 0.25 else 0)
    return row


@pytest.mark.parametrize("rulebook", MIDNIGHT)
def test_obligations_agree_and_charges_agree_but_for_the_odd_cent(rulebook):
    dice, length = Dice(rulebook), interval_length(rulebook)
    trades = [random_trade(dice, MIDNIGHT[rulebook]) for _ in range(8)]
    accounts, intervals, quantities, amounts = [], [], {}, {}
    for start in (MIDNIGHT[rulebook] + hour * HOUR for hour in range(24)):
        buyers = [random_account(dice, name, start) for name in NAMES]
        starts = [start + index * length for index in range(HOUR // length)]
        supply = [random_supply(dice, name, time) for name in "UVW" for time in starts]
        for name, bill in zip(NAMES, charges.charge(rulebook, buyers, supply, trades), strict=True):
            quantities[name, start] = Row(
                obligation_mw=bill.obligation_mw, purchase_mw=bill.purchase_mw
            )
            amounts[name, start] = bill
        accounts += buyers
        intervals += supply
    result = run(rulebook, accounts=accounts, intervals=intervals, trades=trades)
    assert differences(result, "accounts", "account", quantities) == []
    assert differences(result, "accounts", "account", amounts, within=0.01) == []
