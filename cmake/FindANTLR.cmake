# Finds the ANTLR tool and its C++ runtime, and checks that they can work together.
# Defines ANTLR_TOOL and the target ANTLR::runtime.

find_program(ANTLR_TOOL NAMES antlr4 antlr)
find_path(ANTLR_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime)
find_library(ANTLR_LIBRARY NAMES libantlr4-runtime.a antlr4-runtime)
find_library(ANTLR_UUID_LIBRARY NAMES libuuid.a uuid)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(
  ANTLR
  REQUIRED_VARS ANTLR_LIBRARY ANTLR_TOOL ANTLR_INCLUDE_DIR ANTLR_UUID_LIBRARY
  REASON_FAILURE_MESSAGE "On Debian 12, install antlr4, libantlr4-runtime-dev and uuid-dev.")

execute_process(COMMAND ${ANTLR_TOOL} OUTPUT_VARIABLE banner ERROR_VARIABLE banner)
if(NOT banner MATCHES "Version ([0-9]+\\.[0-9]+(\\.[0-9]+)?)")
  message(FATAL_ERROR "The ANTLR tool ${ANTLR_TOOL} does not tell its version. Is Java installed?\n"
                      "${banner}")
endif()
set(tool_version ${CMAKE_MATCH_1})

# The serialized automaton changed in 4.10, which is also when the runtime gained Version.h.
set(runtime_version "4.9 or older")
set(runtime_is_new FALSE)
if(EXISTS ${ANTLR_INCLUDE_DIR}/Version.h)
  set(runtime_version "4.10 or newer")
  set(runtime_is_new TRUE)
endif()
if(runtime_is_new OR tool_version VERSION_GREATER_EQUAL 4.10 OR tool_version VERSION_LESS 4.7)
  message(
    FATAL_ERROR
      "The ANTLR tool ${tool_version} and the C++ runtime ${runtime_version} cannot work together "
      "here: snapcheck needs a tool from 4.7 to 4.9 and the runtime 4.9, as Debian 12 has them. "
      "Set ANTLR_TOOL, ANTLR_INCLUDE_DIR and ANTLR_LIBRARY to choose others.")
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 16)
  message(FATAL_ERROR "ANTLR's headers do not compile as C++20 with clang "
                      "${CMAKE_CXX_COMPILER_VERSION}. Use clang 19 or g++ 12.")
endif()

if(NOT TARGET ANTLR::runtime)
  add_library(ANTLR::runtime INTERFACE IMPORTED GLOBAL)
  target_include_directories(ANTLR::runtime INTERFACE ${ANTLR_INCLUDE_DIR})
  target_link_libraries(ANTLR::runtime INTERFACE ${ANTLR_LIBRARY} ${ANTLR_UUID_LIBRARY})
endif()
