# Each folder adds its sources under a name. Names that are local to a file must differ within one
# folder, and within the folders that are compiled together below.
units = {}

subdir('source')
subdir('syntax')
subdir('resolve')
subdir('verify')
subdir('lower')
subdir('emit')
subdir('tok')
subdir('driver')

transpiler_libraries = [
  dependency('fmt', include_type: 'system'),
  dependency('nlohmann_json', include_type: 'system'),
  dependency('CLI11', include_type: 'system'),
  dependency('threads'),
  prelude_dep,
  templates_dep,
]

if get_option('unity') == 'off'
  # For work on the tool: an edit rebuilds one file, from precompiled library headers.
  sources = []
  foreach name, unit : units
    sources += unit
  endforeach
  library = static_library('transpiler', sources, cpp_pch: 'pch/libraries.hpp', dependencies: transpiler_libraries)
else
  # Most of the time for a file goes into the same templates, so each group is compiled as one.
  groups = {
    'front': ['source', 'syntax', 'resolve', 'verify'],
    'back': ['lower', 'emit'],
    'driver': ['driver'],
    'tok': ['tok'],
    'tok_syntax': ['tok_syntax'],
  }
  parts = []
  foreach name, folders : groups
    sources = []
    foreach folder : folders
      sources += units[folder]
    endforeach
    parts += static_library(name, sources, dependencies: transpiler_libraries)
  endforeach
  library = static_library('transpiler', link_whole: parts)
endif

transpiler_dep = declare_dependency(
  link_with: library,
  include_directories: include_directories('.'),
  dependencies: transpiler_libraries,
)
