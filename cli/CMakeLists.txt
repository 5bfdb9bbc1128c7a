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
target_include_directories(snapcheck_cli SYSTEM PRIVATE ${MPFI_INCLUDE_DIRS})
target_link_libraries(snapcheck_cli PRIVATE snapcheck_fuzz CLI11::CLI11)

include(CheckLinkerFlag)
set(shared_libraries ${ANTLR_LIBRARIES} ${MPFI_LIBRARIES})
list(FILTER shared_libraries EXCLUDE REGEX "\\.a$")
check_linker_flag(CXX -static SNAPCHECK_HAS_STATIC_RUNTIME)
if(SNAPCHECK_STATIC AND SNAPCHECK_HAS_STATIC_RUNTIME AND NOT shared_libraries)
  target_link_options(snapcheck_cli PRIVATE -static -Wl,--gc-sections)
else()
  message(STATUS "The program is linked dynamically, and needs its libraries to stay where they are")
  set_target_properties(snapcheck_cli PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  set(SNAPCHECK_STATIC OFF PARENT_SCOPE)
endif()

# An ordinary run spends more time in mapping the program's pages than in its code. So the functions
# that it calls stand together, in the order that bench/function_order.py has noted.
set(order ${CMAKE_CURRENT_SOURCE_DIR}/functions.order)
set(ordering LINKER:--symbol-ordering-file=${order},--no-warn-symbol-ordering)
check_linker_flag(CXX ${ordering} SNAPCHECK_HAS_SYMBOL_ORDERING)
if(SNAPCHECK_HAS_SYMBOL_ORDERING)
  target_link_options(snapcheck_cli PRIVATE ${ordering})
  set_target_properties(snapcheck_cli PROPERTIES LINK_DEPENDS ${order})
endif()
