transpiler_sources += files(
  'ast_command.cpp',
  'build_command.cpp',
  'cache.cpp',
  'check_command.cpp',
  'command_line.cpp',
  'commands.cpp',
  'compile.cpp',
  'convert.cpp',
  'digest.cpp',
  'failure.cpp',
  'files.cpp',
  'flags_command.cpp',
  'format_command.cpp',
  'help_command.cpp',
  'input.cpp',
  'prelude.cpp',
  'process.cpp',
  'run_command.cpp',
  'toolchain.cpp',
  'transpile_command.cpp',
)

configure_file(
  input: 'config.hpp.in',
  output: 'config.hpp',
  configuration: {
    'version': meson.project_version(),
    'prelude_from_build': relative_paths['prelude_from_build'],
    'prelude_from_bin': relative_paths['include_from_bin'],
  },
)
