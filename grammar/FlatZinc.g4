// FlatZinc, as MiniZinc 1.6 to 2.10 write it. Run `npm run generate` after a change.
//
// Every decision needs one token of look-ahead, so the generated parser never simulates its ATN. The reader calls
// `item` once for each item and uses the labels only, so no parse tree is built. Types are checked in src/model.
//
// There are only four parser rules on purpose. Each is a subclass of ANTLR's context class, and V8 constructs that
// several times more slowly once it has seen a fifth.
grammar FlatZinc;

item
    : 'predicate' IDENTIFIER
      '(' (typeInstance ':' IDENTIFIER (',' typeInstance ':' IDENTIFIER)*)? CLOSE_PARENTHESIS ';'

    | declared = typeInstance ':' name = IDENTIFIER
      ('::' annotations += expression)* ('=' value = expression)? ';'

    | constraint = 'constraint' name = IDENTIFIER
      '(' (operands += expression (',' operands += expression)*)? CLOSE_PARENTHESIS
      ('::' annotations += expression)* ';'

    | solve = 'solve' ('::' annotations += expression)*
      ('satisfy' | direction = ('minimize' | 'maximize') objective = expression) ';' EOF
    ;

typeInstance
    : (array = 'array' '[' ('int' | indexSet = numbers) (moreIndices = ',' ('int' | numbers))* CLOSE_BRACKET 'of')?
      variable = 'var'? (set = 'set' 'of')?
      (base = ('bool' | 'int' | 'float') | domain = numbers)
    ;

// Strings, calls and nested arrays belong in annotations.
expression
    : name = IDENTIFIER
      ( call = '(' (entries += expression (',' entries += expression)*)? CLOSE_PARENTHESIS
      | subscript = INTEGER_ARRAY
      | '[' subscript = INTEGER CLOSE_BRACKET
      )?
    | literal = ('true' | 'false' | STRING | INTEGER_ARRAY)
    | numeric = numbers
    | '[' (entries += expression (',' entries += expression)*)? CLOSE_BRACKET
    ;

// A number, a range or a listed set.
numbers
    : low = (INTEGER | FLOAT | INFINITY) ('..' high = (INTEGER | FLOAT | INFINITY))?
    | '{' (members += (INTEGER | FLOAT) (',' members += (INTEGER | FLOAT))*)? CLOSE_BRACE
    ;

// Tables make up most of a large file. As one token, an array of decimal integers costs no object for each entry.
INTEGER_ARRAY : '[' SPACE* DECIMAL SPACE* (',' SPACE* DECIMAL SPACE*)* ']' ;

// A list may end with a comma. It is part of the closing token, as the parser would need to look further ahead.
CLOSE_PARENTHESIS : (',' SPACE*)? ')' ;
CLOSE_BRACKET : (',' SPACE*)? ']' ;
CLOSE_BRACE : (',' SPACE*)? '}' ;

INTEGER : DECIMAL | [-+]? '0' ([xX] [0-9A-Fa-f]+ | 'o' [0-7]+) ;
FLOAT : DECIMAL ('.' [0-9]+ EXPONENT? | EXPONENT) ;
INFINITY : [-+]? 'infinity' ;
IDENTIFIER : [A-Za-z_\u00C0-\uFFFF] [A-Za-z0-9_\u00C0-\uFFFF]* | '\'' ~['\r\n]+ '\'' ;
STRING : '"' (~["\\\n] | '\\' ~[\n])* '"' ;

WHITESPACE : SPACE+ -> skip ;
LINE_COMMENT : '%' ~[\r\n]* -> skip ;
BLOCK_COMMENT : '/*' .*? '*/' -> skip ;

fragment SPACE : [ \t\r\n\f] ;
fragment DECIMAL : [-+]? [0-9]+ ;
fragment EXPONENT : [Ee] [-+]? [0-9]+ ;
