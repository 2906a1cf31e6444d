transpiler_sources = files()

subdir('source')
subdir('syntax')
subdir('verify')
subdir('lower')
subdir('emit')
subdir('tok')
subdir('driver')

transpiler_libraries = [
  dependency('fmt', include_type: 'system'),
  dependency('nlohmann_json', include_type: 'system'),
  dependency('range-v3', include_type: 'system'),
  dependency('CLI11', include_type: 'system'),
  dependency('threads'),
  prelude_dep,
  templates_dep,
]

transpiler_dep = declare_dependency(
  link_with: static_library('transpiler', transpiler_sources, dependencies: transpiler_libraries),
  include_directories: include_directories('.'),
  dependencies: transpiler_libraries,
)
