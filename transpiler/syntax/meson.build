transpiler_sources += files(
  'build.cpp',
  'builtins.cpp',
  'classic.cpp',
  'comments.cpp',
  'dialect.cpp',
  'foreign_words.cpp',
  'imports.cpp',
  'layout.cpp',
  'lexer.cpp',
  'lookahead.cpp',
  'parse.cpp',
  'parse_calls.cpp',
  'parse_declarations.cpp',
  'parse_expressions.cpp',
  'parse_statements.cpp',
  'resolve.cpp',
  'signature.cpp',
  'slips.cpp',
  'token.cpp',
  'token_reader.cpp',
)

subdir('verbose')
