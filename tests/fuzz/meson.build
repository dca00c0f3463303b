foreach name : ['step-reader', 'value-parser', 'change-set']
  executable(
    'fuzz-' + name,
    'fuzz-' + name + '.c',
    dependencies: model_dep,
    link_args: '-fsanitize=fuzzer',
  )
endforeach
