// One parser for the three kinds of file. Every decision is LL(1), so the generated code is plain
// recursive descent; the build checks that it stays so.
parser grammar PddlParser;

options { tokenVocab = PddlLexer; }

import Domain, Problem, Plan, Formulas;

domainFile: domain EOF;
problemFile: problem EOF;
planFile: planLine* EOF;
