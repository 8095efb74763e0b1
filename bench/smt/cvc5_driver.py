"""Runs an SMT-LIB file on cvc5, whose pip package has the library but not the program."""

import sys

import cvc5


def main(path: str, *flags: str) -> None:
    terms = cvc5.TermManager()
    solver = cvc5.Solver(terms)
    solver.setOption("incremental", "true" if "--incremental" in flags else "false")
    symbols = cvc5.SymbolManager(terms)
    parser = cvc5.InputParser(solver, symbols)
    parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, path)
    while not (command := parser.nextCommand()).isNull() and command.getCommandName() != "exit":
        print(command.invoke(solver, symbols), end="", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
