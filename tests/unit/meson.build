# Each file is a program of its own, so `ninja tests/unit/NAME` builds no more than NAME.cpp needs.

# Tests of the transpiler.
unit_test_sources = files('driver_test.cpp', 'front_end_test.cpp', 'lower_test.cpp', 'resolve_test.cpp')

# Tests of the core prelude, which need no library but fmt for <ilo/fmt.hpp>.
prelude_test_sources = files(
  'prelude_containers_test.cpp',
  'prelude_loans_test.cpp',
  'prelude_program_test.cpp',
  'prelude_scalars_test.cpp',
  'prelude_values_test.cpp',
)

# Tests of the prelude's families that stand on libraries.
family_test_sources = files(
  'limits_test.cpp',
  'numeric_families_test.cpp',
  'system_families_test.cpp',
  'text_families_test.cpp',
)

catch2 = dependency('catch2', include_type: 'system', required: get_option('tests'))
family_libraries = [
  dependency('re2', include_type: 'system', required: get_option('tests')),
  dependency('libcurl', include_type: 'system', required: get_option('tests')),
]
simdjson = dependency('simdjson', include_type: 'system', required: false)
if simdjson.found()
  simdjson = declare_dependency(dependencies: simdjson, compile_args: '-DILO_USE_SIMDJSON')
endif
if not catch2.found()
  subdir_done()
endif
if catch2.version().version_compare('>=3')
  catch2 = declare_dependency(dependencies: catch2, include_directories: include_directories('catch2_v3'))
endif

# Optimising the tests would take longer than running them.
test_options = {'override_options': ['optimization=0'], 'build_by_default': false}
test_main = declare_dependency(
  link_with: static_library('test_main', 'main.cpp', dependencies: catch2, kwargs: test_options),
  dependencies: [catch2, prelude_dep, dependency('threads')],
)

conformance_folder = declare_dependency(
  compile_args: '-DILO2CPP_CONFORMANCE="@0@"'.format(meson.project_source_root() / 'tests/conformance'),
)

unit_tests = []
foreach group : [
  [unit_test_sources, [transpiler_dep, conformance_folder]],
  [prelude_test_sources, dependency('fmt', include_type: 'system')],
  [family_test_sources, family_libraries],
  [files('data_test.cpp'), simdjson],
]
  foreach source : group[0]
    program = executable(fs.stem(source), source, dependencies: [test_main, group[1]], kwargs: test_options)
    test(fs.stem(source), program, timeout: 300)
    unit_tests += program
  endforeach
endforeach
