"""The report on a service's register. It holds aggregates only, since it is exported."""
