ids_sources = files(
)
