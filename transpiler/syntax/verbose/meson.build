transpiler_sources += files(
  'parse_declarations.cpp',
  'parse_expressions.cpp',
  'parse_lines.cpp',
  'parse_statements.cpp',
  'targets.cpp',
  'translate.cpp',
  'translate_expressions.cpp',
  'translate_statements.cpp',
)
