; Where two patterns match a node, the later one wins.

(comment) @comment

(pair (name) @variable)
(arguments (name) @variable)
(parameters (name) @variable.parameter)

(call function: (name) @function.call)
(definition name: (name) @function)
((definition name: (name) @keyword)
  (#eq? @keyword "main"))

(zero) @constant.builtin
(await) @keyword.modifier

["=" "&" "+"] @operator
["," ";"] @punctuation.delimiter
["(" ")"] @punctuation.bracket
(sum ";" @operator)
