gtk_dep = dependency('gtk4', version: '>= 4.8', include_type: 'system')
adwaita_dep = dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')

ui_dir = meson.project_source_root() / 'ui'
ui_resources = gnome.compile_resources(
  'fit-ui-resources',
  ui_dir / 'ui.gresource.xml',
  source_dir: ui_dir,
  c_name: 'fit_ui',
)

app_sources = files(
  'dialogs/fit-app-dialogs.c',
  'dialogs/fit-conflicts-dialog.c',
  'dialogs/fit-dialog-frame.c',
  'dialogs/fit-file-chooser.c',
  'dialogs/fit-other-kind-dialog.c',
  'dialogs/fit-replace-question.c',
  'dialogs/fit-shortcut-list.c',
  'fit-application.c',
  'fit-head-start.c',
  'fit-paths.c',
  'fit-trace.c',
  'main.c',
  'welcome/fit-welcome.c',
  'widgets/fit-banner.c',
  'widgets/fit-breakpoint.c',
  'widgets/fit-calendar.c',
  'widgets/fit-drop-down.c',
  'widgets/fit-fold.c',
  'widgets/fit-labelling.c',
  'widgets/fit-layout.c',
  'widgets/fit-lazy-row.c',
  'widgets/fit-one-line.c',
  'widgets/fit-pair-layout.c',
  'widgets/fit-scrolling.c',
  'widgets/fit-twin-label.c',
)

foreach view : [
  'carry',
  'definitions',
  'exchange',
  'findings',
  'form',
  'help',
  'plan',
  'report',
  'requirements',
  'review',
  'table',
  'tidy',
]
  app_sources += gnome.compile_resources(
    'fit-@0@-resources'.format(view),
    ui_dir / view / 'ui.gresource.xml',
    source_dir: ui_dir / view,
    c_name: 'fit_' + view,
  )
endforeach

# Apart, so that ccache can reuse every other object under any prefix.
settings_lib = static_library(
  'fit-settings',
  'fit-settings.c', # apart
  c_args: '-DFIT_SCHEMA_DIR="@0@"'.format(
    get_option('prefix') / get_option('datadir') / 'glib-2.0' / 'schemas',
  ),
  dependencies: session_dep,
)

fitout = executable(
  'fitout',
  app_sources,
  ui_resources,
  c_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ],
  c_pch: adwaita_pch,
  dependencies: [session_dep, gtk_dep, adwaita_dep],
  link_with: settings_lib,
  install: true,
)
