# The first run, the settings and the team.
