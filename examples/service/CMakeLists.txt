cmake_minimum_required(VERSION 3.20)
project(pricing_service CXX)

find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)

add_library(server server.cpp)
target_compile_features(server PUBLIC cxx_std_20)
target_link_libraries(server PUBLIC nlohmann_json::nlohmann_json PRIVATE PkgConfig::httplib)

find_package(ilo2cpp REQUIRED)
ilo2cpp_add_library(pricing pricing.ilo JSON_RECORDS DENY files process env)

add_executable(service main.cpp)
target_link_libraries(service PRIVATE pricing server)

add_executable(baseline EXCLUDE_FROM_ALL baseline.cpp)
target_link_libraries(baseline PRIVATE server)
