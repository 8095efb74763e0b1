graft_add_program(graft INSTALL
  SOURCES
    answer.cpp
    child_process.cpp
    common.cpp
    compare.cpp
    explain.cpp
    graphviz.cpp
    instance.cpp
    main.cpp
    numbering.cpp
    output_kinds.cpp
    problem_files.cpp
    replay.cpp
    sibling.cpp
    solve.cpp
    status_line.cpp
  LINK graft_cli_support graft::compare graft::meter graft::picture graft::proofs graft::replay)
# The files are short and include the same headers, so they build several times faster in groups.
set_target_properties(graft PROPERTIES UNITY_BUILD ON)
