# Made-up figures: a bulk carrier's year, from ledgers. 示例数据，均为虚构。
format: occs/1
name: 示例：散货船年度台账（虚构数据）
methods: [csice-060, cecrpa-occs]
period: {start: 2025-01-01, end: 2025-12-31}
grid: {region: south}
deduction: 3 %
activities:
  - {id: exhaust, name: 主机和辅机燃油, kind: fuel, stage: capture, fuel: hfo, amount: 6400 t, outside_boundary: true}
  - {id: capture-power, name: 捕集和液化用电, kind: electricity, stage: capture, amount: 1480 MWh,
     supply: ship_generator, fuel: hfo, fuel_rate: 212 g/kWh}
  - {id: waste-heat, name: 再沸器废热, kind: heat, stage: capture, amount: 11500 GJ, supply: waste_heat}
  - {id: boiler-steam, name: 再沸器补充蒸汽, kind: heat, stage: capture, steam: 2100 t, pressure: 0.5 MPag,
     supply: ship_boiler, fuel: hfo, efficiency: 84 %}
  - {id: tank-relief, name: 储罐泄压, kind: vent, stage: capture, mass: 12 t, mass_fraction: 99.5 %}
  - {id: offloaded, name: 卸船, kind: handover, stage: capture, to: transport, mass: 5260 t, mass_fraction: 99.5 %}
  - {id: barge, name: 驳船转运, kind: haulage, stage: transport, mode: barge, distance: 85 km,
     empty_return: 85 km, cargo: 5260 t}
  - {id: terminal, name: 中转站用电, kind: electricity, stage: transfer, amount: 9.4 万kWh}
  - {id: pumps, name: 注入泵用电, kind: electricity, stage: storage, amount: 76000 kWh}
  - {id: well, name: 注入井, kind: injection, stage: storage, mass: 5215 t,
     composition: {CO2: 99.2 %, N2: 0.6 %, O2: 0.2 %}}
  - {id: wellhead, name: 井口阀门, kind: surface_leak, stage: storage, count: 24, factor: 0.04 t/a}
  - {id: undetected, name: 监测下限以下的泄漏, kind: undetected_leak, stage: storage, mass: 5 t}
