"""What the steps share: the best cover and the best proved bound, so any step may be the last."""

from .budget import BudgetSearch
from .search import Search, Setting
from .target import TargetSearch

__all__ = ["BudgetSearch", "Search", "Setting", "TargetSearch"]
