# Gathers the notices of the libraries that are linked into the program, from the Debian packages
# that hold them. If all are found, they are in ${notices}; otherwise that folder does not exist.

set(notices ${PROJECT_BINARY_DIR}/notices)
set(missing_notices "")
file(REMOVE_RECURSE ${notices})

# Copies the notice of the package that owns `member`, and the licences that it refers to.
function(gather_notice name member)
  file(REAL_PATH "${member}" member)
  execute_process(COMMAND dpkg-query --search ${member} OUTPUT_VARIABLE owner ERROR_QUIET)
  string(REGEX MATCH "^[^:, ]+" package "${owner}")
  set(notice /usr/share/doc/${package}/copyright)
  if(NOT package OR NOT EXISTS ${notice})
    set(missing_notices ${missing_notices} ${name} PARENT_SCOPE)
    return()
  endif()
  file(READ ${notice} text)
  execute_process(COMMAND dpkg-query --show ${package} OUTPUT_VARIABLE version)
  file(WRITE ${notices}/${name}.txt "From the package ${version}\n${text}")

  file(GLOB licences /usr/share/common-licenses/*)
  foreach(licence IN LISTS licences)
    if(text MATCHES "${licence}")
      cmake_path(GET licence FILENAME short)
      file(READ ${licence} terms)
      file(WRITE ${notices}/common-licenses/${short} "${terms}")
    endif()
  endforeach()
endfunction()

# For the libraries of headers.
function(gather_notice_of_header name header)
  find_file(path ${header} NO_CACHE)
  gather_notice(${name} ${path})
  return(PROPAGATE missing_notices)
endfunction()

# For those that the compiler links by itself.
function(gather_notice_of_archive name archive)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${archive} OUTPUT_VARIABLE path
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  gather_notice(${name} ${path})
  return(PROPAGATE missing_notices)
endfunction()

gather_notice(antlr-runtime ${ANTLR_LIBRARY})
if(ANTLR_UUID_LIBRARY)
  gather_notice(libuuid ${ANTLR_UUID_LIBRARY})
endif()
gather_notice(mpfi ${MPFI_LIBRARY})
gather_notice(mpfr ${MPFR_LIBRARY})
gather_notice(gmp ${GMP_LIBRARY})
gather_notice_of_header(boost boost/version.hpp)
gather_notice_of_header(fmt fmt/format.h)
gather_notice_of_header(cli11 CLI/CLI.hpp)
gather_notice_of_header(nlohmann-json nlohmann/json.hpp)
gather_notice_of_header(tomlplusplus toml++/toml.h)
gather_notice_of_header(kainjow-mustache kainjow/mustache.hpp)
gather_notice_of_archive(glibc libc.a)
gather_notice_of_archive(libstdc++ libstdc++.a)
gather_notice_of_archive(libgcc libgcc.a)

if(missing_notices)
  message(STATUS "scripts/package cannot be used here: no notice was found for ${missing_notices}")
  file(REMOVE_RECURSE ${notices})
endif()
