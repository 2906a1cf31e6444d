cmake_minimum_required(VERSION 3.20)
project(shop CXX)

add_executable(shop shop.cpp)

find_package(ilo2cpp REQUIRED)
ilo2cpp_add_library(rules rules.ilo)
target_link_libraries(shop PRIVATE rules)
