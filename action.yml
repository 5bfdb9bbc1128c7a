name: snapcheck
description: Fuzz a PDDL plan validator or a planner, and fail on a new finding

inputs:
  tool:
    description: A tool file, or the name of a built-in tool
  validator:
    description: Instead, your validator's command, with {domain}, {problem} and {plan}; or val or up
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
  record:
    description: What to commit to that folder after the run. With fixed, the bugs that are gone; with all, the new ones too.
    default: none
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
    description: An installed snapcheck; without one, it comes from a release or the cache, or is built

outputs:
  status:
    description: The exit status of snapcheck fuzz
    value: ${{ steps.fuzz.outputs.status }}
  out:
    description: The folder that has the results
    value: ${{ steps.fuzz.outputs.out }}

runs:
  using: composite
  steps:
    - id: check
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action" tools'
      env:
        INPUT_TOOL: ${{ inputs.tool }}
        INPUT_VALIDATOR: ${{ inputs.validator }}
        INPUT_SERVER: ${{ inputs.server }}
        INPUT_PLANNER: ${{ inputs.planner }}
        INPUT_TIME: ${{ inputs.time }}
        INPUT_KNOWN: ${{ inputs.known }}
        INPUT_RECORD: ${{ inputs.record }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_FLAGS: ${{ inputs.flags }}
        INPUT_PROGRAM: ${{ inputs.program }}

    - id: find
      if: ${{ inputs.program == '' }}
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action-install" find'
      env:
        ACTION_REPOSITORY: ${{ github.action_repository }}
    - id: cache
      if: ${{ steps.find.outputs.found == 'false' }}
      uses: actions/cache/restore@v5
      with:
        path: ${{ steps.find.outputs.prefix }}
        key: ${{ steps.find.outputs.key }}
    - id: build
      if: ${{ steps.find.outputs.found == 'false' && steps.cache.outputs.cache-hit != 'true' }}
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action-install" build'
    # At once, since a job that fails on a finding would save nothing at its end.
    - if: ${{ steps.build.outcome == 'success' }}
      uses: actions/cache/save@v5
      with:
        path: ${{ steps.find.outputs.prefix }}
        key: ${{ steps.find.outputs.key }}

    # The newest Python for which all built-in tools have builds. Without it, the system's is tried.
    - id: python
      if: ${{ steps.check.outputs.tools != '' }}
      continue-on-error: true
      uses: actions/setup-python@v6
      with:
        python-version: "3.12"
        update-environment: false

    - id: fuzz
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action"'
      env:
        INPUT_TOOL: ${{ inputs.tool }}
        INPUT_VALIDATOR: ${{ inputs.validator }}
        INPUT_SERVER: ${{ inputs.server }}
        INPUT_PLANNER: ${{ inputs.planner }}
        INPUT_TIME: ${{ inputs.time }}
        INPUT_SEED: ${{ inputs.seed }}
        INPUT_KNOWN: ${{ inputs.known }}
        INPUT_RECORD: ${{ inputs.record }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_FLAGS: ${{ inputs.flags }}
        INPUT_OUT: ${{ inputs.out }}
        INPUT_ARTIFACT: ${{ inputs.artifact }}
        INPUT_PROGRAM: ${{ inputs.program }}
        SNAPCHECK_PREFIX: ${{ steps.find.outputs.prefix }}
        SNAPCHECK_VENV_PYTHON: ${{ steps.python.outputs.python-path }}
    - if: ${{ always() && steps.fuzz.outputs.artifact != '' }}
      uses: actions/upload-artifact@v7
      with:
        name: ${{ steps.fuzz.outputs.artifact }}
        path: ${{ steps.fuzz.outputs.out }}
        if-no-files-found: ignore
