# The items that are not parameters. Words are [Chinese, English]; docs/checklist.md has the keys.
# `clause` names the kinds of project that have the item. Null: no clause of its own standard.

- key: ownership
  heading: eligibility
  clause: {ship: "6.1"}
  title: [船舶权属与项目业主的关系, The owner's title to the ships]
  read:
    - 逐船核对产权证书；船东不是项目业主的，核对授权文件的主体、范围和期限。
    - Check each ship's title. Where the shipowner is not the project owner, check the parties, scope and term of the authorisation.
  facts: [owner, ships]
  documents: [ownership]

- key: applicability
  heading: eligibility
  clause: {ship: "6.1", oilfield: "1", power: "1"}
  title: [项目及其设备属于方法的适用范围, The project and its plant are within the method's scope]
  read:
    - 对照适用条件，审阅设计文件和监测计划所述的工艺、主要设备，以及计量设备的安装记录。
    - Set the process, the main plant and the instruments' installation records, as the design document and the plan give them, against the conditions of use.
  facts: [methods, process]
  documents: [design, plan]

- key: particulars
  heading: basic_facts
  clause: {ship: "6.1", oilfield: null, power: null}
  title: [业主、地点、规模和监测期, "Owner, place, scale and period"]
  read:
    - 将申报的基本信息与设计文件逐项比对。
    - Compare each reported particular with the design document.
  facts: [owner, project, period, sites]
  documents: [design]

- key: systems
  heading: boundary
  clause: {ship: "6.2", oilfield: "4.1", power: "4.3"}
  title: [各环节的设施与申报一致, Each stage's plant is as reported]
  read:
    - 从设计文件了解业务范围，列出应有的设施和供电来源。
    - From the design document, learn the business and list the plant and power supplies to expect.
  look:
    - 走访各环节，逐一核对设施、监测系统和供电来源，留意未申报的排放源。
    - Walk each stage. Tick off the plant, monitoring systems and power supplies, and look out for sources not reported.
  facts: [sites, sources, grid]
  documents: [design]

- key: storage-area
  heading: boundary
  clause: {ship: "6.2", oilfield: "4.1"}
  title: [封存区域的地理边界和物理边界, The storage area's geographic and physical limits]
  read:
    - 用地质评估和可行性研究资料，核对申报的拐点坐标和封存层位。
    - Check the reported corners and the formation against the geological assessment and the feasibility study.
  facts: [corners]
  documents: [geology]

- key: baseline
  heading: boundary
  clause: {oilfield: "4.4"}
  title: [基准线情景, The baseline scenario]
  read:
    - 确认项目属于新建、改造还是扩建，所选情景与之相符，且与项目采用同一边界。
    - Establish whether the project is new, a retrofit or an extension, that the scenario fits, and that both share one boundary.
  facts: [baseline]
  documents: [design]

- key: outside
  heading: boundary
  clause: {ship: "6.2", oilfield: "4.1", power: "4.3"}
  title: [边界外的封存和排放, Storage and emissions outside the boundary]
  ask:
    - 现场是否还接收、注入别处的 CO2，或有不属于本项目的排放设施？如何分开计量？
    - Does the site take or inject CO2 from elsewhere, or run plant that is not the project's? How is that metered apart?
  look:
    - 查找共用的管线、储罐和注入井。如有，写入报告并注明未计入。
    - Look for shared lines, tanks and wells. Put any in the report, as not counted.
  facts: [uncounted]

- key: plant-changes
  heading: boundary
  clause: {ship: "6.2", oilfield: null, power: null}
  title: [本期设施和排放源的变化, Changes of plant and sources in the period]
  read:
    - 从施工合同、设备采购和安装记录中找出本期的新增、更换和停用，与监测计划比对，并写入报告。
    - Find what was added, replaced or retired in the building contracts and the purchase and installation records. Compare with the plan, and put it in the report.
  facts: [sources]
  documents: [plan]

- key: formulas
  heading: method
  clause: {ship: "6.3", oilfield: "6.1", power: "5"}
  title: [各排放源采用规定的核算方法, Each source is calculated by the prescribed method]
  read:
    - 逐个排放源确认所用公式与方法规定一致。
    - For each source, confirm that the formula used is the method's.
  facts: [methods, formulas]

- key: deviations
  heading: method
  clause: {ship: "6.3", oilfield: "6.1.1", power: null}
  title: [方法偏移的原因及其合理性, Departures from the method and their reasons]
  read:
    - 对下列各项处理规则和变更，判断理由是否成立，是否会高估效益。
    - For each reading and change listed, judge whether the reason holds and whether it could overstate the benefit.
  facts: [deviations]

- key: deduction
  heading: method
  clause: {ship: "A.1"}
  title: [数据误差扣减系数, The deduction for data error]
  read:
    - 请业主出示取值依据。草案未给出该系数的数值。
    - Ask the owner for its basis. The draft gives no value.
  takes: [{leaves: [setting/deduction]}]
  unused: [本期结果未作扣减。, No deduction enters this result.]

- key: totals
  heading: result
  clause: {ship: "6.4", oilfield: "9, 10", power: "5.2"}
  title: [各项合计与申报结果, The totals and the result claimed]
  recompute:
    - 用已核实的参数重算各项合计，并与设计值和上期比较。
    - Recompute each total from the verified parameters, and compare with the design and the period before.
  takes: [{totals: true}]

- key: plan-entity
  heading: monitoring
  clause: {ship: "6.5", oilfield: null, power: null}
  title: [报告主体与监测计划一致, The reporting entity is the plan's]
  read: [比对监测计划中的主体和项目描述。, Compare the plan's description of the entity and the project.]
  facts: [owner, project]
  documents: [plan]

- key: plan-boundary
  heading: monitoring
  clause: {ship: "6.5", oilfield: null, power: null}
  title: [边界和主要排放设施与监测计划一致, The boundary and main plant are the plan's]
  read: [将申报的排放源与计划所列双向比对。, "Match the reported sources with the planned ones, both ways."]
  facts: [sources, plan]
  documents: [plan]

- key: plan-data
  heading: monitoring
  clause: {ship: "6.5", oilfield: "11 c)", power: null}
  title: [各项数据按计划获取, All data was obtained as planned]
  read:
    - 核对活动数据、排放因子和生产数据的实际来源是否就是计划规定的来源。
    - Check that activity data, factors and production data came from the sources that the plan names.
  facts: [data_sources, plan]
  documents: [plan]

- key: plan-calibration
  heading: monitoring
  clause: {ship: "6.5", oilfield: "11 c)", power: null}
  title: [监测设备的维护和校准, Upkeep and calibration of the instruments]
  read:
    - 证书是否覆盖整个监测期？周期和方法是否满足计量法规、监测计划、方法学或制造商的规定？
    - Do the certificates cover the whole period? Do interval and method satisfy metrology law, the plan, the methodology or the maker?
  look: [核对铭牌编号与证书。, Match each nameplate's number with its certificate.]
  facts: [instruments, plan]
  documents: [plan, certificate, calibration]

- key: plan-frequency
  heading: monitoring
  clause: {ship: "6.5", oilfield: null, power: null}
  title: [记录频次符合计划, Records were made as often as planned]
  read: [抽看原始记录的时间间隔。, Look at the intervals in some raw records.]
  facts: [meters, plan]
  documents: [plan, meter_file]

- key: plan-gaps
  heading: monitoring
  clause: {ship: "6.5", oilfield: "11 f)", power: null}
  title: [缺失数据按计划处理, Missing data was handled as planned]
  read:
    - 对每段缺失，核对起止时间、原因和补值办法。
    - For each gap, check its times, its cause and how it was filled.
  facts: [gaps, plan]
  documents: [plan]

- key: plan-leaks
  heading: monitoring
  clause: {ship: "6.5"}
  title: [计划涵盖意外放空和无法计量的泄漏, The plan covers accidental release and leaks too small to measure]
  read:
    - 计划应写明海上封存区如何发现意外放空，并从地下泄漏路径论证计入期内无法计量的最大泄漏量。欠缺的，开具不符合项。
    - The plan must say how a release at the offshore site would be noticed, and derive from the underground paths the most that could escape unmeasured in the crediting period. If it does not, raise a nonconformity.
  facts: [leaks, surveys]
  documents: [plan, geology]
