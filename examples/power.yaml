# Made-up figures: a coal plant's year, from capture to storage. 示例数据，均为虚构。
format: occs/1
name: 示例：燃煤电厂 CCUS 全流程（虚构数据）
methods: [csee-ccus]
operator: power_company
systems: [capture, transport, utilisation, storage]
period: {start: 2025-01-01, end: 2025-12-31}
grid: {year: 2023}
instruments:
  - {id: WT-01, name: 入炉煤皮带秤, place: 输煤栈桥, accuracy: 0.5 %,
     calibrations: [{date: 2024-12-20, valid_until: 2025-12-31}]}
  - {id: FT-11, name: 质量流量计, place: 管道首站, accuracy: 0.5 %,
     calibrations: [{date: 2024-12-20, valid_until: 2025-12-31}]}
  - {id: FT-12, name: 质量流量计, place: 管道末站, accuracy: 0.5 %,
     calibrations: [{date: 2024-12-20, valid_until: 2025-12-31}]}
activities:
  - {id: 1 月入炉煤, kind: fuel, stage: capture, month: 2025-01, fuel: bituminous, amount: 138200 t, carbon_content: 0.561 t/t,
     source: 皮带秤月报, tier: primary, factor_tier: measured, factor_source: 月度缩分样的元素分析报告, instrument: WT-01,
     uncertainty: {carbon_content: 1.2 %}}
  - {id: 2 月入炉煤, kind: fuel, stage: capture, month: 2025-02, fuel: bituminous, amount: 121500 t, carbon_content: 0.558 t/t,
     source: 皮带秤月报, tier: primary, factor_tier: measured, factor_source: 月度缩分样的元素分析报告, instrument: WT-01,
     uncertainty: {carbon_content: 1.2 %}}
  - {id: 3 月入炉煤, kind: fuel, stage: capture, month: 2025-03, fuel: bituminous, amount: 118900 t, carbon_content: 0.566 t/t,
     source: 皮带秤月报, tier: primary, factor_tier: measured, factor_source: 月度缩分样的元素分析报告, instrument: WT-01,
     uncertainty: {carbon_content: 1.2 %}}
  - {id: 4 月入炉煤, kind: fuel, stage: capture, month: 2025-04, fuel: bituminous, amount: 96400 t, carbon_content: 0.571 t/t,
     source: 皮带秤月报, tier: primary, factor_tier: measured, factor_source: 月度缩分样的元素分析报告, instrument: WT-01,
     uncertainty: {carbon_content: 1.2 %}}
  - {id: 5 月入炉煤, kind: fuel, stage: capture, month: 2025-05, fuel: bituminous, amount: 104300 t, carbon_content: 0.563 t/t,
     source: 皮带秤月报, tier: primary, factor_tier: measured, factor_source: 月度缩分样的元素分析报告, instrument: WT-01,
     uncertainty: {carbon_content: 1.2 %}}
  - {id: 6 月入炉煤, kind: fuel, stage: capture, month: 2025-06, fuel: bituminous, amount: 122700 t, carbon_content: 0.556 t/t,
     source: 皮带秤月报, tier: primary, factor_tier: measured, factor_source: 月度缩分样的元素分析报告, instrument: WT-01,
     uncertainty: {carbon_content: 1.2 %}}
  - {id: 7 月入炉煤, kind: fuel, stage: capture, month: 2025-07, fuel: bituminous, amount: 141800 t, carbon_content: 0.552 t/t,
     source: 皮带秤月报, tier: primary, factor_tier: measured, factor_source: 月度缩分样的元素分析报告, instrument: WT-01,
     uncertainty: {carbon_content: 1.2 %}}
  - {id: 8 月入炉煤, kind: fuel, stage: capture, month: 2025-08, fuel: bituminous, amount: 143600 t, carbon_content: 0.554 t/t,
     source: 皮带秤月报, tier: primary, factor_tier: measured, factor_source: 月度缩分样的元素分析报告, instrument: WT-01,
     uncertainty: {carbon_content: 1.2 %}}
  - {id: 9 月入炉煤, kind: fuel, stage: capture, month: 2025-09, fuel: bituminous, amount: 117200 t, carbon_content: 0.565 t/t,
     source: 皮带秤月报, tier: primary, factor_tier: measured, factor_source: 月度缩分样的元素分析报告, instrument: WT-01,
     uncertainty: {carbon_content: 1.2 %}}
  - {id: 10 月入炉煤, kind: fuel, stage: capture, month: 2025-10, fuel: bituminous, amount: 101900 t, carbon_content: 0.569 t/t,
     source: 皮带秤月报, tier: primary, factor_tier: measured, factor_source: 月度缩分样的元素分析报告, instrument: WT-01,
     uncertainty: {carbon_content: 1.2 %}}
  - {id: 11 月入炉煤, kind: fuel, stage: capture, month: 2025-11, fuel: bituminous, amount: 119400 t, carbon_content: 0.562 t/t,
     source: 皮带秤月报, tier: primary, factor_tier: measured, factor_source: 月度缩分样的元素分析报告, instrument: WT-01,
     uncertainty: {carbon_content: 1.2 %}}
  - {id: 12 月入炉煤, kind: fuel, stage: capture, month: 2025-12, fuel: bituminous, amount: 136800 t, carbon_content: 0.559 t/t,
     source: 皮带秤月报, tier: primary, factor_tier: measured, factor_source: 月度缩分样的元素分析报告, instrument: WT-01,
     uncertainty: {carbon_content: 1.2 %}}
  - {id: 点火用柴油, kind: fuel, stage: capture, fuel: diesel, amount: 310 t, carbon_content: 0.862 t/t,
     source: 油库台账, tier: secondary, factor_tier: measured, factor_source: 每批次的检测报告}
  - {id: 脱硫石灰石, kind: desulphurisation, stage: capture, sorbent: 38000 t, carbonate: CaCO3, content: 92.5 %,
     source: 过磅单；化验单, tier: primary}
  - {id: 电厂外购电, kind: electricity, stage: capture, amount: 2100 MWh,
     source: 电费结算单, tier: primary}
  - {id: 1 月管道首站, kind: handover, stage: capture, to: transport, month: 2025-01, flow: 52.4 t/h, duration: 720 h, mass_fraction: 99.4 %,
     source: 首站流量计；每月化验单, tier: primary, instrument: FT-11}
  - {id: 2 月管道首站, kind: handover, stage: capture, to: transport, month: 2025-02, flow: 51.8 t/h, duration: 648 h, mass_fraction: 99.5 %,
     source: 首站流量计；每月化验单, tier: primary, instrument: FT-11}
  - {id: 3 月管道首站, kind: handover, stage: capture, to: transport, month: 2025-03, flow: 52.1 t/h, duration: 702 h, mass_fraction: 99.4 %,
     source: 首站流量计；每月化验单, tier: primary, instrument: FT-11}
  - {id: 4 月管道首站, kind: handover, stage: capture, to: transport, month: 2025-04, flow: 48.6 t/h, duration: 410 h, mass_fraction: 99.2 %,
     source: 首站流量计；每月化验单, tier: primary, instrument: FT-11}
  - {id: 5 月管道首站, kind: handover, stage: capture, to: transport, month: 2025-05, flow: 50.9 t/h, duration: 668 h, mass_fraction: 99.4 %,
     source: 首站流量计；每月化验单, tier: primary, instrument: FT-11}
  - {id: 6 月管道首站, kind: handover, stage: capture, to: transport, month: 2025-06, flow: 52.6 t/h, duration: 690 h, mass_fraction: 99.5 %,
     source: 首站流量计；每月化验单, tier: primary, instrument: FT-11}
  - {id: 7 月管道首站, kind: handover, stage: capture, to: transport, month: 2025-07, flow: 53.2 t/h, duration: 728 h, mass_fraction: 99.3 %,
     source: 首站流量计；每月化验单, tier: primary, instrument: FT-11}
  - {id: 8 月管道首站, kind: handover, stage: capture, to: transport, month: 2025-08, flow: 53.0 t/h, duration: 731 h, mass_fraction: 99.3 %,
     source: 首站流量计；每月化验单, tier: primary, instrument: FT-11}
  - {id: 9 月管道首站, kind: handover, stage: capture, to: transport, month: 2025-09, flow: 51.7 t/h, duration: 684 h, mass_fraction: 99.5 %,
     source: 首站流量计；每月化验单, tier: primary, instrument: FT-11}
  - {id: 10 月管道首站, kind: handover, stage: capture, to: transport, month: 2025-10, flow: 49.8 t/h, duration: 520 h, mass_fraction: 99.4 %,
     source: 首站流量计；每月化验单, tier: primary, instrument: FT-11}
  - {id: 11 月管道首站, kind: handover, stage: capture, to: transport, month: 2025-11, flow: 51.5 t/h, duration: 688 h, mass_fraction: 99.5 %,
     source: 首站流量计；每月化验单, tier: primary, instrument: FT-11}
  - {id: 12 月管道首站, kind: handover, stage: capture, to: transport, month: 2025-12, flow: 52.3 t/h, duration: 726 h, mass_fraction: 99.4 %,
     source: 首站流量计；每月化验单, tier: primary, instrument: FT-11}
  - {id: 一季度罐车装车, kind: handover, stage: capture, to: transport, batch: 2025-Q1, mass: 14820 t, mass_fraction: 99.9 %,
     source: 电厂地磅单, tier: primary}
  - {id: 二季度罐车装车, kind: handover, stage: capture, to: transport, batch: 2025-Q2, mass: 15360 t, mass_fraction: 99.9 %,
     source: 电厂地磅单, tier: primary}
  - {id: 三季度罐车装车, kind: handover, stage: capture, to: transport, batch: 2025-Q3, mass: 16110 t, mass_fraction: 99.9 %,
     source: 电厂地磅单, tier: primary}
  - {id: 四季度罐车装车, kind: handover, stage: capture, to: transport, batch: 2025-Q4, mass: 14710 t, mass_fraction: 99.9 %,
     source: 电厂地磅单, tier: primary}
  - {id: 罐车燃料, kind: fuel, stage: transport, fuel: lng, amount: 190 t, carbon_content: 0.748 t/t,
     source: 加气结算单, tier: secondary, factor_tier: reference, factor_source: 供应商的气质报告}
  - {id: 管道增压站用电, kind: electricity, stage: transport, amount: 3300 MWh,
     source: 电费结算单, tier: primary}
  - {id: 管道清管放空, kind: vent, stage: transport, mass: 90 t, mass_fraction: 99.4 %,
     source: 放空记录, tier: secondary}
  - {id: 1 月管道末站, kind: handover, stage: transport, to: storage, month: 2025-01, flow: 52.3 t/h, duration: 720 h, mass_fraction: 99.4 %,
     source: 末站流量计；每月化验单, tier: primary, instrument: FT-12}
  - {id: 2 月管道末站, kind: handover, stage: transport, to: storage, month: 2025-02, flow: 51.7 t/h, duration: 648 h, mass_fraction: 99.5 %,
     source: 末站流量计；每月化验单, tier: primary, instrument: FT-12}
  - {id: 3 月管道末站, kind: handover, stage: transport, to: storage, month: 2025-03, flow: 52.0 t/h, duration: 702 h, mass_fraction: 99.4 %,
     source: 末站流量计；每月化验单, tier: primary, instrument: FT-12}
  - {id: 4 月管道末站, kind: handover, stage: transport, to: storage, month: 2025-04, flow: 48.5 t/h, duration: 410 h, mass_fraction: 99.2 %,
     source: 末站流量计；每月化验单, tier: primary, instrument: FT-12}
  - {id: 5 月管道末站, kind: handover, stage: transport, to: storage, month: 2025-05, flow: 50.8 t/h, duration: 668 h, mass_fraction: 99.4 %,
     source: 末站流量计；每月化验单, tier: primary, instrument: FT-12}
  - {id: 6 月管道末站, kind: handover, stage: transport, to: storage, month: 2025-06, flow: 52.5 t/h, duration: 690 h, mass_fraction: 99.5 %,
     source: 末站流量计；每月化验单, tier: primary, instrument: FT-12}
  - {id: 7 月管道末站, kind: handover, stage: transport, to: storage, month: 2025-07, flow: 53.1 t/h, duration: 728 h, mass_fraction: 99.3 %,
     source: 末站流量计；每月化验单, tier: primary, instrument: FT-12}
  - {id: 8 月管道末站, kind: handover, stage: transport, to: storage, month: 2025-08, flow: 52.9 t/h, duration: 731 h, mass_fraction: 99.3 %,
     source: 末站流量计；每月化验单, tier: primary, instrument: FT-12}
  - {id: 9 月管道末站, kind: handover, stage: transport, to: storage, month: 2025-09, flow: 51.6 t/h, duration: 684 h, mass_fraction: 99.5 %,
     source: 末站流量计；每月化验单, tier: primary, instrument: FT-12}
  - {id: 10 月管道末站, kind: handover, stage: transport, to: storage, month: 2025-10, flow: 49.7 t/h, duration: 520 h, mass_fraction: 99.4 %,
     source: 末站流量计；每月化验单, tier: primary, instrument: FT-12}
  - {id: 11 月管道末站, kind: handover, stage: transport, to: storage, month: 2025-11, flow: 51.4 t/h, duration: 688 h, mass_fraction: 99.5 %,
     source: 末站流量计；每月化验单, tier: primary, instrument: FT-12}
  - {id: 12 月管道末站, kind: handover, stage: transport, to: storage, month: 2025-12, flow: 52.2 t/h, duration: 726 h, mass_fraction: 99.4 %,
     source: 末站流量计；每月化验单, tier: primary, instrument: FT-12}
  - {id: 一季度罐车卸车, kind: handover, stage: transport, to: utilisation, batch: 2025-Q1, mass: 14750 t, mass_fraction: 99.9 %,
     source: 建材厂地磅单, tier: primary}
  - {id: 二季度罐车卸车, kind: handover, stage: transport, to: utilisation, batch: 2025-Q2, mass: 15278 t, mass_fraction: 99.9 %,
     source: 建材厂地磅单, tier: primary}
  - {id: 三季度罐车卸车, kind: handover, stage: transport, to: utilisation, batch: 2025-Q3, mass: 16015 t, mass_fraction: 99.9 %,
     source: 建材厂地磅单, tier: primary}
  - {id: 四季度罐车卸车, kind: handover, stage: transport, to: utilisation, batch: 2025-Q4, mass: 14642 t, mass_fraction: 99.9 %,
     source: 建材厂地磅单, tier: primary}
  - {id: 养护釜蒸汽, kind: heat, stage: utilisation, steam: 8400 t, pressure: 0.5 MPa, temperature: 180 degC,
     source: 蒸汽结算单, tier: primary}
  - {id: 养护用热水, kind: heat, stage: utilisation, hot_water: 12000 t, temperature: 85 degC, factor: 0.09 t/GJ,
     source: 热水结算单, tier: primary, factor_tier: reference, factor_source: 供热单位的证明}
  - {id: 矿化养护泄漏率, kind: leak_rate, stage: utilisation, rate: 14 %,
     source: 实验室吸收率试验, tier: primary, method: measured, factor_tier: measured, factor_source: 吸收率试验报告, uncertainty: {rate: 15 %}}
  - {id: 注入泵用电, kind: electricity, stage: storage, amount: 5200 MWh,
     source: 电费结算单, tier: primary}
  - {id: 井口检修放空, kind: vent, stage: storage, mass: 130 t, mass_fraction: 99.4 %,
     source: 放空记录, tier: primary}
  - {id: 注入过程泄漏率, kind: leak_rate, stage: storage, rate: 0.05 %,
     source: 井场泄漏检测, tier: primary, method: measured, factor_tier: measured, factor_source: 年度泄漏检测报告}
