# The parent is for the generated headers of data/ and po/.
source_root = include_directories('.', '..')

# For -Db_pch=true, as seen from a folder below. That is off by default, since it hides a missing
# include and keeps ccache from reusing objects.
gio_pch = '../../build-aux/pch/gio-pch.h'
adwaita_pch = '../../build-aux/pch/adwaita-pch.h'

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
subdir('ifc')
subdir('model')
subdir('check')
subdir('geometry')
subdir('tables')
subdir('review')
subdir('report')
subdir('session')
subdir('cli')
subdir('app')
