# The 31 parameter tables of the T/CECRPA draft, 6.4. A way of checking is given only where the
# draft gives one.

- key: table-1
  clause: "6.4.1"
  table: 1
  title: [质量流量计测得的流体质量, Fluid mass by mass flow meter]
  unit: t
  source: [质量流量计的累计读数, A mass flow meter's running total]
  frequency: &quarter-hourly [连续，间隔不超过 15 分钟, "Continuous, at most 15 minutes apart"]
  calibration: &flow-meter
    - 首选国家规程（如 JJG 1132-2017、JJG 1038-2008、JJF 1708-2018）或厂商说明，其次 IEC、ISO 标准
    - By national rules (such as JJG 1132-2017, JJG 1038-2008, JJF 1708-2018) or the maker's; failing those, IEC or ISO
  caution: &metered-apart [来自边界外的 CO2 须另表计量。, CO2 from outside the boundary needs its own meter.]
  read: &flow-read
    - 先确认流量计的类型。调阅运行台账和抄表原件，确认测点、方法和频次与监测计划一致；调阅器具台账和证书；再用中控截屏或其他报表印证。
    - Establish the type of meter. Get the original logs and readings, and compare place, method and frequency with the plan. Get the instrument register and certificates. Corroborate with control-room screens or other returns.
  ask: &flow-ask
    - 请业主说明读数从仪表到报表的每一步；向计量管理员了解各表的校准情况。
    - Have the owner describe each step from meter to return. Ask whoever keeps the instruments how each was calibrated.
  look: &flow-look
    - 视需要核对各测点的铭牌，并在中控画面上找到该测点，看实时读数。
    - As needed, check each nameplate against the plan, and find the point and its live reading on the control system.
  takes:
    - {kinds: &streams [injection, vent, handover, flue_gas], fields: [mass, flow], units: [t, t/*]}
  unused: [没有按质量计量的 CO2 流体计入结果。, No stream measured by mass enters the result.]

- key: table-2
  clause: "6.4.1"
  table: 2
  title: [CO2 的摩尔质量, Molar mass of CO2]
  unit: g/mol
  source: &constant [常数, A constant]
  expected: "44.0095"
  recompute: &literature [与公开文献或数据库比对。, Compare with published literature or a database.]
  takes: [{leaves: [molar_masses/CO2]}]
  unused: &no-conversion [没有由摩尔组成换算质量分数。, No mass fraction is derived from mole fractions.]

- key: table-3
  clause: "6.4.1"
  table: 3
  title: [流体中 CO2 的摩尔分数, Mole fraction of CO2 in the stream]
  unit: mol %
  source: &analysis [组分分析：GC 或 GC-IR, Analysis by GC or GC-IR]
  frequency: &analysed
    - 每 15 分钟一次；GC 每周汇总，GC-IR 每月汇总
    - Every 15 minutes, summed up weekly (GC) or monthly (GC-IR)
  calibration: &analyser
    - 首选国家标准或厂商说明，其次 IEC、ISO 标准
    - By national standards or the maker's rules; failing those, IEC or ISO
  read: &analysis-read
    - 调阅周报或月报原件。自检的，看操作规程所依标准和仪器校准；外检的，看协议、付款凭证和报告。有疑问时追到实验室原始记录。
    - Get the original weekly or monthly results. For own analyses, see which standard the procedure follows, and the calibration; for a contractor's, the agreement, payments and reports. In doubt, go back to the bench records.
  ask: &analysis-ask
    - 请负责人说明数据的来源和流转。自检的，向化验员了解化验的时间、人员、审签和方法。
    - Have the person in charge describe where the data comes from and goes. For own analyses, ask the analyst when, by whom, signed by whom, and by what method.
  look: &analysis-look
    - 对照管理制度和设备清单，走访取样点、制样间和化验室；查看仪器的校准标签是否在有效期内。
    - With the laboratory's rules and equipment list in hand, walk the sampling point, preparation room and laboratory. See that calibration labels are in date.
  recompute: &analysis-recompute
    - 判断各组分含量是否合乎该气源，是否落在设计范围内。
    - Judge whether each share is plausible for this gas and within the design range.
  takes: [{kinds: *streams, fields: [composition.CO2, mass_fraction, volume_fraction]}]
  unused: [没有 CO2 流体计入结果。, No CO2 stream enters the result.]

- key: table-4
  clause: "6.4.1"
  table: 4
  title: [其他组分的摩尔质量, Molar masses of the other components]
  unit: g/mol
  source: *constant
  recompute: *literature
  takes: [{leaves: [molar_masses/*], but: [molar_masses/CO2]}]
  unused: *no-conversion

- key: table-5
  clause: "6.4.1"
  table: 5
  title: [其他组分的摩尔分数, Mole fractions of the other components]
  unit: mol %
  source: *analysis
  frequency: *analysed
  calibration: *analyser
  read: *analysis-read
  ask: *analysis-ask
  look: *analysis-look
  recompute: *analysis-recompute
  takes:
    - {kinds: *streams, fields: [composition.*], but: [composition.CO2]}
    - {leaves: [constants/minor_component]}
  unused: [申报的流体没有列出其他组分。, No stream lists other components.]

- key: table-6
  clause: "6.4.1"
  table: 6
  title: [体积流量计测得的流体体积, Fluid volume by volume flow meter]
  unit: m3
  source: [体积流量计的累计读数（工况）, "A volume flow meter's running total, at line conditions"]
  frequency: *quarter-hourly
  calibration: *flow-meter
  caution: *metered-apart
  read: *flow-read
  ask: *flow-ask
  look: *flow-look
  takes:
    - {kinds: [injection, handover, flue_gas], fields: [volume]}
    - {kinds: [vent], fields: [volume], metered: true}
    - {kinds: *streams, fields: [flow], units: ["*m3/*"]}
  unused: [没有按体积计量的 CO2 流体计入结果。, No stream metered by volume enters the result.]

- key: table-7
  clause: "6.4.1"
  table: 7
  title: [CO2 密度, Density of CO2]
  unit: t/m3
  source: [通用的状态方程数据库, A recognised equation-of-state database]
  frequency: [随体积读数, With each volume reading]
  caution:
    - 草案按 101.325 kPa 取密度；本系统按体积所处的温度和压力取值，见推导中的说明。
    - The draft takes the density at 101.325 kPa. Here it is taken at the volume's own conditions; see the ruling in the derivation.
  read: [按所报温度和压力重新查取密度。, Look the density up again at the reported temperature and pressure.]
  takes:
    - {kinds: *streams, fields: [density, fluid_density]}
    - {leaves: [constants/co2_density_*]}
  unused: [没有由体积换算的 CO2 量。, No amount of CO2 is derived from a volume.]

- &fuel
  key: table-8
  clause: "6.4.2"
  table: 8
  title: [碳捕集设施的燃料消耗量, Fuel used in capture]
  unit: m3, kg
  source: [流量计，或购销存台账、结算单, "A flow meter, or the stock ledger and settlements"]
  frequency: &continuous [连续, Continuous]
  calibration: [流量计、衡器按国家计量规范定期校准, Meters and scales at the intervals of the national rules]
  read:
    - 先确认数据取自表计还是台账。表计数据：调阅日、月记录和抄表原件，看准确度等级和校准，再用采购明细、库存和发票印证。台账数据：调阅月报和结算原件，了解供方如何计量，再用财务明细账印证。
    - First tell metered from ledger figures. If metered, get the daily and monthly records and readings, check accuracy class and calibration, and corroborate with purchases, stock and invoices. If from the ledger, get the monthly returns and settlements, learn how the supplier measures, and corroborate with the accounts.
  ask:
    - 向业主和能源管理员了解数据出处及其与设计文件的关系；向统计员了解各份记录的口径和勾稽关系。
    - Ask the owner and the energy manager where the figure comes from and how it relates to the design. Ask the clerk what each record covers and how they tie up.
  look:
    - 按计量网络图找到表计，核对型号、精度和校准证书。
    - Find the meters from the metering diagram, and check model, accuracy and certificates.
  recompute:
    - 把日记录或各批结算量加总，应等于月报数。
    - Add up the days, or the deliveries. They should give the monthly figure.
  takes: [{stages: [capture], fields: [fuel_used]}]
  unused: [捕集环节未申报燃料消耗。, No fuel is reported for capture.]

- &fuel-factor
  key: table-9
  clause: "6.4.2"
  table: 9
  title: [化石燃料的 CO2 排放因子, CO2 factor of each fuel]
  unit: tCO2/m3, tCO2/kg
  source:
    - IMO 2024 年导则的船端（TtW）因子、IPCC、US EPA 或供应商实测，取最新值
    - The latest from IMO's 2024 guidelines (tank to wake), the IPCC, the US EPA, or the supplier's measurement
  frequency: &yearly [每年, Yearly]
  recompute: *literature
  takes:
    - {leaves: [marine_fuels/*.co2, marine_fuels/*.ncv, ipcc_co2/*, csice_fuels/*, csice_carbon/*, csee_fuels/*]}
    - {kinds: [fuel], fields: [factor]}
    - {fields: [factor_co2e, ncv, carbon_content, carbon_per_heat, oxidation]}
  unused: [没有燃料燃烧计入结果。, No fuel is burnt in the result.]

- <<: *fuel-factor
  key: table-10
  table: 10
  title: [化石燃料的 CH4 排放因子, CH4 factor of each fuel]
  takes: [{leaves: [marine_fuels/*.ch4, ipcc_ch4_n2o/*.ch4, methane_slip/*]}, {fields: [ch4, slip]}]
  unused: &no-ch4 [没有单独计算燃料的 CH4 排放。, No CH4 from fuel is calculated apart.]

- <<: *fuel-factor
  key: table-11
  table: 11
  title: [化石燃料的 N2O 排放因子, N2O factor of each fuel]
  takes: [{leaves: [marine_fuels/*.n2o, ipcc_ch4_n2o/*.n2o]}, {fields: [n2o]}]
  unused: &no-n2o [没有单独计算燃料的 N2O 排放。, No N2O from fuel is calculated apart.]

- key: table-12
  clause: "6.4.2"
  table: 12
  title: [CH4 的全球变暖潜势, Warming potential of CH4]
  unit: tCO2e/t
  source: &ipcc [IPCC 最新一次评估, The IPCC's latest assessment]
  expected: "27.9"
  takes: [{leaves: [gwp/ch4]}]
  unused: *no-ch4

- key: table-13
  clause: "6.4.2"
  table: 13
  title: [N2O 的全球变暖潜势, Warming potential of N2O]
  unit: tCO2e/t
  source: *ipcc
  expected: "273"
  takes: [{leaves: [gwp/n2o]}]
  unused: *no-n2o

- key: table-14
  clause: "6.4.2"
  table: 14
  title: [碳捕集设施的电力使用量, Electricity used in capture]
  unit: kWh
  source: [捕集装置电能表的底码, The capture plant's electricity meter]
  frequency: *continuous
  calibration: &power-meter [电能表按国家计量规范定期校准, The meter at the intervals of the national rules]
  read: [调阅每月电量统计和抄表的原件。, Get the original monthly totals and meter readings.]
  ask: [装置的电力来源是什么？其中有没有可再生能源电力？, Where does the plant's power come from? Is any of it renewable?]
  look: &power-look [核对电能表的型号、精度和校验周期。, "Check the meter's model, accuracy and calibration interval."]
  recompute:
    - 用能源台账算出捕集装置占全船用电的比例，看是否合理。
    - From the energy ledger, work out the plant's share of the ship's power, and see whether it makes sense.
  takes: [{kinds: [electricity], stages: [capture], fields: [amount, exported]}]
  unused: [捕集环节未申报用电。, No electricity is reported for capture.]

- key: table-15
  clause: "6.4.2"
  table: 15
  title: [碳捕集设施的蒸汽使用量, Steam used in capture]
  unit: GJ
  source: [蒸汽流量计，焓值由温度和压力确定, "A steam meter, with enthalpy from temperature and pressure"]
  frequency: *continuous
  calibration: [蒸汽流量计等按国家计量规范定期校准, Steam meters at the intervals of the national rules]
  read:
    - 将抄表原件、月度运行报表和热量计算表三者对账，含蒸汽量、温度和压力；调阅流量、温度、压力仪表的台账和证书。
    - Tie the readings, the monthly returns and the heat calculation together, for flow, temperature and pressure. Get the register and certificates of all three kinds of instrument.
  ask:
    - 向业主了解数据的来源和流转；向设备专工了解汽源，是否利用烟气余热；向仪表人员了解校准周期。
    - Ask the owner how the data flows, the plant engineer where the steam comes from and whether exhaust heat is used, and the instrument staff how often they calibrate.
  look:
    - 视需要在中控的蒸汽管线图上找到各测点，看实时值，并核对仪表的型号和精度。
    - As needed, find the points and their live values on the control room's steam diagram, and check the instruments' models and accuracy.
  recompute: [用水蒸气表查焓值，重算热量。, Look up the enthalpy in steam tables and recompute the heat.]
  takes: [{kinds: [heat], stages: [capture], figures: [amount, exported]}]
  unused: [捕集环节未申报用热。, No heat is reported for capture.]

- &margin
  key: table-16
  clause: "6.4.2"
  table: 16
  title: [电量边际排放因子, Operating margin of the grid]
  unit: tCO2/MWh
  source:
    - 生态环境部公布的所在区域电网数值，取核查期内最新一版
    - The environment ministry's value for the regional grid, as last published in the period of verification
  frequency: *yearly
  takes: [{leaves: [grid_margins/*.om]}]
  unused: &no-grid [没有按电网因子计算的用电。, No electricity is calculated with the grid's factor.]

- <<: *margin
  key: table-17
  table: 17
  title: [容量边际排放因子, Build margin of the grid]
  takes: [{leaves: [grid_margins/*.bm]}]

- &weight
  key: table-18
  clause: "6.4.2"
  table: 18
  title: [电量边际排放因子权重, Weight of the operating margin]
  source: [默认值, A default]
  expected: "0.5"
  takes: [{leaves: [constants/om_weight]}]
  unused: *no-grid

- <<: *weight
  key: table-19
  table: 19
  title: [容量边际排放因子权重, Weight of the build margin]
  takes: [{leaves: [constants/bm_weight]}]

- key: table-20
  clause: "6.4.2"
  table: 20
  title: [蒸汽排放因子, Factor of steam]
  unit: tCO2/GJ
  source:
    - 国家发改委工业其他行业核算指南的缺省值，取最新一版
    - The latest default in the NDRC's accounting guide for other industries
  frequency: *yearly
  takes: [{leaves: [constants/heat_factor]}, {kinds: [heat], fields: [factor]}]
  unused: [没有外购热力。, No heat is bought.]

- <<: *fuel
  key: table-21
  clause: "6.4.3"
  table: 21
  title: [运输和中转储存环节的燃料消耗量, Fuel used in transport and transfer]
  calibration: &calibrated-and-tied
    - 流量计、衡器按国家计量规范定期校准；与能源月报、年报和购销台账交叉核对
    - Meters and scales at the intervals of the national rules; tied to the energy returns and the purchase ledger
  takes: [{stages: [transport, transfer], fields: [fuel_used]}]
  unused: [运输和中转环节未申报燃料消耗。, No fuel is reported for transport or transfer.]

- &bought-power
  key: table-22
  clause: "6.4.3"
  table: 22
  title: [运输和中转储存环节的电力使用量, Electricity used in transport and transfer]
  unit: kWh
  source: [电能表，或电费结算单、发票, "An electricity meter, or settlements and invoices"]
  frequency: *continuous
  calibration: *power-meter
  read:
    - 抄表数据：调阅月度统计和抄表原件。结算数据：加总结算单、发票或电网出具的说明。两者都可用能源月报、年报和购销台账印证。
    - If read from a meter, get the original monthly totals and readings. If billed, add up the settlements, invoices or the grid's statement. Corroborate either with the energy returns and the purchase ledger.
  look: *power-look
  takes: [{kinds: [electricity], stages: [transport, transfer], fields: [amount, exported]}]
  unused: [运输和中转环节未申报用电。, No electricity is reported for transport or transfer.]

- key: table-23
  clause: "6.4.3"
  table: 23
  title: [运输距离, Distance hauled]
  unit: km
  source: [里程表、GPS 或在线地图, "An odometer, GPS or an online map"]
  frequency: [连续；路线变化时更新, Continuous; updated when the route changes]
  calibration: [测距设备按厂商要求校准, Distance instruments as the maker requires]
  caution:
    - 空载返程和中途绕行都要计入；返程载有其他货物的路段可以不计。
    - Empty returns and detours count. A return that carries other cargo need not.
  read:
    - 先确认距离如何测得。调阅运输台账、起止里程读数、承运方的结算单，以及测距设备的校准记录。
    - Establish how distance is measured. Get the transport ledger, the readings at both ends, the carrier's settlements and the instruments' calibration.
  ask: [返程是否空载？途中是否为别的货物停靠，在哪里，几次？, "Is the return empty? Are there stops for other cargo, where, and how many?"]
  recompute:
    - 换用另一种地图重新测量；取自地图的距离不得短于实际行程。
    - Measure it again on another map. A distance from a map may not be shorter than the real journey.
  takes: [{kinds: [haulage], fields: [distance, empty_return]}]
  unused: &no-haulage [没有按周转量计算的运输排放。, No transport is calculated from distance and load.]

- key: table-24
  clause: "6.4.3"
  table: 24
  title: [CO2 运输量, CO2 hauled]
  unit: t
  source: [流量计；独立容器按其规格计算, "A flow meter, or the rating of separate containers"]
  frequency: [连续，或逐次汇总, "Continuous, or by trip"]
  calibration: [流量计同表 1 至表 7, Flow meters as in tables 1 to 7]
  caution: [独立容器的自重计入运输质量。, A separate container's own weight is part of the load.]
  read:
    - 流量计同表 1 至表 7。用独立容器的，从台账原件查得容器数量，并以装卸和盘点记录印证。
    - Flow meters as in tables 1 to 7. Count separate containers from the original ledger, and corroborate with loading and stocktaking records.
  ask: &as-metered [同表 1 至表 7。, As in tables 1 to 7.]
  look: [同表 1 至表 7；另看容器的规格和自重。, As in tables 1 to 7. Also see the containers' rating and weight.]
  recompute: *as-metered
  takes: [{kinds: [haulage], fields: [cargo, container]}]
  unused: *no-haulage

- key: table-25
  clause: "6.4.3"
  table: 25
  title: [货船、货车和铁路运输的排放因子, "Factor of haulage by ship, road or rail"]
  unit: gCO2/(t·km)
  source: [IPCC 所给范围的上限，取最新报告, The top of the range in the IPCC's latest report]
  expected: [大型货车 200，铁路 100，轮船 60，驳船 100, "Heavy lorry 200, rail 100, ship 60, barge 100"]
  takes: [{leaves: [haulage/*]}, {kinds: [haulage], fields: [factor]}]
  unused: *no-haulage

- <<: *fuel
  key: table-26
  clause: "6.4.4"
  table: 26
  title: [封存环节的燃料消耗量, Fuel used in storage]
  calibration: *calibrated-and-tied
  takes: [{stages: &storage [storage, post_injection], fields: [fuel_used]}]
  unused: [封存环节未申报燃料消耗。, No fuel is reported for storage.]

- <<: *bought-power
  key: table-27
  clause: "6.4.4"
  table: 27
  title: [封存环节的电力使用量, Electricity used in storage]
  takes: [{kinds: [electricity], stages: *storage, fields: [amount, exported]}]
  unused: [封存环节未申报用电。, No electricity is reported for storage.]

- key: table-28
  clause: "6.4.4"
  table: 28
  title: [人为放空的持续时间, Duration of deliberate venting]
  unit: h
  source: [现场计时, Timed on site]
  frequency: [连续，每次放空都完整记录, "Continuous, with each venting recorded in full"]
  calibration: [采用封存设施最新的数据, The storage plant's latest data]
  read:
    - 确认计时方法；从运行日志原件查得每次的时长，再与设备日志和放空记录交叉核对。
    - Establish how it is timed. Take each duration from the original log, and tie it to the equipment's log and the venting record.
  ask:
    - 请封存负责人说明数据的来源和流转；视需要问检修或运行人员，放空如何安排、如何计时。
    - Have the head of storage describe how the data flows. As needed, ask maintenance or operations how venting is scheduled and timed.
  takes: [{kinds: [vent], fields: [duration]}]
  unused: [封存环节没有按流量和时长计算的放空。, No venting in storage is calculated from flow and time.]

- key: table-29
  clause: "6.4.4"
  table: 29
  title: [放空隔离段的内部体积, Inner volume of a vented section]
  unit: m3
  source: [按管道和管件的内径、长度计算, Calculated from the bores and lengths of pipes and fittings]
  frequency: [逐次记录，按年汇总, "At each venting, summed yearly"]
  calibration: [规格与竣工资料交叉核对；偏差和假设须有说明, Sizes tied to the as-built records; departures and assumptions explained]
  read:
    - 查明各尺寸的出处，与管道布置图和设计文件交叉核对。
    - Find where each dimension comes from, and tie it to the piping layout and the design.
  recompute:
    - 重算体积；与图纸不符或出于假设的尺寸，逐个判断是否合理。
    - Recompute the volume. Judge each dimension that departs from the drawings or is assumed.
  takes: [{kinds: [vent], fields: [volume], metered: false}]
  unused: [封存环节没有按隔离段体积计算的放空。, No venting in storage is calculated from a section's volume.]

- key: table-30
  clause: "6.4.4"
  table: 30
  title: [意外放空的 CO2 泄漏量, CO2 lost in accidental releases]
  unit: tCO2
  source: [按监测计划估算, Estimated as the plan says]
  frequency: [每次事件, At each event]
  calibration: &as-planned [按监测计划, As the plan says]
  read:
    - 查阅监测计划对意外放空的处置、记录和估算办法，判断是否合理、准确。
    - Read how the plan has a release handled, recorded and estimated, and judge whether that is sound and accurate.
  ask: [请封存负责人说明应急预案和处置办法。, Have the head of storage describe the emergency plan and the response.]
  takes: [{kinds: [accidental_release], fields: [mass]}]
  documents: [plan]
  unused: [封存环节未申报意外放空。, No accidental release is reported for storage.]

- key: table-31
  clause: "6.4.4"
  table: 31
  title: [无法计量的最大意外放空泄漏量, The most that could leak unmeasured]
  unit: tCO2
  source: [依封存模型和地下泄漏路径估算, Estimated from the storage model and the underground paths]
  frequency: [随监测计划更新, Updated with the plan]
  calibration: *as-planned
  read: [判断计划所写的估算办法是否合理、准确。, Judge whether the plan's way of estimating it is sound and accurate.]
  takes: [{kinds: [undetected_leak], fields: [mass]}]
  documents: [plan]
  unused: [未申报该项。, None is reported.]
