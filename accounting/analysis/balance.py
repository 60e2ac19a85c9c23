"""Where a period's CO2 came from and where it went."""

from dataclasses import dataclass
from math import fsum
from typing import ClassVar

from accounting.analysis.accounts import Account, chain_accounts, field_accounts
from accounting.analysis.movements import Exhaust, Movement, Statement, known_sum, stock_at_ends
from accounting.analysis.sankey import Sankey, sankey
from accounting.analysis.traces import Json
from core.text import Text

WORDS = {
    "title": Text("CO2 流向", "Where the CO2 went"),
    "reading": Text(
        "自上而下阅读，带宽与吨数成比例，极小的流量以细线表示。只含 CO2 本身，不含耗能产生的排放。",
        "Read from the top. Widths follow the tonnes, and the smallest flows are hairlines. This "
        "is the CO2 itself, without the emissions of the energy used.",
    ),
    "accounts": Text("各环节物料平衡", "Balance by stage"),
    "unexplained": Text("不明差额", "Unexplained"),
    "sign": Text(
        "不明差额 = 输入 + 期初库存 − 输出 − 已记录损失 − 期末库存。正值表示去向不明，负值表示"
        "输出多于输入；可能源于计量误差，或漏记了损失、库存。本页不另行调整核算结果，"
        "但标准按物料平衡计算泄漏的环节（如 CSEE 草案公式（12）、（18）），其短少量已计入排放。",
        "Unexplained is what came in and the opening stock, less what left, recorded losses and "
        "the closing stock. Either sign may be meter error, or a loss or stock that nobody "
        "entered. This page adjusts nothing, but where a standard takes a stage's leakage from "
        "its balance, as in the CSEE draft's formulas (12) and (18), the shortfall is already "
        "counted as an emission.",
    ),
    "closed": Text("平衡", "Balances"),
    "unchecked": Text("无法核对", "Cannot be checked"),
    "in": Text("输入", "In"),
    "out": Text("输出", "Out"),
    "outside": Text("以下记录不在本平衡范围内：", "Left out of this balance:"),
    "empty": Text("还没有 CO2 流量记录", "No CO2 flows yet"),
    "empty_help": Text(
        "录入烟气、CO2 交接、库存、放空和注入后，此处显示 CO2 的去向和各环节的差额。",
        "Enter flue gas, handovers, stock, venting and injection to see where the CO2 went, and "
        "what each stage leaves unexplained.",
    ),
}
_OTHER_GASES = Text(
    "有燃料只给出了 CO2 当量因子，其中的 CH4 和 N2O 无法分出，CO2 产生量因此略微偏高。",
    "A fuel has only a CO2e factor, whose CH4 and N2O cannot be taken out, so the exhaust is a "
    "little high.",
)


@dataclass(frozen=True, slots=True)
class Balance:
    words: ClassVar = WORDS
    accounts: list[Account]
    exhaust: Exhaust | None
    left_out: list[Movement]

    @property
    def sankey(self) -> Sankey | None:
        return sankey(self.accounts)

    @property
    def narrow_sankeys(self) -> dict[str, Sankey | None]:
        return {language: sankey(self.accounts, language) for language in ("zh", "en")}

    @property
    def left_out_names(self) -> Text:
        return Text.listing(each.label for each in self.left_out)

    @property
    def unexplained(self) -> float | None:
        """Over the accounts that could be checked."""
        return known_sum(account.unexplained for account in self.accounts)

    @property
    def capture(self) -> Account | None:
        return next((each for each in self.accounts if "capture" in each.stages), None)

    @property
    def captured(self) -> float | None:
        """What left the capture stage or was added to its stock; its own losses are not in it."""
        account = self.capture
        if account is None or account.passed_on is None:
            return None
        lost_later = fsum(
            movement.tonnes
            for entry in account.outflows
            if entry.role == "loss"
            for movement in entry.movements
            if movement.stage != "capture"
        )
        held_before = account.came("handover", "stock") or 0.0
        return max(account.passed_on + lost_later - held_before, 0.0)

    @property
    def injected(self) -> float | None:
        """With an oil field's re-injection."""
        return known_sum(account.came("injection") for account in self.accounts)


def balance(inputs: Json, calculation: Json) -> Balance:
    statement = Statement(inputs, calculation)
    movements, left_out = statement.movements, statement.outside
    if statement.is_oil_field:
        left_out += [each for each in movements if each.kind in ("handover", "stock")]
        return Balance(field_accounts(movements), None, left_out)
    exhaust = statement.exhaust
    left_out += [each for each in movements if each.is_recycled]
    kept = [each for each in movements if not each.is_recycled]
    accounts = chain_accounts(kept, stock_at_ends(kept), exhaust)
    if exhaust and exhaust.holds_other_gases:
        accounts[0].notes.append(_OTHER_GASES)
    return Balance(accounts, exhaust, left_out)
