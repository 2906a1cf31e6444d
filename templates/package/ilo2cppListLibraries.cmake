# Writes OUTPUT, a linker script that names the libraries that SOURCE uses. The variables `re2`,
# `curl` and `simdjson` say where they were found. One that is needed and was not found is reported
# by the prelude's headers.
cmake_minimum_required(VERSION 3.20)

execute_process(COMMAND "${GENERATOR}" flags --header "${SOURCE}"
                OUTPUT_VARIABLE flags ERROR_VARIABLE errors RESULT_VARIABLE status)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "${errors}")
endif()

set(inputs "-lm")
# The host's own code gets the macro that turns simdjson on, so it may be the one that needs it.
if(simdjson)
  string(APPEND inputs " \"${simdjson}\"")
endif()
foreach(name re2 curl)
  if(flags MATCHES " -l${name}[ \n]" AND ${name})
    foreach(file IN LISTS ${name})
      string(APPEND inputs " \"${file}\"")
    endforeach()
  endif()
endforeach()
file(WRITE "${OUTPUT}" "INPUT(AS_NEEDED(${inputs}))\n")
