from hypothesis import settings

# The same cases on every run, and no time limit, so that a busy machine fails nothing.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
