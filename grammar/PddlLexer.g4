// The tokens of domains, problems and plans, over lower-case text.
//
// The program scans with src/pddl/read/scan.cpp, which is many times faster. The lexer generated
// from this file is the specification that the tests hold it to.
lexer grammar PddlLexer;

// PDDL reserves no word: `at` is also a predicate, and `start` an object. So keywords are scanned
// as NAME or KEY, and take these types from their position (src/pddl/read/keywords.cpp).
tokens {
  DEFINE, DOMAIN_NAME, PROBLEM_NAME, EITHER,
  AND, OR, NOT, IMPLY, FORALL, EXISTS, WHEN, AT, OVER, START, END, ALL,
  ASSIGN, INCREASE, DECREASE, SCALE_UP, SCALE_DOWN, MINIMIZE, MAXIMIZE,
  ELEMENTARY,
  PREFERENCE, ALWAYS, SOMETIME, AT_MOST_ONCE, SOMETIME_AFTER, SOMETIME_BEFORE,
  WITHIN, ALWAYS_WITHIN, HOLD_DURING, HOLD_AFTER,
  REQUIREMENTS, TYPES, CONSTANTS, PREDICATES, FUNCTIONS, DERIVED, CONSTRAINTS, CONSTRAINT,
  ACTION, DURATIVE_ACTION, PROCESS, EVENT,
  PARAMETERS, PRECONDITION, DURATION, CONDITION, EFFECT,
  FOR_DOMAIN, OBJECTS, INIT, GOAL, METRIC, LENGTH,
  STEP, WORD, PLAN_END, END_OF_LINE,
  // Stands for some lists or objects of a problem or a domain, which are read later
  // (src/pddl/read/pieces.hpp).
  PIECE
}

OPEN: '(';
CLOSE: ')';
NUMBER: '-'? (DIGIT+ ('.' DIGIT*)? | '.' DIGIT+) ('e' [+-]? DIGIT+)?;
// A garbled number such as 1.2.3 is one name, so that it is never read as two numbers.
NAME: (LETTER | '-'? '.'? DIGIT | NUMBER) NAME_PART*;
VARIABLE: '?' NAME_PART+;
KEY: ':' NAME_PART+;
ELAPSED_TIME: '#t';
GARBLED_TIME: '#t' NAME_PART+ -> type(STRAY);
PLUS: '+';
MINUS: '-';
TIMES: '*';
SLASH: '/';
POWER: '^';
LESS: '<';
AT_MOST: '<=';
EQUALS: '=';
AT_LEAST: '>=';
GREATER: '>';
SPACE: [ \t\n\f\u000B]+ -> skip;
COMMENT: ';' ~'\n'* -> skip;
STRAY: .;

fragment DIGIT: [0-9];
fragment LETTER: [a-z_\u00C0-\u1FFF\u3040-\uD7FF];
fragment NAME_PART: LETTER | DIGIT | [.\-];

// One line of a plan.
mode PLAN;
COLON: ':';
OPEN_BRACKET: '[' -> mode(BRACKETS);
PLAN_OPEN: OPEN -> type(OPEN);
PLAN_CLOSE: CLOSE -> type(CLOSE);
PLAN_NUMBER: NUMBER -> type(NUMBER);
PLAN_NAME: NAME -> type(NAME);
PLAN_SLASH: SLASH -> type(SLASH);
PLAN_SPACE: (SPACE | COMMENT) -> skip;
PLAN_STRAY: . -> type(STRAY);

// LPG writes [D:3.00; C:1.00], so a semicolon starts no comment here.
mode BRACKETS;
SEMICOLON: ';';
CLOSE_BRACKET: ']' -> mode(PLAN);
BRACKETS_COLON: ':' -> type(COLON);
BRACKETS_NUMBER: NUMBER -> type(NUMBER);
BRACKETS_NAME: NAME -> type(NAME);
BRACKETS_SLASH: SLASH -> type(SLASH);
BRACKETS_SPACE: SPACE -> skip;
BRACKETS_STRAY: . -> type(STRAY);
