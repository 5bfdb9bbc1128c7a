name: snapcheck
description: Fuzz a PDDL plan validator or a planner, and fail on a new finding

inputs:
  validator:
    description: Your validator's command, with {domain}, {problem} and {plan}; or val or up
  server:
    description: Instead, the command of a validator that keeps running, as for --oracle-server
  planner:
    description: Your planner's command, with {domain}, {problem} and {plan}; or a built-in name
  time:
    description: How long to fuzz, such as 90s or 2h
    default: 10m
  seed:
    description: The seed; by default the date, such as 20270131
  known:
    description: A folder of findings that are known, and do not fail the job
  baseline:
    description: An older version, as a command of the same kind or a tool file; only mistakes that it lacks fail the job
  flags:
    description: More flags of snapcheck fuzz, with quotes as in a shell
  out:
    description: The folder for the results
    default: snapcheck-results
  artifact:
    description: The name under which the results are uploaded; if it is empty, they are not
    default: snapcheck-results
  program:
    description: An installed snapcheck; without one, it is built from source

outputs:
  status:
    description: The exit status of snapcheck fuzz
    value: ${{ steps.fuzz.outputs.status }}

runs:
  using: composite
  steps:
    - id: fuzz
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action"'
      env:
        INPUT_VALIDATOR: ${{ inputs.validator }}
        INPUT_SERVER: ${{ inputs.server }}
        INPUT_PLANNER: ${{ inputs.planner }}
        INPUT_TIME: ${{ inputs.time }}
        INPUT_SEED: ${{ inputs.seed }}
        INPUT_KNOWN: ${{ inputs.known }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_FLAGS: ${{ inputs.flags }}
        INPUT_OUT: ${{ inputs.out }}
        INPUT_PROGRAM: ${{ inputs.program }}
    - if: ${{ always() && inputs.artifact != '' }}
      uses: actions/upload-artifact@v4
      with:
        name: ${{ inputs.artifact }}
        path: ${{ inputs.out }}
        if-no-files-found: ignore
