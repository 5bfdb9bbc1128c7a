// What domains and problems have in common.
parser grammar Formulas;

requirements: REQUIREMENTS KEY*;

typedNames: (NAME | MINUS type)*;
typedVariables: (VARIABLE | MINUS type)*;
variables: OPEN typedVariables CLOSE;
type: NAME | OPEN EITHER NAME+ CLOSE;

// Whether (= a b) compares objects or numbers depends on the declarations.
formula
  : OPEN
    ( NAME (NAME | VARIABLE)*
    | (AND | OR) formula*
    | NOT formula
    | IMPLY formula formula
    | (FORALL | EXISTS) variables formula
    | (LESS | AT_MOST | EQUALS | AT_LEAST | GREATER) expression expression
    )?
    CLOSE
  ;

expression
  : NUMBER
  | NAME
  | VARIABLE
  | OPEN
    ( NAME (NAME | VARIABLE)*
    | (PLUS | TIMES) expression expression+
    | MINUS expression expression?
    | SLASH expression expression
    )
    CLOSE
  ;

atom: OPEN NAME (NAME | VARIABLE)* CLOSE;
fluent: NAME | atom;
