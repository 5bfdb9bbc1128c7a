# The compiler of the presets and of pip, unless one is named: that of CXX, then clang 19, then the
# system's own. In an environment of conda, that one's comes first, since it suits the libraries.

if(NOT CMAKE_CXX_COMPILER AND "$ENV{CXX}" STREQUAL "")
  if(DEFINED ENV{CONDA_PREFIX})
    find_program(CMAKE_CXX_COMPILER c++ PATHS $ENV{CONDA_PREFIX}/bin NO_DEFAULT_PATH)
  endif()
  find_program(CMAKE_CXX_COMPILER NAMES clang++-19 g++ c++)
endif()

# The project is developed with clang 19. Another compiler's new warnings must not stop a user.
if(CMAKE_CXX_COMPILER MATCHES "clang\\+\\+-19$")
  set(SNAPCHECK_WERROR ON CACHE BOOL "Treat warnings as errors")
  find_program(SNAPCHECK_LLD ld.lld-19)
  if(SNAPCHECK_LLD)
    set(CMAKE_EXE_LINKER_FLAGS_INIT -fuse-ld=lld)
  endif()
  find_program(SNAPCHECK_CCACHE ccache)
  if(SNAPCHECK_CCACHE)
    cmake_path(SET snapcheck_launcher NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../scripts/cached)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${snapcheck_launcher} CACHE STRING "Caches the objects")
  endif()
endif()
