transpiler_sources += files(
  'advice.cpp',
  'builtin_results.cpp',
  'capabilities.cpp',
  'check_builtins.cpp',
  'check_calls.cpp',
  'check_expressions.cpp',
  'check_matches.cpp',
  'check_records.cpp',
  'check_statements.cpp',
  'declarations.cpp',
  'front_end.cpp',
  'hints.cpp',
  'type.cpp',
  'verify.cpp',
)

subdir('verbose')
