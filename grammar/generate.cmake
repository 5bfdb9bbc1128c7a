# Runs ANTLR, and writes the token kinds as a header that does not need ANTLR's.
# cmake -DTOOL=command -DSOURCE=grammar -DOUT=folder -P generate.cmake

file(GLOB grammars ${SOURCE}/*.g4)
file(COPY ${grammars} DESTINATION ${OUT})
execute_process(
  COMMAND ${TOOL} -Dlanguage=Cpp -no-listener -Werror -package snapcheck_grammar PddlLexer.g4
          PddlParser.g4
  WORKING_DIRECTORY ${OUT} COMMAND_ERROR_IS_FATAL ANY)

file(READ ${OUT}/PddlParser.cpp parser)
if(parser MATCHES "adaptivePredict")
  message(FATAL_ERROR "The grammar is no longer LL(1): prediction would be slow, and would take locks.")
endif()

# Up to version 4.9, the tool has the automaton built when any program starts. Only a syntax error
# needs it, so it is built on its first use instead.
file(READ ${OUT}/PddlParser.h header)
set(eager "PddlParser::Initializer PddlParser::_init;")
if(parser MATCHES "${eager}" AND header MATCHES "{ return _atn; }")
  string(REPLACE "${eager}" "" parser "${parser}")
  string(REPLACE "{ return _atn; }" "{ static const Initializer once; return _atn; }" header
                 "${header}")
  file(WRITE ${OUT}/PddlParser.h "${header}")
endif()
# Those versions also check the type of a rule's own context at each label.
string(REGEX REPLACE "dynamic_cast(<[A-Za-z]+ \\*>\\(_localctx\\))" "static_cast\\1" parser "${parser}")
file(WRITE ${OUT}/PddlParser.cpp "${parser}")

file(STRINGS ${OUT}/PddlLexer.tokens kinds REGEX "^[A-Z_]+=[0-9]+$")
list(JOIN kinds ",\n" kinds)
file(WRITE ${OUT}/token_kind.hpp
     "#pragma once\nnamespace snapcheck {\nenum class TokenKind : unsigned char {\n${kinds}\n};\n}\n")
