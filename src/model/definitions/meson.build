definition_sources = files()
