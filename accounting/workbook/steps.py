"""A method's calculation sheet: one row for each node of its trace."""

from accounting.workbook import look
from accounting.workbook.formulas import Part, Translator, scaled
from accounting.workbook.frozen import Json, Method, Section, text
from accounting.workbook.leaves import Leaves, Use
from accounting.workbook.weighting import weighted_formula
from core.text import Text
from core.xlsx import BAND, PLAIN, Address, Book, Cell, Formula, Link, Style, Value

_VALUE, _ENGINE = 2, 4
_MOST_TERMS_NAMED = 12

_NOTE = Text(
    "每行一步，自上而下计算，中间不作修约。绿色数值取自其他工作表；与系统值不同的数值变为红色。",
    "One step a row, from the top down, with nothing rounded. Green values come from another "
    "sheet. A value that differs from the engine's turns red.",
)
_BY_MONTH = Text(
    "Σ（各月数量 × 该月均值）÷ Σ 各月数量，取自输入数据",
    "Σ (each month's amount × its mean) ÷ Σ the months' amounts, from Inputs",
)
_OPAQUE = Text(
    "{place}：由系统根据 {cells} 算出，不随其更新",
    "{place}: the engine worked it out from {cells}; it does not follow a change there",
)


def _in_words(node: Json) -> Text | None:
    expression = node["expression"]
    terms = expression.get("args", ()) if isinstance(expression, dict) else ()
    if len(terms) > _MOST_TERMS_NAMED and expression["op"] == "add":
        return Text("{count:,} 项之和", "The sum of {count:,} terms").format(count=len(terms))
    return text(node["formula"])


def _heading(line: Json | None) -> Text:
    if line is None:
        return Text("合计与结果", "Totals and result")
    pattern = Text.verbatim("{stage} · {label}")
    if not line["counted"]:
        pattern = Text("{stage} · {label}（未计入）", "{stage} · {label} (not counted)")
    return pattern.format(stage=text(line["stage_label"]), label=text(line["label"]))


class Steps:
    def __init__(self, book: Book, method: Method) -> None:
        name = Text("计算 {id}", "Calculation {id}").format(id=method.id.upper())
        self.sheet = book.sheet(name, (34, 48, 18, 12, 18, 32, 36))
        self.method = method
        self._placed: dict[str, Part] = {}
        self._translator = Translator(self._placed, self._set_aside)
        self._current: Json = {}

    def cell(self, node: str) -> Address:
        cell = self._placed[node].cell
        assert cell
        return cell

    def fetch(self, node: str) -> Formula:
        """A node's value, for another sheet."""
        return Formula(str(self.cell(node)), self._placed[node].value)

    def link(self, node: str) -> Cell:
        cell = self.cell(node)
        return Cell(Link(Text("第 {n} 行", "Row {n}").format(n=cell.row + 1), cell), look.LINK)

    def write(self, leaves: Leaves) -> None:
        sheet = self.sheet
        look.begin(sheet, self.method.heading, _NOTE)
        sheet.head(
            Text("名称", "Figure"),
            Text("计算式或来源", "Formula or source"),
            look.over_numbers(look.VALUE),
            look.UNIT,
            look.over_numbers(look.ENGINE_VALUE),
            look.CLAUSE,
            Text("处理规则", "Rulings"),
            frozen_columns=1,
        )
        first, kept = sheet.at(_VALUE), sheet.at(_ENGINE).local
        for section in self.method.sections:
            self._write_section(section, leaves)
        differs = f"ABS({first.local}-{kept})>1E-9*ABS({kept})+1E-9"
        sheet.highlight(first, sheet.at(_VALUE, sheet.next_row - 1), differs)
        for total in self.method.result["summary"]:
            name = f"{self.method.id.replace('-', '_')}.{total['key']}"
            sheet.book.name(name, self.cell(total["node"]))

    def _write_section(self, section: Section, leaves: Leaves) -> None:
        line = section.line
        ends = {line["node"]} if line else {figure["node"] for figure in self.method.figures}
        self.sheet.across(_heading(line), BAND)
        for node_id in section.nodes:
            node = self._current = self.method.trace[node_id]
            style = look.STRONG if node_id in ends else PLAIN
            if node["origin"]:
                cell = self._add_leaf(node, leaves.uses[self.method.id, node_id], style)
            else:
                formula = self._translator.formula(node["expression"])
                cell = self._add(node, _in_words(node), formula, style, style)
            self._placed[node_id] = Part.at(cell, node["value"])

    def _add_leaf(self, node: Json, use: Use, style: Style) -> Address:
        leaf = use.leaf
        if leaf.months:
            return self._add(node, _BY_MONTH, weighted_formula(leaf), style, style)
        assert leaf.cell, "The inputs and factors are written first"
        words = Text("{sheet} 第 {row} 行", "{sheet}, row {row}").format(
            sheet=leaf.cell.sheet, row=leaf.cell.row + 1
        )
        if leaf.is_opaque:
            cells = Text.listing(self.cell(each).local for each in node["inputs"])
            source = Cell(_OPAQUE.format(place=words, cells=cells), look.CAUTION)
        else:
            source = Cell(Link(words, leaf.cell), look.LINK)
        return self._add(node, source, scaled(leaf.cell, use.scale), style, look.FETCHED)

    def _add(
        self, node: Json, words: Cell | Value, formula: str, style: Style, value_style: Style
    ) -> Address:
        value, unit, cell = node["value"], node["unit"], self.sheet.at(_VALUE)
        rulings = (self.sheet.book.words(Text.from_json(r["text"])) for r in node["rulings"])
        self.sheet.add(
            Cell(text(node["label"]), style),
            words,
            Cell(Formula(formula, value), look.of_figure(value, unit, value_style)),
            text(node["unit_label"]),
            Cell(value, look.of_figure(value, unit, look.MUTED)),
            text(node["clause"]),
            "\n".join(rulings),
        )
        return cell

    def _set_aside(self, formula: Formula, terms: int) -> Address:
        label = Text("{label}（部分）", "{label}, in part").format(
            label=text(self._current["label"])
        )
        words = Text("其中 {count} 项", "{count} of its terms").format(count=terms)
        part: Json = {
            "label": label.to_json(),
            "value": formula.value,
            "clause": None,
            "rulings": [],
        }
        return self._add({**self._current, **part}, words, formula.text, PLAIN, PLAIN)
