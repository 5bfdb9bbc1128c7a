// One parser for the three kinds of file. Every decision is LL(1), so the generated code is plain
// recursive descent; the build checks that it stays so.
parser grammar PddlParser;

options { tokenVocab = PddlLexer; }

import Domain, Problem, Plan, Formulas;

@parser::members {
// An LL(1) parser needs its automaton only to say what it expected. generate.cmake defines this, in
// the place of the static initializer that would unpack it at every start of the program.
static void load_automaton();
// Hides the runtime's, which is not virtual.
virtual void exitRule() = 0;
}

domainFile: domain EOF;
problemFile: problem EOF;
planFile: planLine* EOF;
