"""The shipped factor tables, and looking a factor up."""

from factors.library.factor import CHECKED, Factor
from factors.library.factor_set import FactorSet
from factors.library.shipped import TABLES, shipped_factors

__all__ = ["CHECKED", "TABLES", "Factor", "FactorSet", "shipped_factors"]
