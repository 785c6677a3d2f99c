# yaml-language-server: $schema=../amendment.schema.json
title: The requirement follows a seasonal table, and the excess rule ends
cite: Phase 1, M12 4.3.3; Phase 1, M12 4.3.4

repeal: [excess_mw, market.no_excess]

parameters:
  requirement_schedule:
    calendar:
      # Winter
      - {dates: Nov 1 - Feb 29, hours_ending: "5-10, 17-24", value: 750}
      - {dates: Nov 1 - Feb 29, hours_ending: "1, 11", value: 650}
      - {dates: Nov 1 - Feb 29, hours_ending: "2-4, 12-16", value: 550}
      # Spring
      - {dates: Mar 1 - Apr 30, hours_ending: "19-1, 6-9", value: 750}
      - {dates: Mar 1 - Apr 30, hours_ending: "2, 10", value: 650}
      - {dates: Mar 1 - Apr 30, hours_ending: "3-5, 11-18", value: 550}
      # Summer
      - {dates: May 1 - Sep 15, hours_ending: "5-1", value: 750}
      - {dates: May 1 - Sep 15, hours_ending: "2", value: 650}
      - {dates: May 1 - Sep 15, hours_ending: "3-4", value: 550}
      # Fall
      - {dates: Sep 16 - Oct 31, hours_ending: "6-9, 18-24", value: 750}
      - {dates: Sep 16 - Oct 31, hours_ending: "1, 10", value: 650}
      - {dates: Sep 16 - Oct 31, hours_ending: "2-5, 11-17", value: 550}
    cite: Phase 1, Appendix
    reading: September 15, listed twice, is Summer. February 29, not listed, is Winter.

examples:
  - name: A fall morning steps from 550 to 750 MW and down through 650
    table: market
    given: {start: ["00:30", "01:00", "04:30", "05:00", "09:00", "10:00"]}
    expect: {requirement_mw: [650, 550, 550, 750, 650, 550]}
  - name: September 15 is Summer and February 29 is Winter
    table: market
    given: {start: ["2026-09-15 12:00", "2026-09-16 12:00", "2028-02-29 04:00", "2028-03-01 04:00"]}
    expect: {requirement_mw: [750, 550, 750, 550]}
