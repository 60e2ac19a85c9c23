"""Which grid region a province belongs to. It has changed from edition to edition."""

from functools import cache

from core.text import Text
from factors.library.shipped import rows_of

_NAMES = (
    "北京 Beijing,天津 Tianjin,河北 Hebei,山西 Shanxi,内蒙古西部 Western Inner Mongolia,"
    "辽宁 Liaoning,吉林 Jilin,黑龙江 Heilongjiang,上海 Shanghai,江苏 Jiangsu,浙江 Zhejiang,"
    "安徽 Anhui,福建 Fujian,江西 Jiangxi,山东 Shandong,河南 Henan,湖北 Hubei,湖南 Hunan,"
    "广东 Guangdong,广西 Guangxi,海南 Hainan,重庆 Chongqing,四川 Sichuan,贵州 Guizhou,"
    "云南 Yunnan,陕西 Shaanxi,甘肃 Gansu,青海 Qinghai,宁夏 Ningxia,新疆 Xinjiang"
)
PROVINCES = {zh: Text(zh, en) for zh, en in (pair.split(" ", 1) for pair in _NAMES.split(","))}


@cache
def _lists() -> dict[int, dict[str, str]]:
    lists: dict[int, dict[str, str]] = {}
    for row in rows_of("provinces"):
        named = dict.fromkeys(row["provinces"].split(), row["region"])
        lists.setdefault(int(row["from_edition"]), {}).update(named)
    return lists


def regions_of(province: str) -> set[str]:
    return {_in_list(year, province) for year in _lists()}


def region_of(province: str, table: str, edition: str) -> str:
    """The lists are the margin tables'. The averages, which have had a Southwest region in every
    edition, take the newest list, since only that has one."""
    years = sorted(_lists())
    if table == "grid_margins":
        years = [year for year in years if year <= int(edition)] or years[:1]
    return _in_list(years[-1], province)


def _in_list(year: int, province: str) -> str:
    # The older list has Inner Mongolia whole.
    return next(region for name, region in _lists()[year].items() if province.startswith(name))
