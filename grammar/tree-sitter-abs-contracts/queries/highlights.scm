; Where two patterns match a node, the later one wins.

(comment) @comment

(name) @variable
(field name: (identifier) @property)

(entry name: (string) @function)
(_ class: (identifier) @type)
(_ method: (identifier) @function.method.call)
(constructor) @constructor

["MAIN" "method"] @keyword
(zero) @constant.builtin
(await) @keyword.modifier

["->" "~>" "+" "||" "!"] @operator
["," ";" ":" "."] @punctuation.delimiter
["(" ")" "[" "]" "{" "}" "<" ">"] @punctuation.bracket
(sequence ";" @operator)
