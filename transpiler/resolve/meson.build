units += {'resolve': files(
  'binder.cpp',
  'body.cpp',
  'declarations.cpp',
  'desugar.cpp',
  'implicit_calls.cpp',
  'imports.cpp',
  'program.cpp',
  'resolve.cpp',
  'verbose_body.cpp',
)}
