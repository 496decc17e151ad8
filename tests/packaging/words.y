/* Text that would end a literal, a list or a line: )yacc" \ ; @pieces@ ${x} é */
%%
words: "é" | words ';' "é" ;
