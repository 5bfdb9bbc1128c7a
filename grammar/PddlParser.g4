// One parser for the three kinds of file, and the only statement of their syntax.
//
// The readers in src/pddl/read see a file through the labels in these rules; what has no label is
// checked and dropped. Where a list has several forms, `head` or `key` is the word that tells which.
// Every decision is LL(1), so the generated code is plain recursive descent, and shares nothing
// between threads. The build checks that it stays so.
parser grammar PddlParser;

options { tokenVocab = PddlLexer; }

import Domain, Problem, Plan, Formulas;

domainFile: OPEN DEFINE OPEN DOMAIN_NAME name=NAME CLOSE sections+=domainSection* CLOSE EOF;
problemFile: OPEN DEFINE OPEN PROBLEM_NAME name=NAME CLOSE sections+=problemSection* CLOSE EOF;
planFile: lines+=planLine* EOF;
