parser grammar Problem;

problem: OPEN DEFINE OPEN PROBLEM_NAME NAME CLOSE problemSection* CLOSE;

problemSection
  : OPEN
    ( FOR_DOMAIN NAME
    | requirements
    | OBJECTS typedNames
    | INIT fact*
    | GOAL formula
    | METRIC (MINIMIZE | MAXIMIZE) expression
    | LENGTH (OPEN KEY NUMBER CLOSE)*
    )
    CLOSE
  ;

fact
  : OPEN
    ( NAME NAME*
    | NOT atom
    | EQUALS fluent NUMBER
    | AT NUMBER fact
    | AND fact*
    )?
    CLOSE
  ;
