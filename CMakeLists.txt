cmake_minimum_required(VERSION 3.25)
project(
  snapcheck
  VERSION 0.1.0
  DESCRIPTION "An exact validator for temporal PDDL plans, and a fuzzer for plan validators"
  LANGUAGES CXX)

option(SNAPCHECK_PROGRAM "Build the program as well as the library" ${PROJECT_IS_TOP_LEVEL})
option(SNAPCHECK_TESTS "Build the tests and the benchmarks" OFF)
option(SNAPCHECK_LIBFUZZER "Build the libFuzzer targets, and everything with sanitizers" OFF)
option(SNAPCHECK_COVERAGE "Count how often each line of the engines runs, with clang" OFF)
option(SNAPCHECK_WERROR "Treat warnings as errors" OFF)
option(SNAPCHECK_STATIC "Link the program statically where it can be, which halves its start-up time" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(GNUInstallDirs)
include(Dependencies)
include(Embed)
include(Layer)

add_subdirectory(grammar)
add_subdirectory(src)
if(SNAPCHECK_PROGRAM OR SNAPCHECK_LIBFUZZER)
  add_subdirectory(oracle)
  add_subdirectory(fuzz)
endif()
if(SNAPCHECK_PROGRAM)
  add_subdirectory(cli)
endif()
if(SNAPCHECK_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(Install)
endif()
