transpiler_sources += files(
  'check_expressions.cpp',
  'check_statements.cpp',
  'types.cpp',
)
