if(NOT SNAPCHECK_LIBFUZZER)
  file(GLOB sources CONFIGURE_DEPENDS campaign/*.cpp certify/*.cpp problems/*.cpp rewrite/*.cpp
       report/*.cpp)
endif()
file(GLOB target_sources CONFIGURE_DEPENDS generate/*.cpp targets/*.cpp)
add_library(snapcheck_fuzz STATIC ${sources} ${target_sources})
snapcheck_layer(snapcheck_fuzz)
target_link_libraries(snapcheck_fuzz PUBLIC snapcheck_oracle)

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
