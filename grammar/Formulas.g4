// What domains and problems have in common.
parser grammar Formulas;

// A name has the first type that follows it.
typedNames: (names+=(NAME | PIECE) | dashes+=MINUS types+=type)*;
typedVariables: (names+=VARIABLE | dashes+=MINUS types+=type)*;
variables: OPEN list=typedVariables CLOSE;
type: names+=NAME | OPEN EITHER names+=NAME+ CLOSE;

// Whether (= a b) compares objects or numbers depends on the declarations. The readers say
// where a preference may stand.
formula
  : OPEN
    ( head=NAME terms+=(NAME | VARIABLE)*
    | head=(AND | OR) operands+=formula*
    | head=NOT body=formula
    | head=IMPLY operands+=formula operands+=formula
    | head=(FORALL | EXISTS) bound=variables body=formula
    | head=(LESS | AT_MOST | EQUALS | AT_LEAST | GREATER) left=expression right=expression
    | head=PREFERENCE name=NAME? body=formula
    )?
    CLOSE
  | piece=PIECE
  ;

constraint
  : OPEN
    ( head=AND parts+=constraint*
    | head=FORALL bound=variables body=constraint
    | head=PREFERENCE name=NAME? body=constraint
    | head=AT END p=formula
    | head=(ALWAYS | SOMETIME | AT_MOST_ONCE) p=formula
    | head=(SOMETIME_AFTER | SOMETIME_BEFORE) p=formula q=formula
    | head=(WITHIN | HOLD_AFTER) u=NUMBER p=formula
    | head=ALWAYS_WITHIN u=NUMBER p=formula q=formula
    | head=HOLD_DURING u=NUMBER v=NUMBER p=formula
    )?
    CLOSE
  | piece=PIECE
  ;

// The readers say where #t may stand.
expression
  : head=(NUMBER | NAME | VARIABLE | ELAPSED_TIME)
  | open=OPEN
    ( head=NAME terms+=(NAME | VARIABLE)*
    | head=(PLUS | TIMES) operands+=expression operands+=expression+
    | head=MINUS operands+=expression operands+=expression?
    | head=SLASH operands+=expression operands+=expression
    | head=ELEMENTARY operands+=expression
    | head=POWER base=expression exponent=expression
    )
    CLOSE
  ;

atom: OPEN head=NAME terms+=(NAME | VARIABLE)* CLOSE;
fluent: head=NAME | OPEN head=NAME terms+=(NAME | VARIABLE)* CLOSE;
