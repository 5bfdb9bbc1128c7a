cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(DEFINED URL)
  include(FetchContent)
  FetchContent_Declare(snapcheck GIT_REPOSITORY ${URL} GIT_TAG main)
  FetchContent_MakeAvailable(snapcheck)
else()
  find_package(snapcheck 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE snapcheck::snapcheck)
