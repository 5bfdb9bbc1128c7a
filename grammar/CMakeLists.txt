set(out ${PROJECT_BINARY_DIR}/generated/grammar)
add_custom_command(
  OUTPUT ${out}/PddlParser.cpp ${out}/PddlParser.h ${out}/PddlLexer.cpp ${out}/PddlLexer.h
         ${out}/token_kind.hpp
  COMMAND ${CMAKE_COMMAND} "-DTOOL=${ANTLR_COMMAND}" -DSOURCE=${CMAKE_CURRENT_SOURCE_DIR}
          -DOUT=${out} -P ${CMAKE_CURRENT_SOURCE_DIR}/generate.cmake
  DEPENDS generate.cmake PddlLexer.g4 PddlParser.g4 Formulas.g4 Domain.g4 Problem.g4 Plan.g4
  COMMENT "Generating the parser"
  VERBATIM)

# Its objects become part of the library.
add_library(snapcheck_grammar OBJECT ${out}/PddlParser.cpp)
set(targets snapcheck_grammar)
if(SNAPCHECK_TESTS)
  # Only the tests use the generated lexer, as the oracle of the scanner.
  add_library(snapcheck_lexer STATIC ${out}/PddlLexer.cpp)
  add_dependencies(snapcheck_lexer snapcheck_grammar)
  list(APPEND targets snapcheck_lexer)
endif()
foreach(target IN LISTS targets)
  target_compile_options(${target} PRIVATE -w -fno-char8_t -ffunction-sections)
  target_link_libraries(${target} PUBLIC ANTLR::runtime)
  if(ANTLR_RUNTIME_VERSION VERSION_EQUAL 4.10)
    target_compile_options(${target} PRIVATE -include ${CMAKE_CURRENT_SOURCE_DIR}/runtime_4_10.hpp)
  endif()
endforeach()
