project(
  'ilo2cpp',
  'cpp',
  version: '0.1.0',
  meson_version: '>=1.0',
  default_options: [
    'cpp_std=c++20',
    'warning_level=3',
    'werror=true',
    'optimization=2',
    'debug=false',
    'b_staticpic=false',
    'unity=on',
    'unity_size=1000',
  ],
)

fs = import('fs')

add_project_arguments(
  '-Wshadow',
  '-Wconversion',
  '-Wno-missing-field-initializers',  # Designated initialisers leave out defaults on purpose.
  '-ffp-contract=off',
  language: 'cpp',
)

# Clang 19 reports a deprecated call within the std::stable_sort of libstdc++ 12.
if meson.get_compiler('cpp').get_id() == 'clang'
  add_project_arguments('-Wno-deprecated-declarations', language: 'cpp')
endif

# GCC 12 takes empty optionals for uninitialised ones. Clang's analysis, in the linter, does not.
if meson.get_compiler('cpp').get_id() == 'gcc'
  add_project_arguments('-Wno-maybe-uninitialized', language: 'cpp')
endif

# From 13 on, GCC takes an element of a temporary view, such as operands_of(expr)[0], for dangling.
if meson.get_compiler('cpp').has_argument('-Wdangling-reference')
  add_project_arguments('-Wno-dangling-reference', language: 'cpp')
endif

# Installed files find each other by relative paths, so the tree may be moved.
prefix = get_option('prefix')
bin_folder = prefix / get_option('bindir')
include_folder = prefix / get_option('includedir')
data_folder = prefix / get_option('datadir')
relative_paths = {}
foreach name, ends : {
  'prelude_from_build': [meson.current_build_dir(), meson.current_source_dir() / 'prelude'],
  'include_from_bin': [bin_folder, include_folder],
  'include_from_data': [data_folder, include_folder],
  'bin_from_data': [data_folder, bin_folder],
}
  path = run_command('realpath', '--canonicalize-missing', '--relative-to', ends, check: true)
  relative_paths += {name: path.stdout().strip()}
endforeach

subdir('prelude')
subdir('templates')

if get_option('tool')
  subdir('transpiler')
  ilo2cpp = executable(
    'ilo2cpp',
    'transpiler/driver/main.cpp',
    dependencies: transpiler_dep,
    install: true,
    install_rpath: '$ORIGIN/../lib/ilo2cpp',  # Where the packages keep their copy of fmt.
  )
  meson.override_find_program('ilo2cpp', ilo2cpp)
  subdir('tests/unit')
endif
