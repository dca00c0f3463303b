grid_sources = files()
