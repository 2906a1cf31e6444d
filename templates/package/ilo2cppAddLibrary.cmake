cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

function(_ilo2cpp_find_generator result)
  get_property(packaged GLOBAL PROPERTY ILO2CPP_PACKAGED_GENERATOR)
  if(NOT ILO2CPP_EXECUTABLE AND (CMAKE_CROSSCOMPILING OR NOT EXISTS "${packaged}"))
    find_program(ILO2CPP_EXECUTABLE ilo2cpp NO_CMAKE_PATH NO_CMAKE_FIND_ROOT_PATH
                 DOC "The ilo2cpp that runs on the build machine")
  endif()
  if(ILO2CPP_EXECUTABLE)
    set(${result} "${ILO2CPP_EXECUTABLE}" PARENT_SCOPE)
  elseif(EXISTS "${packaged}")
    set(${result} "${packaged}" PARENT_SCOPE)
  else()
    message(FATAL_ERROR "This ilo2cpp package has no generator: set ILO2CPP_EXECUTABLE to one that runs here")
  endif()
endfunction()

# ilo2cpp_add_library(<target> <file.ilo> [NAMESPACE <name>] [DENY <kind>...] [JSON_RECORDS]
#                     [INTERRUPTIBLE] [DYNAMIC] [STANDALONE] [STRICT] [NO_LINE_DIRECTIVES] [TESTS])
#
# Makes an INTERFACE library whose users can include "<file>.hpp", or "<target>.hpp".
function(ilo2cpp_add_library target source)
  set(switches JSON_RECORDS INTERRUPTIBLE DYNAMIC STANDALONE STRICT)
  cmake_parse_arguments(PARSE_ARGV 2 arg "${switches};LINE_DIRECTIVES;NO_LINE_DIRECTIVES;TESTS" NAMESPACE DENY)
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "ilo2cpp_add_library takes one file and keywords, not: ${arg_UNPARSED_ARGUMENTS}")
  elseif(DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "ilo2cpp_add_library: ${arg_KEYWORDS_MISSING_VALUES} needs a value")
  endif()

  set(flags --build-log)
  foreach(switch IN LISTS switches)
    if(arg_${switch})
      string(TOLOWER "--${switch}" flag)
      string(REPLACE "_" "-" flag "${flag}")
      list(APPEND flags ${flag})
    endif()
  endforeach()
  if(NOT arg_NO_LINE_DIRECTIVES)
    list(APPEND flags --line-directives)
  endif()
  if(DEFINED arg_NAMESPACE)
    list(APPEND flags --namespace "${arg_NAMESPACE}")
  endif()
  foreach(kind IN LISTS arg_DENY)
    string(TOLOWER "${kind}" kind)
    list(APPEND flags --deny "${kind}")
  endforeach()

  _ilo2cpp_find_generator(generator)
  get_filename_component(source "${source}" ABSOLUTE)
  get_filename_component(stem "${source}" NAME_WLE)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.ilo2cpp")
  set(header "${folder}/${stem}.hpp")
  set(libraries "${folder}/libraries.ld")
  file(MAKE_DIRECTORY "${folder}")
  if(NOT target STREQUAL stem)
    file(CONFIGURE OUTPUT "${folder}/${target}.hpp" CONTENT "#include \"@stem@.hpp\"\n" @ONLY)
  endif()

  add_custom_command(
    OUTPUT "${header}"
    COMMAND "${generator}" "${source}" -o "${header}" --depfile "${folder}/depfile" ${flags}
    DEPENDS "${source}" "${generator}"
    DEPFILE "${folder}/depfile"
    COMMENT "Transpiling ${stem}.ilo"
    VERBATIM)

  set(simdjson "")
  if(ILO2CPP_USE_SIMDJSON AND ILO2CPP_SIMDJSON_LIBRARY AND ILO2CPP_SIMDJSON_INCLUDE_DIR)
    set(simdjson "${ILO2CPP_SIMDJSON_LIBRARY}")
  endif()

  # An edit may bring in a library, and must not need CMake to run again. So the libraries are
  # named by a linker script, which is written along with the header.
  set(lister "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/ilo2cppListLibraries.cmake")
  add_custom_command(
    OUTPUT "${libraries}"
    COMMAND "${CMAKE_COMMAND}" "-DGENERATOR=${generator}" "-DSOURCE=${source}" "-DOUTPUT=${libraries}"
            "-Dre2=${ILO2CPP_RE2_LIBRARY}" "-Dcurl=${ILO2CPP_CURL_LIBRARY}" "-Dsimdjson=${simdjson}"
            -P "${lister}"
    DEPENDS "${header}" "${lister}"
    COMMENT "Listing the libraries of ${stem}.ilo"
    VERBATIM)
  add_custom_target(${target}_generate DEPENDS "${header}" "${libraries}")

  if(arg_TESTS)
    add_test(NAME ${target}.cases COMMAND "${generator}" test "${source}"
             WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  endif()

  add_library(${target} INTERFACE)
  add_dependencies(${target} ${target}_generate)
  target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${folder}>")
  target_link_libraries(${target} INTERFACE ilo2cpp::prelude "$<BUILD_INTERFACE:${libraries}>")
  if(simdjson)
    target_compile_definitions(${target} INTERFACE "$<BUILD_INTERFACE:ILO_USE_SIMDJSON>")
  endif()
  foreach(library IN LISTS ILO2CPP_RE2_LIBRARY ILO2CPP_CURL_LIBRARY simdjson)
    get_filename_component(library_folder "${library}" DIRECTORY)
    if(library AND NOT library_folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
      target_link_directories(${target} INTERFACE "$<BUILD_INTERFACE:${library_folder}>")
    endif()
  endforeach()
endfunction()

cmake_policy(POP)
