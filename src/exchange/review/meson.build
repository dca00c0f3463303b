review_sources = files(
)
