find_package(doctest REQUIRED)

graft_add_internal_library(test_support SOURCES support/main.cpp support/oracle.cpp support/rup_checker.cpp
                           support/lrat_checker.cpp support/sandbox.cpp
                           LINK doctest::doctest graft::core)
# These two need doctest and its main, which a program that uses only the oracles must not pull in.
set_source_files_properties(support/main.cpp support/sandbox.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  GRAFT_SOURCE_DIR="${PROJECT_SOURCE_DIR}" GRAFT_BIN_DIR="${PROJECT_BINARY_DIR}/bin" GRAFT_CORPUS="${GRAFT_CORPUS}")

# graft_add_test(NAME SOURCES ... [LINK ...] [PROGRAMS ...] [CORPUS]): one doctest executable, test_NAME.
# PROGRAMS are the targets that it runs from GRAFT_BIN_DIR. With CORPUS, its cases of support/corpus.hpp are a test
# of their own, NAME_corpus, which CTest lists as skipped if there is no corpus.
function(graft_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "CORPUS" "" "SOURCES;LINK;PROGRAMS")
  graft_add_program(test_${name} SOURCES ${arg_SOURCES} LINK test_support ${arg_LINK})
  # Test code is large and runs briefly: optimising it would cost more time than it saves.
  target_compile_options(test_${name} PRIVATE -O0)
  if(arg_PROGRAMS)
    add_dependencies(test_${name} ${arg_PROGRAMS})
  endif()
  if(arg_CORPUS)
    add_test(NAME ${name} COMMAND test_${name} --test-suite-exclude=corpus)
    add_test(NAME ${name}_corpus COMMAND test_${name} --test-suite=corpus)
    set_tests_properties(${name}_corpus PROPERTIES TIMEOUT 900 SKIP_REGULAR_EXPRESSION "test cases: +0 ")
  else()
    add_test(NAME ${name} COMMAND test_${name})
    # A case is skipped if its outside tool is missing, and CTest would show that as a pass.
    set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "[|] [1-9][0-9]* skipped")
  endif()
  set_tests_properties(${name} PROPERTIES TIMEOUT 900)
endfunction()

# graft_add_fuzzer(NAME SOURCES ... LINK ...): the libFuzzer target fuzz_NAME. Without GRAFT_BUILD_FUZZERS
# it is only compiled, so that it cannot rot.
function(graft_add_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  if(GRAFT_BUILD_FUZZERS)
    graft_add_program(fuzz_${name} SOURCES ${arg_SOURCES} LINK ${arg_LINK})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    graft_add_internal_library(fuzz_${name} SOURCES ${arg_SOURCES} LINK ${arg_LINK})
    target_compile_options(fuzz_${name} PRIVATE -O0)
  endif()
endfunction()

graft_add_subdirectories()
