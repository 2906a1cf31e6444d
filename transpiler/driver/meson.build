transpiler_sources += files('failure.cpp')
