parser grammar Problem;

problemSection
  : OPEN
    ( key=FOR_DOMAIN name=NAME
    | key=REQUIREMENTS flags+=KEY*
    | key=OBJECTS names=typedNames
    | key=INIT facts+=fact*
    | key=GOAL goal=formula
    | key=CONSTRAINTS constraints+=constraint*
    | key=METRIC direction=(MINIMIZE | MAXIMIZE) value=expression
    | key=LENGTH (OPEN KEY NUMBER CLOSE)*
    )
    CLOSE
  ;

fact
  : OPEN
    ( head=NAME terms+=NAME*
    | head=NOT denied=atom
    | head=EQUALS target=fluent value=NUMBER
    | head=AT time=NUMBER body=fact
    | head=AND parts+=fact*
    )?
    CLOSE
  | piece=PIECE
  ;
