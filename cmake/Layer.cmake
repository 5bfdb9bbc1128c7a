# What all targets of the project have in common.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

set(snapcheck_warnings -Wall -Wextra -Wpedantic -Wshadow -Wconversion)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # When it optimizes, g++ 12 reports these falsely in Boost's small_vector and in std::optional.
  list(APPEND snapcheck_warnings -Wno-maybe-uninitialized -Wno-stringop-overread
       -Wno-stringop-overflow -Wno-array-bounds -Wno-restrict)
else()
  # clang 19 reports a deprecated call inside libstdc++ 12's std::stable_sort.
  list(APPEND snapcheck_warnings -Wno-deprecated-declarations)
endif()
if(SNAPCHECK_WERROR)
  list(APPEND snapcheck_warnings -Werror)
endif()

if(SNAPCHECK_LIBFUZZER)
  add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

# Parsing these takes longer than compiling most files of the project.
set(snapcheck_precompiled
    <fmt/core.h> <boost/container/small_vector.hpp> <algorithm> <array> <chrono> <filesystem>
    <functional> <map> <memory> <optional> <span> <string> <variant> <vector>)

# Gives a target the project's warnings, include paths and precompiled headers.
# With OWN_HEADERS it gets a precompiled header of its own, which has those too.
function(snapcheck_layer target)
  target_compile_options(${target} PRIVATE ${snapcheck_warnings} -fPIC -ffunction-sections
                                           -fno-semantic-interposition)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_include_directories(
    ${target} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src
                      ${PROJECT_SOURCE_DIR}/src/include)
  target_include_directories(
    ${target} SYSTEM
    PRIVATE ${PROJECT_BINARY_DIR}/generated
            $<TARGET_PROPERTY:Boost::headers,INTERFACE_INCLUDE_DIRECTORIES>
            $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)
  cmake_parse_arguments(PARSE_ARGV 1 "" "" "" OWN_HEADERS)
  if(target STREQUAL "snapcheck")
    target_precompile_headers(${target} PRIVATE ${snapcheck_precompiled})
  elseif(target STREQUAL "snapcheck_oracle" OR _OWN_HEADERS)
    target_precompile_headers(${target} PRIVATE ${snapcheck_precompiled} <cmake/common.hpp>
                                                ${_OWN_HEADERS})
  elseif(TARGET snapcheck_oracle)
    target_precompile_headers(${target} REUSE_FROM snapcheck_oracle)
  else()
    target_precompile_headers(${target} REUSE_FROM snapcheck)
  endif()
endfunction()
