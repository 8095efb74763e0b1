% In a proof, a question is a conjecture.
fof(a,axiom,owns(bob,bike)).
fof(q,question,?[W]:owns(W,bike)).
