# Only scripts/mutants builds these, since the mutator needs the packages that it installs.

set(copy ${CMAKE_CURRENT_BINARY_DIR}/copy)
file(GLOB originals CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/semantics/*.[ch]pp)
list(TRANSFORM originals REPLACE ".*/" ${copy}/semantics/ OUTPUT_VARIABLE copies)
add_custom_command(
  OUTPUT ${copies}
  COMMAND ${PROJECT_SOURCE_DIR}/build/venv/bin/python -B -m mutants.schemata
          ${PROJECT_SOURCE_DIR}/src/semantics ${copy}/semantics
  DEPENDS ${originals} mutator.py schemata.py syntax.py
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/bench
  COMMENT "Mutating the reference semantics")

add_library(snapcheck_mutated OBJECT EXCLUDE_FROM_ALL ${copies} subject.cpp)
snapcheck_layer(snapcheck_mutated OWN_HEADERS <boost/unordered/unordered_flat_map.hpp>)
target_include_directories(snapcheck_mutated BEFORE PRIVATE ${copy})
# With assertions, a mutant that reads out of bounds crashes on every run, and not by chance.
target_compile_options(snapcheck_mutated PRIVATE -O1 -UNDEBUG -D_GLIBCXX_ASSERTIONS)
set_source_files_properties(${copies} PROPERTIES COMPILE_OPTIONS "-w;-Wno-narrowing")

add_executable(snapcheck_mutants EXCLUDE_FROM_ALL main.cpp trial.cpp)
snapcheck_layer(snapcheck_mutants)
target_link_libraries(snapcheck_mutants PRIVATE snapcheck_mutated snapcheck_fuzz)
set_target_properties(snapcheck_mutants PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
