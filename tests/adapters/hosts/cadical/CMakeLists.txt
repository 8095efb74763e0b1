graft_add_test(cadical SOURCES calls_test.cpp order_test.cpp proofs_test.cpp LINK graft::cadical)

graft_add_cadical_host(cadical-transcripts SOURCES transcripts.cpp)
foreach(target cadical-transcripts cadical-transcripts-peer)
  target_compile_options(${target} PRIVATE -O0)
endforeach()
add_test(NAME cadical_order
         COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/against_cadical.sh ${PROJECT_SOURCE_DIR}/tests/support/on_cadical.py
                 $<TARGET_FILE:cadical-transcripts>)
set_tests_properties(cadical_order PROPERTIES SKIP_RETURN_CODE 77)
