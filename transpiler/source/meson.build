units += {'source': files(
  'codes.cpp',
  'diagnostic.cpp',
  'import_chain.cpp',
  'nearest.cpp',
  'read.cpp',
  'render.cpp',
  'sources.cpp',
  'stack.cpp',
  'utf8.cpp',
)}
