% A back-quoted word is a symbol.
fof(g,conjecture,p(`Abc)=>p(`Abc)).
