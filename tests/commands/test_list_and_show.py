from support import IDS


def test_list_and_show_tell_the_timeline_and_where_each_rule_came_from(rules):
    listed = rules("list").out.splitlines()
    assert [line.split()[0] for line in listed[1:6]] == IDS
    assert "proposal" in listed[3]
    shown = rules("show", "2025-phase1").out
    assert "rulebooks/2025-phase1/mileage.yaml:" in shown
    assert "rulebooks/2015-m11-rev76/credits.yaml:" in shown
    assert "2025-phase1/scoring repealed it" in rules("show", "2025-phase1", "best_shift").err
