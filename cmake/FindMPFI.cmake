# Finds MPFI, for interval arithmetic, with MPFR and GMP, on which it rests. Archives are preferred,
# since the program is linked statically. Defines MPFI_INCLUDE_DIRS and MPFI_LIBRARIES.

set(MPFI_INCLUDE_DIRS "")
set(MPFI_LIBRARIES "")
set(needed "")
foreach(name mpfi mpfr gmp)
  string(TOUPPER ${name} NAME)
  find_path(${NAME}_INCLUDE_DIR ${name}.h)
  find_library(${NAME}_LIBRARY NAMES lib${name}.a ${name} NAMES_PER_DIR)
  list(APPEND MPFI_INCLUDE_DIRS ${${NAME}_INCLUDE_DIR})
  list(APPEND MPFI_LIBRARIES ${${NAME}_LIBRARY})
  list(APPEND needed ${NAME}_LIBRARY ${NAME}_INCLUDE_DIR)
endforeach()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(MPFI REQUIRED_VARS ${needed})
