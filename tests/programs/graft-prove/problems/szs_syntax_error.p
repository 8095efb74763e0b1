% A parenthesis is missing.
fof(a,axiom,p(a).
