find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

if(SNAPCHECK_LIBFUZZER)
  file(GLOB sources CONFIGURE_DEPENDS style/*.cpp)
  list(APPEND sources case_folder.cpp features.cpp installation.cpp writing.cpp)
else()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
endif()
add_library(snapcheck_oracle STATIC ${sources})
snapcheck_layer(snapcheck_oracle)
target_link_libraries(snapcheck_oracle PUBLIC snapcheck Threads::Threads nlohmann_json::nlohmann_json)

# The program finds its data beside itself, here as it does once installed.
set(data ${PROJECT_BINARY_DIR}/share/snapcheck)
file(MAKE_DIRECTORY ${data})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/corpus/findings ${data}/findings SYMBOLIC)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/external/up_adapter.py ${data}/up_adapter.py SYMBOLIC)
