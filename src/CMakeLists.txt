file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(snapcheck STATIC ${sources} $<TARGET_OBJECTS:snapcheck_grammar>)
add_library(snapcheck::snapcheck ALIAS snapcheck)
snapcheck_layer(snapcheck)
add_dependencies(snapcheck snapcheck_grammar)
snapcheck_embed(page.inc ${CMAKE_CURRENT_SOURCE_DIR}/html/page.html
                ${CMAKE_CURRENT_SOURCE_DIR}/html/style.css)

target_compile_features(snapcheck INTERFACE cxx_std_17)
target_include_directories(
  snapcheck INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                      $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(snapcheck SYSTEM PRIVATE ${ANTLR_INCLUDE_DIR} ${MPFI_INCLUDE_DIRS})
target_link_libraries(snapcheck PRIVATE ${ANTLR_LIBRARIES} ${MPFI_LIBRARIES})

set_source_files_properties(support/format.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
set_source_files_properties(api/snapcheck.cpp
                            PROPERTIES COMPILE_DEFINITIONS SNAPCHECK_VERSION="${PROJECT_VERSION}")

if(SNAPCHECK_LIBFUZZER OR SNAPCHECK_COVERAGE)
  # For scripts/libfuzzer coverage, and scripts/unreached.
  file(GLOB engines CONFIGURE_DEPENDS semantics/*.cpp validator/*.cpp execution/*.cpp)
  set_source_files_properties(
    ${engines} PROPERTIES COMPILE_OPTIONS "-fprofile-instr-generate;-fcoverage-mapping")
  target_link_options(snapcheck INTERFACE -fprofile-instr-generate)
endif()
