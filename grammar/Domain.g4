parser grammar Domain;

domain: OPEN DEFINE OPEN DOMAIN_NAME NAME CLOSE domainSection* CLOSE;

domainSection
  : OPEN
    ( requirements
    | (TYPES | CONSTANTS) typedNames
    | PREDICATES signature*
    | FUNCTIONS (signature | MINUS NAME)*
    | action
    | durativeAction
    )
    CLOSE
  ;

signature: OPEN NAME typedVariables CLOSE;

action: ACTION NAME (PARAMETERS variables | PRECONDITION formula | EFFECT effect)*;

durativeAction
  : DURATIVE_ACTION NAME
    ( PARAMETERS variables
    | DURATION durationConstraint
    | CONDITION timedFormula
    | EFFECT timedEffect
    )*
  ;

effect
  : OPEN
    ( NAME (NAME | VARIABLE)*
    | NOT atom
    | AND effect*
    | FORALL variables effect
    | WHEN formula effect
    | (ASSIGN | INCREASE | DECREASE | SCALE_UP | SCALE_DOWN) fluent expression
    )?
    CLOSE
  ;

durationConstraint
  : OPEN
    ( (AT_MOST | EQUALS | AT_LEAST) VARIABLE expression
    | AND durationConstraint*
    | AT (START | END) durationConstraint
    )?
    CLOSE
  ;

timedFormula
  : OPEN
    ( (AT (START | END) | OVER ALL) formula
    | AND timedFormula*
    | FORALL variables timedFormula
    )?
    CLOSE
  ;

timedEffect
  : OPEN
    ( AT (START | END) effect
    | AND timedEffect*
    | FORALL variables timedEffect
    | WHEN timedFormula timedEffect
    )?
    CLOSE
  ;
