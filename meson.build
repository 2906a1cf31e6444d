project(
  'ilo2cpp',
  'cpp',
  version: '0.1.0',
  meson_version: '>=1.0',
  default_options: ['cpp_std=c++20', 'warning_level=3', 'werror=true', 'optimization=2', 'debug=false'],
)

fs = import('fs')

add_project_arguments(
  '-Wshadow',
  '-Wconversion',
  '-Wno-missing-field-initializers',  # Designated initialisers leave out defaults on purpose.
  '-ffp-contract=off',
  language: 'cpp',
)

subdir('prelude')
subdir('templates')

if get_option('tool')
  subdir('transpiler')
  subdir('tests/unit')
endif
