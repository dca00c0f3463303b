project(
  'fitout',
  'c',
  version: '1.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized', 'b_pch=false'],
)

gnome = import('gnome')
cc = meson.get_compiler('c')
application_id = 'io.github.fitout.Fitout'

gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
json_dep = dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system')
archive_dep = dependency('libarchive', version: '>= 3.6', include_type: 'system')
nettle_dep = dependency('nettle', version: '>= 3.8', include_type: 'system')
uchardet_dep = dependency('uchardet', include_type: 'system')
xml_dep = dependency('libxml-2.0', version: '>= 2.9', include_type: 'system')
xlsxwriter_dep = dependency('xlsxwriter', include_type: 'system')
pangocairo_dep = dependency('pangocairo', version: '>= 1.50', include_type: 'system')
cairo_pdf_dep = dependency('cairo-pdf', version: '>= 1.16', include_type: 'system')
cairo_svg_dep = dependency('cairo-svg', version: '>= 1.16', include_type: 'system')
math_dep = cc.find_library('m', required: false)

add_project_arguments(
  '-D_GNU_SOURCE',
  '-D_FILE_OFFSET_BITS=64',
  '-DG_LOG_DOMAIN="Fitout"',
  '-DFIT_APPLICATION_ID="@0@"'.format(application_id),
  '-DFIT_VERSION="@0@"'.format(meson.project_version()),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wno-missing-field-initializers',
    '-Wno-unused-parameter',
  ),
  language: 'c',
)

if get_option('b_sanitize') != 'none'
  add_project_arguments('-DFIT_SANITIZED', language: 'c')
endif

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

subdir('po')
subdir('data')
subdir('src')

if get_option('tests')
  subdir('tests')
  subdir('build-aux/benchmarks')
endif
