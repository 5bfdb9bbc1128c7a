# Finds what the build needs, or stops with one message that names all that is missing.

set(missing_lines "")
set(missing_packages "")

# need(CONDITION WHAT PACKAGE...) notes that something is missing, with the Debian packages of it.
macro(need condition what)
  if(NOT ${condition})
    string(APPEND missing_lines "\n  - ${what}")
    list(APPEND missing_packages ${ARGN})
  endif()
endmacro()

# ANTLR's headers do not compile as C++20 with an older clang.
set(least_GNU 12)
set(least_Clang 16)
set(has_compiler TRUE)
if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS "${least_${CMAKE_CXX_COMPILER_ID}}")
  set(has_compiler FALSE)
endif()
need(has_compiler "g++ 12 or clang 16, or later, in CXX: ${CMAKE_CXX_COMPILER} is ${CMAKE_CXX_COMPILER_VERSION}")

find_package(Boost 1.81 CONFIG QUIET)
need(Boost_FOUND "Boost's headers, 1.81 or later (libboost1.81-dev on Debian 12)" libboost-dev)
find_package(fmt 9 QUIET)
need(fmt_FOUND "fmt, 9 or later" libfmt-dev)
find_package(MPFI QUIET)
need(MPFI_FOUND "MPFI, with MPFR and GMP" libmpfi-dev)
find_package(ANTLR QUIET)
need(ANTLR_FOUND "${ANTLR_PROBLEM}" antlr4 libantlr4-runtime-dev uuid-dev)

if(SNAPCHECK_PROGRAM OR SNAPCHECK_LIBFUZZER)
  find_package(nlohmann_json QUIET)
  need(nlohmann_json_FOUND "nlohmann-json" nlohmann-json3-dev)
endif()
if(SNAPCHECK_PROGRAM)
  find_package(CLI11 QUIET)
  need(CLI11_FOUND "CLI11" libcli11-dev)
  # Its headers are all that is used, so that the program links statically.
  find_path(TOML_INCLUDE_DIR toml++/toml.h)
  need(TOML_INCLUDE_DIR "toml++ 3" libtomlplusplus-dev)
  find_path(MUSTACHE_INCLUDE_DIR kainjow/mustache.hpp)
  need(MUSTACHE_INCLUDE_DIR "Kainjow Mustache 4, the one header kainjow/mustache.hpp"
       libkainjow-mustache-dev)
endif()

if(missing_lines)
  list(JOIN missing_packages " " packages)
  set(advice "")
  if(packages)
    set(advice "\nOn Debian and Ubuntu:\n  apt install ${packages}")
  endif()
  message(
    FATAL_ERROR
      "snapcheck cannot be built here. These are missing:${missing_lines}${advice}\n"
      "The wheel and the archive of a release need none of them. docs/install.md has those, and a "
      "way to build without root.")
endif()
