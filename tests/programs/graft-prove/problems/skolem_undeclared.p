% Both clauses of the first axiom follow from one Skolemisation.
fof(a,axiom,?[X]:(p(X)&q(X))).
fof(b,axiom,![X]:(p(X)=>(~q(X)|r))).
fof(g,conjecture,r).
