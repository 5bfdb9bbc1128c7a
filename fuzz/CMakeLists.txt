if(SNAPCHECK_LIBFUZZER)
  file(GLOB sources CONFIGURE_DEPENDS generate/*.cpp style/*.cpp targets/*.cpp)
else()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/(libfuzzer/entry|library/target).cpp$")
  file(GLOB templates CONFIGURE_DEPENDS report/*.html)
  snapcheck_embed(report.inc ${templates})
endif()
add_library(snapcheck_fuzz STATIC ${sources})
snapcheck_layer(snapcheck_fuzz)
target_link_libraries(snapcheck_fuzz PUBLIC snapcheck_oracle nlohmann_json::nlohmann_json)
target_include_directories(snapcheck_fuzz SYSTEM PRIVATE ${MUSTACHE_INCLUDE_DIR})

# For users' own libFuzzer targets. It needs nothing else of the project.
add_library(snapcheck_libfuzzer STATIC library/target.cpp)
add_library(snapcheck::libfuzzer ALIAS snapcheck_libfuzzer)
set_target_properties(snapcheck_libfuzzer PROPERTIES EXPORT_NAME libfuzzer)
target_compile_options(snapcheck_libfuzzer PRIVATE ${snapcheck_warnings})
target_include_directories(
  snapcheck_libfuzzer PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/library>
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_definitions(
  snapcheck_libfuzzer
  INTERFACE $<BUILD_INTERFACE:SNAPCHECK_PROGRAM="${PROJECT_BINARY_DIR}/snapcheck">
            $<INSTALL_INTERFACE:SNAPCHECK_PROGRAM="$<INSTALL_PREFIX>/bin/snapcheck">)

if(SNAPCHECK_LIBFUZZER)
  foreach(name reader plan rational roots engines pddl)
    add_executable(fuzz_${name} libfuzzer/entry.cpp)
    snapcheck_layer(fuzz_${name})
    target_compile_definitions(fuzz_${name} PRIVATE SNAPCHECK_TARGET="${name}")
    target_link_libraries(fuzz_${name} PRIVATE snapcheck_fuzz -fsanitize=fuzzer)
  endforeach()
  target_compile_definitions(fuzz_pddl PRIVATE SNAPCHECK_PDDL_MUTATOR)
elseif(SNAPCHECK_TESTS)
  # Never built here; it gives clang-tidy the file's flags.
  add_library(snapcheck_libfuzzer_entry OBJECT EXCLUDE_FROM_ALL libfuzzer/entry.cpp)
  snapcheck_layer(snapcheck_libfuzzer_entry)
  target_compile_definitions(snapcheck_libfuzzer_entry
                             PRIVATE SNAPCHECK_TARGET="pddl" SNAPCHECK_PDDL_MUTATOR)
endif()
