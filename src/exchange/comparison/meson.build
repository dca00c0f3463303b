comparison_sources = files('fit-comparison.c')
