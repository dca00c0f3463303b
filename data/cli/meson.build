install_man(
  configure_file(
    input: 'fitout-cli.1.in',
    output: '@BASENAME@',
    configuration: {'VERSION': meson.project_version()},
  ),
)
install_data(
  'fitout-cli.bash',
  rename: 'fitout-cli',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
