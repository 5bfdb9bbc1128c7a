// The lines of a plan that hold steps. src/pddl/read/plan_lines.cpp sets the others aside.
parser grammar Plan;

planLine: step+ END_OF_LINE;

// FF writes `step 0: MOVE A B`; only in such a plan is a bare name a WORD.
step
  : STEP? rational COLON (call | WORD+) stepDuration?
  | call stepDuration?
  ;

call: OPEN NAME+ CLOSE;

// Some versions of LPG print a parenthesis after the bracket.
stepDuration
  : OPEN_BRACKET (rational | NAME COLON rational (SEMICOLON NAME COLON rational)*) CLOSE_BRACKET
    CLOSE?
  ;

rational: NUMBER (SLASH NUMBER)?;
