from support import intervals, table


def test_a_new_rulebook_is_valid_and_takes_over_from_its_date(rules, write, tmp_path):
    assert rules("init", "mine", "--extends", "2025-phase1").status == 0
    assert (rules("check", "mine").status, rules("test", "mine").status) == (0, 0)
    header, changes = tmp_path / "mine/rulebook.yaml", tmp_path / "mine/changes.yaml"
    header.write_text(
        header.read_text().replace("status: proposal\n# ", "").replace("# from", "from")
    )
    lines = changes.read_text().splitlines()
    commented = ("# parameters", "# rules:", "# repeal", "# cite", "# examples", "#  ")
    changes.write_text(
        "\n".join(
            line[2:] if line.startswith(commented) and "rules " not in line else line
            for line in lines
        )
    )
    assert rules("test", "mine").status == 0
    write("intervals.csv", intervals("2026-12-31 23:55", 2, score=0.28).to_csv(index=False))
    rows = table(
        rules(
            "eval",
            "intervals.csv",
            "--rulebooks",
            "mine",
            "--table",
            "intervals",
            "--format",
            "csv",
        ).out
    )
    assert rows[["rulebook", "forfeited"]].to_numpy().tolist() == [
        ["2025-phase1", False],
        ["mine", True],
    ]


def test_init_never_overwrites(rules, write):
    mine = write("here/prices.csv", "mine")
    assert rules("init", "here").status == 2
    assert [path.read_text() for path in mine.parent.iterdir()] == ["mine"]
