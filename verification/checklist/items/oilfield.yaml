# The parameters of DB37/T 4548-2022. It prescribes no ways of checking: these are our own.

- key: db37-injected
  clause: "8.2"
  table: 8
  title: [注入装置的累积流量, Total flow of each injection unit]
  unit: t
  source: [流量计, A flow meter]
  frequency: &continuous [连续, Continuous]
  calibration: [最大允许误差 ±2.0 %, Within ±2.0 %]
  caution: [回注量也计入注入量。, Re-injected CO2 counts as injected.]
  read: &meter-read [调阅日报、抄表原件和校准证书。, "Get the daily returns, the original readings and the certificates."]
  ask: [读数如何记录、传递和汇总？由谁经手？, Through whose hands and which sheets does a reading reach the report?]
  look: &meter-look [核对表的位置、铭牌和实时读数。, "Check the meter's place, nameplate and live reading."]
  recompute: &add-up [抽取月份，把日数据加总后与月报比对。, "For some months, add up the days and compare with the monthly return."]
  takes: [{kinds: [injection], fields: &amounts [mass, volume, flow, duration, density, fluid_density]}]
  unused: [本期没有注入。, Nothing was injected in this period.]

- key: db37-purity
  clause: "8.2"
  table: 8
  title: [注入流体的 CO2 质量分数, CO2 share of what is injected]
  unit: "%"
  source: &laboratory [化验报告, Laboratory reports]
  frequency: [每批次一次, Once a batch]
  read: &laboratory-read [调阅化验报告原件，核对份数、日期和取样点。, "Get the original reports, and check their number, dates and sampling points."]
  recompute: &weigh [按流量加权重算平均值。, "Recompute the mean, weighted by flow."]
  takes: [{kinds: [injection], figures: [factor]}]
  unused: [本期没有注入。, Nothing was injected in this period.]

- key: db37-fuel
  clause: "7.1.2"
  title: [化石燃料消耗量, Fuel used]
  unit: ["t, 万Nm3", "t, ×10⁴ Nm3"]
  source: [生产用能的实测值, Measured use in production]
  calibration: [器具依 GB 17167，准确度依 GB/T 20901-2007, "Instruments to GB 17167, accuracy to GB/T 20901-2007"]
  caution: [非生产、基建技改和副产品利用的用量不计。, "Use outside production, in building works or on by-products is left out."]
  read: [将台账与抄表记录、发票和库存交叉核对。, "Tie the ledger to readings, invoices and stock."]
  look: *meter-look
  recompute: *add-up
  takes: [{fields: [fuel_used]}]
  unused: &no-fuel [未申报燃料消耗。, No fuel is reported.]

