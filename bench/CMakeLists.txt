find_package(benchmark REQUIRED)

add_executable(snapcheck_bench stages.cpp)
snapcheck_layer(snapcheck_bench)
target_link_libraries(snapcheck_bench PRIVATE snapcheck_fuzz benchmark::benchmark_main)
set_target_properties(snapcheck_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The least that a process costs.
add_executable(snapcheck_empty EXCLUDE_FROM_ALL empty.cpp)
target_link_options(snapcheck_empty PRIVATE -static)
set_target_properties(snapcheck_empty PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_subdirectory(mutants)
