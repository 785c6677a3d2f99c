# yaml-language-server: $schema=../amendment.schema.json
title: The requirement is 800 MW in ramp hours and 525 MW in the others

parameters:
  requirement_schedule:
    calendar:
      - {dates: Dec 1 - Feb 29, hours_ending: "5-9, 17-24", value: 800}
      - {dates: "Mar 1 - May 31, Sep 1 - Nov 30", hours_ending: "6-8, 18-24", value: 800}
      - {dates: Jun 1 - Aug 31, hours_ending: "6-14, 19-24", value: 800}
    otherwise: 525
    cite: M12 4.4.3
    note: The manual gives the MW. The hours are rebuilt from PJM's published market results.

examples:
  - name: The winter ramp opens in the hour ending 5 and closes after the hour ending 9
    table: market
    date: 2017-01-09
    given: {start: ["03:00", "04:00", "08:00", "09:00", "15:00", "16:00"]}
    expect: {requirement_mw: [525, 800, 800, 525, 525, 800]}
  - name: Noon is a ramp hour from June 1 to August 31
    table: market
    given: {start: ["2017-05-31 12:00", "2017-06-01 12:00", "2017-08-31 12:00", "2017-09-01 12:00"]}
    expect: {requirement_mw: [525, 800, 800, 525]}
