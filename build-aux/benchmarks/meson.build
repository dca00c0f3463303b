# The programs of build-aux/benchmark.
executable('floor', 'floor.c', dependencies: dependency('threads'))
executable('phases', 'phases.c', dependencies: model_dep)
executable('stopwatch', 'stopwatch.c')
