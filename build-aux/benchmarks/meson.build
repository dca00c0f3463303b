# The programs of build-aux/benchmark.
executable('phases', 'phases.c', dependencies: model_dep)
executable('stopwatch', 'stopwatch.c')
