units += {'tok_syntax': files(
  'syntax/lexer.cpp',
  'syntax/parse_expressions.cpp',
  'syntax/parse_statements.cpp',
  'syntax/parser.cpp',
  'syntax/resolve.cpp',
  'syntax/scopes.cpp',
)}

units += {'tok': files(
  'generate.cpp',
  'load.cpp',
  'lower/body.cpp',
  'lower/builtins.cpp',
  'lower/calls.cpp',
  'lower/code.cpp',
  'lower/containers.cpp',
  'lower/control.cpp',
  'lower/expressions.cpp',
  'lower/functions.cpp',
  'lower/loops.cpp',
  'lower/names.cpp',
  'lower/termination.cpp',
  'lower/threads.cpp',
  'lower/types.cpp',
  'lower/unit.cpp',
  'lower/variables.cpp',
)}
