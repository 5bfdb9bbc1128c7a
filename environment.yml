# What a build needs from conda-forge, for a machine without root or apt: see docs/install.md.
name: snapcheck
channels: [conda-forge]
dependencies:
  - antlr >=4.13,<4.14
  - antlr-cpp-runtime >=4.13,<4.14
  - cli11
  - cmake
  - cxx-compiler
  - fmt
  - libboost-devel
  - mpfi
  - ninja
  - nlohmann_json
  - pip
  - tomlplusplus
