"""A report as plain data: sentences, tables and descriptions of charts."""
