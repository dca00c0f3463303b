targets = ['step-reader', 'value-parser', 'change-set', 'ids', 'bcf', 'geometry']
targets += ['table', 'workbook', 'cobie']

foreach target : targets
  name = 'fuzz-' + target
  if get_option('fuzz')
    executable(name, name + '.c', dependencies: session_dep, link_args: '-fsanitize=fuzzer')
  else
    # Only compiled, so that every build and the linter keep the targets in step with the code.
    static_library(name, name + '.c', dependencies: session_dep)
  endif
endforeach
