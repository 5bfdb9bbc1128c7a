find_package(CLI11 REQUIRED)

set(commit ${PROJECT_BINARY_DIR}/generated/commit.cpp)
add_custom_target(
  snapcheck_commit
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUT=${commit} -P
          ${PROJECT_SOURCE_DIR}/cmake/WriteCommit.cmake
  BYPRODUCTS ${commit}
  COMMENT "Noting the commit")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(snapcheck_cli ${sources} ${commit})
# The library is installed with the program.
add_dependencies(snapcheck_cli snapcheck_commit snapcheck_libfuzzer)
snapcheck_layer(snapcheck_cli)
set_target_properties(snapcheck_cli PROPERTIES OUTPUT_NAME snapcheck
                                               RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(snapcheck_cli PRIVATE snapcheck_fuzz CLI11::CLI11)
if(SNAPCHECK_STATIC)
  target_link_options(snapcheck_cli PRIVATE -static -Wl,--gc-sections)
endif()
