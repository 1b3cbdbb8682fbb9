from pages.components.navigation import run_chosen_page

run_chosen_page()
