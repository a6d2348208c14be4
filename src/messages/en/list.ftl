# The list of records, and decisions on a selection.
