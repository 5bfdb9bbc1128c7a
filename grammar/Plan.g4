// The lines of a plan that hold steps. src/pddl/read/plan_lines.cpp sets the others aside.
parser grammar Plan;

// ENHSP's `4: @PlanEND` comes last, as PLAN_END and the time, or two that add up to it. That and
// the other notations of planners are rewritten by src/pddl/read/logs/notations.cpp.
planLine: (steps+=step+ | PLAN_END end=rational more=rational?) END_OF_LINE;

// FF writes `step 0: MOVE A B`; only in such a plan is a bare name a WORD.
step
  : ( STEP? time=rational COLON (OPEN name=NAME arguments+=NAME* CLOSE | name=WORD arguments+=WORD*)
    | OPEN name=NAME arguments+=NAME* CLOSE
    )
    duration=stepDuration?
  ;

// Some versions of LPG print a parenthesis after the bracket.
stepDuration
  : OPEN_BRACKET (value=rational | figures+=figure (SEMICOLON figures+=figure)*) CLOSE_BRACKET CLOSE?
  ;

// As in LPG's `[D:3.00; C:1.00]`.
figure: name=NAME COLON value=rational;

rational: numerator=NUMBER (SLASH denominator=NUMBER)?;
