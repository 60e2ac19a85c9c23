# Made-up figures: a year of CO2 flooding, against water flooding. 示例数据，均为虚构。
format: occs/1
name: 示例：二氧化碳驱油封存项目（虚构数据）
methods: [db37-4548]
period: {start: 2025-01-01, end: 2025-12-31}
phase: injection
grid: {region: north, year: 2023}
instruments:
  - {id: FT-101, name: 质量流量计, place: 1 号注气站泵出口, accuracy: 0.5 %,
     calibrations: [{date: 2024-12-20, valid_until: 2025-12-31}]}
  - {id: FT-201, name: 质量流量计, place: 2 号注气站泵出口, accuracy: 0.5 %,
     calibrations: [{date: 2024-12-20, valid_until: 2025-12-31}]}
  - {id: FT-301, name: 质量流量计, place: 回注站压缩机出口, accuracy: 1.5 %,
     calibrations: [{date: 2024-12-20, valid_until: 2025-12-31}]}
activities:
  - {id: 1 号注气站注入泵, kind: injection, stage: injection, mass: 186400 t, mass_fraction: 99.5 %,
     source: 质量流量计日报；每批次化验单, tier: primary, instrument: FT-101, uncertainty: {mass_fraction: 0.2 %}}
  - {id: 2 号注气站注入泵, kind: injection, stage: injection, mass: 142750 t, mass_fraction: 99.4 %,
     source: 质量流量计日报；每批次化验单, tier: primary, instrument: FT-201, uncertainty: {mass_fraction: 0.2 %}}
  - {id: 回注站压缩机, kind: injection, stage: injection, mass: 48200 t, mass_fraction: 87.5 %, recycled: true,
     source: 质量流量计日报；每月化验单, tier: primary, instrument: FT-301, uncertainty: {mass_fraction: 2 %}}
  - {id: 集输站加热炉, kind: fuel, stage: gathering, fuel: natural_gas, amount: 168 万Nm3, ncv: 372.5 GJ/万Nm3,
     source: 燃气表月度抄表；气质分析报告, tier: primary}
  - {id: 处理站锅炉, kind: fuel, stage: gathering, fuel: crude, amount: 465 t, carbon_content: 0.851 t/t,
     source: 自用油台账, tier: secondary, factor_tier: measured, factor_source: 每月取样的元素分析报告}
  - {id: 作业车辆, kind: fuel, stage: other, fuel: diesel, amount: 128 t,
     source: 加油卡结算单, tier: secondary}
  - {id: 注气站检修放空, kind: vent, stage: injection, flow: 0.8 m3/s, duration: 18400 s, volume_fraction: 98 %, temperature: -5 degC,
     source: 放空记录, tier: primary}
  - {id: 回注站安全阀, kind: vent_points, stage: injection, count: 6, factor: 1.8 t/a,
     source: 设备台账, tier: substitute, factor_tier: literature, factor_source: 相邻区块同型号装置的统计值}
  - {id: 油井套管放空, kind: vent_points, stage: lifting, count: 73, area: 0.002 m2, velocity: 28 m/s, duration: 600 s,
     volume_fraction: 65 %, temperature: 15 degC, per_year: 12,
     source: 抽测 15 口井的记录, tier: primary}
  - {id: 注入管线阀门, kind: surface_leak, stage: injection, count: 860, factor: 0.021 t/a,
     source: 密封点台账, tier: primary, factor_tier: measured, factor_source: 抽测 90 个点位的检测报告}
  - {id: 注入管线法兰, kind: surface_leak, stage: injection, count: 1420, factor: 0.006 t/a,
     source: 密封点台账, tier: primary, factor_tier: measured, factor_source: 抽测 140 个点位的检测报告}
  - {id: 油井井口, kind: surface_leak, stage: lifting, count: 73, factor: 0.11 t/a,
     source: 油井台账, tier: substitute, factor_tier: literature, factor_source: 相邻区块的统计值}
  - {id: 网格 1（断层上方）, kind: subsurface_leak, stage: other, flux: 3.1 t/km2/a, area: 4 km2,
     source: 通量监测仪日均值, tier: primary, factor_tier: measured, factor_source: 涡度通量连续监测}
  - {id: 网格 2（注入井区）, kind: subsurface_leak, stage: other, flux: 1.4 t/km2/a, area: 4 km2,
     source: 通量监测仪日均值, tier: primary, factor_tier: measured, factor_source: 涡度通量连续监测}
  - {id: 抽油机用电, kind: electricity, stage: lifting, amount: 19600 MWh,
     source: 电费结算单, tier: primary, uncertainty: {amount: 0.5 %}}
  - {id: 注气站专线用电, kind: electricity, stage: injection, amount: 14300 MWh, supply: direct, factor: 0.79 t/MWh,
     source: 专线电能表, tier: primary, factor_tier: reference, factor_source: 供电单位的证明}
  - {id: 集输站用电, kind: electricity, stage: gathering, amount: 3850 MWh,
     source: 电费结算单, tier: primary}
  - {id: 井场光伏, kind: electricity, stage: other, amount: 310 MWh, exported: 1820 MWh,
     source: 双向电能表, tier: primary}
  - {id: 管线伴热, kind: heat, stage: gathering, amount: 10400 GJ, exported: 1600 GJ,
     source: 热量表月度抄表, tier: primary}
  - {id: 采出气, kind: export, stage: gathering, mass: 10200 t, mass_fraction: 31 %,
     source: 外输流量计；每月化验单, tier: primary, uncertainty: {mass: 2 %, mass_fraction: 5 %}}
  - {id: 采出水, kind: export, stage: gathering, mass: 412000 t, mass_fraction: 0.08 %,
     source: 外输流量计；每月化验单, tier: primary}
  - {id: 原油, kind: export, stage: gathering, mass: 176000 t, mass_fraction: 0.12 %,
     source: 外输流量计；每月化验单, tier: primary}
  - {id: 基准线抽油机用电, kind: electricity, stage: lifting, scenario: baseline, amount: 21800 MWh,
     source: 改造前三年的平均值, tier: secondary, uncertainty: {amount: 8 %}}
  - {id: 基准线注水泵用电, kind: electricity, stage: injection, scenario: baseline, amount: 6200 MWh,
     source: 改造前三年的平均值, tier: secondary}
  - {id: 基准线加热炉, kind: fuel, stage: gathering, scenario: baseline, fuel: natural_gas, amount: 140 万Nm3,
     source: 改造前三年的平均值, tier: secondary}
  - {id: 基准线试注井, kind: injection, stage: injection, scenario: baseline, mass: 12000 t, mass_fraction: 99 %,
     source: 先导试验的注入记录, tier: secondary}
