units += {'resolve': files(
  'imports.cpp',
  'resolve.cpp',
)}
