find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS support/*.cpp src/*.cpp oracle/*.cpp fuzz/*.cpp)
add_executable(snapcheck_tests ${sources})
snapcheck_layer(snapcheck_tests OWN_HEADERS <gtest/gtest.h>)
# The tests spend their time in the layers, and their own code compiles twice as fast like this.
target_compile_options(snapcheck_tests PRIVATE -O0)
target_compile_definitions(snapcheck_tests PRIVATE SNAPCHECK_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(snapcheck_tests PRIVATE snapcheck_fuzz snapcheck_lexer
                                              GTest::gtest_main rapidcheck)
set_target_properties(snapcheck_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A validator and a planner with faults that can be switched on, to stand for unknown tools.
file(GLOB faulty_sources CONFIGURE_DEPENDS faulty/*.cpp)
add_executable(snapcheck_faulty ${faulty_sources})
snapcheck_layer(snapcheck_faulty)
target_compile_options(snapcheck_faulty PRIVATE -O1)
target_link_libraries(snapcheck_faulty PRIVATE snapcheck_oracle)
set_target_properties(snapcheck_faulty PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GoogleTest)
gtest_discover_tests(snapcheck_tests DISCOVERY_MODE PRE_TEST TEST_FILTER -Slow*)
gtest_discover_tests(snapcheck_tests DISCOVERY_MODE PRE_TEST TEST_FILTER Slow* PROPERTIES LABELS slow)

# The command line is tested from outside, as users' scripts see it.
file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py install/test_*.py python/test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${script} -v)
  set_tests_properties(
    ${name}
    PROPERTIES ENVIRONMENT
               "SNAPCHECK=$<TARGET_FILE:snapcheck_cli>;PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support"
               SKIP_RETURN_CODE 77)
endforeach()
set_tests_properties(test_certificate test_fetch_content test_known_bugs test_more_tools test_nights
                     test_pythons test_subjects_whole PROPERTIES LABELS slow COST 1000)
set_tests_properties(test_libfuzzer_target test_packages PROPERTIES LABELS system-libraries)
# Both run scripts/package.
set_tests_properties(test_packages test_pythons PROPERTIES RESOURCE_LOCK build/wheel)