- key: db37-fuel-factors
  clause: "6.3"
  title: [燃料的发热量、含碳量和氧化率, "Heating value, carbon content and oxidation of fuels"]
  source: [实测优先，其次国家或行业缺省值, "Measured, or else national or sector defaults"]
  read: [实测值核对检测报告，缺省值核对出处。, "Check a measured value against its report, and a default against its source."]
  takes:
    - {leaves: ["*_fuels/*", csice_carbon/*, ipcc_co2/*]}
    - {kinds: [fuel], fields: [factor]}
    - {fields: [factor_co2e, ncv, carbon_content, carbon_per_heat, oxidation]}
  unused: *no-fuel

- key: db37-vents
  clause: "7.2.1.2"
  table: 3
  title: [有组织放空：实测的流量、时间和浓度, "Venting: measured flow, time and share"]
  unit: m3/s, s, %
  source: [体积流量计、秒表、化验报告、温度变送器, "Volume meter, stopwatch, laboratory report, temperature transmitter"]
  frequency: &each-time [每次, Each time]
  calibration: [流量 2.0 级，时间 ±0.1 s，温度 0.2 级, "Flow class 2.0, time ±0.1 s, temperature class 0.2"]
  read: [将放空记录与检修记录、运行日志交叉核对。, Tie the venting records to the maintenance and operating logs.]
  ask: [是否有未记录的泄压？, Is pressure ever let off without a record?]
  recompute: [抽取几次放空重算。, Recompute a few ventings.]
  takes: [{kinds: [vent], figures: [tonnes]}]
  unused: [未申报实测的放空。, No measured venting is reported.]

- &points
  key: db37-vent-points
  clause: "7.2.2.2"
  table: 4
  title: [有组织放空：点位数量和排放因子, "Venting: number of points and their factor"]
  unit: [t/（个·a）, t/a per point]
  source: [抽测的面积、流速、时间、浓度和温度, "Area, speed, time, share and temperature at sampled points"]
  frequency: *each-time
  calibration:
    - 尺 ±0.4 mm；流速 ±0.3 m/s，35 m/s 及以上为 ±5 %；时间 ±0.1 s；温度 0.2 级
    - Tape ±0.4 mm; speed ±0.3 m/s, or ±5 % from 35 m/s; time ±0.1 s; temperature class 0.2
  read: [用设备台账核对点位数；看抽测是否覆盖各类点位。, Check the count against the equipment register. See that the sample has every type of point.]
  look: [任选一处，清点点位。, Count the points at one place.]
  recompute: [由抽测记录重算因子。, Recompute the factor from the sample's records.]
  takes: [{kinds: [vent_points], fields: [count, factor]}]
  unused: [未申报按点位计算的放空。, No venting is calculated by points.]

- <<: *points
  key: db37-surface-leaks
  clause: "7.3.2"
  table: 5
  title: [地上泄漏：点位数量和排放因子, "Leaks above ground: number of points and their factor"]
  takes: [{kinds: [surface_leak], fields: [count, factor]}]
  unused: [未申报地上泄漏。, No leak above ground is reported.]

- key: db37-ground-leaks
  clause: "7.4.2"
  table: 6
  title: [地下泄漏：通量和网格面积, "Leaks from the ground: flux and grid area"]
  unit: t/(km2·a), km2
  source: [CO2 通量监测仪, A CO2 flux monitor]
  frequency: [至少每分钟一次，每天记录日均值；投运后土壤气和地下水每月取样, "At least each minute, with a daily mean; soil gas and groundwater monthly once running"]
  calibration: [最大允许误差 ±6 %, Within ±6 %]
  read: [核对网格是否覆盖注入区，以及土壤气和地下水的化验记录。, "Check that the grid covers the injected area, and the soil gas and groundwater analyses."]
  look: [查看监测仪的位置与主导风向。, See where the monitors stand in the prevailing wind.]
  recompute: [由日均通量重算年值。, Recompute the year from the daily means.]
  takes: [{kinds: [subsurface_leak], fields: [flux, area, flow, duration]}]
  unused: [未申报地下泄漏。, No leak from the ground is reported.]

- key: db37-power
  clause: "7.5.1"
  title: [消耗和输出的电量, Electricity used and exported]
  unit: MWh
  source: [标准未规定，通常为电能表或结算单, Not set by the standard; usually meters or settlements]
  read: [将抄表记录与结算单交叉核对。, Tie the readings to the settlements.]
  look: *meter-look
  recompute: *add-up
  takes: [{kinds: [electricity], figures: [amount, exported]}]
  unused: [未申报用电。, No electricity is reported.]

- key: db37-power-factor
  clause: "7.5.2.1"
  title: [电力排放因子, Factor of electricity]
  unit: tCO2/MWh
  source: [最新的区域电网因子；专线供电优先用供电方的数值, "The latest regional factor; for a direct line, the supplier's first"]
  read: [核对区域和年度，或供电方的证明。, "Check the region and year, or the supplier's statement."]
  takes: [{leaves: [grid_*]}, {kinds: [electricity], fields: [factor]}]
  unused: [没有按电力因子计算的用电。, No electricity is calculated with a factor of its own.]

- key: db37-heat
  clause: "7.5.1"
  title: [消耗和输出的热量, Heat used and exported]
  unit: GJ
  source: [标准未规定，通常为热量表或结算单, Not set by the standard; usually meters or settlements]
  read: [将抄表记录与结算单交叉核对。, Tie the readings to the settlements.]
  recompute: *add-up
  takes: [{kinds: [heat], figures: [amount, exported]}]
  unused: [未申报用热。, No heat is reported.]

- key: db37-heat-factor
  clause: "7.5.2.2"
  title: [热力排放因子, Factor of heat]
  unit: tCO2/GJ
  source: [供热方的数值，没有时用缺省值, "The supplier's, or else the default"]
  expected: "0.11"
  read: [核对供热方的证明。, Check the supplier's statement.]
  takes: [{leaves: [constants/heat_factor]}, {kinds: [heat], fields: [factor]}]
  unused: [没有外购热力。, No heat is bought.]

- key: db37-exported
  clause: "7.6.2"
  table: 7
  title: [外输介质的质量, Mass of what leaves the boundary]
  unit: t
  source: [质量流量计, A mass flow meter]
  frequency: *continuous
  calibration: [0.2 级, Class 0.2]
  read: *meter-read
  ask: [原油、采出水和采出气各去往何处？, "Where do the crude, the produced water and the produced gas go?"]
  look: *meter-look
  takes: [{kinds: [export], fields: *amounts}]
  unused: &no-export [未申报外输介质。, Nothing is reported as leaving the boundary.]

- key: db37-exported-share
  clause: "7.6.2"
  table: 7
  title: [外输介质的 CO2 质量分数, CO2 share of what leaves the boundary]
  unit: "%"
  source: *laboratory
  frequency: [每月一次, Monthly]
  read: *laboratory-read
  recompute: *weigh
  takes: [{kinds: [export], figures: [factor]}]
  unused: *no-export
