"""A settlement report for the battery owner, made up under a reading that is not the default."""

from datetime import timedelta

from drawing import EXAMPLES

from pjm_rules.engine import evaluate

HEADINGS = {
    "resource": "Unit Name",
    "assigned_mw": "PJM-Assigned Reg MW",
    "mileage_ratio": "Mileage Ratio",
    "score": "Performance Score",
    "rmccp": "RMCCP",
    "rmpcp": "RMPCP",
    "capability_credit": "RMCCP Credit",
    "mileage_credit": "RMPCP Credit",
}

result = evaluate(EXAMPLES / "credits", parameters={"latency_allowance": "always_shifted"})
rows = result.select("intervals", list(HEADINGS)[1:]).query("assigned_mw > 0")
report = rows[list(HEADINGS)].round(6).rename(columns=HEADINGS)
endings = (rows["start"] + timedelta(minutes=5)).dt.strftime("%m/%d/%Y %H:%M")
report.insert(0, "EPT Interval Ending", endings)
lines = report.to_csv(index=False, lineterminator="\n")
text = f"Regulation Credits (synthetic)\n{lines}End of Report\n"
(EXAMPLES / "statement.csv").write_text(text, "utf-8", newline="\n")
