# The parameters of the CSEE draft guide. It prescribes no ways of checking: these are our own.
# Some of its clause numbers occur twice, so the formulas' numbers are cited.

- key: csee-fuel
  formula: "3"
  title: [化石燃料消耗量, Fuel used]
  unit: ["t, 万Nm3", "t, ×10⁴ Nm3"]
  source: [能源消费的原始记录或台账, Original records or ledgers of energy use]
  read: [将台账与过磅或抄表记录、发票和库存交叉核对。, "Tie the ledger to weighings or readings, invoices and stock."]
  ask: [CCUS 设施的用量如何从全厂用量中分出？, How is the CCUS plant's use told from the whole station's?]
  look: &meter-look [核对表的位置、铭牌和校准标签。, "Check the instrument's place, nameplate and calibration label."]
  recompute: &add-up [抽取月份，把日数据加总后与月报比对。, "For some months, add up the days and compare with the monthly return."]
  takes: [{fields: [fuel_used]}]
  unused: &no-fuel [未申报燃料消耗。, No fuel is reported.]

- key: csee-fuel-factors
  formula: "3, 4"
  title: [燃料的含碳量、发热量和氧化率, "Carbon content, heating value and oxidation of fuels"]
  source: [电力企业须实测含碳量；其他主体可用表 A.1, A power company measures the carbon; others may use table A.1]
  frequency: [燃煤每日取样、每月测定；燃油和燃气至少每月一次, Coal sampled daily and analysed monthly; oil and gas at least monthly]
  read: [核对每月的检测报告及其基准（收到基）。, "Check each month's report, and that it is on the as-received basis."]
  look: [查看取样、制样和留样。, "See how samples are taken, prepared and kept."]
  recompute: [按消耗量加权重算。, "Recompute the mean, weighted by use."]
  takes:
    - {leaves: ["*_fuels/*", csice_carbon/*, constants/coal_oxidation]}
    - {kinds: [fuel], fields: [factor]}
    - {fields: [factor_co2e, ncv, carbon_content, carbon_per_heat, oxidation]}
  unused: *no-fuel

- key: csee-sorbent
  formula: "5–7"
  title: [脱硫剂消耗量、碳酸盐含量和排放因子, "Sorbent used, its carbonate content and factor"]
  unit: t, %
  source: [逐批或逐日计量，没有时用发票；含量用化验值，没有时取 90 %, "Weighed by batch or day, or else invoices; content as analysed, or else 90 %"]
  frequency: [每月记录, Recorded monthly]
  read: [将月度用量与过磅单、发票交叉核对；调阅化验单。, Tie each month's use to weighbridge tickets and invoices. Get the analyses.]
  recompute: *add-up
  takes:
    - {kinds: [desulphurisation], fields: [sorbent, content, conversion]}
    - {leaves: [carbonates/*, constants/carbonate_content]}
  unused: [没有脱硫排放计入结果。, No desulphurisation enters the result.]

- key: csee-power
  formula: "8"
  title: [净购入电量, Net electricity bought]
  unit: MWh
  source: [结算电表、台账或统计报表, "The settlement meter, ledgers or returns"]
  read: [购入量和外供量分别与结算单交叉核对。, Tie both what was bought and what was sent out to the settlements.]
  look: *meter-look
  recompute: *add-up
  takes: [{kinds: [electricity], figures: [amount, exported]}]
  unused: [未申报用电。, No electricity is reported.]

- key: csee-power-factor
  formula: "8"
  title: [电力排放因子, Factor of electricity]
  unit: tCO2/MWh
  source: [国家发布的对应年度数值, The state's value for the year]
  read: [核对发布文件和年度。, Check the publication and its year.]
  takes: [{leaves: [grid_*]}, {kinds: [electricity], fields: [factor]}]
  unused: [没有按电力因子计算的用电。, No electricity is calculated with a factor of its own.]

- key: csee-heat
  formula: "14–16"
  title: [净购入热量, Net heat bought]
  unit: GJ
  source: [结算凭证、台账或统计报表, "Settlements, ledgers or returns"]
  read: [核对结算凭证，以及蒸汽或热水的温度和压力记录。, "Check the settlements, and the temperatures and pressures of the steam or water."]
  recompute: [查焓值，重算热量。, Look up the enthalpy and recompute the heat.]
  takes: [{kinds: [heat], figures: [amount, exported]}]
  unused: [未申报用热。, No heat is reported.]

- key: csee-heat-factor
  formula: "14"
  title: [热力排放因子, Factor of heat]
  unit: tCO2/GJ
  source: [供热方的数值，没有时用缺省值, "The supplier's, or else the default"]
  expected: "0.11"
  read: [核对供热方的证明。, Check the supplier's statement.]
  takes: [{leaves: [constants/heat_factor]}, {kinds: [heat], fields: [factor]}]
  unused: [没有外购热力。, No heat is bought.]

- key: csee-flue-gas
  formula: "13"
  title: [进入捕集系统的烟气量和 CO2 浓度, Flue gas entering capture and its CO2 share]
  unit: Nm3/h, %
  source: [捕集系统入口的监测数据, Monitoring at the capture plant's inlet]
  frequency: [取小时平均值, Hourly means]
  read: [调阅小时数据和校准证书；确认体积已折算到标准状态。, Get the hourly data and the certificates. Confirm that volumes are at normal conditions.]
  look: *meter-look
  recompute: *add-up
  takes: [{kinds: [flue_gas], figures: [tonnes]}]
  unused: [没有入口烟气计入结果。, No flue gas enters the result.]

- key: csee-handovers
  formula: "9–11, 19, 20"
  title: [各系统之间交接的流体量, Fluid handed from one system to the next]
  unit: t
  source: [管道用流量计，罐车用地磅, "Flow meters for pipelines, a weighbridge for tankers"]
  frequency: [管道取小时平均值，罐车逐车计量, Hourly means for pipelines; each tanker]
  read: [将交出方和接收方的记录交叉核对；调阅磅单和校准证书。, Tie the sender's records to the receiver's. Get the tickets and the certificates.]
  ask: [两端的差额如何解释？, How is the difference between the two ends explained?]
  look: *meter-look
  recompute: *add-up
  takes: [{kinds: [handover], fields: [mass, volume, flow, duration, density, fluid_density]}]
  unused: &no-handover [没有交接量计入结果。, No handover enters the result.]

- key: csee-purity
  formula: "10, 11, 19, 20"
  title: [交接流体的 CO2 纯度, Purity of the CO2 handed over]
  unit: "%"
  source: [按 GB/T 6052 等标准抽样检测, Samples analysed to GB/T 6052 or the like]
  frequency: [管道每月一次，罐车逐车取样, Monthly for pipelines; each tanker]
  read: [核对检测报告的份数、日期和取样点。, "Check the reports' number, dates and sampling points."]
  recompute: [按各月流量加权重算。, "Recompute the mean, weighted by each month's flow."]
  takes: [{kinds: [handover], figures: [factor]}]
  unused: *no-handover

- key: csee-use-leaks
  formula: "22"
  title: [利用过程的泄漏率, Leak rate of utilisation]
  unit: "%"
  source: [按工艺类别，用附录 B 的方法由监测数据确定, "From monitoring, by the way of annex B that fits the process"]
  read: [审阅论证材料和监测记录。, Read the argument for it and the monitoring records.]
  ask: [未被吸收的 CO2 去往何处？, Where does the CO2 go that is not taken up?]
  recompute: [由监测数据重算。, Recompute it from the monitoring data.]
  takes: [{kinds: [leak_rate], stages: [utilisation], fields: ["*"]}]
  unused: [没有利用系统的泄漏率计入结果。, No leak rate of utilisation enters the result.]

- key: csee-losses
  formula: "18, 24, 25"
  title: [放空、地上泄漏和注入过程的泄漏率, "Venting, leaks above ground, and the leak rate of injection"]
  unit: t, %
  source: [注入过程现场实测；运输泄漏取输入与输出之差, "Measured on site for injection; for transport, what enters less what leaves"]
  read: [审阅实测方案，将放空记录与检修记录交叉核对。, Read the measuring scheme. Tie the venting records to the maintenance log.]
  look: [查看放空口和井口的监测点。, See the vents and the monitoring points at the wellhead.]
  takes:
    - {kinds: [vent, vent_points, surface_leak, accidental_release], figures: [tonnes]}
    - {kinds: [leak_rate], stages: [storage], fields: ["*"]}
  unused: [没有此类损失计入结果。, No such loss enters the result.]

- key: csee-reservoir
  formula: "26, 27"
  title: [储存库泄漏, Leakage from the reservoir]
  unit: t, %
  source: [监测值；不具备监测条件的才可用缺省泄漏率, "Monitored; the default rate only where monitoring is not possible"]
  read: [调阅储存库的监测记录；用缺省值的，确认确实不具备监测条件。, "Get the reservoir's monitoring records. Where the default is used, confirm that monitoring is not possible."]
  takes:
    - {kinds: [subsurface_leak, undetected_leak], figures: [tonnes]}
    - {leaves: [constants/reservoir_leak_rate]}
  unused: [没有封存系统计入结果。, No storage system enters the result.]
