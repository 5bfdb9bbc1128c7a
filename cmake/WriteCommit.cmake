# Writes a source file that names the commit being built, and touches it only if that has changed.
# cmake -DSOURCE=checkout -DOUT=file -P WriteCommit.cmake

set(commit "")
if(EXISTS ${SOURCE}/.git)
  execute_process(
    COMMAND git describe --always --dirty --abbrev=40 --exclude=*
    WORKING_DIRECTORY ${SOURCE}
    OUTPUT_VARIABLE commit
    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(commit STREQUAL "")
  set(commit unknown)
endif()
file(CONFIGURE OUTPUT ${OUT}
     CONTENT "namespace snapcheck::cli {\nconst char* built_from() { return \"${commit}\"; }\n}\n")
