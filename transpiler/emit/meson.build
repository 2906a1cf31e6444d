transpiler_sources += files()
