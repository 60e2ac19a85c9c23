# Made-up figures: one week read from a meter file. 示例数据，均为虚构。
format: occs/1
name: 示例：一周连续监测（虚构数据）
methods: [csice-060, cecrpa-occs]
period: {start: 2025-06-02, end: 2025-06-08}
grid: {region: east}
deduction: 3 %
instruments:
  - id: FT-01
    accuracy: 0.5 %
    calibrations:
      - {date: 2025-03-01, valid_until: 2026-02-28, error: 0.1 %}
activities:
  - id: capture-power
    name: 捕集和液化用电
    kind: electricity
    stage: capture
    amount: {file: ship-week.csv, time: 时间, column: 电表底码, unit: kWh, reading: totaliser}
    supply: ship_generator
    fuel: mgo
    fuel_rate: 198 g/kWh
  - id: well
    name: 注入井
    kind: injection
    stage: storage
    mass: {file: ship-week.csv, time: 时间, column: 注入流量, unit: t/h, reading: rate, instrument: FT-01}
    mass_fraction: {file: ship-week.csv, time: 时间, column: CO2质量分数, unit: "%", reading: sample}
  - {id: pumps, name: 注入泵用电, kind: electricity, stage: storage, amount: 1650 kWh}
  - {id: undetected, name: 监测下限以下的泄漏, kind: undetected_leak, stage: storage, mass: 0.1 t}
