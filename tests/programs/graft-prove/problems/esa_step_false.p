% A clause of a Skolemised formula may be satisfiable where the formula is not.
fof(g,conjecture,?[X]:(d(X)=>![Y]:d(Y))).
