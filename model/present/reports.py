"""The report for a result of any kind."""

from ..analysis.packages import PackageResult
from ..analysis.result import Result
from ..decision.problem import Problem
from .report import Report
from .returns.report import package_report


def report_of(result: Result[Problem]) -> Report:
    if isinstance(result, PackageResult):
        return package_report(result)
    raise TypeError(f"No report for {type(result).__name__}")
