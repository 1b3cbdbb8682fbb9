"""The pages and where their scripts are."""

from pathlib import Path

FOLDER = Path(__file__).resolve().parents[2]
# Each script's name is also its address.
PAGES = {
    "return_on_investment": "Return on investment",
    "contracts": "Contracts",
    "best_use_of_a_budget": "Best use of a budget",
    "mental_health": "Mental health",
    "compare_programmes": "Compare programmes",
    "your_service": "Your service's data",
    "second_opinion": "Second opinion",
    "evidence": "Evidence",
}
