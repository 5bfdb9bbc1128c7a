file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(snapcheck_fuzz STATIC ${sources})
snapcheck_layer(snapcheck_fuzz)
target_link_libraries(snapcheck_fuzz PUBLIC snapcheck_oracle)
