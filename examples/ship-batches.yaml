# Made-up figures: a container ship's year, cargo by cargo. 示例数据，均为虚构。
# One batch comes over from the year before, one stays in the terminal and one on board.
format: occs/1
name: 示例：集装箱船分批次台账（虚构数据）
methods: [csice-060, cecrpa-occs]
period: {start: 2025-01-01, end: 2025-12-31}
grid: {region: east, year: 2023}
deduction: 2 %
activities:
  - {id: engines, name: 主机和辅机燃油, kind: fuel, stage: capture, fuel: hfo, amount: 5200 t, outside_boundary: true}
  # B2024-06
  - {id: B2024-06-stock, name: 中转储罐结存, kind: stock, stage: transfer, batch: B2024-06, opening: 620 t,
     closing: 0 t}
  - {id: B2024-06-send, name: B2024-06 中转站外输, kind: handover, stage: transfer, to: storage, batch: B2024-06,
     month: 2025-01, mass: 623.5 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2024-06-well, name: B2024-06 注入, kind: injection, stage: storage, batch: B2024-06, month: 2025-01,
     mass: 623.1 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  # B2025-01
  - {id: B2025-01-offload, name: B2025-01 卸船, kind: handover, stage: capture, to: transport, batch: B2025-01,
     month: 2025-02, mass: 1080 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-01-land, name: B2025-01 入中转储罐, kind: handover, stage: transport, to: transfer, batch: B2025-01,
     month: 2025-02, mass: 1078.4 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-01-vent, name: B2025-01 储罐蒸发放空, kind: vent, stage: transfer, batch: B2025-01, month: 2025-03,
     mass: 3.1 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-01-send, name: B2025-01 中转站外输, kind: handover, stage: transfer, to: storage, batch: B2025-01,
     month: 2025-03, mass: 1074.2 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-01-well, name: B2025-01 注入, kind: injection, stage: storage, batch: B2025-01, month: 2025-03,
     mass: 1073.6 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  # B2025-02
  - {id: B2025-02-offload, name: B2025-02 卸船, kind: handover, stage: capture, to: transport, batch: B2025-02,
     month: 2025-04, mass: 1165 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-02-land, name: B2025-02 入中转储罐, kind: handover, stage: transport, to: transfer, batch: B2025-02,
     month: 2025-04, mass: 1163.9 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-02-vent, name: B2025-02 储罐蒸发放空, kind: vent, stage: transfer, batch: B2025-02, month: 2025-05,
     mass: 3.6 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-02-send, name: B2025-02 中转站外输, kind: handover, stage: transfer, to: storage, batch: B2025-02,
     month: 2025-05, mass: 1161.5 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-02-well, name: B2025-02 注入, kind: injection, stage: storage, batch: B2025-02, month: 2025-05,
     mass: 1160.8 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  # B2025-03
  - {id: B2025-03-offload, name: B2025-03 卸船, kind: handover, stage: capture, to: transport, batch: B2025-03,
     month: 2025-06, mass: 1210 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-03-hose, name: 装卸软管脱开, kind: accidental_release, stage: transport, batch: B2025-03,
     month: 2025-06, mass: 6.5 t}
  - {id: B2025-03-land, name: B2025-03 入中转储罐, kind: handover, stage: transport, to: transfer, batch: B2025-03,
     month: 2025-06, mass: 1202.2 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-03-vent, name: B2025-03 储罐蒸发放空, kind: vent, stage: transfer, batch: B2025-03, month: 2025-07,
     mass: 5.2 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-03-send, name: B2025-03 中转站外输, kind: handover, stage: transfer, to: storage, batch: B2025-03,
     month: 2025-07, mass: 1195.9 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-03-well, name: B2025-03 注入, kind: injection, stage: storage, batch: B2025-03, month: 2025-07,
     mass: 1195.4 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  # B2025-04
  - {id: B2025-04-offload, name: B2025-04 卸船, kind: handover, stage: capture, to: transport, batch: B2025-04,
     month: 2025-08, mass: 1124 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-04-land, name: B2025-04 入中转储罐, kind: handover, stage: transport, to: transfer, batch: B2025-04,
     month: 2025-08, mass: 1122.7 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-04-vent, name: B2025-04 储罐蒸发放空, kind: vent, stage: transfer, batch: B2025-04, month: 2025-09,
     mass: 5.8 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-04-send, name: B2025-04 中转站外输, kind: handover, stage: transfer, to: storage, batch: B2025-04,
     month: 2025-09, mass: 1105.3 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-04-well, name: B2025-04 注入, kind: injection, stage: storage, batch: B2025-04, month: 2025-09,
     mass: 1104.9 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  # B2025-05
  - {id: B2025-05-offload, name: B2025-05 卸船, kind: handover, stage: capture, to: transport, batch: B2025-05,
     month: 2025-10, mass: 1190 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-05-land, name: B2025-05 入中转储罐, kind: handover, stage: transport, to: transfer, batch: B2025-05,
     month: 2025-10, mass: 1188.6 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-05-vent, name: B2025-05 储罐蒸发放空, kind: vent, stage: transfer, batch: B2025-05, month: 2025-12,
     mass: 3.9 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-05-send, name: B2025-05 中转站外输, kind: handover, stage: transfer, to: storage, batch: B2025-05,
     month: 2025-12, mass: 700 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-05-well, name: B2025-05 注入, kind: injection, stage: storage, batch: B2025-05, month: 2025-12,
     mass: 699.7 t, composition: {CO2: 99.1 %, N2: 0.6 %, O2: 0.2 %, Ar: 0.1 %}}
  - {id: B2025-05-stock, name: 中转储罐结存, kind: stock, stage: transfer, batch: B2025-05, opening: 0 t,
     closing: 481 t}
  # B2025-06
  - {id: B2025-06-stock, name: 船上储罐结存, kind: stock, stage: capture, batch: B2025-06, month: 2025-12,
     opening: 0 t, closing: 940 t}
  # Energy
  - {id: power-01, name: 1 月捕集和液化用电, kind: electricity, stage: capture, month: 2025-01, amount: 148 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 205 g/kWh}
  - {id: power-02, name: 2 月捕集和液化用电, kind: electricity, stage: capture, month: 2025-02, amount: 139 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 205 g/kWh}
  - {id: power-03, name: 3 月捕集和液化用电, kind: electricity, stage: capture, month: 2025-03, amount: 161 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 205 g/kWh}
  - {id: power-04, name: 4 月捕集和液化用电, kind: electricity, stage: capture, month: 2025-04, amount: 158 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 205 g/kWh}
  - {id: power-05, name: 5 月捕集和液化用电, kind: electricity, stage: capture, month: 2025-05, amount: 166 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 205 g/kWh}
  - {id: power-06, name: 6 月捕集和液化用电, kind: electricity, stage: capture, month: 2025-06, amount: 163 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 205 g/kWh}
  - {id: power-07, name: 7 月捕集和液化用电, kind: electricity, stage: capture, month: 2025-07, amount: 151 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 205 g/kWh}
  - {id: power-08, name: 8 月捕集和液化用电, kind: electricity, stage: capture, month: 2025-08, amount: 155 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 205 g/kWh}
  - {id: power-09, name: 9 月捕集和液化用电, kind: electricity, stage: capture, month: 2025-09, amount: 160 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 205 g/kWh}
  - {id: power-10, name: 10 月捕集和液化用电, kind: electricity, stage: capture, month: 2025-10, amount: 164 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 205 g/kWh}
  - {id: power-11, name: 11 月捕集和液化用电, kind: electricity, stage: capture, month: 2025-11, amount: 137 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 205 g/kWh}
  - {id: power-12, name: 12 月捕集和液化用电, kind: electricity, stage: capture, month: 2025-12, amount: 131 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 205 g/kWh}
  - {id: waste-heat, name: 再沸器废热, kind: heat, stage: capture, amount: 17400 GJ, supply: waste_heat}
  - {id: boiler-steam, name: 再沸器补充蒸汽, kind: heat, stage: capture, steam: 1500 t, pressure: 0.5 MPag,
     supply: ship_boiler, fuel: hfo, efficiency: 85 %}
  - {id: barge, name: 转运驳船燃油, kind: fuel, stage: transport, fuel: mgo, amount: 14 t}
  - {id: forklift, name: 中转站装卸机械, kind: fuel, stage: transfer, fuel: diesel, amount: 6.2 t, use: off_road}
  - {id: terminal, name: 中转站用电, kind: electricity, stage: transfer, amount: 112 MWh}
  - {id: pumps, name: 注入泵用电, kind: electricity, stage: storage, amount: 86 MWh}
  - {id: heater, name: 注入前加热炉, kind: fuel, stage: storage, fuel: natural_gas, amount: 1.2 万Nm3}
  # Losses that belong to no batch
  - {id: flanges, name: 甲板法兰和阀门, kind: surface_leak, stage: capture, count: 140, factor: 0.012 t/a}
  - {id: wellhead, name: 井口阀门, kind: surface_leak, stage: storage, count: 24, factor: 0.04 t/a}
  - {id: undetected, name: 监测下限以下的泄漏, kind: undetected_leak, stage: storage, mass: 5 t}
