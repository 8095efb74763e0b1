% Numbers are equal exactly when their values are.
fof(a,axiom,p(1/2)).
fof(g,conjecture,p(2/4) & 1.5 != 2.5).
