# snapcheck_embed(HEADER FILE...) makes text files part of the program, so that it needs
# nothing beside it. The header "embedded/HEADER" lists each as {"name", R"(text)"}, and is meant to
# be included between braces.
function(snapcheck_embed header)
  set(entries "")
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    cmake_path(GET file STEM name)
    string(APPEND entries "{\"${name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/embedded/${header} CONTENT "@entries@" @ONLY)
endfunction()
