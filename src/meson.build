# The parent is for the generated headers of data/ and po/.
source_root = include_directories('.', '..')

# Each folder is a library that links only those before it, and check-layers holds the includes to
# the same order.
custom_target(
  output: 'layers.stamp',
  command: [find_program('../build-aux/check-layers'), meson.current_source_dir(), '@OUTPUT@'],
  build_by_default: true,
  build_always_stale: true,
)

subdir('base')
subdir('step')
subdir('schema')
subdir('model')
subdir('check')
subdir('geometry')
subdir('exchange')
subdir('cli')
subdir('app')
