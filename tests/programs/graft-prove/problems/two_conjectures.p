% The conjectures are negated together.
fof(a,axiom,u&v).
fof(g,conjecture,u).
fof(h,conjecture,v).
