parser grammar Domain;

domainSection
  : OPEN
    ( key=REQUIREMENTS flags+=KEY*
    | key=(TYPES | CONSTANTS) names=typedNames
    | key=PREDICATES signatures+=signature*
    | key=FUNCTIONS (signatures+=signature | MINUS NAME)*
    | key=(ACTION | PROCESS | EVENT) untimed=action
    | key=DURATIVE_ACTION durative=durativeAction
    | key=DERIVED ruleHead=signature ruleBody=formula
    | key=CONSTRAINTS constraints+=constraint*
    | key=CONSTRAINT global=globalConstraint
    )
    CLOSE
  | piece=PIECE
  ;

signature: OPEN name=NAME parameters=typedVariables CLOSE;

// Processes and events are written like this too.
action
  : name=NAME
    ( keys+=PARAMETERS parameters=variables
    | keys+=PRECONDITION precondition=formula
    | keys+=EFFECT effects=effect
    )*
  ;

// ENHSP's way to write an `always`.
globalConstraint: NAME (PARAMETERS parameters=variables)? (CONDITION condition=formula)?;

durativeAction
  : name=NAME
    ( keys+=PARAMETERS parameters=variables
    | keys+=DURATION duration=durationConstraint
    | keys+=CONDITION condition=timedFormula
    | keys+=EFFECT effects=timedEffect
    )*
  ;

effect
  : OPEN
    ( head=NAME terms+=(NAME | VARIABLE)*
    | head=NOT deleted=atom
    | head=AND parts+=effect*
    | head=FORALL bound=variables body=effect
    | head=WHEN condition=formula body=effect
    | head=(ASSIGN | INCREASE | DECREASE | SCALE_UP | SCALE_DOWN) target=fluent value=expression
    )?
    CLOSE
  ;

durationConstraint
  : OPEN
    ( head=(AT_MOST | EQUALS | AT_LEAST) variable=VARIABLE value=expression
    | head=AND parts+=durationConstraint*
    | head=AT time=(START | END) body=durationConstraint
    )?
    CLOSE
  ;

timedFormula
  : OPEN
    ( (head=AT time=(START | END) | head=OVER time=ALL) untimed=formula
    | head=AND parts+=timedFormula*
    | head=FORALL bound=variables body=timedFormula
    | head=PREFERENCE name=NAME? body=timedFormula
    )?
    CLOSE
  ;

timedEffect
  : OPEN
    ( head=AT time=(START | END) untimed=effect
    | head=AND parts+=timedEffect*
    | head=FORALL bound=variables body=timedEffect
    | head=WHEN condition=timedFormula body=timedEffect
    | head=(INCREASE | DECREASE) target=fluent value=expression
    )?
    CLOSE
  ;
