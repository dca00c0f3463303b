fitout_cli = executable(
  'fitout-cli',
  'fit-cli-invocation.c',
  'fit-cli-list.c',
  'fit-cli-output.c',
  'fit-cli-set.c',
  'fit-cli-terminal-json.c',
  'main.c',
  dependencies: model_dep,
  install: true,
)
